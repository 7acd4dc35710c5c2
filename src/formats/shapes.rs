//! Choosing one outline from a file that may hold several, or holes.

use super::limits::check_corners;
use crate::floor::plane;
use crate::geometry::Point;
use crate::level::{Draft, Fault};
use crate::words::counted;

const MOST_LISTED: usize = 8;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum ImportOptions {
    /// As the flags say. Shapes are numbered from 1. Anything left open is an error.
    Flags { shape: Option<usize>, ignores_holes: bool },
    /// For the window, which has no flags: the largest shape's outer ring, with a note that says so.
    Largest,
}

impl ImportOptions {
    pub const STRICT: Self = Self::Flags { shape: None, ignores_holes: false };

    pub(super) fn of_one(self) -> Result<(), Fault> {
        match self {
            Self::Flags { shape: Some(shape @ 2..), .. } => {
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
        let name = if self.name.is_empty() {
            String::new()
        } else {
            format!(" {:?}", self.name.chars().take(40).collect::<String>())
        };
        let holes = if self.holes == 0 { String::new() } else { format!(", {}", counted(self.holes, "hole")) };
        format!("\n  {number}:{name} {}, area {:.4e}{holes}", counted(self.ring.len(), "point"), self.size())
    }
}

impl Found {
    /// The first ring is the outline, and the rest are holes.
    pub fn add_polygon(&mut self, name: &str, mut rings: impl Iterator<Item = Vec<Point>>) {
        if let Some(ring) = rings.next().filter(|ring| !ring.is_empty()) {
            self.shapes.push(Shape { name: name.chars().take(200).collect(), ring, holes: rings.count() });
        }
    }

    /// Notes what could not be an outline, once for each kind.
    pub fn pass_over(&mut self, what: &str) {
        let note = format!("{what} cannot be an outline, and was left out");
        if !self.notes.contains(&note) {
            self.notes.push(note);
        }
    }

    pub(super) fn choose(self, choice: ImportOptions) -> Result<Draft, Fault> {
        let Self { mut shapes, mut notes } = self;
        let count = shapes.len();
        let largest =
            shapes.iter().map(Shape::size).zip(1..).max_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, number)| number);
        let Some(largest) = largest else {
            return Err(Fault::Other(
                ["no polygon was found".to_owned()].into_iter().chain(notes).collect::<Vec<_>>().join("; "),
            ));
        };
        let number = match choice {
            ImportOptions::Flags { shape: Some(number), .. } if (1..=count).contains(&number) => number,
            ImportOptions::Flags { shape: Some(number), .. } => {
                return Err(Fault::Other(format!(
                    "there is no shape {number}: the file has {}",
                    counted(count, "shape")
                )));
            }
            ImportOptions::Flags { shape: None, .. } if count > 1 => {
                let list: String =
                    shapes.iter().zip(1..=MOST_LISTED).map(|(shape, number)| shape.description(number)).collect();
                let more = if count > MOST_LISTED { "\n  …" } else { "" };
                return Err(Fault::Other(format!(
                    "found {count} shapes; choose one with --shape N (the largest is {largest}):{list}{more}"
                )));
            }
            _ => largest,
        };
        let Shape { name, mut ring, holes } = shapes.swap_remove(number - 1);
        if choice == ImportOptions::Largest && count > 1 {
            notes.push(format!(
                "of {count} shapes the largest was taken; on the command line, --shape N chooses another"
            ));
        }
        match (holes, choice) {
            (0, _) => {}
            (_, ImportOptions::Flags { ignores_holes: false, .. }) => {
                let holes = counted(holes, "hole");
                return Err(Fault::Other(format!(
                    "the shape has {holes}, and a level can have none; --ignore-holes keeps just its outer ring"
                )));
            }
            _ => notes.push(format!("the outer ring was kept, without its {}", counted(holes, "hole"))),
        }
        if ring.len() > 1 && ring.first() == ring.last() {
            ring.pop();
        }
        check_corners(ring.len())?;
        Ok(Draft { name, outline: ring, notes, ..Draft::default() })
    }
}
