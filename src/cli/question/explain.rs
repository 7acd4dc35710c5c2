//! Says why a query has no answer, in the terms of the level and the flags.

use super::Inquiry;
use crate::cli::interrupt::CTRL_C;
use crate::floor::{NoRoute, Obstacle, ObstacleKind};
use crate::geometry::point::Shortest;
use crate::geometry::{Error, Place, Point, Segment};
use crate::missions::tidy::tidy;
use crate::plane;
use crate::words::six_figures;

/// A point that is off the floor by less than this share of its size was most likely meant to be on a wall.
const NEAR_MISS: f64 = 1e-6;
/// A disc needs a gap this wide, with its margin.
const GAP_IN_RADII: f64 = 2.03;

impl Inquiry {
    pub(super) fn explain_no_way(&self, [from, to]: [Point; 2]) -> String {
        // A level's doors come first among its obstacles, so their places there are their numbers.
        let numbered = (1..).zip(self.floor.obstacles());
        let shut_doors: Vec<_> = numbered.filter(|(_, (_, door))| door.kind() == ObstacleKind::ShutDoor).collect();
        let unlocked = self.unlocked.get_or_init(|| {
            let mut floor = self.floor.stopped_by(&CTRL_C);
            for &(_, (id, _)) in &shut_doors {
                floor.open_door(id).expect("it is one of this floor's doors");
            }
            floor
        });
        let cause = match unlocked.shortest_path(from, to) {
            Ok(route) => {
                let links = || route.path.windows(2).map(|link| Segment::new(link[0], link[1]));
                let is_met =
                    |door: &Obstacle| door.faces().any(|face| links().any(|link| link.contact(face).is_some()));
                let met = shut_doors.iter().filter(|(_, (_, door))| is_met(door));
                let numbers: Vec<String> = met.map(|(number, _): &(usize, _)| number.to_string()).collect();
                format!("a door is shut. There is one with --open {}", numbers.join(","))
            }
            Err(Error::NoWay) => "glass or crates cut them apart".to_owned(),
            Err(_) => "doors, glass or crates cut them apart".to_owned(),
        };
        format!("there is no way from {from} to {to}: {cause}")
    }

    pub(super) fn explain_for_disc(&self, error: NoRoute, [from, to]: [Point; 2]) -> String {
        let (NoRoute::Outside | NoRoute::InCrate | NoRoute::TooNarrow, Some(disc)) = (error, &self.disc) else {
            return error.to_string();
        };
        let gap = match self.floor.narrowest_gap(from, to) {
            Ok(gap) => gap,
            Err(error) => return self.explain(error, [from, to]),
        };
        let robot = format!("a robot of radius {}", Shortest(disc.radius()));
        if disc.reach(from).is_err() {
            return format!("{robot} has no room at the start point {from}");
        }
        match gap.filter(|[one, other]| one.distance(*other) < GAP_IN_RADII * disc.radius()) {
            Some([one, other]) => {
                let width = six_figures(one.distance(other));
                let [one, other] = [one, other].map(|end| tidy(end, disc.radius()));
                let needed = six_figures(GAP_IN_RADII * disc.radius());
                format!(
                    "the gap from {one} to {other} is too narrow for {robot}: it is {width} wide, and {needed} is needed"
                )
            }
            None => format!("{robot} has no room at the end point {to}"),
        }
    }

    pub(super) fn explain(&self, error: Error, [from, to]: [Point; 2]) -> String {
        if error == Error::SegmentLeaves && self.floor.bare().sees(from, to) == Ok(true) {
            return format!("a shut door or a crate lies across the segment from {from} to {to}");
        }
        if let Error::InCrate(place) = error {
            let point = if place == Place::End { to } else { from };
            let mut crates = self.floor.obstacles().filter(|(_, obstacle)| obstacle.kind() == ObstacleKind::Crate);
            let holder = crates.position(|(_, obstacle)| plane::distance_outside(obstacle.corners(), point) <= 0.0);
            return holder.map_or(error.to_string(), |index| format!("{place} {point} is inside crate {}", index + 1));
        }
        let Error::Outside(place) = error else { return error.to_string() };
        let point = if place == Place::End { to } else { from };
        if let Some(omission) = self.omissions.explain(point) {
            return format!("{place} {point} {omission}");
        }
        let near_miss = NEAR_MISS * self.floor.bounds().diagonal() + 8.0 * f64::EPSILON * point.magnitude();
        let is_near = self.floor.rings().walls().any(|wall| wall.distance(point) <= near_miss);
        if is_near && let Ok(inside) = self.floor.nearest_point(point) {
            return format!("{error}, but misses a wall only by rounding. The nearest point inside is {inside}");
        }
        error.to_string()
    }
}
