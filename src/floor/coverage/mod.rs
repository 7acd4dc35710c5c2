//! What a set of views leaves dark, exactly.
//!
//! A view is made of convex patches, each within one triangle. So the dark floor is a set of convex
//! cells, each bounded by lines through two input points. No rounded point decides anything: a
//! sliver is dark however thin it is, and two views that meet leave no seam.

mod cell;
mod corner;
mod point_view;
#[cfg(all(test, feature = "std"))]
mod tests;
mod view;

pub(crate) use cell::Cell;
pub(crate) use corner::CellCorner;
pub(crate) use point_view::PointView;
pub(crate) use view::{Patch, View};

use super::triangulation::Triangulation;
use crate::geometry::Point;

#[derive(Clone)]
pub(crate) struct Darkness {
    /// For each triangle, its dark cells. Every cell has area.
    cells: Vec<Vec<Cell>>,
    cell_count: usize,
}

impl Darkness {
    pub fn left_by<'a>(mesh: &Triangulation, views: impl IntoIterator<Item = &'a View> + Clone) -> Self {
        let mut darkness = Self::of_triangles_not_seen_whole(mesh, views.clone());
        for view in views {
            darkness.light(view);
        }
        darkness
    }

    /// Most triangles are seen whole from somewhere, and need no cutting.
    pub fn of_triangles_not_seen_whole<'a>(mesh: &Triangulation, views: impl IntoIterator<Item = &'a View>) -> Self {
        let mut is_lit = vec![false; mesh.triangles.len()];
        for patch in views.into_iter().flat_map(|view| &view.patches) {
            is_lit[patch.triangle] |= patch.limits().next().is_none();
        }
        let whole = |(triangle, is_lit)| if is_lit { vec![] } else { vec![Cell::triangle(mesh.points(triangle))] };
        let cells: Vec<Vec<Cell>> = is_lit.into_iter().enumerate().map(whole).collect();
        Self { cell_count: cells.iter().map(Vec::len).sum(), cells }
    }

    pub fn light(&mut self, view: &View) {
        for patch in &view.patches {
            self.light_patch(patch);
        }
    }

    pub fn light_patch(&mut self, patch: &Patch) {
        let cells = &mut self.cells[patch.triangle];
        self.cell_count -= cells.len();
        *cells = patch.left_dark(std::mem::take(cells));
        self.cell_count += cells.len();
    }

    /// How many more cells there are than triangles.
    pub fn extra_cells(&self) -> usize {
        self.cell_count.saturating_sub(self.cells.len())
    }

    pub fn is_dark(&self, triangle: usize) -> bool {
        !self.cells[triangle].is_empty()
    }

    pub fn is_gone(&self) -> bool {
        self.cell_count == 0
    }

    /// Each with its triangle.
    pub fn cells(&self) -> impl Iterator<Item = (usize, &Cell)> {
        self.cells.iter().enumerate().flat_map(|(triangle, cells)| cells.iter().map(move |cell| (triangle, cell)))
    }

    /// The lit share in whole tenths of a percent. It is 100 only when nothing is dark.
    pub fn percent_lit(&self, floor_area: f64) -> f64 {
        let dark: f64 = self.cells().map(|(_, cell)| cell.area()).sum();
        if self.is_gone() { 100.0 } else { (1000.0 * (1.0 - dark / floor_area)).floor().clamp(0.0, 999.0) / 10.0 }
    }

    /// Dark points at least `apart` from one another, from the largest cells first.
    ///
    /// A view may end in a needle, which lights no area but can pass through a point. `is_wanted`
    /// can rule those out.
    pub fn spots(&self, most: usize, apart: f64, is_wanted: impl Fn(Point) -> bool) -> Vec<Point> {
        let mut cells: Vec<(f64, &Cell)> = self.cells().map(|(_, cell)| (cell.area(), cell)).collect();
        cells.sort_by(|a, b| b.0.total_cmp(&a.0));
        let mut spots: Vec<Point> = Vec::new();
        for (_, cell) in cells {
            if spots.len() < most && spots.iter().all(|spot| spot.distance(cell.middle()) >= apart) {
                spots.push(cell.inner_point(&is_wanted).unwrap_or(cell.middle()));
            }
        }
        spots
    }
}
