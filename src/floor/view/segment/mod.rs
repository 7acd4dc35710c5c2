//! What a segment sees among holes: its beams light the triangles, and the border of the light is traced.

mod border;
mod dark_corners;
mod loops;

use std::ops::ControlFlow;

use super::{Sensor, range};
use crate::cancel::Progress;
use crate::floor::budget::{Budget, Stopped, Watch, unwatched};
use crate::floor::coverage::{Patch, Shade, View};
use crate::floor::light::{Beam, Beams, Chord, LineEnd, Needles, Onward, chord};
use crate::floor::mesh::Mesh;
use crate::floor::region::BorderRing;
use crate::floor::{Floor, Position, Region, Traffic};
use crate::geometry::{Error, Place, Segment, Side};
use crate::plane;

impl Floor {
    /// The region that some point of a segment sees, its ends included.
    ///
    /// ```
    /// let outline = [[0., 0.], [10., 0.], [10., 10.], [0., 10.]];
    /// let floor = linklight::Floor::new(&outline, &[[[4., 4.], [6., 4.], [6., 6.], [4., 6.]]])?;
    /// let seen = floor.weak_visibility([0., 0.], [10., 0.])?;
    /// assert_eq!(seen.holes.len(), 1); // The pillar and its shadow.
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Costs
    ///
    /// O(n) memory and time, and a step for each time that a beam enters a triangle. A region can
    /// have Θ(n⁴) corners; [`stopped_by`](Self::stopped_by) limits the wait.
    ///
    /// # Errors
    ///
    /// [`Error::Outside`], [`Error::InCrate`] or [`Error::OutOfRange`] if an end is, [`Error::SegmentLeaves`], and
    /// [`Error::ViewStopped`] if it is cancelled, or would take more than about 1 GB.
    pub fn weak_visibility<P: Position<S>, S>(&self, from: P, to: P) -> Result<Region<P>, Error> {
        self.weak_visibility_watched(from, to, unwatched)
    }

    /// [`weak_visibility`](Self::weak_visibility), which calls `watch` every few milliseconds.
    ///
    /// # Errors
    ///
    /// Also [`Error::ViewStopped`], if `watch` breaks.
    pub fn weak_visibility_watched<P: Position<S>, S>(
        &self,
        from: P,
        to: P,
        mut watch: impl FnMut(Progress) -> ControlFlow<()>,
    ) -> Result<Region<P>, Error> {
        self.sense_along(from, to, None, &mut watch)
    }

    /// [`weak_visibility`](Self::weak_visibility), cut to what lies within `range` of the segment.
    ///
    /// Only the part that holds the segment is kept. That has every point that a sensor of this range
    /// sees from the segment, and may have some that are near one end but seen only from the other.
    /// Arcs are flattened as by [`sense`](Self::sense).
    ///
    /// # Errors
    ///
    /// Also [`Error::BadRange`].
    pub fn weak_visibility_within<P: Position<S>, S>(&self, from: P, to: P, range: f64) -> Result<Region<P>, Error> {
        self.sense_along(from, to, Some(range), &mut unwatched)
    }

    fn sense_along<P: Position<S>, S>(
        &self,
        from: P,
        to: P,
        range: Option<f64>,
        watch: Watch<'_>,
    ) -> Result<Region<P>, Error> {
        let segment = Segment::new(from.widened(), to.widened());
        let rings = if !self.obstructs(Traffic::Light) {
            self.light_from(segment, Patches::Dropped, watch)?.rings(segment)?
        } else if segment.start == segment.end {
            self.sees(segment.start, segment.end)?;
            return self.sense(from, range.map_or(Sensor::default(), |range| Sensor::default().with_range(range)));
        } else {
            self.sees(segment.start, segment.end)?;
            let cut = self.cut_at(Traffic::Light, &[segment.start, segment.end])?;
            let rail = self.rail_on_cut(&cut, segment)?;
            cut.light_from(rail, Patches::Dropped, watch)?.rings(rail)?
        };
        Ok(Region::of_rings(range::cut(rings, segment, range, self.bounds())?))
    }

    pub(in crate::floor) fn segment_view(&self, segment: Segment) -> Result<View, Error> {
        debug_assert!(!self.obstructs(Traffic::Light));
        Ok(self.light_from(segment, Patches::Kept, &mut unwatched)?.into_view())
    }

