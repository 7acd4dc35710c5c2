//! Evenly spaced places where the robot fits, for the mission solvers to search.

use super::Arena;
use crate::geometry::Point;

/// Beyond this many grid points a level is too large to search.
const MOST_POINTS: f64 = 60_000.0;

/// The points of a square grid through the start, which comes first.
pub(crate) fn lattice(arena: &Arena, spacing: f64) -> Vec<Point> {
    let bounds = arena.level.bounds();
    let (low, high) = ((bounds.min - arena.start) * spacing.recip(), (bounds.max - arena.start) * spacing.recip());
    let mut points = vec![arena.start];
    if (high.x - low.x + 1.0) * (high.y - low.y + 1.0) <= MOST_POINTS {
        for row in low.y as i32..=high.y as i32 {
            let row = (low.x as i32..=high.x as i32).map(|column| Point::new(column.into(), row.into()));
            let row = row.map(|offset| (arena.start + offset * spacing).into_range());
            points.extend(row.filter(|&at| {
                at != arena.start && arena.walls.distance(at) > arena.radius && arena.level.contains(at)
            }));
        }
    }
    points
}
