//! Choosing one shape from a file that may hold several.

use super::limits::check_corners;
use super::options::ShapeChoice;
use crate::floor::plane;
use crate::geometry::Point;
use crate::level::{Draft, Fault};
use crate::words::{counted, excerpt};

/// An error lists this many of a file's shapes, to stay on one screen.
const MOST_LISTED: usize = 8;
/// In characters. A longer name is cut short.
pub(super) const LONGEST_NAME: usize = 200;

#[derive(Default)]
pub(super) struct Found {
    pub shapes: Vec<Shape>,
    pub notes: Vec<String>,
}

pub(super) struct Shape {
    pub name: String,
    pub ring: Vec<Point>,
    pub holes: Vec<Vec<Point>>,
}

impl Shape {
    pub fn of(ring: Vec<Point>) -> Self {
        Self { name: String::new(), ring, holes: Vec::new() }
    }

    fn size(&self) -> f64 {
        plane::area(&self.ring).abs()
    }

    fn description(&self, number: usize) -> String {
        let name = if self.name.is_empty() { String::new() } else { format!(" {:?}", excerpt(&self.name)) };
        let holes =
            if self.holes.is_empty() { String::new() } else { format!(", {}", counted(self.holes.len(), "hole")) };
        format!("{number}:{name} {}, area {:.4e}{holes}", counted(self.ring.len(), "point"), self.size())
    }
}

impl Found {
    /// The first ring is the outline, and the rest are holes.
    pub fn add_polygon(&mut self, name: &str, mut rings: impl Iterator<Item = Vec<Point>>) {
        if let Some(ring) = rings.next().filter(|ring| !ring.is_empty()) {
            self.shapes.push(Shape { name: name.chars().take(LONGEST_NAME).collect(), ring, holes: rings.collect() });
        }
    }

    /// Notes what could not be an outline, once for each kind.
    pub fn pass_over(&mut self, what: &str) {
        let note = format!("{what} cannot be an outline, and was left out");
        if !self.notes.contains(&note) {
            self.notes.push(note);
        }
    }

    pub(super) fn choose(self, choice: ShapeChoice) -> Result<Draft, Fault> {
        let Self { mut shapes, mut notes } = self;
        let count = shapes.len();
        let largest =
            shapes.iter().map(Shape::size).zip(1..).max_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, number)| number);
        let Some(largest) = largest else {
            notes.insert(0, "no polygon was found".to_owned());
            return Err(Fault::Other(notes.join("; ")));
        };
        let number = match choice {
            ShapeChoice::Numbered(number) if (1..=count).contains(&number) => number,
            ShapeChoice::Numbered(number) => {
                return Err(Fault::Other(format!(
                    "there is no shape {number}: the file has {}",
                    counted(count, "shape")
                )));
            }
            ShapeChoice::Only if count > 1 => {
                let mut listing: Vec<String> =
                    shapes.iter().zip(1..=MOST_LISTED).map(|(shape, number)| shape.description(number)).collect();
                if count > MOST_LISTED {
                    listing.push("…".to_owned());
                }
                return Err(Fault::SeveralShapes { count, largest, listing });
            }
            _ => largest,
        };
        let Shape { name, mut ring, mut holes } = shapes.swap_remove(number - 1);
        if choice == ShapeChoice::Largest && count > 1 {
            notes.push(format!("of {count} shapes the largest was taken"));
        }
        let mut corners = 0;
        for ring in holes.iter_mut().chain([&mut ring]) {
            if ring.len() > 1 && ring.first() == ring.last() {
                ring.pop();
            }
            corners += ring.len();
        }
        check_corners(corners)?;
        Ok(Draft { name, outline: ring, holes, notes, ..Draft::default() })
    }
}

#[cfg(test)]
mod tests {
    use crate::formats::{Format, ImportOptions};

    #[test]
    fn notes_name_no_flag() {
        let two = "MULTIPOLYGON (((0 0, 1 0, 0 1, 0 0)), ((5 0, 9 0, 9 4, 5 4, 5 0), (6 1, 7 1, 6 2, 6 1)))";
        let draft = Format::Wkt.read(two, ImportOptions::LARGEST).unwrap();
        assert_eq!(draft.notes, ["of 2 shapes the largest was taken", "the outer ring was kept, without its 1 hole"]);
    }
}
