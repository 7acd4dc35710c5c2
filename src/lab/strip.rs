//! The memory, drawn as a strip of cells. A long array is summarised by evenly spaced cells.

use std::ops::Range;

use super::sketch::MOST_LABELS;
use crate::geometry::Point;
use crate::picture::{Ink, Mark};
use crate::plane::Bounds;

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Strip {
    pub caption: String,
    pub legend: Vec<(Ink, &'static str)>,
    cells: Vec<StripCell>,
}

#[derive(Clone, Debug, PartialEq)]
pub(super) struct StripCell {
    ink: Ink,
    label: String,
    corner: Option<Point>,
    pub starts_block: bool,
}

pub(super) const UNREAD: Ink = Ink::Floor;
pub(super) const SPENT: Ink = Ink::Raised;

/// In pixels. A short array does not stretch to fill the strip.
const WIDEST_CELL: f64 = 46.0;
const CELL_INSET: f64 = 1.5;
const LARGEST_LABEL: f64 = 16.0;
/// A label's size as a share of its cell's width, at which two digits fit.
const LABEL_SHARE: f64 = 0.62;

impl StripCell {
    pub fn new(ink: Ink, label: String, corner: Option<Point>) -> Self {
        Self { ink, label, corner, starts_block: false }
    }
}

impl Strip {
    /// `cell` is given the entries that it stands for. Its label is shown only if that is one.
    pub(super) fn new(
        caption: &str,
        legend: Vec<(Ink, &'static str)>,
        entries: usize,
        cell: impl Fn(Range<usize>) -> StripCell,
    ) -> Self {
        let span = entries.div_ceil(MOST_LABELS).max(1);
        let mut cells: Vec<StripCell> = (0..entries).step_by(span).map(|first| cell(first..first + span)).collect();
        if span == 1 {
            return Self { caption: caption.to_owned(), legend, cells };
        }
        for cell in &mut cells {
            cell.label.clear();
        }
        Self { caption: format!("{caption}, {span} to a cell"), legend, cells }
    }

    fn pitch(&self, size: Point) -> f64 {
        (size.x / self.cells.len() as f64).min(WIDEST_CELL)
    }

    /// In a box of this size, with y up.
    pub fn marks(&self, size: Point) -> Vec<Mark> {
        let pitch = self.pitch(size);
        let mut marks = Vec::new();
        for (index, cell) in self.cells.iter().enumerate() {
            let left = index as f64 * pitch;
            let bounds =
                Bounds { min: Point::new(left, 0.0), max: Point::new(left + pitch, size.y) }.grown(-CELL_INSET);
            marks.push(Mark::Tile { bounds, ink: cell.ink });
            let ink = if [UNREAD, SPENT].contains(&cell.ink) { Ink::Text } else { Ink::Void };
            let size_of_label = (LABEL_SHARE * pitch).min(LARGEST_LABEL) as f32;
            marks.push(Mark::Label {
                at: bounds.centre(),
                shift: Point::default(),
                text: cell.label.clone(),
                ink,
                size: size_of_label,
            });
            if cell.starts_block {
                marks.push(Mark::line([Point::new(left, -3.0), Point::new(left, size.y + 3.0)], Ink::Text, 2.5));
            }
        }
        marks
    }

    /// The corner in the cell that is this far along.
    #[cfg(feature = "game")]
    pub fn corner_at(&self, size: Point, x: f64) -> Option<Point> {
        self.cells.get((x / self.pitch(size)) as usize).and_then(|cell| cell.corner)
    }
}
