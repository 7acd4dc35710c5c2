//! The rings round some spaces.

use super::mesh::SideId;
use super::spaces::{SpaceId, Spaces};
use crate::formats::repair::Polygon;
use crate::geometry::Point;
use crate::plane;

/// The spaces are in one piece. Its rings may touch themselves.
pub(super) fn polygon(spaces: &Spaces, is_taken: &[bool]) -> Polygon {
    let mut holes = rings(spaces, is_taken);
    let outer = (0..holes.len()).max_by(|&one, &other| plane::area(&holes[one]).total_cmp(&plane::area(&holes[other])));
    Polygon { outline: outer.map(|index| holes.remove(index)).unwrap_or_default(), holes }
}

pub(super) fn ring_count(spaces: &Spaces, taken: &[SpaceId]) -> usize {
    let mut is_taken = vec![false; spaces.count()];
    for id in taken {
        is_taken[id.index()] = true;
    }
    rings(spaces, &is_taken).len()
}

/// Each has the floor on its left. From the end of one side, the next is found by turning through the floor.
fn rings(spaces: &Spaces, is_taken: &[bool]) -> Vec<Vec<Point>> {
    let mesh = &spaces.mesh;
    let is_on_floor = |side: &SideId| is_taken[spaces.holding(side.cell()).index()];
    let twin_on_floor = |side: SideId| mesh.twin(side).filter(is_on_floor);
    let mut is_walked = vec![false; 3 * mesh.cell_count()];
    let mut rings = Vec::new();
    for first in mesh.sides().filter(|side| is_on_floor(side) && twin_on_floor(*side).is_none()) {
        let mut ring = Vec::new();
        let mut side = first;
        while !std::mem::replace(&mut is_walked[side.index()], true) {
            ring.push(mesh.start(side));
            side = side.next();
            while let Some(twin) = twin_on_floor(side) {
                side = twin.next();
            }
        }
        if !ring.is_empty() {
            rings.push(ring);
        }
    }
    rings
}
