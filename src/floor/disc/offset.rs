//! Moves a floor's walls inwards by a depth.

use std::f64::consts::PI;

use i_overlay::core::fill_rule::FillRule;
use i_overlay::core::overlay_rule::OverlayRule;
use i_overlay::float::single::SingleFloatOverlay;
use i_overlay::mesh::float::outline::offset::OutlineOffset;
use i_overlay::mesh::float::stroke::offset::StrokeOffset;
use i_overlay::mesh::float::style::{LineCap, LineJoin, OutlineStyle, StrokeStyle};

use crate::cancel::Cancel;
use crate::geometry::{Point, Segment};
use crate::plane::{self, Bounds, Frame};

/// The arc round a reflex corner is cut into chords of this angle.
const ARC_STEP: f64 = 0.26;
/// Moved all at once, this many pairs of walls that get in each other's way take about a second.
const MOST_CROWDED_PAIRS: usize = 200_000;
const MOST_CROWDED_PAIRS_A_WALL: usize = 20;
const WALLS_SAMPLED: usize = 64;
const WALLS_IN_A_RUN: usize = 16;

/// An outline, then its holes.
pub(super) type Shape = Vec<Vec<[f64; 2]>>;

/// The pieces of floor that are left. `None` if it is cancelled.
pub(super) fn moved_inwards(floor: &Shape, depth: f64, cancel: &Cancel) -> Option<Vec<Shape>> {
    if cancel.is_cancelled() {
        return None;
    }
    if is_crowded(floor, depth) { run_by_run(floor, depth, cancel) } else { Some(all_at_once(floor, depth)) }
}

fn all_at_once(floor: &Shape, depth: f64) -> Vec<Shape> {
    floor.outline(&OutlineStyle::new(-depth).line_join(LineJoin::Round(ARC_STEP)))
}

/// n moved walls can cross n² times, though what they cover together has only O(n) corners.
fn run_by_run(floor: &Shape, depth: f64, cancel: &Cancel) -> Option<Vec<Shape>> {
    let mut runs = Vec::new();
    for ring in floor {
        for first in (0..ring.len()).step_by(WALLS_IN_A_RUN) {
            let last = (first + WALLS_IN_A_RUN).min(ring.len());
            runs.push((first..=last).map(|index| ring[index % ring.len()]).collect());
        }
    }
    Some(floor.overlay(&covered_by(&runs, depth, cancel)?, OverlayRule::Difference, FillRule::NonZero))
}

/// All that is within the depth of some run of walls.
fn covered_by(runs: &[Vec<[f64; 2]>], depth: f64, cancel: &Cancel) -> Option<Vec<Shape>> {
    if cancel.is_cancelled() {
        return None;
    }
    if let [run] = runs {
        let style = StrokeStyle::new(2.0 * depth).line_join(LineJoin::Round(ARC_STEP));
        return Some(run.stroke(style.start_cap(LineCap::Round(ARC_STEP)).end_cap(LineCap::Round(ARC_STEP)), false));
    }
    let (earlier, later) = runs.split_at(runs.len() / 2);
    let earlier = covered_by(earlier, depth, cancel)?;
    Some(earlier.overlay(&covered_by(later, depth, cancel)?, OverlayRule::Union, FillRule::NonZero))
}

/// Takes away all that is within the depth of an obstacle: the two ends of a sheet, or a counterclockwise ring.
pub(super) fn clear_of(rooms: Vec<Shape>, obstacles: &[Vec<[f64; 2]>], depth: f64) -> Vec<Shape> {
    if obstacles.is_empty() || rooms.is_empty() {
        return rooms;
    }
    // The library rounds to a grid over all that it is given, so what lies far off the floor is cut away first.
    let near = Bounds::of(&[Point::default()]).grown(Frame::DIAGONAL + 2.0 * depth);
    let mut covered: Vec<Shape> = Vec::new();
    for obstacle in obstacles {
        let corners: Vec<Point> = obstacle.iter().copied().map(Point::from).collect();
        for side in plane::walls(&corners).take(if corners.len() == 2 { 1 } else { corners.len() }) {
            covered.extend(near.clip(side).map(|side| vec![capsule(side, depth)]));
        }
        if corners.len() > 2 {
            covered.push(vec![near.clip_ring(corners).into_iter().map(Point::into).collect()]);
        }
    }
    rooms.overlay(&covered, OverlayRule::Difference, FillRule::NonZero)
}

/// All that is within the depth of a segment, counterclockwise.
fn capsule(side: Segment, depth: f64) -> Vec<[f64; 2]> {
    let chords = (PI / ARC_STEP).ceil();
    let along = if side.start == side.end { Point::new(1.0, 0.0) } else { side.span().unit() };
    let mut ring = Vec::new();
    for (centre, outward) in [(side.end, along * depth), (side.start, along * -depth)] {
        for chord in 0..=chords as u32 {
            let (sin, cos) = (PI * f64::from(chord) / chords).sin_cos();
            ring.push((centre + outward * sin - outward.perp() * cos).into());
        }
    }
    ring
}

/// An estimate, from a sample of the walls.
fn is_crowded(floor: &Shape, depth: f64) -> bool {
    let mut walls = Vec::new();
    for ring in floor {
        let ends = ring.iter().cycle().skip(1);
        walls.extend(ring.iter().zip(ends).map(|(&start, &end)| Segment::new(Point::from(start), Point::from(end))));
    }
    let stride = walls.len().div_ceil(WALLS_SAMPLED) | 1;
    let mut pairs = 0;
    for wall in walls.iter().step_by(stride) {
        let near = Bounds::of(&[wall.start, wall.end]).grown(2.0 * depth);
        let is_in_the_way = |other: &&Segment| near.holds(other.start) && wall.distance(other.start) < 2.0 * depth;
        pairs += stride * walls.iter().filter(is_in_the_way).count();
    }
    pairs > MOST_CROWDED_PAIRS + MOST_CROWDED_PAIRS_A_WALL * walls.len()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn fan(slivers: u32) -> Shape {
        let mut floor = vec![vec![[-110.0, -110.0], [110.0, -110.0], [110.0, 110.0], [-110.0, 110.0]]];
        for sliver in 0..slivers {
            let at = |turn: f64, reach: f64| {
                let angle = std::f64::consts::TAU * (f64::from(sliver) + turn) / f64::from(slivers);
                [reach * angle.cos(), reach * angle.sin()]
            };
            floor.push(vec![at(0.0, 1.0), at(0.3, 100.0), at(0.0, 100.0)]);
        }
        floor
    }

    fn area(shapes: &[Shape]) -> f64 {
        let points = |ring: &Vec<[f64; 2]>| ring.iter().copied().map(Point::from).collect::<Vec<_>>();
        shapes.iter().flatten().map(|ring| plane::area(&points(ring))).sum()
    }

    #[test]
    fn both_ways_leave_the_same_floor() {
        for slivers in [3, 17, 40] {
            let whole = all_at_once(&fan(slivers), 2.0);
            let pieced = run_by_run(&fan(slivers), 2.0, &Cancel::new()).unwrap();
            assert_eq!(whole.len(), pieced.len());
            assert!((area(&whole) / area(&pieced) - 1.0).abs() < 1e-3, "{slivers}");
        }
    }

    #[test]
    fn only_a_crowd_of_walls_is_moved_run_by_run() {
        assert!(is_crowded(&fan(1000), 1.0));
        assert!(!is_crowded(&fan(1000), 0.001) && !is_crowded(&fan(40), 1.0));
    }
}
