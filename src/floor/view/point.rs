//! A point's view: the walls that a fan or a wave finds, turned into points with little left for the processor to guess.

use std::hint::{cold_path, select_unpredictable as select};

use super::Sensor;
use crate::floor::light::{BATCH, Fan, MeshCone, Wave, WholeView};
use crate::floor::mesh::Surroundings;
use crate::floor::position::snapped;
use crate::floor::{Floor, Position, Traffic};
use crate::geometry::output::DistinctCorners;
use crate::geometry::segment::GLANCING_RATIO;
use crate::geometry::{Error, Place, Point};

const NO_CORNER: u32 = u32::MAX;

impl Floor {
    /// Streams the corners of the region that `eye` sees, counterclockwise. An eye on a point where
    /// rings touch sees every side, and the region passes through the eye between them.
    ///
    /// # Costs
    ///
    /// A step for each time that a cone enters a triangle: O(n) without holes and O(nh) with h of
    /// them, but far less where most of the floor is hidden. It allocates only where a view forks
    /// about 90 deep or more, or the eye stands on a corner of more than 8 triangles. Among shut doors and
    /// crates it costs what [`sense`](Self::sense) does, and allocates.
    ///
    /// # Errors
    ///
    /// [`Error::Outside`], [`Error::InCrate`] or [`Error::OutOfRange`], if the eye is.
    pub fn visibility<P: Position<S>, S>(&self, eye: P, mut emit: impl FnMut(P)) -> Result<(), Error> {
        if self.obstructs(Traffic::Light) {
            cold_path();
            self.sense(eye, Sensor::default())?.outline.into_iter().for_each(emit);
            return Ok(());
        }
        let mesh = self.mesh();
        let around = mesh.surroundings(eye.widened(), Place::Viewpoint)?;
        let fan = Fan::new(mesh, around.point);
        let mut outline = Outline::new(&fan);
        if Wave::can_start(mesh, &around) {
            outline.add_wave(&around, &mut emit);
        } else {
            fan.trace(mesh.cones_round(&around), WholeView, |seen| outline.add(seen.iter().copied(), &mut emit));
        }
        if let Some(last) = outline.corners.finish() {
            emit(P::rounded_from(last));
        }
        Ok(())
    }
}

/// Turns a view's walls into its corners, a batch at a time.
struct Outline<'a> {
    fan: &'a Fan<'a>,
    points: [Point; 2 * BATCH],
    shadows: [Shadow; 2 * BATCH],
    corners: DistinctCorners,
}

/// A corner of the view that is still to be worked out: where the ray through a corner meets a wall.
#[derive(Clone, Copy, Default)]
struct Shadow {
    place: u32,
    wall: u32,
    through: u32,
}

impl<'a> Outline<'a> {
    #[inline(always)]
    fn new(fan: &'a Fan<'a>) -> Self {
        Self {
            fan,
            points: [Point::default(); _],
            shadows: [Shadow::default(); _],
            corners: DistinctCorners::default(),
        }
    }

    #[inline(never)]
    fn add_wave<P: Position<S>, S>(&mut self, around: &Surroundings, emit: &mut impl FnMut(P)) {
        let fan = self.fan;
        let mut wave = Wave::start(fan.mesh, around);
        wave.spread(fan);
        let mut cones = wave.cones();
        while !cones.is_empty() {
            self.add(cones.finished().take(BATCH), emit);
            if let Some(cone) = cones.unfinished() {
                cold_path();
                fan.trace(std::iter::once(cone), WholeView, |seen| self.add(seen.iter().copied(), emit));
            }
        }
    }

    /// Takes up to a batch of cones that have met their walls.
    #[inline(always)]
    fn add<P: Position<S>, S>(&mut self, seen: impl Iterator<Item = MeshCone>, emit: &mut impl FnMut(P)) {
        let written = self.write_corners(seen);
        // Rounded first as the caller will, so that no two come out the same.
        for point in &mut self.points[..written] {
            *point = snapped::<P, S>(*point);
        }
        self.corners.extend(&self.points[..written], |corner| emit(P::rounded_from(corner)));
    }

