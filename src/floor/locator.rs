//! Finds the triangle that holds a point.

use rstar::RTree;
use rstar::primitives::{GeomWithData, Rectangle};

use crate::floor::triangulation::Triangulation;
use crate::geometry::{Point, Side, side_of};
use crate::plane::Bounds;

const LONGEST_WALK: usize = 24;

/// A grid gives a triangle near the point, and a short walk nearly always finds the right one.
/// Where a wall is in the way, a tree of boxes settles it.
#[derive(Clone)]
pub(super) struct Locator {
    origin: Point,
    cells_per_unit: Point,
    side: usize,
    hints: Vec<u32>,
    boxes: RTree<GeomWithData<Rectangle<[f64; 2]>, u32>>,
}

impl Locator {
    pub fn new(mesh: &Triangulation, bounds: Bounds) -> Self {
        let triangles = 0..mesh.triangles.len();
        let boxed = |triangle: usize| {
            let Bounds { min, max } = Bounds::of(&mesh.points(triangle));
            GeomWithData::new(Rectangle::from_corners(min.into(), max.into()), triangle as u32)
        };
        let side = (4 * triangles.len()).isqrt().clamp(16, 1024);
        let mut locator = Self {
            origin: bounds.min,
            cells_per_unit: Point::new(side as f64 / bounds.size().x, side as f64 / bounds.size().y),
            side,
            hints: vec![u32::MAX; side * side],
            boxes: RTree::bulk_load(triangles.clone().map(boxed).collect()),
        };
        for triangle in triangles {
            let [a, b, c] = mesh.points(triangle);
            let cell = locator.cell(a.lerp(b, 0.5).lerp(c, 1.0 / 3.0));
            locator.hints[cell] = triangle as u32;
        }
        // Each cell walks to its own middle, from its own hint or a neighbour's.
        for cell in 0..side * side {
            let steps = [(cell % side) as f64 + 0.5, (cell / side) as f64 + 0.5];
            let middle =
                bounds.min + Point::new(steps[0] / locator.cells_per_unit.x, steps[1] / locator.cells_per_unit.y);
            let starts = [cell, cell.saturating_sub(1), cell.saturating_sub(side)].map(|cell| locator.hints[cell]);
            let mut walks =
                starts.into_iter().filter(|&hint| hint != u32::MAX).map(|hint| walk(mesh, hint as usize, middle));
            let first = walks.next().unwrap_or(Err(0));
            let (Ok(best) | Err(best)) = first.or_else(|stuck| walks.find_map(Result::ok).ok_or(stuck));
            locator.hints[cell] = best as u32;
        }
        locator
    }

    #[inline]
    fn cell(&self, point: Point) -> usize {
        let offset = point - self.origin;
        let [column, row] =
            [offset.x * self.cells_per_unit.x, offset.y * self.cells_per_unit.y].map(|steps| steps as usize);
        row.min(self.side - 1) * self.side + column.min(self.side - 1)
    }

    #[inline]
    pub fn find(&self, mesh: &Triangulation, point: Point) -> Option<usize> {
        walk(mesh, self.hints[self.cell(point)] as usize, point).ok().or_else(|| {
            let mut candidates = self.boxes.locate_all_at_point(point.into()).map(|boxed| boxed.data as usize);
            candidates.find(|&triangle| mesh.holds(triangle, point))
        })
    }
}

/// The error is the triangle in which the walk got stuck.
#[inline]
fn walk(mesh: &Triangulation, mut triangle: usize, point: Point) -> Result<usize, usize> {
    let is_beyond = |from: Point, to: Point| side_of(from, to, point) == Side::Right;
    for _ in 0..LONGEST_WALK {
        let [a, b, c] = mesh.points(triangle);
        let is_beyond = [is_beyond(a, b), is_beyond(b, c), is_beyond(c, a)];
        if is_beyond == [false; 3] {
            return Ok(triangle);
        }
        let onward = (0..3).filter(|&side| is_beyond[side]).find_map(|side| mesh.triangles[triangle].across[side]);
        triangle = onward.ok_or(triangle)?.triangle as usize;
    }
    Err(triangle)
}
