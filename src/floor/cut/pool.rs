//! The points of a cut floor. One that comes within a tolerance of another is taken for it.

use foldhash::{HashMap, HashMapExt};
use smallvec::SmallVec;

use crate::geometry::Point;

/// In tolerances. Most points are then far enough from a cell's border for that cell alone to be searched.
const CELL_SIZE: f64 = 256.0;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct PointId(pub u32);

pub(super) struct Pool {
    points: Vec<Point>,
    tolerance: f64,
    cells: HashMap<[i64; 2], SmallVec<[PointId; 2]>>,
}

impl Pool {
    pub fn new(tolerance: f64, capacity: usize) -> Self {
        Self { points: Vec::with_capacity(capacity), tolerance, cells: HashMap::with_capacity(capacity) }
    }

    pub fn points(&self) -> &[Point] {
        &self.points
    }

    pub fn get(&self, id: PointId) -> Point {
        self.points[id.0 as usize]
    }

    /// For a corner of the floor, which never moves.
    pub fn add_exactly(&mut self, point: Point) -> PointId {
        self.add_within(point, 0.0)
    }

    pub fn add(&mut self, point: Point) -> PointId {
        self.add_within(point, self.tolerance)
    }

    fn add_within(&mut self, point: Point, reach: f64) -> PointId {
        let margin = Point::new(reach, reach);
        let [low, high] = [self.cell_of(point - margin), self.cell_of(point + margin)];
        let mut nearest: Option<(f64, PointId)> = None;
        for column in low[0]..=high[0] {
            for row in low[1]..=high[1] {
                for &id in self.cells.get(&[column, row]).into_iter().flatten() {
                    let gap = (self.get(id) - point).magnitude();
                    if gap <= reach && nearest.is_none_or(|(least, _)| gap < least) {
                        nearest = Some((gap, id));
                    }
                }
            }
        }
        if let Some((_, id)) = nearest {
            return id;
        }
        let id = PointId(self.points.len() as u32);
        self.points.push(point);
        self.cells.entry(self.cell_of(point)).or_default().push(id);
        id
    }

    fn cell_of(&self, point: Point) -> [i64; 2] {
        [point.x, point.y].map(|coordinate| (coordinate / (CELL_SIZE * self.tolerance)).round() as i64)
    }
}
