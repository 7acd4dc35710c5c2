//! What a guard sees. One who stands still is a segment of no length.

use crate::floor::coverage::{PointView, View};
use crate::floor::{Floor, Traffic};
use crate::geometry::{Error, Segment, Side};

impl View {
    /// Obstacles must have been cut out of the floor.
    pub fn of_guard(floor: &Floor, guard: Segment) -> Result<Self, Error> {
        if guard.start == guard.end {
            return Ok(PointView::new(floor, guard.start)?.view);
        }
        let mut patches = Vec::new();
        for piece in floor.pieces_of_rail(guard)? {
            patches.append(&mut floor.patches_seen_from(piece)?.patches);
        }
        patches.sort_by_key(|patch| patch.triangle);
        Ok(Self { patches })
    }
}

impl Floor {
    /// A wall is one rail even where other rings touch it, but no one segment passes such a point.
    pub(crate) fn pieces_of_rail(&self, rail: Segment) -> Result<Vec<Segment>, Error> {
        if self.sees(rail.start, rail.end)? || self.cut_for(Traffic::Light)?.sees(rail.start, rail.end) == Ok(true) {
            return Ok(vec![rail]);
        }
        let is_rail = |wall: Segment| wall == rail || wall == rail.facing(Side::Right);
        let index = self.whole_walls().into_iter().position(is_rail).ok_or(Error::SegmentLeaves)?;
        let mesh = self.mesh();
        let corners = (0..mesh.corners.len()).filter(|&corner| mesh.whole_walls[corner] as usize == index);
        Ok(corners.map(|corner| mesh.wall(corner)).collect())
    }
}
