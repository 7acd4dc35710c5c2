//! Finds the triangle that holds a point.

use rstar::RTree;
use rstar::primitives::{GeomWithData, Rectangle};

use super::Mesh;
use crate::geometry::{Point, Side, side_of};
use crate::plane::Bounds;

const LONGEST_WALK: usize = 24;
const NO_HINT: u32 = u32::MAX;

/// A grid gives a triangle near the point, and a short walk nearly always finds the right one.
/// Where a wall is in the way, a tree of boxes settles it.
#[derive(Default)]
pub(super) struct Locator {
    origin: Point,
    cells_per_unit: Point,
    side: usize,
    hints: Vec<u32>,
    boxes: RTree<GeomWithData<Rectangle<[f64; 2]>, u32>>,
}

impl Locator {
    pub fn new(mesh: &Mesh) -> Self {
        let bounds = mesh.bounds;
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
            hints: vec![NO_HINT; side * side],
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
            locator.hints[cell] = nearest_triangle(mesh, starts, middle) as u32;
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
    pub fn find(&self, mesh: &Mesh, point: Point) -> Option<usize> {
        if let WalkEnd::Found(triangle) = walk(mesh, self.hints[self.cell(point)] as usize, point) {
            return Some(triangle);
        }
        let mut candidates = self.boxes.locate_all_at_point(point.into()).map(|boxed| boxed.data as usize);
        candidates.find(|&triangle| mesh.holds(triangle, point))
    }
}

/// The triangle that holds a point if some walk finds it, and otherwise the one in which the first got stuck.
fn nearest_triangle(mesh: &Mesh, starts: [u32; 3], point: Point) -> usize {
    let mut first_stuck = None;
    for start in starts.into_iter().filter(|&start| start != NO_HINT) {
        match walk(mesh, start as usize, point) {
            WalkEnd::Found(triangle) => return triangle,
            WalkEnd::Stuck(triangle) => first_stuck = first_stuck.or(Some(triangle)),
        }
    }
    first_stuck.unwrap_or(0)
}

enum WalkEnd {
    Found(usize),
    Stuck(usize),
}

#[inline]
fn walk(mesh: &Mesh, mut triangle: usize, point: Point) -> WalkEnd {
    let is_beyond = |from: Point, to: Point| side_of(from, to, point) == Side::Right;
    for _ in 0..LONGEST_WALK {
        let [a, b, c] = mesh.points(triangle);
        let is_beyond = [is_beyond(a, b), is_beyond(b, c), is_beyond(c, a)];
        if is_beyond == [false; 3] {
            return WalkEnd::Found(triangle);
        }
        let onward = (0..3).filter(|&side| is_beyond[side]).find_map(|side| mesh.triangles[triangle].across[side]);
        let Some(onward) = onward else { break };
        triangle = onward.triangle as usize;
    }
    WalkEnd::Stuck(triangle)
}
