//! AGPLIB's `.pol`: a count, then that many points as fractions; then perhaps a count of holes, and each hole likewise.

use super::drawing::Drawing;
use super::limits::check_corners;
use crate::geometry::Point;
use crate::level::Fault;
use crate::words::excerpt;

struct Words<'a, I> {
    text: &'a str,
    words: I,
}

impl<'a, I: Iterator<Item = &'a str>> Words<'a, I> {
    fn fault(&self, word: &str, message: String) -> Fault {
        Fault::at(self.text, word.as_ptr().addr() - self.text.as_ptr().addr(), message)
    }

    fn take<T>(&mut self, what: &str, parse: impl Fn(&str) -> Option<T>) -> Result<T, Fault> {
        let word = self
            .words
            .next()
            .ok_or_else(|| Fault::at(self.text, self.text.len(), format!("the file ends where {what} should be")))?;
        parse(word).ok_or_else(|| self.fault(word, format!("expected {what}, found `{}`", excerpt(word))))
    }

    fn ring(&mut self) -> Result<Vec<Point>, Fault> {
        let count = self.take("a number of corners", |word| word.parse().ok())?;
        check_corners(count)?;
        let mut ring = Vec::new();
        for _ in 0..count {
            let x = self.take("a coordinate", fraction)?;
            let y = self.take("a coordinate", fraction)?;
            ring.push(Point::new(x, y));
        }
        Ok(ring)
    }
}

fn fraction(word: &str) -> Option<f64> {
    let (above, below) = word.split_once('/').unwrap_or((word, "1"));
    Some(above.parse::<f64>().ok()? / below.parse::<f64>().ok()?).filter(|value| value.is_finite())
}

pub(super) fn read(text: &str) -> Result<Drawing, Fault> {
    let mut reader = Words { text, words: text.split_whitespace().peekable() };
    let mut rings = vec![reader.ring()?];
    if reader.words.peek().is_some() {
        let holes: usize = reader.take("the end, or a number of holes", |word| word.parse().ok())?;
        let mut corners = rings[0].len();
        for _ in 0..holes {
            let ring = reader.ring()?;
            corners += ring.len().max(1);
            check_corners(corners)?;
            rings.push(ring);
        }
    }
    let mut drawing = Drawing::default();
    drawing.add_polygon(rings.into_iter());
    match reader.words.next() {
        Some(extra) => Err(reader.fault(extra, "there are more numbers than the counts allow for".into())),
        None => Ok(drawing),
    }
}
