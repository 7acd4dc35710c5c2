//! Makes valid floors of what drawings hold: loose rings, loose walls, overlaps and staircases.

mod boxes;
mod grid;
mod linework;
mod mender;
mod nesting;
mod overlay;
mod simplify;

pub(super) use boxes::{Areas, Boxes};
pub(super) use grid::check_crossings;
pub(super) use linework::Linework;
pub(super) use mender::Mender;
pub(super) use nesting::{Overlapping, nest};
pub(super) use overlay::{Network, stretches_inside};
pub(super) use simplify::simplify;

use crate::floor::{RingFault, Rings};
use crate::geometry::{Point, Segment};
use crate::plane::{self, Bounds};

/// As a share of a drawing's diagonal: the widest gap that is closed, and the thickness of a free-standing wall.
pub(super) const HAIRLINE: f64 = 2e-4;

/// Rings that have not been checked.
#[derive(Clone, Default)]
pub(crate) struct Polygon {
    pub outline: Vec<Point>,
    pub holes: Vec<Vec<Point>>,
}

impl Polygon {
    pub fn of(outline: Vec<Point>) -> Self {
        Self { outline, holes: Vec::new() }
    }

    pub fn of_box(bounds: Bounds) -> Self {
        Self::of(bounds.corners().to_vec())
    }

    /// From rings on a grid, the outline first.
    pub fn of_nodes<N: Copy>(shape: &[Vec<N>], place: impl Fn(N) -> Point) -> Self {
        let mut rings = shape.iter().map(|ring| ring.iter().map(|&node| place(node)).collect());
        Self { outline: rings.next().unwrap_or_default(), holes: rings.collect() }
    }

    /// Its rings need not be quite simple.
    pub fn holds(&self, point: Point) -> bool {
        self.walls().filter(|&wall| plane::passes_left_of(wall, point)).count() % 2 == 1
    }

    pub fn corner_count(&self) -> usize {
        self.rings().map(Vec::len).sum()
    }

    pub fn drop_closing_points(&mut self) {
        for ring in self.holes.iter_mut().chain([&mut self.outline]) {
            if ring.len() > 1 && ring.first() == ring.last() {
                ring.pop();
            }
        }
    }

    pub fn rings(&self) -> impl Iterator<Item = &Vec<Point>> {
        [&self.outline].into_iter().chain(&self.holes)
    }

    pub fn walls(&self) -> impl Iterator<Item = Segment> {
        self.rings().flat_map(|ring| plane::walls(ring))
    }

    pub fn area(&self) -> f64 {
        plane::area(&self.outline).abs() - self.holes.iter().map(|hole| plane::area(hole).abs()).sum::<f64>()
    }

    pub fn check(&self) -> Result<(), RingFault> {
        Rings::check(&self.outline, &self.holes).map(drop)
    }
}

pub(super) fn hairline(points: &[Point]) -> f64 {
    HAIRLINE * Bounds::of(points).diagonal()
}

pub(super) fn segments_of(line: &[Point]) -> impl Iterator<Item = Segment> {
    line.windows(2).filter(|ends| ends[0] != ends[1]).map(|ends| Segment::new(ends[0], ends[1]))
}
