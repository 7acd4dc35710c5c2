//! Where obstacles stop a ray, exactly.
//!
//! A ray stops where it crosses a side. It may graze things on its left and on its right, but not pass between two
//! that touch, nor between two that touch one door along which it runs.

use std::cmp::Ordering;

use crate::floor::coverage::CellCorner;
use crate::floor::{Floor, ObstacleId, Traffic};
use crate::geometry::{Point, Segment, Side};
use crate::plane::{self, Bounds};

/// A place on a ray.
#[derive(Clone, Copy)]
pub(super) enum Stop {
    At(Point),
    /// Where it crosses a side, which has the ray's start on its left.
    Across(Segment),
}

/// A stretch of the ray, or a point, that something touches.
#[derive(Clone, Copy)]
struct Contact {
    /// It runs the way that the ray does.
    stretch: Segment,
    /// The side of the ray that is shut there. It is `On` for a door along the ray, which has floor on both.
    side: Side,
    obstacle: Option<ObstacleId>,
}

impl Stop {
    /// Where a ray meets a side that faces its start.
    pub fn on(wall: Segment, ray: Segment) -> Self {
        match [wall.start, wall.end].into_iter().find(|&end| ray.side(end) == Side::On) {
            Some(end) => Self::At(end),
            None => Self::Across(wall),
        }
    }

    pub fn rounded(self, ray: Segment) -> Point {
        match self {
            Self::At(point) => point,
            Self::Across(wall) => wall.meeting(ray.start, ray.end),
        }
    }

    /// The nearer is the lesser.
    pub fn compare(self, other: Self, ray: Segment) -> Ordering {
        let side_of_other = match (self, other) {
            (Self::At(one), Self::At(other)) => return compare_along(ray, one, other),
            (Self::Across(_), Self::At(_)) => return other.compare(self, ray).reverse(),
            (Self::At(point), Self::Across(wall)) => wall.side(point),
            (Self::Across(own), Self::Across(wall)) => CellCorner::crossing(ray, own).side_of(wall),
        };
        match side_of_other {
            Side::Left => Ordering::Less,
            Side::On => Ordering::Equal,
            Side::Right => Ordering::Greater,
        }
    }
}

/// For two points on the ray's line.
fn compare_along(ray: Segment, one: Point, other: Point) -> Ordering {
    if ray.start < ray.end { plane::compare(one, other) } else { plane::compare(other, one) }
}

impl Floor {
    /// The first place short of `limit` at which an obstacle stops a ray. The walls alone let it get that far, and it
    /// starts in no crate.
    pub(super) fn stop_before(&self, ray: Segment, limit: Stop, traffic: Traffic) -> Option<(Stop, ObstacleId)> {
        let mut first = None;
        let mut offer = |stop: Stop, id: ObstacleId| {
            if stop.compare(first.map_or(limit, |(known, _)| known), ray).is_lt() {
                first = Some((stop, id));
            }
        };
        let rounding = 1024.0 * f64::EPSILON * self.bounds().reach();
        let mut contacts = Vec::new();
        for (id, obstacle) in
            self.obstacles.within(Bounds::of(&[ray.start, limit.rounded(ray)]).grown(rounding), traffic)
        {
            if obstacle.wedge_at(ray.start).is_some_and(|wedge| wedge.surrounds(ray.end)) {
                offer(Stop::At(ray.start), id);
            }
            let is_thin = obstacle.corners().len() == 2;
            for face in obstacle.faces() {
                let ends = [face.start, face.end].map(|end| ray.side(end));
                if ends == [Side::Right, Side::Left] && face.side(ray.start) == Side::Left {
                    offer(Stop::Across(face), id);
                } else if let Some(contact) = Contact::of(face, ray) {
                    let side = if is_thin && ends == [Side::On; 2] { Side::On } else { contact.side };
                    contacts.push(Contact { side, obstacle: Some(id), ..contact });
                }
            }
        }
        for index in 0..contacts.len() {
            let Segment { start, end } = contacts[index].stretch;
            let walls = self.wall_index().within(Bounds::of(&[start, end]));
            contacts.extend(walls.filter_map(|near| Contact::of(near.wall, ray)));
        }
        if let Some((point, id)) = first_pinch(contacts, ray) {
            offer(Stop::At(point), id);
        }
        first
    }
}

impl Contact {
    /// For a side with the floor on its left. What touches the ray only at its start does not count.
    fn of(face: Segment, ray: Segment) -> Option<Self> {
        let (mut stretch, side) = match [face.start, face.end].map(|end| ray.side(end)) {
            [Side::On, Side::On] if compare_along(ray, face.start, face.end).is_lt() => (face, Side::Right),
            [Side::On, Side::On] => (face.facing(Side::Right), Side::Left),
            [Side::On, side] => (Segment::new(face.start, face.start), side),
            [side, Side::On] => (Segment::new(face.end, face.end), side),
            _ => return None,
        };
        if compare_along(ray, stretch.end, ray.start).is_le() {
            return None;
        }
        if compare_along(ray, stretch.start, ray.start).is_lt() {
            stretch.start = ray.start;
        }
        Some(Self { stretch, side, obstacle: None })
    }
}

/// The first point at which contacts that overlap one another have shut both sides, with an obstacle among them.
fn first_pinch(mut contacts: Vec<Contact>, ray: Segment) -> Option<(Point, ObstacleId)> {
    contacts.sort_by(|one, other| compare_along(ray, one.stretch.start, other.stretch.start));
    // Invariant: `run` is the union of the latest contacts that overlap, and they shut one side at most.
    let mut run = *contacts.first()?;
    for &contact in &contacts {
        if compare_along(ray, run.stretch.end, contact.stretch.start).is_lt() {
            run = contact;
            continue;
        }
        if run.side.opposes(contact.side) {
            let point = contact.stretch.start;
            let mut here = contacts.iter().filter(|other| other.stretch.holds(point));
            return Some((point, here.find_map(|other| other.obstacle).or(run.obstacle)?));
        }
        run.obstacle = contact.obstacle.or(run.obstacle);
        run.side = run.side.or(contact.side);
        if compare_along(ray, run.stretch.end, contact.stretch.end).is_lt() {
            run.stretch.end = contact.stretch.end;
        }
    }
    None
}
