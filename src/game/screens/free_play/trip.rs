//! Has the plugin plan a minimum-link route to wherever the player points, keeps it up with the floor, and shows it.

use std::time::Duration;

use bevy::prelude::*;

use super::fittings::HeldCrate;
use super::{SCREEN, Showing};
use crate::bevy_0_19::{Agent, AgentRoute, ExactPlace, Trouble};
use crate::cancel::Cancel;
use crate::floor::{Floor, NoRoute};
use crate::game::app::{Notice, Spawner, Stage, Step};
use crate::game::platform::jobs::{Job, Packed, Reporter, Task};
use crate::game::view::{Canvases, Layer};
use crate::game::world::floors::Machinery;
use crate::game::world::robot::Robot;
use crate::geometry::{Point, Segment};
use crate::picture::{Ink, Mark, Stroke};
use crate::plane::angles::direction;
use crate::plane::path_length;
use crate::robot::driving::roaming_speed;
use crate::robot::journey::{Journey, with_sharp_bends};
use crate::robot::{Arena, gap_that_bars};
use crate::words::counted;

/// A route is driven this many times as fast as the keys drive.
const ROUTE_SPEED: f64 = 1.5;
/// A route that is still clear is given up only for one with fewer links, or under this share of its length.
const MUCH_SHORTER: f64 = 0.8;

pub(super) fn plugin(app: &mut App) {
    app.add_message::<GoTo>();
    app.add_systems(
        Update,
        (
            order.in_set(Step::Placement),
            (take_trouble, take_route, blame_gap).chain().in_set(Step::Rules),
            draw.in_set(Step::Drawing),
        )
            .run_if(in_state(SCREEN)),
    );
}

#[derive(Message)]
pub(super) struct GoTo(pub Point);

#[derive(Component)]
pub(crate) enum Trip {
    None,
    Planning {
        goal: Point,
    },
    Planned {
        journey: Journey,
        /// Along the shortest path, in a race.
        rival: Option<Journey>,
        /// The seconds that they have driven for.
        clock: f64,
        took: Duration,
    },
    TooWide {
        goal: Point,
        /// Unless no one gap is to blame.
        gap: Option<Segment>,
    },
    /// The robot sets off after all if the floor changes so that it can.
    Refused {
        goal: Point,
    },
}

/// The agent that stands for the robot, with the search for a gap that is too narrow.
#[derive(Component, Default)]
struct Navigator(Job<Result<Option<Segment>, String>>);

/// The agent that stands for the robot's rival. When the route is planned again, so is the race, from where the robot is.
#[derive(Component)]
struct Rival;

pub(super) fn navigator(arena: &Arena) -> impl Bundle {
    (Navigator::default(), Agent::new(arena.radius), ExactPlace(arena.start))
}

fn order(
    mut spawner: Spawner,
    mut requests: MessageReader<GoTo>,
    (stage, showing): (Res<Stage>, Res<Showing>),
    robot: Single<(&ExactPlace, &mut Trip), Without<Agent>>,
    navigator: Single<(&mut Navigator, &mut Agent, &mut ExactPlace)>,
    mut rivals: Query<(Entity, &mut ExactPlace), (With<Rival>, With<Agent>, Without<Navigator>)>,
) {
    let (&start, mut trip) = robot.into_inner();
    let (mut navigator, mut agent, mut place) = navigator.into_inner();
    *place = start;
    agent.radius = stage.arena.radius;
    let request = requests.read().last();
    for (rival, mut place) in &mut rivals {
        *place = start;
        if request.is_some() || agent.goal().is_none() {
            spawner.despawn(rival);
        }
    }
    if let Some(&GoTo(goal)) = request {
        *trip = Trip::Planning { goal };
        *navigator = Navigator::default();
        agent.stop();
        agent.go_to(goal);
        if showing.race {
            spawner.spawn((Rival, agent.with_shortest_routes(), start));
        }
    }
    let is_over = match &*trip {
        Trip::None => true,
        Trip::Planned { journey, clock, .. } => *clock >= journey.seconds(),
        Trip::Planning { .. } | Trip::TooWide { .. } | Trip::Refused { .. } => false,
    };
    if is_over {
        agent.stop();
    }
}

