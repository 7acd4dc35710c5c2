//! Evenly spaced places where the robot fits, for the mission solvers to search.

use super::Arena;
use crate::geometry::Point;
use crate::plane::Bounds;

/// Listing more grid points than this would keep a player waiting.
const MOST_POINTS: f64 = 60_000.0;

/// The places of a square grid through the start, which comes first. `None` if the grid is too large to list.
pub(crate) fn places(arena: &Arena, spacing: f64) -> Option<Vec<Point>> {
    if !is_small_enough(arena, spacing) {
        return None;
    }
    let Bounds { min, max } = extent(arena, spacing);
    let mut places = vec![arena.start];
    for row in min.y as i32..=max.y as i32 {
        for column in min.x as i32..=max.x as i32 {
            if let Some(place) = place_at(arena, spacing, [column, row])
                && place != arena.start
            {
                places.push(place);
            }
        }
    }
    Some(places)
}

pub(crate) fn is_small_enough(arena: &Arena, spacing: f64) -> bool {
    let size = extent(arena, spacing).size();
    (size.x + 1.0) * (size.y + 1.0) <= MOST_POINTS
}

/// One point of the grid, counted from the start, if the robot fits there.
pub(crate) fn place_at(arena: &Arena, spacing: f64, [column, row]: [i32; 2]) -> Option<Point> {
    let place = (arena.start + Point::new(column.into(), row.into()) * spacing).into_range();
    let fits = arena.floor().room_at(place) > arena.radius && arena.floor().contains(place);
    fits.then_some(place)
}

/// The level's bounds, in columns and rows from the start.
fn extent(arena: &Arena, spacing: f64) -> Bounds {
    let Bounds { min, max } = arena.level.bounds();
    Bounds { min: (min - arena.start) * spacing.recip(), max: (max - arena.start) * spacing.recip() }
}
