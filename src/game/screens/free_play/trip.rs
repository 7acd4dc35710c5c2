//! Plans a minimum-link route to wherever the player points, and shows it.

use std::time::Duration;

use bevy::prelude::*;

use super::{SCREEN, Showing};
use crate::cancel::Cancel;
use crate::game::app::{Notice, Stage, Step};
use crate::game::platform::clock::Stopwatch;
use crate::game::platform::jobs::Follower;
use crate::game::view::{Floor, Layer};
use crate::game::world::lamp::Eye;
use crate::geometry::{Point, Segment};
use crate::picture::{Ink, Mark, Stroke};
use crate::robot::driving::Journey;
use crate::robot::{Arena, NoRoute};
use crate::words::counted;

pub(super) fn plugin(app: &mut App) {
    app.add_message::<GoTo>();
    app.add_systems(Update, (plan.in_set(Step::Geometry), draw.in_set(Step::Drawing)).run_if(in_state(SCREEN)));
}

#[derive(Message)]
pub(super) struct GoTo(pub Point);

#[derive(Component)]
pub(crate) enum Trip {
    None,
    Planning { goal: Point },
    Planned { journey: Journey, took: Duration },
    Refused { goal: Point, cause: NoRoute, gap: Option<Segment> },
}

/// Follows the goal. The robot stands still until the route is there.
#[derive(Component, Default)]
pub(super) struct Planner(Follower<Point, Trip>);

impl Trip {
    fn between(arena: &Arena, start: Point, goal: Point) -> Self {
        // The first use of the clearance is no part of the route's time.
        let clearance = arena.clearance();
        let stopwatch = Stopwatch::start();
        match clearance.route(&arena.level, start, goal) {
            Ok(path) => Self::Planned { journey: Journey::new(path), took: stopwatch.elapsed() },
            Err(NoRoute::TooNarrow) => match arena.gap_that_bars(start, goal) {
                Ok(gap) => Self::Refused { goal, cause: NoRoute::TooNarrow, gap },
                Err(error) => Self::Refused { goal, cause: error.into(), gap: None },
            },
            Err(cause) => Self::Refused { goal, cause, gap: None },
        }
    }
}

fn plan(
    mut requests: MessageReader<GoTo>,
    mut notices: MessageWriter<Notice>,
    stage: Res<Stage>,
    robot: Single<(&Eye, &mut Trip, &mut Planner)>,
) {
    let (&Eye(start), mut trip, mut planner) = robot.into_inner();
    if let Some(&GoTo(goal)) = requests.read().last() {
        planner.0.abandon();
        *trip = Trip::Planning { goal };
    }
    let Trip::Planning { goal } = *trip else {
        planner.0.abandon();
        return;
    };
    let work = || {
        let arena = stage.arena.clone();
        move |_: &Cancel| Trip::between(&arena, start, goal)
    };
    if let Some(planned) = planner.0.follow_newest(&goal, work) {
        if let Trip::Refused { cause, .. } = &planned
            && *cause != NoRoute::TooNarrow
        {
            notices.write(Notice::trouble(cause));
        }
        *trip = planned;
    }
}

fn draw(mut floor: Floor, stage: Res<Stage>, showing: Res<Showing>, trip: Single<&Trip>) {
    let mut canvas = floor.canvas(Layer::Things);
    let clear_of_robot = canvas.radius(stage.arena.radius) + 18.0;
    for (number, &goal) in (1..).zip(&stage.arena.level.plan().goals) {
        canvas.goal(goal, stage.arena.radius, Ink::Goal);
        canvas.label(goal, -clear_of_robot, &number.to_string(), 13.0, Ink::Goal);
    }
    match *trip {
        Trip::Planning { goal } => canvas.circle(*goal, 9.0, 2.0, Ink::Route),
        Trip::Refused { goal, gap, .. } => {
            canvas.cross(*goal, Ink::Alert);
            if let Some(gap) = gap {
                canvas.add(Mark::line([gap.start, gap.end], Ink::Alert, 4.0));
                canvas.beacon(gap.at(0.5), Ink::Alert);
                canvas.tag(gap.at(0.5), 34.0, "too narrow", Ink::Alert);
            }
        }
        Trip::Planned { journey, .. } if showing.route => {
            canvas.route(&journey.path, Ink::Route, Stroke::Solid);
            if let Some(&end) = journey.path.last() {
                canvas.tag(end, 1.2 * clear_of_robot, &counted(journey.links(), "link"), Ink::Route);
            }
        }
        Trip::Planned { .. } | Trip::None => {}
    }
}
