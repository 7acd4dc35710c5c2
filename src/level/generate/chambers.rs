//! A small floor for a puzzle: a few chambers, joined by doorways or wide open, with pillars and screens in them.
//!
//! Lengths are whole numbers of quarter units, so every platform gets the same bits.

use i_overlay::core::fill_rule::FillRule;
use i_overlay::core::overlay::{Overlay, ShapeType};
use i_overlay::core::overlay_rule::OverlayRule;
use i_overlay::i_float::int::point::IntPoint;

use crate::floor::Floor;
use crate::geometry::{Point, Segment};
use crate::level::Draft;
use crate::plane;
use crate::rng::Rng;

const UNIT: i32 = 4;
const HALF_WALL: i32 = UNIT / 2;
/// In units. Whatever stands in a chamber keeps so far from every wall.
const PASSAGE: f64 = 2.0;
/// In units, counterclockwise: pillars, and screens that stand straight or aslant.
const FURNITURE: [&[[f64; 2]]; 7] = [
    &[[0., 0.], [1.5, 0.], [1.5, 1.5], [0., 1.5]],
    &[[0., 0.], [2., 0.], [2., 2.], [0., 2.]],
    &[[1.25, 0.], [2.5, 1.25], [1.25, 2.5], [0., 1.25]],
    &[[0., 0.], [4., 0.], [4., 1.], [0., 1.]],
    &[[0., 0.], [1., 0.], [1., 4.], [0., 4.]],
    &[[0.75, 0.], [3.25, 2.5], [2.5, 3.25], [0., 0.75]],
    &[[2.5, 0.], [3.25, 0.75], [0.75, 3.25], [0., 2.5]],
];
const TRIES_A_PIECE: usize = 12;

type Contour = Vec<IntPoint<i32>>;

/// The ends of a chamber or a doorway, along one axis.
#[derive(Clone, Copy)]
struct Span {
    low: i32,
    high: i32,
}

#[derive(Clone, Copy)]
struct Chamber {
    across: Span,
    up: Span,
}

/// So many chambers across and up, and up to so many pieces of furniture.
#[derive(Clone, Copy)]
pub(crate) struct Size {
    pub columns: usize,
    pub rows: usize,
    pub pieces: usize,
}

pub(crate) fn chambers(size: Size, rng: &mut Rng) -> Draft {
    // Most draws give one floor that is all joined up.
    loop {
        if let Some(mut draft) = joined(&parts(size, rng)) {
            for _ in 0..size.pieces {
                furnish(&mut draft, rng);
            }
            return draft;
        }
    }
}

/// From `low` to `high` units, in halves.
fn length(low: i32, high: i32, rng: &mut Rng) -> i32 {
    UNIT * low + HALF_WALL * rng.below(2 * (high - low) as usize + 1) as i32
}

fn spans(count: usize, [low, high]: [i32; 2], rng: &mut Rng) -> Vec<Span> {
    let mut spans: Vec<Span> = Vec::new();
    for _ in 0..count {
        let start = spans.last().map_or(0, |last| last.high + 2 * HALF_WALL);
        spans.push(Span { low: start, high: start + length(low, high, rng) });
    }
    spans
}

fn parts(Size { columns, rows, .. }: Size, rng: &mut Rng) -> Vec<Contour> {
    let across = spans(columns, if columns > 3 { [5, 9] } else { [6, 11] }, rng);
    let up = spans(rows, if rows > 2 { [4, 6] } else { [5, 10] }, rng);
    let left_out = rng.below(2 * columns * rows);
    let mut grid = Vec::new();
    let mut parts = Vec::new();
    for (row, &up) in up.iter().enumerate() {
        for (column, &across) in across.iter().enumerate() {
            let chamber = Chamber { across: across.ragged(column, columns, rng), up: up.ragged(row, rows, rng) };
            grid.push(Some(chamber).filter(|_| grid.len() != left_out));
        }
    }
    for (index, chamber) in grid.iter().enumerate() {
        let Some(chamber) = *chamber else { continue };
        parts.push(chamber.contour(if rng.below(4) == 0 { length(1, 1, rng) + HALF_WALL } else { 0 }));
        // An opening runs from the middle of one chamber to that of the next, past any corner that is cut off.
        if index % columns > 0
            && let Some(west) = grid[index - 1]
            && let Some(up) = chamber.up.opening_to(west.up, rng)
        {
            parts.push(
                Chamber { across: Span { low: west.across.middle(), high: chamber.across.middle() }, up }.contour(0),
            );
        }
        if index >= columns
            && let Some(south) = grid[index - columns]
            && let Some(across) = chamber.across.opening_to(south.across, rng)
        {
            parts.push(Chamber { across, up: Span { low: south.up.middle(), high: chamber.up.middle() } }.contour(0));
        }
    }
    parts
}

