//! Points of which no guard sees two. Each needs a guard of its own, so they prove a lower bound.

use std::collections::HashSet;

use super::GuardKind;
use super::posts::Posts;
use crate::cancel::Cancel;
use crate::floor::coverage::View;
use crate::floor::{Boundary, Floor, ObstacleKind, Sensor, Traffic};
use crate::geometry::{Error, Place, Point, Segment};
use crate::plane;

/// One guard who sees two of the points.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct SharedGuard {
    /// Their indices.
    pub points: [usize; 2],
    pub guard: Segment,
}

/// Finds a place that sees both of two points.
pub(crate) struct Lookouts {
    floor: Floor,
    /// With its obstacles cut out, whole and in the parts between which no light passes.
    cut: Floor,
    parts: Vec<Floor>,
    /// Where walls touch. A guard there sees every side, though no route leads through.
    joints: Vec<Point>,
}

impl Lookouts {
    pub fn on(floor: &Floor) -> Result<Self, Error> {
        // Glass would stop a route, and stops no guard's sight.
        let cut = floor.cut_for(Traffic::Light)?.bare();
        let parts = floor.lit_parts()?.iter().map(Floor::bare).collect();
        let mut known = HashSet::new();
        let joints = cut.mesh().corners.iter().copied().filter(|corner| !known.insert(corner.key())).collect();
        Ok(Self { floor: floor.clone(), cut, parts, joints })
    }

    /// On the open floor there is one just if a route of two links joins them, lines of no width included.
    pub fn seeing_both(&self, one: Point, other: Point) -> Result<Option<Point>, Error> {
        for part in &self.parts {
            match part.link_route(one, other).map(|route| route.path).as_deref() {
                Ok([_] | [_, _]) => return Ok(Some(one)),
                Ok(&[_, bend, _]) => return Ok(Some(bend)),
                Ok(_) | Err(Error::Outside(_)) => {}
                Err(&error) => return Err(error),
            }
        }
        for &joint in &self.joints {
            if self.cut.sees(joint, one)? && self.cut.sees(joint, other)? {
                return Ok(Some(joint));
            }
        }
        self.on_a_door(one, other)
    }

    /// A guard on a shut door sees both rooms. The ends of what a point sees of one are rounded, so a near miss counts.
    fn on_a_door(&self, one: Point, other: Point) -> Result<Option<Point>, Error> {
        if !self.floor.obstacles().any(|(_, obstacle)| obstacle.kind() == ObstacleKind::ShutDoor) {
            return Ok(None);
        }
        let rounding = self.floor.cutting_doubt(Traffic::Light);
        let [own, others] = [self.doors_seen_by(one)?, self.doors_seen_by(other)?];
        let end_within = |stretches: &[Segment], others: &[Segment]| {
            let mut ends = stretches.iter().flat_map(|stretch| [stretch.at(0.5), stretch.start, stretch.end]);
            ends.find(|&end| others.iter().any(|other| other.distance(end) <= rounding))
        };
        Ok(end_within(&own, &others).or_else(|| end_within(&others, &own)))
    }

    fn doors_seen_by(&self, eye: Point) -> Result<Vec<Segment>, Error> {
        let view = self.floor.sense(eye, Sensor::default())?;
        let is_door = |boundary: &Boundary| match *boundary {
            Boundary::Obstacle(id) => self.floor.obstacle(id).is_some_and(|own| own.kind() == ObstacleKind::ShutDoor),
            _ => false,
        };
        let sides = plane::walls(&view.outline).zip(view.sides.iter().flatten());
        Ok(sides.filter(|(_, boundary)| is_door(boundary)).map(|(side, _)| side).collect())
    }
}

/// `None` if the points are independent.
pub(crate) fn shared_guard(
    floor: &Floor,
    kind: GuardKind,
    points: &[Point],
    cancel: &Cancel,
) -> Result<Option<SharedGuard>, Error> {
    let lookouts = Lookouts::on(&floor.stopped_by(cancel))?;
    let go_on = || if cancel.is_cancelled() { Err(Error::ViewStopped) } else { Ok(()) };
    if kind == GuardKind::Point {
        for (second, &other) in points.iter().enumerate() {
            for (first, &one) in points[..second].iter().enumerate() {
                go_on()?;
                if let Some(place) = lookouts.seeing_both(one, other)? {
                    return Ok(Some(SharedGuard { points: [first, second], guard: Segment::new(place, place) }));
                }
            }
        }
        return Ok(None);
    }
    let floor = &lookouts.cut;
    let homes_of = |&point: &Point| Ok(floor.mesh().surroundings(point, Place::Viewpoint)?.homes.to_vec());
    let homes: Vec<Vec<usize>> = points.iter().map(homes_of).collect::<Result<_, Error>>()?;
    let posts = Posts::new(floor, kind);
    for guard in (0..posts.count() as u32).map(|post| posts.guard(post)) {
        go_on()?;
        let view = View::of_guard(floor, guard)?;
        let is_seen = |&index: &usize| {
            let mut patches = homes[index].iter().flat_map(|&home| view.patches_in(home));
            // A view leaves out its lines of no width.
            patches.any(|patch| patch.holds(points[index]))
                || [guard.start, guard.end].iter().any(|&end| floor.sees(end, points[index]) == Ok(true))
        };
        let mut seen = (0..points.len()).filter(is_seen);
        if let (Some(first), Some(second)) = (seen.next(), seen.next()) {
            return Ok(Some(SharedGuard { points: [first, second], guard }));
        }
    }
    Ok(None)
}
