//! Finds roomy places in a level that names none.

use crate::floor::WallIndex;
use crate::geometry::{Point, Segment};
use crate::level::Level;

const SAMPLES: usize = 96;

#[derive(Clone, Copy)]
pub(crate) struct OpenSpot {
    pub at: Point,
    /// The distance to the nearest wall.
    pub room: f64,
}

/// Points halfway across the floor from evenly spaced places on the walls, roomiest first.
/// Unlike a grid, these find the floor of a thin level too.
pub(super) fn open_spots(level: &Level, index: &WallIndex) -> Vec<OpenSpot> {
    let spacing = level.walls().map(Segment::length).sum::<f64>() / SAMPLES as f64;
    let (mut spots, mut ahead) = (Vec::new(), spacing / 2.0);
    for wall in level.walls() {
        while ahead < wall.length() {
            let (foot, inward) = (wall.at(ahead / wall.length()), wall.span().perp().unit());
            let at = (foot + inward * (depth(level, foot, inward) / 2.0)).into_range();
            if level.contains(at) {
                spots.push(OpenSpot { at, room: index.distance(at) });
            }
            ahead += spacing;
        }
        ahead -= wall.length();
    }
    spots.sort_by(|a, b| b.room.total_cmp(&a.room));
    spots
}

/// How far a ray goes before it leaves the level.
fn depth(level: &Level, from: Point, direction: Point) -> f64 {
    let exit = |wall: Segment| {
        let leaves = direction.cross(wall.start - from) <= 0.0 && direction.cross(wall.end - from) > 0.0;
        leaves.then(|| (wall.start - from).cross(wall.span()) / direction.cross(wall.span()))
    };
    level.walls().filter_map(exit).filter(|&distance| distance > 0.0).fold(f64::INFINITY, f64::min)
}
