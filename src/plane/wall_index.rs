//! Finds the walls near a place without reading them all.

use rstar::primitives::{GeomWithData, Line};
use rstar::{AABB, RTree};

use super::Bounds;
use crate::geometry::{Point, Segment};

type Entry = GeomWithData<Line<[f64; 2]>, usize>;

#[derive(Clone)]
pub(crate) struct WallIndex(RTree<Entry>);

#[derive(Clone, Copy)]
pub(crate) struct IndexedWall {
    pub index: usize,
    pub wall: Segment,
}

impl From<&Entry> for IndexedWall {
    fn from(entry: &Entry) -> Self {
        Self { index: entry.data, wall: Segment::new(entry.geom().from.into(), entry.geom().to.into()) }
    }
}

impl WallIndex {
    pub fn new(walls: impl Iterator<Item = Segment>) -> Self {
        let entry = |(wall, index): (Segment, usize)| Entry::new(Line::new(wall.start.into(), wall.end.into()), index);
        Self(RTree::bulk_load(walls.zip(0..).map(entry).collect()))
    }

    /// Every wall that meets the box, and some that only come close.
    pub fn within(&self, bounds: Bounds) -> impl Iterator<Item = IndexedWall> {
        let envelope = AABB::from_corners(bounds.min.into(), bounds.max.into());
        self.0.locate_in_envelope_intersecting(envelope).map(IndexedWall::from)
    }

    pub fn nearest(&self, point: Point) -> Option<IndexedWall> {
        self.0.nearest_neighbor(point.into()).map(IndexedWall::from)
    }

    #[cfg(feature = "std")]
    pub fn distance(&self, point: Point) -> f64 {
        self.nearest(point).map_or(0.0, |near| near.wall.distance(point))
    }
}
