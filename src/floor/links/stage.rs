//! Lights what one more link can reach.

use super::dark::Dark;
use super::window::{StagePatch, Window};
use crate::floor::beams::{Beam, Beams, Onward};
use crate::floor::budget::{Budget, Stopped};
use crate::floor::plane;
use crate::floor::shade::Shade;
use crate::floor::surroundings::Surroundings;
use crate::floor::triangulation::Triangulation;
use crate::geometry::{Segment, Side};

pub(super) struct Stage<'a, 'b> {
    mesh: &'a Triangulation,
    /// A beam stops where it leaves this dark. If it comes back, it does so through another window.
    before: &'a Dark,
    budget: &'a mut Budget<'b>,
    shades: Vec<Shade>,
    /// Those that lit something new.
    patches: Vec<StagePatch>,
}

impl<'a, 'b> Stage<'a, 'b> {
    pub fn new(mesh: &'a Triangulation, before: &'a Dark, budget: &'a mut Budget<'b>) -> Self {
        Self { mesh, before, budget, shades: before.shades.clone(), patches: Vec::new() }
    }

    pub fn shine_from_point(&mut self, eye: &Surroundings, beams: &mut Beams<'_>) -> Result<(), Stopped> {
        for &home in &eye.homes {
            let [a, b, _] = self.mesh.points(home);
            self.light(home, [Segment::new(a, b); 2], 0)?;
        }
        beams.send_from_point(eye, &mut |triangle, beam| self.enter(triangle, beam, 0))
    }

    pub fn shine_from_windows(&mut self, windows: &[Window], beams: &mut Beams<'_>) -> Result<(), Stopped> {
        let before = self.before;
        for (source, Window { chord, .. }) in windows.iter().enumerate() {
            for &triangle in &chord.triangles {
                self.light(triangle, [chord.line; 2], source)?;
            }
            let is_dark = |triangle: usize| !before.shades[triangle].is_lit();
            chord.shine(self.mesh, beams, is_dark, &mut |triangle, beam| self.enter(triangle, beam, source))?;
        }
        Ok(())
    }

    pub fn finish(self) -> (Vec<Shade>, Vec<StagePatch>) {
        (self.shades, self.patches)
    }

    fn enter(&mut self, triangle: usize, beam: Beam<'_>, source: usize) -> Result<Onward, Stopped> {
        let limits = beam.limits();
        if !self.before.shades[triangle].is_met_by(limits) {
            return Ok(Onward::Stop);
        }
        self.light(triangle, limits, source)?;
        Ok(Onward::Continue)
    }

    fn light(&mut self, triangle: usize, limits: [Segment; 2], source: usize) -> Result<(), Stopped> {
        let shade = &mut self.shades[triangle];
        self.budget.spend(1 + shade.cells().len())?;
        if shade.is_lit() {
            return Ok(());
        }
        let points = self.mesh.points(triangle);
        let cuts = shade.light(points, limits);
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
