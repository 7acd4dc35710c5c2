//! The part of the dark that holds the goal. No other part can matter to the route.

use crate::floor::coverage::Cell;
use crate::floor::shade::Shade;
use crate::floor::surroundings::Surroundings;
use crate::floor::triangulation::{Edge, Triangulation};
use crate::geometry::Side;

pub(super) struct Dark {
    /// For each triangle. Dark that does not matter counts as lit.
    pub shades: Vec<Shade>,
}

/// Dark that may go on across a side: a range of the coordinate in which the side is longest.
struct Opening {
    edge: Edge,
    span: [f64; 2],
}

const WHOLE_SIDE: [f64; 2] = [f64::NEG_INFINITY, f64::INFINITY];

struct Flood<'a> {
    mesh: &'a Triangulation,
    unreached: Vec<Shade>,
    reached: Vec<Shade>,
    openings: Vec<Opening>,
}

impl Dark {
    pub fn everywhere(mesh: &Triangulation) -> Self {
        Self { shades: vec![Shade::Dark; mesh.triangles.len()] }
    }

    /// Spans are widened by their rounding. That can keep dark that does not matter, but drops none that does.
    pub fn around(mesh: &Triangulation, shades: Vec<Shade>, goal: &Surroundings) -> Self {
        let mut flood =
            Flood { mesh, reached: vec![Shade::Lit; shades.len()], unreached: shades, openings: Vec::new() };
        for &home in &goal.homes {
            flood.reach(home, |cell| {
                cell.exact_corners().iter().all(|corner| corner.after.side(goal.point) != Side::Right)
            });
        }
        while let Some(Opening { edge, span: [low, high] }) = flood.openings.pop() {
            let side = mesh.segment(edge);
            flood.reach(edge.triangle as usize, |cell| {
                cell.span_on(side).is_some_and(|[cell_low, cell_high]| cell_low <= high && low <= cell_high)
            });
        }
        Self { shades: flood.reached }
    }
}

impl Flood<'_> {
    fn reach(&mut self, triangle: usize, is_reached: impl Fn(&Cell) -> bool) {
        match &mut self.unreached[triangle] {
            Shade::Lit => {}
            Shade::Dark => {
                self.reached[triangle] = std::mem::take(&mut self.unreached[triangle]);
                for edge in self.mesh.triangles[triangle].across.into_iter().flatten() {
                    self.openings.push(Opening { edge, span: WHOLE_SIDE });
                }
            }
            Shade::Cut(cells) => {
                for cell in cells.extract_if(.., |cell| is_reached(cell)) {
                    for side in 0..3 {
                        let own = Edge::new(triangle, side);
                        if let (Some(edge), Some(span)) = (self.mesh.across(own), cell.span_on(self.mesh.segment(own)))
                        {
                            self.openings.push(Opening { edge, span });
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
