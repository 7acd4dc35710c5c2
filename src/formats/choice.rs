//! Which of several shapes to take, and the note that says so.

use crate::level::Fault;
use crate::words::counted;

#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
pub(crate) enum ShapeChoice {
    /// The likeliest floor. Polygons that a file lists, and that have nothing to do with each other, are an error.
    Likeliest,
    /// From 1.
    Numbered(usize),
    /// A note says so.
    Largest,
}

impl ShapeChoice {
    /// Of things that are listed largest first.
    pub(super) fn index_among(self, count: usize, noun: &str) -> Result<usize, Fault> {
        let number = if let Self::Numbered(number) = self { number } else { 1 };
        if !(1..=count).contains(&number) {
            return Err(Fault::Other(format!("there is no shape {number}: the file has {}", counted(count, noun))));
        }
        Ok(number - 1)
    }
}

/// Says which of several areas was taken, largest first, and how much the others come to.
pub(super) fn note_on_choice(areas: &[f64], index: usize, noun: &str) -> Option<String> {
    let left_out = 100.0 * (1.0 - areas[index] / areas.iter().sum::<f64>());
    let taken = if index == 0 { "the largest".to_owned() } else { format!("number {} by size", index + 1) };
    (areas.len() > 1).then(|| {
        format!(
            "of {} {taken} was taken; the rest, {left_out:.1}% of their area, was left out; --inside X,Y takes another",
            counted(areas.len(), noun)
        )
    })
}
