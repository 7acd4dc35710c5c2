//! The slow work: what a rail sees, and a route. Each query holds all that it needs.

use std::sync::{Arc, OnceLock};
use std::time::Duration;

use web_time::Instant;

use crate::cancel::Cancel;
use crate::floor::{Disc, Floor, NoRoute};
use crate::geometry::{Error, Point, Segment};
use crate::plane::Tessellation;

/// All the agents of one size on one floor share it, and the first to need it makes it.
pub(crate) type SharedDisc = Arc<OnceLock<Result<Disc, NoRoute>>>;

pub(crate) struct RailQuery {
    pub floor: Floor,
    pub rail: Segment,
    pub range: Option<f64>,
}

#[cfg_attr(feature = "game", derive(serde::Serialize, serde::Deserialize))]
pub(crate) struct RailAnswer {
    /// The outline, then the holes.
    pub rings: Vec<Vec<Point>>,
    pub triangles: Tessellation,
    pub took: Duration,
}

pub(crate) struct RouteQuery {
    pub floor: Floor,
    pub disc: SharedDisc,
    pub trip: RouteTrip,
}

#[derive(Clone, Copy, PartialEq)]
#[cfg_attr(feature = "game", derive(serde::Serialize, serde::Deserialize))]
pub(crate) struct RouteTrip {
    pub radius: f64,
    pub start: Point,
    /// With none, the query only gets the floor ready for one that has.
    pub goal: Option<Point>,
    pub best: BestRoute,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "game", derive(serde::Serialize, serde::Deserialize))]
pub(crate) enum BestRoute {
    FewestLinks,
    Shortest,
}

#[derive(Default)]
#[cfg_attr(feature = "game", derive(serde::Serialize, serde::Deserialize))]
pub(crate) struct RouteAnswer {
    pub path: Vec<Point>,
    pub took: Duration,
}

impl RailQuery {
    pub fn run(self, cancel: &Cancel) -> Result<RailAnswer, Error> {
        let floor = self.floor.stopped_by(cancel);
        let Segment { start, end } = self.rail;
        let started = Instant::now();
        let region = match self.range {
            Some(range) => floor.weak_visibility_within(start, end, range)?,
            None => floor.weak_visibility_by(floor.method_for_moving_rails(), start, end)?,
        };
        let took = started.elapsed();
        let rings = region.into_rings();
        Ok(RailAnswer { triangles: Tessellation::of(&rings), rings, took })
    }
}

impl RouteQuery {
    pub fn run(self, cancel: &Cancel) -> Result<RouteAnswer, NoRoute> {
        let RouteTrip { radius, start, goal, best } = self.trip;
        let floor = self.floor.stopped_by(cancel);
        let mut disc = None;
        if radius != 0.0 {
            // Others may be waiting for it, so cancelling this query does not stop it.
            let shared = self.disc.get_or_init(|| Disc::new(&self.floor, radius)).as_ref().map_err(|&error| error)?;
            shared.get_ready(start);
            disc = Some(shared.stopped_by(cancel));
        }
        let Some(goal) = goal else { return Ok(RouteAnswer::default()) };
        let started = Instant::now();
        let route = match (disc, best) {
            (Some(disc), BestRoute::FewestLinks) => disc.route(start, goal)?,
            (Some(disc), BestRoute::Shortest) => disc.shortest_path(start, goal)?,
            (None, BestRoute::FewestLinks) => floor.link_route(start, goal).map_err(as_for_a_disc)?,
            (None, BestRoute::Shortest) => floor.shortest_path(start, goal).map_err(as_for_a_disc)?,
        };
        Ok(RouteAnswer { path: route.path, took: started.elapsed() })
    }
}

fn as_for_a_disc(error: Error) -> NoRoute {
    match error {
        Error::Outside(_) | Error::OutOfRange(_) => NoRoute::Outside,
        Error::InCrate(_) => NoRoute::InCrate,
        Error::NoWay => NoRoute::NoWay,
        other => NoRoute::Geometry(other),
    }
}
