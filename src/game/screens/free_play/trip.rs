//! Plans a minimum-link route to wherever the player points, and shows it.

use std::sync::Arc;
use std::time::Duration;

use bevy::prelude::*;

use super::{SCREEN, Showing};
use crate::cancel::Cancel;
use crate::floor::NoRoute;
use crate::game::app::{Notice, Stage, Step};
use crate::game::platform::clock::Stopwatch;
use crate::game::platform::jobs::{Follower, Job, Packed, Reporter, Task};
use crate::game::view::{Canvases, Layer};
use crate::game::world::lamp::Eye;
use crate::game::world::robot::Robot;
use crate::geometry::{Point, Segment};
use crate::picture::{Ink, Mark, Stroke};
use crate::plane::angles::direction;
use crate::robot::Arena;
use crate::robot::driving::roaming_speed;
use crate::robot::journey::{Journey, Pose, with_sharp_bends};
use crate::words::counted;

/// A route is driven this many times as fast as the keys drive.
const ROUTE_SPEED: f64 = 1.5;

pub(super) fn plugin(app: &mut App) {
    app.add_message::<GoTo>();
    app.add_systems(Update, (plan.in_set(Step::Geometry), draw.in_set(Step::Drawing)).run_if(in_state(SCREEN)));
}

#[derive(Message)]
pub(super) struct GoTo(pub Point);

#[derive(Component, serde::Serialize, serde::Deserialize)]
pub(crate) enum Trip {
    None,
    Planning {
        goal: Point,
    },
    Planned {
        journey: Journey,
        /// Along the shortest path, in a race.
        rival: Option<Journey>,
        /// The seconds since they set off.
        clock: f64,
        took: Duration,
    },
    TooWide {
        goal: Point,
        /// Unless no one gap is to blame.
        gap: Option<Segment>,
    },
    Refused {
        goal: Point,
    },
}

/// Follows the goal. The robot stands still until the route is there.
#[derive(Component, Default)]
pub(super) struct Planner(Follower<Point, Result<Trip, String>>);

/// All that planning a trip depends on.
#[derive(serde::Serialize, serde::Deserialize)]
struct TripRequest {
    arena: Packed<Arc<Arena>>,
    start: Pose,
    goal: Point,
    is_race: bool,
}

impl Task for TripRequest {
    type Output = Trip;
    type Report = ();

    fn run(self, cancel: &Cancel, _: Reporter<()>) -> Result<Trip, String> {
        let arena = &self.arena.0;
        match self.journeys(arena, cancel) {
            Err(NoRoute::TooNarrow) => match arena.gap_that_bars(self.start.at, self.goal) {
                Ok(gap) => Ok(Trip::TooWide { goal: self.goal, gap }),
                Err(error) => Err(NoRoute::from(error).to_string()),
            },
            planned => planned.map_err(|cause| cause.to_string()),
        }
    }
}

impl TripRequest {
    fn journeys(&self, arena: &Arena, cancel: &Cancel) -> Result<Trip, NoRoute> {
        let journey = |path| Journey::new(path, self.start.facing, ROUTE_SPEED * roaming_speed(arena));
        // The first use of the disc is no part of the route's time.
        let disc = arena.disc()?.stopped_by(cancel);
        let stopwatch = Stopwatch::start();
        let path = disc.route(self.start.at, self.goal)?.path;
        let took = stopwatch.elapsed();
        let mut rival = None;
        if self.is_race {
            let shortest = disc.shortest_path(self.start.at, self.goal)?.path;
            rival = Some(journey(with_sharp_bends(arena, &shortest)));
        }
        Ok(Trip::Planned { journey: journey(path), rival, clock: 0.0, took })
    }
}

fn plan(
    mut requests: MessageReader<GoTo>,
    mut notices: MessageWriter<Notice>,
    stage: Res<Stage>,
    showing: Res<Showing>,
    robot: Single<(&Robot, &Eye, &mut Trip, &mut Planner)>,
) {
    let (robot, &Eye(at), mut trip, mut planner) = robot.into_inner();
    if let Some(&GoTo(goal)) = requests.read().last() {
        planner.0.abandon();
        *trip = Trip::Planning { goal };
    }
    let Trip::Planning { goal } = *trip else {
        planner.0.abandon();
        return;
    };
    let work = || {
        let start = Pose { at, facing: robot.facing };
        Job::run(TripRequest { arena: Packed(stage.arena.clone()), start, goal, is_race: showing.race })
    };
    match planner.0.follow_newest(&goal, work) {
        None => {}
        Some(Ok(planned)) => *trip = planned,
        Some(Err(cause)) => {
            notices.write(Notice::trouble(cause));
            *trip = Trip::Refused { goal };
        }
    }
}

fn draw(mut canvases: Canvases, stage: Res<Stage>, showing: Res<Showing>, trip: Single<&Trip>) {
    let mut canvas = canvases.on(Layer::Things);
    let clear_of_robot = canvas.radius(stage.arena.radius) + 18.0;
    for (number, &goal) in (1..).zip(&stage.arena.level.plan().goals) {
        canvas.goal(goal, stage.arena.radius, Ink::Goal);
        canvas.label(goal, -clear_of_robot, &number.to_string(), 13.0, Ink::Goal);
    }
    match *trip {
        Trip::Planning { goal } => canvas.circle(*goal, 9.0, 2.0, Ink::Route),
        Trip::Refused { goal } => canvas.cross(*goal, Ink::Alert),
        Trip::TooWide { goal, gap } => {
            canvas.cross(*goal, Ink::Alert);
            if let Some(gap) = gap {
                canvas.add(Mark::line([gap.start, gap.end], Ink::Alert, 4.0));
                canvas.beacon(gap.at(0.5), Ink::Alert);
                canvas.tag(gap.at(0.5), 34.0, "too narrow", Ink::Alert);
            }
        }
        Trip::Planned { journey, rival, clock, .. } if showing.route => {
            if let Some(rival) = rival
                && let Some(pose) = rival.pose(*clock)
            {
                canvas.route(&rival.path, Ink::Goal, Stroke::Dashed);
                canvas.robot(pose.at, direction(pose.facing), stage.arena.radius, 0.0, Ink::Goal);
            }
            canvas.route(&journey.path, Ink::Route, Stroke::Solid);
            if let Some(&end) = journey.path.last() {
                canvas.tag(end, 1.2 * clear_of_robot, &counted(journey.links(), "link"), Ink::Route);
            }
        }
        Trip::Planned { .. } | Trip::None => {}
    }
}
