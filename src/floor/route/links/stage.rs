//! Lights what one more link can reach.

use super::dark::Dark;
use super::window::{StagePatch, Window};
use crate::floor::budget::{Budget, Stopped};
use crate::floor::light::{Beam, Beams, Onward};
use crate::floor::mesh::{Mesh, Surroundings};
use crate::geometry::{Segment, Side};
use crate::plane;

pub(super) struct Stage<'a, 'b> {
    mesh: &'a Mesh,
    dark: &'a mut Dark,
    budget: &'a mut Budget<'b>,
    /// Those that lit something new.
    patches: Vec<StagePatch>,
}

impl<'a, 'b> Stage<'a, 'b> {
    pub fn new(mesh: &'a Mesh, dark: &'a mut Dark, budget: &'a mut Budget<'b>) -> Self {
        Self { mesh, dark, budget, patches: Vec::new() }
    }

    pub fn shine_from_point(&mut self, eye: &Surroundings, beams: &mut Beams<'_>) -> Result<(), Stopped> {
        for &home in &eye.homes {
            let [a, b, _] = self.mesh.points(home);
            self.light(home, [Segment::new(a, b); 2], 0)?;
        }
        beams.send_from_point(eye, &mut |triangle, beam| self.enter(triangle, beam, 0))
    }

    pub fn shine_from_windows(&mut self, windows: &[Window], beams: &mut Beams<'_>) -> Result<(), Stopped> {
        for (source, Window { chord, .. }) in windows.iter().enumerate() {
            for &triangle in &chord.triangles {
                self.light(triangle, [chord.line; 2], source)?;
            }
            chord.shine(self.mesh, beams, &mut |triangle, beam| self.enter(triangle, beam, source))?;
        }
        Ok(())
    }

    pub fn finish(self) -> Vec<StagePatch> {
        self.dark.end_stage();
        self.patches
    }

    /// A beam stops where it leaves the dark. If it comes back, it does so through another window.
    fn enter(&mut self, triangle: usize, beam: Beam<'_>, source: usize) -> Result<Onward, Stopped> {
        let limits = beam.limits();
        if !self.dark.before_stage(triangle).is_met_by(limits) {
            return Ok(Onward::Stop);
        }
        self.light(triangle, limits, source)?;
        Ok(Onward::Continue)
    }

    fn light(&mut self, triangle: usize, limits: [Segment; 2], source: usize) -> Result<(), Stopped> {
        let shade = self.dark.now(triangle);
        self.budget.spend(1 + shade.cells().len())?;
        if shade.is_lit() {
            return Ok(());
        }
        let points = self.mesh.points(triangle);
        let cuts = self.dark.change(triangle).light(points, limits);
        // A line along a side cuts nothing, yet the next link can start on it.
        let lights_a_side =
            || limits.iter().any(|&limit| plane::side_along(points, limit.facing(Side::Right)).is_some());
        if cuts > 0 || lights_a_side() {
            self.budget.keep(cuts.max(1))?;
            self.patches.push(StagePatch { triangle, limits, source });
        }
        Ok(())
    }
}