/// The player is told why a new goal has no route. Later, as the floor changes, the robot only stops or sets off.
fn take_trouble(
    machinery: Res<Machinery>,
    robot: Single<(&ExactPlace, &mut Trip)>,
    navigator: Single<(&mut Navigator, &Agent, &AgentRoute), Changed<AgentRoute>>,
    mut notices: MessageWriter<Notice>,
) {
    let (&ExactPlace(at), mut trip) = robot.into_inner();
    let (mut navigator, agent, route) = navigator.into_inner();
    let (Some(goal), Some(trouble)) = (agent.goal(), route.trouble()) else { return };
    match *trip {
        Trip::Planning { .. } if navigator.0.is_running() => {}
        Trip::Planning { .. } if trouble == Trouble::Route(NoRoute::TooNarrow) => {
            let floor = Packed(machinery.0.floor_for_routes());
            navigator.0 = Job::run(FindGap { floor, way: Segment::new(at, goal), radius: agent.radius });
        }
        Trip::Planning { .. } => {
            notices.write(Notice::trouble(trouble));
            *trip = Trip::Refused { goal };
        }
        Trip::Planned { .. } => *trip = Trip::Refused { goal },
        Trip::None | Trip::TooWide { .. } | Trip::Refused { .. } => {}
    }
}

fn take_route(
    (machinery, held): (Res<Machinery>, Res<HeldCrate>),
    robot: Single<(&Robot, &ExactPlace, &mut Trip)>,
    route: Single<Ref<AgentRoute>, With<Navigator>>,
    rival: Option<Single<&AgentRoute, With<Rival>>>,
) {
    let (robot, &ExactPlace(at), mut trip) = robot.into_inner();
    // A first route may have had to wait for the rival's.
    let is_news = route.is_changed() || matches!(*trip, Trip::Planning { .. });
    let waits_for_rival = rival.as_ref().is_some_and(|rival| rival.path().is_empty() && rival.trouble().is_none());
    if !is_news || route.path().is_empty() || waits_for_rival {
        return;
    }
    let arena = machinery.0.arena().on_floor(machinery.0.floor_for_routes());
    let path = taken_up_at(&arena, at, route.path());
    if let Trip::Planned { journey, clock, .. } = &*trip
        && !held.is_held()
        && is_worth_keeping(&arena, &journey.rest(*clock), &path)
    {
        return;
    }
    let journey = |path| Journey::new(path, robot.facing, ROUTE_SPEED * roaming_speed(&arena));
    let rival = rival
        .filter(|rival| !rival.path().is_empty())
        .map(|rival| journey(with_sharp_bends(&arena, &taken_up_at(&arena, at, rival.path()))));
    *trip = Trip::Planned { journey: journey(path), rival, clock: 0.0, took: route.took };
}

/// The robot may have driven on while the route was planned, or stand a hair nearer to a wall than routes run.
fn taken_up_at(arena: &Arena, at: Point, path: &[Point]) -> Vec<Point> {
    let can_skip_start = path.get(1).is_some_and(|&bend| arena.dash(at, bend) == bend);
    let mut taken_up = vec![at];
    taken_up.extend(&path[usize::from(can_skip_start)..]);
    taken_up.dedup();
    taken_up
}

/// Without this, a crate that never stands still would have the robot dither between two ways.
fn is_worth_keeping(arena: &Arena, rest: &[Point], offer: &[Point]) -> bool {
    let is_clear = rest.windows(2).all(|link| arena.dash(link[0], link[1]) == link[1]);
    is_clear && offer.len() >= rest.len() && path_length(offer) >= MUCH_SHORTER * path_length(rest)
}

#[derive(serde::Serialize, serde::Deserialize)]
struct FindGap {
    floor: Packed<Floor>,
    way: Segment,
    radius: f64,
}

impl Task for FindGap {
    type Output = Option<Segment>;
    type Report = ();

    fn run(self, _: &Cancel, _: Reporter<()>) -> Result<Option<Segment>, String> {
        gap_that_bars(&self.floor.0, self.way, self.radius).map_err(|error| NoRoute::from(error).to_string())
    }
}

fn blame_gap(mut trip: Single<&mut Trip>, mut navigator: Single<&mut Navigator>, mut notices: MessageWriter<Notice>) {
    let (Some(found), &Trip::Planning { goal }) = (navigator.0.finished(), &**trip) else { return };
    match found {
        Ok(gap) => **trip = Trip::TooWide { goal, gap },
        Err(cause) => {
            notices.write(Notice::trouble(cause));
            **trip = Trip::Refused { goal };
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
