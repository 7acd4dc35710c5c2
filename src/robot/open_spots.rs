//! Finds roomy places in a level that names none.

use crate::floor::Floor;
use crate::geometry::{Point, Segment};

/// Enough to find every sizeable room. Each costs a pass over the walls.
const SAMPLES: usize = 96;

#[derive(Clone, Copy)]
pub(crate) struct OpenSpot {
    pub at: Point,
    /// The distance to the nearest wall.
    pub room: f64,
}

/// Points halfway across the floor from evenly spaced places on the walls, roomiest first.
/// Unlike a grid, these find the floor of a thin level too.
pub(super) fn open_spots(floor: &Floor) -> Vec<OpenSpot> {
    let spacing = floor.rings().walls().map(Segment::length).sum::<f64>() / SAMPLES as f64;
    let mut spots = Vec::new();
    // How far along the present wall the next sample lies.
    let mut ahead = spacing / 2.0;
    for wall in floor.rings().walls() {
        while ahead < wall.length() {
            let foot = wall.at(ahead / wall.length());
            let inward = wall.span().perp().unit();
            let at = (foot + inward * (depth(floor, foot, inward) / 2.0)).into_range();
            if floor.contains(at) {
                spots.push(OpenSpot { at, room: floor.room_at(at) });
            }
            ahead += spacing;
        }
        ahead -= wall.length();
    }
    spots.sort_by(|a, b| b.room.total_cmp(&a.room));
    spots
}

/// How far a ray goes before it leaves the level.
fn depth(floor: &Floor, from: Point, direction: Point) -> f64 {
    let mut nearest = f64::INFINITY;
    for wall in floor.rings().walls() {
        let leaves = direction.cross(wall.start - from) <= 0.0 && direction.cross(wall.end - from) > 0.0;
        if leaves {
            let distance = (wall.start - from).cross(wall.span()) / direction.cross(wall.span());
            if distance > 0.0 {
                nearest = nearest.min(distance);
            }
        }
    }
    nearest
}