    /// Every place is written, and a count moves on only where the place is needed.
    #[inline(always)]
    fn write_corners(&mut self, seen: impl Iterator<Item = MeshCone>) -> usize {
        let Self { fan, points, shadows, .. } = self;
        let ends = &fan.mesh.ends[..];
        let mut cast = 0;
        let mut count = 0;
        // The end of the wall before, if that was seen.
        let mut joint = NO_CORNER;
        for cone in seen {
            let wall = cone.beyond.wall();
            let end = ends[wall as usize];
            let [first, last] = [fan.corners[cone.right as usize], fan.corners[cone.left as usize]];

            points[count % points.len()] = first;
            shadows[cast % shadows.len()] = Shadow { place: count as u32, wall, through: cone.right };
            cast += usize::from(cone.right != wall);
            count += usize::from((cone.right != wall) | (joint != wall));

            points[count % points.len()] = last;
            shadows[cast % shadows.len()] = Shadow { place: count as u32, wall, through: cone.left };
            cast += usize::from(cone.left != end);
            count += 1;
            joint = select(cone.left == end, end, NO_CORNER);
        }
        for &Shadow { place, wall, through } in &shadows[..cast] {
            points[place as usize] = fan.shadow(through, wall, ends[wall as usize]);
        }
        count
    }
}

impl Fan<'_> {
    /// What `Segment::meeting` gives for the ray through a corner.
    #[inline(always)]
    fn shadow(&self, through: u32, start: u32, end: u32) -> Point {
        let corner = |index: u32| self.corners[index as usize];
        let ray = self.offset(through);
        let from_start = ray.cross(self.offset(start)).abs();
        let from_end = ray.cross(self.offset(end)).abs();
        let whole = from_start + from_end;
        let least = if from_start < from_end { from_start } else { from_end };
        let head_on = ray.taxicab_length() * (corner(end) - corner(start)).taxicab_length();
        if least <= self.doubt || from_start == from_end || whole * GLANCING_RATIO <= head_on {
            cold_path();
            return self.mesh.wall(start as usize).meeting(self.eye, corner(through));
        }
        let near = select(from_start < from_end, start, end);
        let far = select(from_start < from_end, end, start);
        corner(near).lerp(corner(far), least / whole)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::rng::Rng;

    fn square(x: usize, y: usize, side: usize, unit: f64) -> Vec<Point> {
        let corners = [[x, y], [x + side, y], [x + side, y + side], [x, y + side]];
        corners.map(|[x, y]| Point::new(x as f64 * unit, y as f64 * unit)).to_vec()
    }

    fn corners_by(fan: &Fan, add: impl FnOnce(&mut Outline, &mut Vec<Point>)) -> Vec<Point> {
        let mut outline = Outline::new(fan);
        let mut corners = Vec::new();
        add(&mut outline, &mut corners);
        corners.extend(outline.corners.finish());
        corners
    }

    #[test]
    fn a_wave_gives_the_corners_of_a_fan_bit_for_bit() {
        let mut rng = Rng::new(1);
        let mut sizes = Vec::new();
        for (unit, pillar) in [(1.0, 1), (1.0, 6), (0.1, 3), (1e-42, 2), (1e39, 2)] {
            let mut holes = Vec::new();
            for place in 0..225 {
                let [x, y] = [place % 15, place / 15].map(|step| 12 * step + 1 + rng.below(5));
                holes.push(square(x, y, pillar, unit));
            }
            let floor = Floor::new(&square(0, 0, 181, unit), &holes).unwrap();
            let mesh = floor.mesh();
            for _ in 0..400 {
                let [x, y] = [(); 2].map(|()| rng.below(181) as f64 + [0.0, 0.5, 0.2871][rng.below(3)]);
                let Ok(around) = mesh.surroundings(Point::new(x * unit, y * unit), Place::Viewpoint) else { continue };
                if !Wave::can_start(mesh, &around) {
                    continue;
                }
                let fan = Fan::new(mesh, around.point);
                let by_wave = corners_by(&fan, |outline, all| outline.add_wave(&around, &mut |at: Point| all.push(at)));
                let by_fan = corners_by(&fan, |outline, all| {
                    let mut emit = |at: Point| all.push(at);
                    fan.trace(mesh.cones_round(&around), WholeView, |seen| {
                        outline.add(seen.iter().copied(), &mut emit)
                    });
                });
                assert_eq!(by_wave, by_fan, "from {:?}", around.point);
                sizes.push(by_wave.len());
            }
        }
        // A wave has room for a view of 250 corners, and never for one of 520.
        assert!(sizes.iter().filter(|&&size| size < 250).count() > 100);
        assert!(sizes.iter().filter(|&&size| size > 520).count() > 100);
    }
}
