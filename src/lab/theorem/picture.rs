//! What is drawn at each stage of the proof.

use super::{Proof, Stage};
use crate::floor::mesh::Edge;
use crate::geometry::{Error, Point, Segment};
use crate::lab::sketch::{MOST_LABELS, MOST_PIECES, Sketch, latest, views_from};
use crate::lab::strip::{Strip, StripCell, UNREAD};
use crate::picture::{Ink, Mark};
use crate::plane;

/// Each colour has its letter too, for those who cannot tell red from green.
const COLOURS: [(Ink, &str); 3] = [(Ink::Watch, "R"), (Ink::Route, "B"), (Ink::Goal, "G")];
/// A corner's second copy is drawn this share of the way to the middle of its triangle.
const COPY_SHIFT: f64 = 0.4;

impl Proof {
    pub(super) fn draw(&self, stage: Stage, scene: &mut Vec<Mark>) -> Result<(), Error> {
        let triangles = self.mesh().triangles.len();
        match stage {
            Stage::Opening => {}
            Stage::Ear(ear) => {
                for cut_off in (ear + 1..triangles).take(MOST_PIECES) {
                    self.fill(cut_off, Ink::Foreseen, 1.0, scene);
                }
                self.fill(ear, Ink::Pocket, 0.5, scene);
                self.draw_diagonals(ear, scene);
                scene.wall(self.mesh().segment(Edge::new(ear, 0)), Ink::Pocket, 4.5);
            }
            Stage::Triangulated => self.draw_diagonals(1, scene),
            Stage::Dual => {
                self.draw_diagonals(1, scene);
                self.draw_dual(triangles, scene);
                for &cut in &self.cuts[..self.cuts.len().min(MOST_PIECES)] {
                    scene.lines(self.dual_link(cut).into(), Ink::Pocket, 3.0, 1.0);
                }
            }
            Stage::Colour(triangle) | Stage::Clash(triangle) | Stage::Cut(triangle) => {
                let ink = if stage == Stage::Clash(triangle) { Ink::Alert } else { Ink::Pocket };
                self.fill(triangle, ink, 0.45, scene);
                self.draw_diagonals(1, scene);
                self.draw_dual(triangle + 1, scene);
                self.draw_cuts(stage, scene);
                self.draw_colours(stage, scene);
                if stage == Stage::Clash(triangle) {
                    let at = self.mesh().corners[self.apex(triangle)];
                    scene.push(Mark::Circle { at, ink: Ink::Alert, radius: 17.0, width: 4.0, opacity: 1.0 });
                }
            }
            Stage::Count => {
                self.draw_diagonals(1, scene);
                self.draw_cuts(stage, scene);
                self.draw_colours(stage, scene);
            }
            Stage::Light(count) => self.draw_guards(count, scene)?,
            Stage::Tips => scene.witnesses(&self.level, &self.tips)?,
            Stage::Conclusion => self.draw_guards(self.guards.len(), scene)?,
        }
        Ok(())
    }

    fn fill(&self, triangle: usize, ink: Ink, opacity: f32, scene: &mut Vec<Mark>) {
        scene.area(self.mesh().points(triangle).into(), ink, opacity);
    }

    fn middle(&self, triangle: usize) -> Point {
        plane::mean(&self.mesh().points(triangle))
    }

    /// Those of the triangles from `first` on.
    fn draw_diagonals(&self, first: usize, scene: &mut Vec<Mark>) {
        let bases = (first..self.mesh().triangles.len()).rev().map(|triangle| Edge::new(triangle, 0));
        let diagonals = bases.chain(self.cuts.iter().copied()).map(|edge| self.mesh().segment(edge));
        scene.lines(diagonals.collect(), Ink::Wall, 1.4, 0.7);
    }

    /// It bends at the diagonal, so that it stays within its two triangles.
    fn dual_link(&self, edge: Edge) -> [Segment; 2] {
        let crossing = self.mesh().segment(edge).at(0.5);
        [edge, self.mesh().across(edge).unwrap_or(edge)]
            .map(|side| Segment::new(self.middle(side.triangle as usize), crossing))
    }

    /// The tree of the first so many triangles.
    fn draw_dual(&self, count: usize, scene: &mut Vec<Mark>) {
        let links = (1..count).flat_map(|triangle| self.dual_link(Edge::new(triangle, 0)));
        let is_small = self.mesh().corners.len() <= MOST_LABELS;
        scene.lines(links.collect(), Ink::Pocket, if is_small { 3.0 } else { 1.5 }, 1.0);
        for triangle in (0..count).filter(|_| is_small) {
            scene.dot(self.middle(triangle), Ink::Pocket, 5.0);
        }
    }

    fn draw_cuts(&self, stage: Stage, scene: &mut Vec<Mark>) {
        let is_cut =
            stage == Stage::Cut(self.coloured(stage)) || (0..self.coloured(stage)).any(|own| self.clashes(own));
        if is_cut {
            scene.lines(self.cuts.iter().map(|&cut| self.mesh().segment(cut)).collect(), Ink::Wall, 6.0, 1.0);
        }
    }

    fn draw_colours(&self, stage: Stage, scene: &mut Vec<Mark>) {
        let coloured = self.coloured(stage);
        for triangle in coloured.saturating_sub(MOST_PIECES)..coloured {
            let points = self.mesh().points(triangle);
            let first_new = if triangle == 0 { 0 } else { 2 };
            for (corner, colour) in points.into_iter().zip(self.colouring.colours[triangle]).skip(first_new) {
                let shift = if self.meets_itself(triangle) { COPY_SHIFT } else { 0.0 };
                self.draw_colour(corner.lerp(self.middle(triangle), shift), colour, scene);
            }
        }
    }

    fn draw_colour(&self, at: Point, colour: usize, scene: &mut Vec<Mark>) {
        let (ink, letter) = COLOURS[colour];
        if self.mesh().corners.len() <= MOST_LABELS {
            scene.badge(at, ink, letter.into());
        } else {
            scene.push(Mark::Dot { at, ink, radius: 3.0 });
        }
    }

    fn draw_guards(&self, count: usize, scene: &mut Vec<Mark>) -> Result<(), Error> {
        let guards = &self.guards[..count];
        if count == self.guards.len() {
            scene.whole_floor(&self.level, Ink::Seen);
        } else {
            for view in views_from(&self.level, guards)? {
                scene.area(view, Ink::Seen, 1.0);
            }
            let has_guard = |&triangle: &usize| self.mesh().points(triangle).contains(&guards[count - 1]);
            for triangle in (0..self.mesh().triangles.len()).filter(has_guard).take(MOST_PIECES) {
                self.fill(triangle, Ink::Light, 0.45, scene);
            }
        }
        self.draw_diagonals(1, scene);
        for &guard in latest(guards) {
            self.draw_colour(guard, self.colouring.rarest(), scene);
        }
        Ok(())
    }

    pub(super) fn strip(&self, stage: Stage) -> Strip {
        let corners = &self.mesh().corners;
        let legend = vec![(COLOURS[0].0, "red"), (COLOURS[1].0, "blue"), (COLOURS[2].0, "green")];
        Strip::new("The corners, in their colours", legend, corners.len(), |entries| {
            let (triangle, colour) = self.first_colours[entries.start];
            let ink = if triangle < self.coloured(stage) { COLOURS[colour].0 } else { UNREAD };
            let corner = corners[entries.start];
            let label = self.level.corner_number(corner).map_or(String::new(), |number| number.to_string());
            StripCell::new(ink, label, Some(corner))
        })
    }
}