    fn light_from<'a>(&'a self, segment: Segment, patches: Patches, watch: Watch<'a>) -> Result<Light<'a>, Error> {
        if !self.sees(segment.start, segment.end)? {
            return Err(Error::SegmentLeaves);
        }
        let mesh = self.mesh();
        let mut chords = chords_along(mesh, segment)?;
        chords.extend(chords_along(mesh, segment.facing(Side::Right))?);
        // An end may see round behind the segment, and a touching point sees every wedge.
        let mut eyes = vec![mesh.surroundings(segment.start, Place::Start)?];
        for end in chords.iter().map(|chord| chord.ends.end) {
            let is_eye = end == segment.end || !mesh.wedges_at(end).is_empty();
            if is_eye && eyes.iter().all(|eye| eye.point != end) {
                eyes.push(mesh.surroundings(end, Place::End)?);
            }
        }

        let mut light = Light::new(mesh, patches, Budget::new(&self.cancel, watch));
        for &triangle in chords.iter().flat_map(|chord| &chord.triangles).chain(eyes.iter().flat_map(|eye| &eye.homes))
        {
            light.fill(triangle);
        }
        let mut beams = Beams::new(mesh, Needles::Dropped);
        let mut visit = |triangle: usize, beam: Beam<'_>| light.enter(triangle, beam);
        for chord in &chords {
            chord.shine(mesh, &mut beams, &mut visit).map_err(|Stopped| Error::ViewStopped)?;
        }
        for eye in &eyes {
            beams.send_from_point(eye, &mut visit).map_err(|Stopped| Error::ViewStopped)?;
        }
        Ok(light)
    }
}

/// Cuts a segment that stays on the floor at the corners that lie on it.
fn chords_along(mesh: &Mesh, line: Segment) -> Result<Vec<Chord>, Error> {
    let mut chords = Vec::new();
    let mut start = line.start;
    while start != line.end {
        let leads_on = |&triangle: &usize| {
            let points = mesh.points(triangle);
            plane::walls(&points).all(|side| side.side(start) != Side::On || side.side(line.end) != Side::Right)
        };
        // Along a side, the triangle on the left is the one to shine into.
        let reaches_left =
            |&triangle: &usize| mesh.points(triangle).iter().any(|&corner| line.side(corner) == Side::Left);
        let homes = mesh.surroundings(start, Place::Start)?.homes;
        let first = homes.into_iter().filter(leads_on).max_by_key(reaches_left).ok_or(Error::BrokenInvariant)?;
        let mut triangles = vec![first];
        let LineEnd::At(end) = chord::follow(mesh, line, Some(line.end), &mut triangles) else {
            return Err(Error::BrokenInvariant);
        };
        chords.push(Chord { line, ends: Segment::new(start, end), triangles });
        start = end;
    }
    Ok(chords)
}

/// Only the test of a cover needs a view triangle by triangle.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Patches {
    Kept,
    Dropped,
}

struct Light<'a> {
    mesh: &'a Mesh,
    budget: Budget<'a>,
    /// For each triangle.
    shades: Vec<Shade>,
    /// The triangles that are no longer `Dark`.
    entered: Vec<usize>,
    /// Those that lit something new.
    patches: Vec<Patch>,
    wanted: Patches,
}

impl<'a> Light<'a> {
    fn new(mesh: &'a Mesh, wanted: Patches, budget: Budget<'a>) -> Self {
        let shades = vec![Shade::Dark; mesh.triangles.len()];
        Self { mesh, budget, shades, entered: Vec::new(), patches: Vec::new(), wanted }
    }

    fn fill(&mut self, triangle: usize) {
        if matches!(self.shades[triangle], Shade::Dark) {
            self.entered.push(triangle);
        }
        self.shades[triangle] = Shade::Lit;
    }

    fn enter(&mut self, triangle: usize, beam: Beam<'_>) -> Result<Onward, Stopped> {
        let shade = &mut self.shades[triangle];
        self.budget.spend(1 + shade.cells().len())?;
        match shade {
            Shade::Lit => return Ok(Onward::Continue),
            Shade::Dark => self.entered.push(triangle),
            Shade::Cut(_) => {}
        }
        let points = self.mesh.points(triangle);
        let cuts = shade.light(points, beam.limits());
        if cuts > 0 && !shade.is_lit() {
            self.budget.keep(cuts)?;
            if self.wanted == Patches::Kept {
                self.patches.push(Patch::between(triangle, points, beam.limits()));
            }
        }
        Ok(Onward::Continue)
    }

    /// The outline, then the holes.
    fn rings(&self, source: Segment) -> Result<Vec<BorderRing>, Error> {
        let mut border = border::trace(self.mesh, &self.shades, &self.entered);
        for end in [source.start, source.end] {
            // The light on a door's two sides may meet nowhere else.
            if self.mesh.is_divided_at(end) && self.mesh.wedges_at(end).is_empty() {
                border.join_at(end);
            }
        }
        loops::rings(self.mesh, &border)
    }

    fn into_view(self) -> View {
        let Self { shades, entered, mut patches, .. } = self;
        patches.retain(|patch| !shades[patch.triangle].is_lit());
        patches.extend(entered.into_iter().filter(|&triangle| shades[triangle].is_lit()).map(Patch::whole));
        patches.sort_by_key(|patch| patch.triangle);
        View { patches }
    }
}