impl Span {
    fn middle(self) -> i32 {
        self.low.midpoint(self.high)
    }

    /// An outer wall may stand further out.
    fn ragged(mut self, index: usize, count: usize, rng: &mut Rng) -> Self {
        let bulge = [0, 0, UNIT, 2 * UNIT][rng.below(4)];
        if index == 0 {
            self.low -= bulge;
        } else if index + 1 == count {
            self.high += bulge;
        }
        self
    }

    /// No way through, a doorway, or no wall at all.
    fn opening_to(self, other: Self, rng: &mut Rng) -> Option<Self> {
        let shared = Self { low: self.low.max(other.low), high: self.high.min(other.high) };
        let width = length(2, 3, rng) + HALF_WALL;
        let spare = (shared.high - shared.low - width) / UNIT;
        let low = shared.low + UNIT * rng.below(spare.max(1) as usize) as i32;
        match rng.below(10) {
            0 | 1 => None,
            2..=4 => Some(shared),
            _ => Some(Self { low, high: low + width }),
        }
    }
}

impl Chamber {
    /// With each corner cut off by so much.
    fn contour(self, cut: i32) -> Contour {
        let Self { across: Span { low: west, high: east }, up: Span { low: south, high: north } } = self;
        let mut corners = vec![
            [west + cut, south],
            [east - cut, south],
            [east, south + cut],
            [east, north - cut],
            [east - cut, north],
            [west + cut, north],
            [west, north - cut],
            [west, south + cut],
        ];
        corners.dedup();
        corners.into_iter().map(|[x, y]| IntPoint::new(x, y)).collect()
    }
}

/// `None` if they make more than one floor, or one with a wall too short to click.
fn joined(parts: &[Contour]) -> Option<Draft> {
    let mut overlay = Overlay::<i32>::new(0);
    for part in parts {
        overlay.add_contour(part, ShapeType::Subject);
    }
    let shapes = overlay.overlay(OverlayRule::Subject, FillRule::NonZero);
    let [shape] = &shapes[..] else { return None };
    let point = |node: &IntPoint<i32>| Point::new(node.x.into(), node.y.into()) * f64::from(UNIT).recip();
    let mut rings: Vec<Vec<Point>> = shape.iter().map(|ring| ring.iter().map(point).collect()).collect();
    let is_clickable = rings.iter().flat_map(|ring| plane::walls(ring)).all(|wall| wall.length() >= 1.0);
    let draft = Draft { outline: rings.remove(0), holes: rings, ..Draft::default() };
    (is_clickable && Floor::new(&draft.outline, &draft.holes).is_ok()).then_some(draft)
}

/// Adds one piece, unless it finds no room for one.
fn furnish(draft: &mut Draft, rng: &mut Rng) {
    let bounds = plane::Bounds::of(&draft.outline);
    let rings: Vec<Vec<Point>> = draft.rings().cloned().collect();
    let walls: Vec<Segment> = rings.iter().flat_map(|ring| plane::walls(ring)).collect();
    for _ in 0..TRIES_A_PIECE {
        let at = Point::new(rng.quarters(bounds.min.x, bounds.max.x), rng.quarters(bounds.min.y, bounds.max.y));
        let shape = FURNITURE[rng.below(FURNITURE.len())];
        let piece: Vec<Point> = shape.iter().rev().map(|&corner| at + Point::from(corner)).collect();
        let is_clear = |side: Segment| {
            let keeps_off = |wall: &Segment| wall.distance(side.start).min(side.distance(wall.start)) >= PASSAGE;
            walls.iter().all(|wall| keeps_off(wall) && !wall.crosses(side))
        };
        if plane::rings_enclose(&rings, piece[0]) && plane::walls(&piece).all(is_clear) {
            draft.holes.push(piece);
            return;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::floor::Disc;

    #[test]
    fn a_wide_robot_gets_all_round_every_floor() {
        for seed in 0..60 {
            let size = Size { columns: 2 + seed % 3, rows: 2 + seed % 2, pieces: 3 };
            let level = chambers(size, &mut Rng::new(seed as u64)).check().unwrap();
            let disc = Disc::new(level.floor(), 0.9).unwrap();
            for wall in level.walls().filter(|wall| wall.length() > 3.0) {
                let beside = wall.at(0.5) + wall.span().perp().unit();
                assert!(disc.route(beside, disc.nearest_fit(level.outline()[0]).unwrap()).is_ok(), "{seed}: {beside}");
            }
        }
    }
}
