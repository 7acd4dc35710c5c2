//! Runs the plugin's queries as jobs, so that in a browser they go to a worker.

use std::cell::RefCell;

use serde::{Deserialize, Serialize};

use super::{Job, Pack, Packed, Reporter, Task};
use crate::bevy_0_19::queries::{RailAnswer, RailQuery, RouteAnswer, RouteQuery, RouteTrip, SharedDisc};
use crate::bevy_0_19::{Pending, Runners};
use crate::cancel::Cancel;
use crate::floor::{Floor, NoRoute, ObstacleKind};
use crate::geometry::{Error, Point, Segment};

/// On a smaller floor, a rail's view takes less time than to send a worker the floor.
const MOST_CORNERS_WITHOUT_A_WORKER: usize = 300;

pub(crate) fn runners() -> Runners {
    Runners { rail: start_rail, route: |query| pending(Job::run(FindRoute(Packed(query))), NoRoute::from) }
}

fn start_rail(query: RailQuery) -> Pending<Result<RailAnswer, Error>> {
    let obstacles = query.floor.obstacles().map(|(_, obstacle)| obstacle.corners().len());
    let job = if query.floor.rings().corner_count() + obstacles.sum::<usize>() > MOST_CORNERS_WITHOUT_A_WORKER {
        Job::run(WatchRail { floor: Packed(query.floor), rail: query.rail, range: query.range })
    } else {
        Job::start(move |cancel| Ok(query.run(cancel)))
    };
    pending(job, std::convert::identity)
}

/// A worker that has failed counts as a query that was stopped.
fn pending<T, E>(mut job: Job<Result<Result<T, E>, String>>, wrap: fn(Error) -> E) -> Pending<Result<T, E>>
where
    T: Send + Sync + 'static,
    E: Send + Sync + 'static,
{
    Box::new(move || match job.finished()? {
        Ok(answer) => Some(answer),
        Err(cause) => {
            bevy::log::error!("a query was lost: {cause}");
            Some(Err(wrap(Error::ViewStopped)))
        }
    })
}

#[derive(Serialize, Deserialize)]
struct WatchRail {
    floor: Packed<Floor>,
    rail: Segment,
    range: Option<f64>,
}

impl Task for WatchRail {
    type Output = Result<RailAnswer, Error>;
    type Report = ();

    fn run(self, cancel: &Cancel, _: Reporter<()>) -> Result<Self::Output, String> {
        Ok(RailQuery { floor: self.floor.0, rail: self.rail, range: self.range }.run(cancel))
    }
}

#[derive(Serialize, Deserialize)]
struct FindRoute(Packed<RouteQuery>);

impl Task for FindRoute {
    type Output = Result<RouteAnswer, NoRoute>;
    type Report = ();

    fn run(self, cancel: &Cancel, _: Reporter<()>) -> Result<Self::Output, String> {
        let Self(Packed(query)) = self;
        Ok(query.run(cancel))
    }
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct FloorForm {
    outline: Vec<Point>,
    holes: Vec<Vec<Point>>,
    obstacles: Vec<(ObstacleKind, Vec<Point>)>,
}

thread_local! {
    /// A worker is asked about the same walls again and again, and their triangles and insets are slow to make.
    static LAST_WALLS: RefCell<Option<Floor>> = const { RefCell::new(None) };
    static LAST_DISC: RefCell<Option<(FloorForm, f64, SharedDisc)>> = const { RefCell::new(None) };
}

impl Pack for Floor {
    type Form = FloorForm;

    fn pack(&self) -> FloorForm {
        let obstacles = self.obstacles().map(|(_, obstacle)| (obstacle.kind(), obstacle.corners().to_vec())).collect();
        FloorForm { outline: self.outline().to_vec(), holes: self.holes().to_vec(), obstacles }
    }

    fn unpack(FloorForm { outline, holes, obstacles }: FloorForm) -> Result<Self, String> {
        let known = LAST_WALLS.take().filter(|last| last.outline() == outline && last.holes() == holes);
        let mut floor = match known {
            Some(floor) => floor,
            None => Self::new(&outline, &holes).map_err(|error| error.to_string())?,
        };
        LAST_WALLS.set(Some(floor.clone()));
        for (kind, corners) in obstacles {
            floor.add_obstacle(kind, &corners).map_err(|error| error.to_string())?;
        }
        Ok(floor)
    }
}

impl Pack for RouteQuery {
    type Form = (FloorForm, RouteTrip);

    fn pack(&self) -> Self::Form {
        (self.floor.pack(), self.trip)
    }

    fn unpack((form, trip): Self::Form) -> Result<Self, String> {
        let known = LAST_DISC.take().filter(|(floor, radius, _)| *floor == form && *radius == trip.radius);
        let disc = known.map(|(.., disc)| disc).unwrap_or_default();
        LAST_DISC.set(Some((form.clone(), trip.radius, disc.clone())));
        Ok(Self { floor: Floor::unpack(form)?, disc, trip })
    }
}
