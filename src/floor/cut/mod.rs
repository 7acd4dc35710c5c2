//! A floor with its obstacles cut out, for the queries that need triangles all the way: routes, a segment's view and guards.
//!
//! It is a `Floor` with no obstacles, whose mesh may have several parts, and walls with floor on both sides.

mod free;
mod network;
mod pool;

use std::borrow::Cow;

use super::mesh::Mesh;
use super::{Floor, Obstacle, Traffic};
use crate::geometry::{Error, Point, Segment};
use crate::plane::Bounds;
use network::Network;

/// In tolerances: how far a rail is moved aside and how far its ends are drawn in, to get it clear of what rounding bent.
const NUDGES: [[f64; 2]; 7] = [[0.0, 0.0], [0.0, 2.0], [1.0, 2.0], [-1.0, 2.0], [0.0, 64.0], [2.0, 64.0], [-2.0, 64.0]];

const DOUBT_IN_TOLERANCES: f64 = 16.0;
const DIRECTIONS: u32 = 64;

impl Floor {
    /// What is left for some traffic. With nothing in its way, that is the floor itself.
    pub(crate) fn cut_for(&self, traffic: Traffic) -> Result<Cow<'_, Self>, Error> {
        let Some(cell) = self.cuts[traffic as usize].as_ref().filter(|_| self.obstructs(traffic)) else {
            return Ok(Cow::Borrowed(self));
        };
        let cut = cell.get_or_init(|| self.cut_afresh(traffic, &[]));
        Ok(Cow::Owned(cut.as_ref().map_err(|&error| error)?.stopped_by(&self.cancel)))
    }

    /// The same, for a query from some points. One that lies on a door is on both its sides, so if rounding has bent
    /// the door off it, the floor is cut again with the door pinned there.
    pub(crate) fn cut_at(&self, traffic: Traffic, points: &[Point]) -> Result<Cow<'_, Self>, Error> {
        let cut = self.cut_for(traffic)?;
        let has_come_off = |&point: &Point| {
            let mut near = self.obstacles_within(Bounds::of(&[point]), traffic);
            let is_on_sheet = near.any(|obstacle| match obstacle.corners() {
                &[from, to] => point != from && point != to && Segment::new(from, to).holds(point),
                _ => false,
            });
            is_on_sheet && !cut.mesh().is_divided_at(point)
        };
        if !points.iter().any(has_come_off) {
            return Ok(cut);
        }
        Ok(Cow::Owned(self.cut_afresh(traffic, points)?.stopped_by(&self.cancel)))
    }

    fn cut_afresh(&self, traffic: Traffic, pins: &[Point]) -> Result<Self, Error> {
        let triangles = free::triangles(self, &Network::of(self, traffic, pins)?);
        if triangles.is_empty() { Err(Error::NoFloorLeft) } else { Ok(self.with_cut_mesh(Mesh::of_cut(&triangles))) }
    }

    /// No line of the cut is so far from where it was given.
    pub(crate) fn cutting_doubt(&self, traffic: Traffic) -> f64 {
        DOUBT_IN_TOLERANCES * self.cutting_tolerance(traffic)
    }

    /// The parts between which no light passes, each as a floor of its own.
    pub(crate) fn lit_parts(&self) -> Result<Vec<Self>, Error> {
        let cut = self.cut_for(Traffic::Light)?;
        let Some(mesh) = cut.cut_mesh() else { return Ok(vec![self.clone()]) };
        Ok(mesh.parts().map(|part| self.with_cut_mesh(part).stopped_by(&self.cancel)).collect())
    }

    /// A segment that the light passes along, as it lies on the cut floor. Rounding may have bent a wall across it, and
    /// then it is moved by about as much.
    pub(crate) fn rail_on_cut(&self, cut: &Self, rail: Segment) -> Result<Segment, Error> {
        if cut.sees(rail.start, rail.end) == Ok(true) {
            return Ok(rail);
        } else if !self.sees(rail.start, rail.end)? {
            return Err(Error::SegmentLeaves);
        }
        let along = rail.span().unit() * self.cutting_tolerance(Traffic::Light);
        for [aside, inward] in NUDGES {
            let start = cut.nearest_point((rail.start + along.perp() * aside + along * inward).into_range())?;
            let end = cut.nearest_point((rail.end + along.perp() * aside - along * inward).into_range())?;
            if cut.sees(start, end)? {
                return Ok(Segment::new(start, end));
            }
        }
        Err(Error::SegmentLeaves)
    }

    /// A point that is within a rounding of an obstacle, but not on it, may lie on its other side in the cut. This gives
    /// one that is just too far off for that, and that it reaches exactly.
    fn clear_of_rounding(&self, traffic: Traffic, point: Point) -> Point {
        let doubt = self.cutting_doubt(traffic);
        let near = self.obstacles_within(Bounds::of(&[point]).grown(2.0 * doubt), traffic);
        let faces: Vec<Segment> = near.flat_map(Obstacle::faces).filter(|face| face.distance(point) <= doubt).collect();
        if faces.iter().all(|face| face.holds(point)) {
            return point;
        }
        let room = |at: &Point| faces.iter().map(|face| face.distance(*at)).fold(f64::INFINITY, f64::min);
        let around = (0..DIRECTIONS).map(|step| {
            let (sin, cos) = (std::f64::consts::TAU * f64::from(step) / f64::from(DIRECTIONS)).sin_cos();
            (point + Point::new(cos, sin) * doubt).into_range()
        });
        let reached = around.filter(|&at| self.lets_through(traffic, point, at) == Ok(true));
        reached.max_by(|one, other| room(one).total_cmp(&room(other))).unwrap_or(point)
    }

    /// The floor for travel, and where two points lie on it. They are in one part.
    pub(in crate::floor) fn trip_on_cut(
        &self,
        start: Point,
        goal: Point,
    ) -> Result<(Cow<'_, Self>, [Point; 2]), Error> {
        self.lets_through(Traffic::Travel, start, goal)?;
        let cut = self.cut_at(Traffic::Travel, &[start, goal])?;
        let place = |point| cut.nearest_point(self.clear_of_rounding(Traffic::Travel, point));
        let ends = [place(start)?, place(goal)?];
        if !cut.mesh().has_way(ends[0], ends[1])? {
            return Err(Error::NoWay);
        }
        Ok((cut, ends))
    }
}
