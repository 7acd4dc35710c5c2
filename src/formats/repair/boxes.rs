//! Finds the figures near a place, and the areas that hold a point, without reading them all.

use std::cell::OnceCell;

use rstar::primitives::{GeomWithData, Rectangle};
use rstar::{AABB, RTree};

use super::Polygon;
use crate::geometry::{Point, Segment};
use crate::plane::{self, Bounds, WallIndex};

pub(in crate::formats) struct Boxes(RTree<GeomWithData<Rectangle<[f64; 2]>, usize>>);

impl Boxes {
    pub fn new(boxes: impl Iterator<Item = Bounds>) -> Self {
        let entry = |(index, bounds): (usize, Bounds)| {
            GeomWithData::new(Rectangle::from_corners(bounds.min.into(), bounds.max.into()), index)
        };
        Self(RTree::bulk_load(boxes.enumerate().map(entry).collect()))
    }

    /// By their places in the list, in no order.
    pub fn meeting(&self, bounds: Bounds) -> impl Iterator<Item = usize> {
        let envelope = AABB::from_corners(bounds.min.into(), bounds.max.into());
        self.0.locate_in_envelope_intersecting(envelope).map(|entry| entry.data)
    }
}

pub(in crate::formats) struct Areas<'a> {
    areas: Vec<Area<'a>>,
    boxes: Boxes,
}

struct Area<'a> {
    polygon: &'a Polygon,
    bounds: Bounds,
    walls: OnceCell<WallIndex>,
}

impl<'a> Areas<'a> {
    pub fn new(polygons: impl Iterator<Item = &'a Polygon>) -> Self {
        let area =
            |polygon: &'a Polygon| Area { polygon, bounds: Bounds::of(&polygon.outline), walls: OnceCell::new() };
        let areas: Vec<Area<'a>> = polygons.map(area).collect();
        Self { boxes: Boxes::new(areas.iter().map(|area| area.bounds)), areas }
    }

    pub fn bounds(&self, index: usize) -> Bounds {
        self.areas[index].bounds
    }

    /// Those whose boxes hold the point, in the order of the list.
    pub fn round(&self, point: Point) -> Vec<usize> {
        let mut near: Vec<usize> = self.boxes.meeting(Bounds::of(&[point])).collect();
        near.sort_unstable();
        near
    }

    /// The ray runs the short way across the area's box, which keeps it clear of most walls of a long ring.
    pub fn holds(&self, index: usize, point: Point) -> bool {
        let Area { polygon, bounds, walls } = &self.areas[index];
        let walls = walls.get_or_init(|| WallIndex::new(polygon.walls()));
        let is_wide = bounds.size().x > bounds.size().y;
        let far = if is_wide { Point::new(point.x, bounds.min.y) } else { Point::new(bounds.min.x, point.y) };
        // Swapping the axes turns a ray that runs down into one that runs left.
        let turned = |at: Point| if is_wide { Point::new(at.y, at.x) } else { at };
        let is_passed =
            |wall: Segment| plane::passes_left_of(Segment::new(turned(wall.start), turned(wall.end)), turned(point));
        walls.within(Bounds::of(&[far, point])).filter(|near| is_passed(near.wall)).count() % 2 == 1
    }
}
