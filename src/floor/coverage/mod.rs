//! What a set of views leaves dark, exactly.
//!
//! A view is made of convex patches, each within one triangle. So the dark floor is a set of convex
//! cells, each bounded by lines through two input points. No rounded point decides anything: a
//! sliver is dark however thin it is, and two views that meet leave no seam.

mod cell;
mod corner;
mod point_view;
mod shade;
#[cfg(all(test, feature = "cli"))]
mod tests;
mod view;

pub(crate) use cell::Cell;
pub(crate) use corner::CellCorner;
pub(crate) use point_view::PointView;
pub(crate) use shade::Shade;
pub(crate) use view::{Patch, View};

use std::borrow::Cow;

use super::Floor;
use crate::geometry::{Point, Segment};

/// The shade of every triangle.
#[derive(Clone)]
pub(crate) struct Darkness {
    floor: Floor,
    shades: Vec<Shade>,
    /// A triangle that is dark all over counts as one.
    cell_count: usize,
}

impl Darkness {
    pub fn left_by<'a>(floor: &Floor, views: impl IntoIterator<Item = &'a View> + Clone) -> Self {
        let mut darkness = Self::of_triangles_not_seen_whole(floor, views.clone());
        for view in views {
            darkness.light(view);
        }
        darkness
    }

    /// Most triangles are seen whole from somewhere, and need no cutting.
    pub fn of_triangles_not_seen_whole<'a>(floor: &Floor, views: impl IntoIterator<Item = &'a View>) -> Self {
        let mut shades = vec![Shade::Dark; floor.mesh().triangles.len()];
        for patch in views.into_iter().flat_map(|view| &view.patches).filter(|patch| patch.is_whole()) {
            shades[patch.triangle] = Shade::Lit;
        }
        Self { floor: floor.clone(), cell_count: shades.iter().map(Shade::cell_count).sum(), shades }
    }

    pub fn light(&mut self, view: &View) {
        for patch in &view.patches {
            self.light_patch(patch);
        }
    }

    pub fn light_patch(&mut self, patch: &Patch) {
        self.light_between(patch.triangle, patch.limits());
    }

    /// Lights what is on or left of every limit in a triangle.
    pub fn light_between(&mut self, triangle: usize, limits: impl Iterator<Item = Segment> + Clone) {
        let shade = &mut self.shades[triangle];
        if !shade.is_lit() {
            self.cell_count -= shade.cell_count();
            shade.light(self.floor.mesh().points(triangle), limits);
            self.cell_count += shade.cell_count();
        }
    }

    /// How many more cells there are than triangles.
    pub fn extra_cells(&self) -> usize {
        self.cell_count.saturating_sub(self.shades.len())
    }

    pub fn is_dark(&self, triangle: usize) -> bool {
        !self.shades[triangle].is_lit()
    }

    pub fn is_gone(&self) -> bool {
        self.cell_count == 0
    }

    /// Each with its triangle. Every cell has area.
    pub fn cells(&self) -> impl Iterator<Item = (usize, Cow<'_, Cell>)> {
        (0..self.shades.len()).flat_map(|triangle| self.cells_in(triangle).map(move |cell| (triangle, cell)))
    }

    pub fn cells_in(&self, triangle: usize) -> impl Iterator<Item = Cow<'_, Cell>> {
        let shade = &self.shades[triangle];
        let whole = matches!(shade, Shade::Dark).then(|| Cell::triangle(self.floor.mesh().points(triangle)));
        whole.map(Cow::Owned).into_iter().chain(shade.cells().iter().map(Cow::Borrowed))
    }

    /// A cell of the dark triangle that is fewest triangles away from a point, with that triangle.
    #[cfg(feature = "cli")]
    pub fn nearest_cell(&self, point: Point) -> Result<Option<(usize, Cell)>, crate::geometry::Error> {
        let mesh = self.floor.mesh();
        let mut pending =
            std::collections::VecDeque::from_iter(mesh.surroundings(point, crate::geometry::Place::Start)?.homes);
        let mut is_reached = vec![false; self.shades.len()];
        while let Some(triangle) = pending.pop_front() {
            if let Some(cell) = self.cells_in(triangle).next() {
                return Ok(Some((triangle, cell.into_owned())));
            }
            for edge in mesh.triangles[triangle].across.into_iter().flatten() {
                if !std::mem::replace(&mut is_reached[edge.triangle as usize], true) {
                    pending.push_back(edge.triangle as usize);
                }
            }
        }
        Ok(None)
    }

    /// The lit share in whole tenths of a percent. It is 100 only when nothing is dark.
    #[cfg(feature = "cli")]
    pub fn percent_lit(&self, floor_area: f64) -> f64 {
        let dark: f64 = self.cells().map(|(_, cell)| cell.area()).sum();
        if self.is_gone() { 100.0 } else { (1000.0 * (1.0 - dark / floor_area)).floor().clamp(0.0, 999.0) / 10.0 }
    }

    /// Dark points at least `apart` from one another, from the largest cells first.
    ///
    /// A view may end in a needle, which lights no area but can pass through a point. `is_wanted`
    /// can rule those out.
    pub fn spots(&self, most: usize, apart: f64, is_wanted: impl Fn(Point) -> bool) -> Vec<Point> {
        let mut cells: Vec<(f64, Cow<'_, Cell>)> = self.cells().map(|(_, cell)| (cell.area(), cell)).collect();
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
