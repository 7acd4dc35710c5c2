//! What no link has reached yet. Only the part that holds the goal can matter to the route.

use crate::floor::coverage::{Cell, Shade};
use crate::floor::mesh::{Edge, Mesh, Surroundings};
use crate::geometry::Side;

pub(super) struct Dark {
    /// For each triangle. Dark that does not matter counts as lit.
    shades: Vec<Shade>,
    /// The triangles that this stage has come to, as they were before it.
    earlier: Vec<(usize, Shade)>,
    /// For each triangle, its index in `earlier`.
    places: Vec<Option<u32>>,
}

/// Dark that may go on across a side: a range of the coordinate in which the side is longest.
struct DarkInterval {
    edge: Edge,
    span: [f64; 2],
}

const WHOLE_SIDE: [f64; 2] = [f64::NEG_INFINITY, f64::INFINITY];

struct Flood<'a> {
    mesh: &'a Mesh,
    unreached: Vec<Shade>,
    reached: Vec<Shade>,
    openings: Vec<DarkInterval>,
}

impl Dark {
    pub fn everywhere(mesh: &Mesh) -> Self {
        let count = mesh.triangles.len();
        Self { shades: vec![Shade::Dark; count], earlier: Vec::new(), places: vec![None; count] }
    }

    pub fn now(&self, triangle: usize) -> &Shade {
        &self.shades[triangle]
    }

    pub fn before_stage(&self, triangle: usize) -> &Shade {
        self.places[triangle].map_or(&self.shades[triangle], |place| &self.earlier[place as usize].1)
    }

    pub fn change(&mut self, triangle: usize) -> &mut Shade {
        if self.places[triangle].is_none() {
            self.places[triangle] = Some(self.earlier.len() as u32);
            self.earlier.push((triangle, self.shades[triangle].clone()));
        }
        &mut self.shades[triangle]
    }

    pub fn end_stage(&mut self) {
        for (triangle, _) in self.earlier.drain(..) {
            self.places[triangle] = None;
        }
    }

    /// Spans are widened by their rounding. That can keep dark that does not matter, but drops none that does.
    pub fn keep_part_with(&mut self, mesh: &Mesh, goal: &Surroundings) {
        let shades = std::mem::take(&mut self.shades);
        let mut flood =
            Flood { mesh, reached: vec![Shade::Lit; shades.len()], unreached: shades, openings: Vec::new() };
        for &home in &goal.homes {
            flood.reach(home, |cell| {
                cell.exact_corners().iter().all(|corner| corner.after.side(goal.point) != Side::Right)
            });
        }
        while let Some(DarkInterval { edge, span: [low, high] }) = flood.openings.pop() {
            let side = mesh.segment(edge);
            flood.reach(edge.triangle as usize, |cell| {
                cell.span_on(side).is_some_and(|[cell_low, cell_high]| cell_low <= high && low <= cell_high)
            });
        }
        self.shades = flood.reached;
    }
}

impl Flood<'_> {
    fn reach(&mut self, triangle: usize, is_reached: impl Fn(&Cell) -> bool) {
        match &mut self.unreached[triangle] {
            Shade::Lit => {}
            Shade::Dark => {
                self.reached[triangle] = std::mem::take(&mut self.unreached[triangle]);
                for edge in self.mesh.triangles[triangle].across.into_iter().flatten() {
                    self.openings.push(DarkInterval { edge, span: WHOLE_SIDE });
                }
            }
            Shade::Cut(cells) => {
                for cell in cells.extract_if(.., |cell| is_reached(cell)) {
                    for side in 0..3 {
                        let own = Edge::new(triangle, side);
                        if let (Some(edge), Some(span)) = (self.mesh.across(own), cell.span_on(self.mesh.segment(own)))
                        {
                            self.openings.push(DarkInterval { edge, span });
                        }
                    }
                    match &mut self.reached[triangle] {
                        Shade::Cut(reached) => reached.push(cell),
                        other => *other = Shade::Cut(vec![cell]),
                    }
                }
            }
        }
    }
}
