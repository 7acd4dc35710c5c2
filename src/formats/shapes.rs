//! Choosing one outline from a file that may hold several, or holes.

use super::limits::check_corners;
use crate::floor::plane;
use crate::geometry::Point;
use crate::level::{Draft, Fault};
use crate::words::{counted, excerpt};

/// An error lists this many of a file's shapes, to stay on one screen.
const MOST_LISTED: usize = 8;
/// In characters. A longer name is cut short.
pub(super) const LONGEST_NAME: usize = 200;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum ImportOptions {
    /// Shapes are numbered from 1. Anything left open is an error.
    Explicit { shape: Option<usize>, ignores_holes: bool },
    /// Where no one can be asked: the largest shape's outer ring, with a note that says so.
    Largest,
}

impl ImportOptions {
    pub const STRICT: Self = Self::Explicit { shape: None, ignores_holes: false };

    /// For a format that holds one shape only.
    pub(super) fn check_for_single_shape(self) -> Result<(), Fault> {
        match self {
            Self::Explicit { shape: Some(shape @ 2..), .. } => {
                Err(Fault::Other(format!("there is no shape {shape}: the file has 1 shape")))
            }
            _ => Ok(()),
        }
    }
}

#[derive(Default)]
pub(super) struct Found {
    pub shapes: Vec<Shape>,
    pub notes: Vec<String>,
}

pub(super) struct Shape {
    pub name: String,
    pub ring: Vec<Point>,
    pub holes: usize,
}

impl Shape {
    pub fn of(ring: Vec<Point>) -> Self {
        Self { name: String::new(), ring, holes: 0 }
    }

    fn size(&self) -> f64 {
        plane::area(&self.ring).abs()
    }

    fn description(&self, number: usize) -> String {
        let name = if self.name.is_empty() { String::new() } else { format!(" {:?}", excerpt(&self.name)) };
        let holes = if self.holes == 0 { String::new() } else { format!(", {}", counted(self.holes, "hole")) };
        format!("{number}:{name} {}, area {:.4e}{holes}", counted(self.ring.len(), "point"), self.size())
    }
}

impl Found {
    /// The first ring is the outline, and the rest are holes.
    pub fn add_polygon(&mut self, name: &str, mut rings: impl Iterator<Item = Vec<Point>>) {
        if let Some(ring) = rings.next().filter(|ring| !ring.is_empty()) {
            self.shapes.push(Shape { name: name.chars().take(LONGEST_NAME).collect(), ring, holes: rings.count() });
        }
    }

    /// Notes what could not be an outline, once for each kind.
    pub fn pass_over(&mut self, what: &str) {
        let note = format!("{what} cannot be an outline, and was left out");
        if !self.notes.contains(&note) {
            self.notes.push(note);
        }
    }

    pub(super) fn choose(self, options: ImportOptions) -> Result<Draft, Fault> {
        let Self { mut shapes, mut notes } = self;
        let count = shapes.len();
        let largest =
            shapes.iter().map(Shape::size).zip(1..).max_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, number)| number);
        let Some(largest) = largest else {
            notes.insert(0, "no polygon was found".to_owned());
            return Err(Fault::Other(notes.join("; ")));
        };
        let number = match options {
            ImportOptions::Explicit { shape: Some(number), .. } if (1..=count).contains(&number) => number,
            ImportOptions::Explicit { shape: Some(number), .. } => {
                return Err(Fault::Other(format!(
                    "there is no shape {number}: the file has {}",
                    counted(count, "shape")
                )));
            }
            ImportOptions::Explicit { shape: None, .. } if count > 1 => {
                let mut listing: Vec<String> =
                    shapes.iter().zip(1..=MOST_LISTED).map(|(shape, number)| shape.description(number)).collect();
                if count > MOST_LISTED {
                    listing.push("…".to_owned());
                }
                return Err(Fault::SeveralShapes { count, largest, listing });
            }
            _ => largest,
        };
        let Shape { name, mut ring, holes } = shapes.swap_remove(number - 1);
        if options == ImportOptions::Largest && count > 1 {
            notes.push(format!("of {count} shapes the largest was taken"));
        }
        if holes > 0 {
            if let ImportOptions::Explicit { ignores_holes: false, .. } = options {
                return Err(Fault::HasHoles(holes));
            }
            notes.push(format!("the outer ring was kept, without its {}", counted(holes, "hole")));
        }
        if ring.len() > 1 && ring.first() == ring.last() {
            ring.pop();
        }
        check_corners(ring.len())?;
        Ok(Draft { name, outline: ring, notes, ..Draft::default() })
    }
}

#[cfg(test)]
mod tests {
    use super::ImportOptions;
    use crate::formats::Format;

    #[test]
    fn notes_name_no_flag() {
        let two = "MULTIPOLYGON (((0 0, 1 0, 0 1, 0 0)), ((5 0, 9 0, 9 4, 5 4, 5 0), (6 1, 7 1, 6 2, 6 1)))";
        let draft = Format::Wkt.read(two, ImportOptions::Largest).unwrap();
        assert_eq!(draft.notes, ["of 2 shapes the largest was taken", "the outer ring was kept, without its 1 hole"]);
    }
}
