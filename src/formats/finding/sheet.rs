//! The lines and the paint that spaces are made from.

use super::doorways::Doorway;
use super::pieces::{Part, Piece};
use crate::formats::drawing::{DrawnAs, Tone};
use crate::formats::repair::Polygon;
use crate::geometry::{Point, Segment};

/// What a line does to the spaces on its two sides. Where lines coincide, the last in this list counts.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Barrier {
    None,
    /// One paint ends, and another begins.
    Paint,
    /// It can be walked over.
    Seam,
    /// It closes a gap that a window or a door, though drawn too finely to be a wall, closes already.
    Screen,
    /// It closes a gap to the outside.
    Entrance,
    /// It closes a gap of the width that was asked for.
    Gap,
    Wall,
    /// By its place in the list.
    Doorway(u32),
}

pub(super) struct Line {
    pub points: Vec<Point>,
    pub barrier: Barrier,
    /// Paint of a later order hides it.
    pub order: usize,
}

pub(super) struct Paint<'a> {
    pub polygon: &'a Polygon,
    pub tone: Tone,
    pub order: usize,
}

pub(super) struct Sheet<'a> {
    pub lines: Vec<Line>,
    /// The topmost last.
    pub paints: Vec<Paint<'a>>,
    pub doorways: Vec<Doorway>,
}

impl<'a> Sheet<'a> {
    pub fn of(pieces: &[Piece<'a>], doorways: Vec<Doorway>) -> Self {
        let mut sheet = Self { lines: Vec::new(), paints: Vec::new(), doorways: Vec::new() };
        for &Piece { figure, order, drawn_as, part, .. } in pieces {
            let barrier = match drawn_as {
                DrawnAs::Area(Tone::Clear) => continue,
                DrawnAs::Area(tone) => {
                    sheet.paints.push(Paint { polygon: &figure.polygon, tone, order });
                    Barrier::Paint
                }
                _ if part == Part::Passable => Barrier::Seam,
                _ => Barrier::Wall,
            };
            sheet.lines.extend(figure.lines().map(|points| Line { points, barrier, order }));
        }
        for doorway in &doorways {
            let [first, last] = doorway.jambs;
            sheet.add(Segment::new(first.start, last.start), Barrier::Paint);
            sheet.add(Segment::new(first.end, last.end), Barrier::Paint);
            sheet.add(first, Barrier::Wall);
            sheet.add(last, Barrier::Wall);
        }
        Self { doorways, ..sheet }
    }

    /// Over all that is there.
    pub fn add(&mut self, line: Segment, barrier: Barrier) {
        self.lines.push(Line { points: vec![line.start, line.end], barrier, order: usize::MAX });
    }
}
