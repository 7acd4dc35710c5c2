//! Drives the robot to where the pointer has sent it, round whatever is in the way.

use std::collections::VecDeque;

use bevy::prelude::*;

use super::{Raid, SCREEN};
use crate::bevy_0_19::{Agent, AgentRoute, ExactPlace, Trouble};
use crate::floor::NoRoute;
use crate::game::app::{Action, Notice, Spawner, Stage, Step};
use crate::game::input::{Gesture, Keys, Pointer};
use crate::game::view::{Canvases, Layer};
use crate::geometry::Point;
use crate::missions::stealth::{SPEED, Stealth, Steering};
use crate::picture::{Ink, Mark};

/// In robot radii. A bend counts as reached from this near.
const AT_A_BEND: f64 = 0.05;

pub(super) fn plugin(app: &mut App) {
    app.add_systems(OnEnter(SCREEN), spawn_agent);
    let systems = (
        obey.in_set(Step::Intent),
        ask_the_way.in_set(Step::Placement),
        take_route.in_set(Step::Rules),
        draw.in_set(Step::Drawing),
    );
    app.add_systems(Update, systems.run_if(in_state(SCREEN)));
}

#[derive(Resource, Default)]
pub(super) struct Pilot {
    target: Option<Point>,
    way: Way,
}

#[derive(Default)]
enum Way {
    /// It stands until it knows.
    #[default]
    Unknown,
    /// Also where there is no route: it then slides along what it meets.
    Straight,
    Through(VecDeque<Point>),
}

impl Pilot {
    pub fn has_target(&self) -> bool {
        self.target.is_some()
    }

    /// `heading` is that of the keys.
    pub fn drive(&mut self, state: &mut Stealth, mut seconds: f64, heading: Point) {
        let radius = state.works.arena().radius;
        let Some(target) = self.target else { return state.advance(seconds, Steering::Heading(heading)) };
        if state.works.arena().dash(state.robot, target) == target {
            self.way = Way::Straight;
        }
        // A frame may pass several bends.
        while let Way::Through(bends) = &mut self.way
            && let Some(&bend) = bends.front()
        {
            let needed = (state.robot.distance(bend) / (SPEED * radius)).min(seconds);
            state.advance(needed, Steering::Towards(bend));
            seconds -= needed;
            if state.robot.distance(bend) > AT_A_BEND * radius {
                return state.advance(seconds, Steering::Towards(bend));
            }
            bends.pop_front();
        }
        let is_known = !matches!(self.way, Way::Unknown);
        state.advance(seconds, if is_known { Steering::Towards(target) } else { Steering::Heading(Point::default()) });
    }
}

fn spawn_agent(mut spawner: Spawner, stage: Res<Stage>) {
    spawner.spawn((Agent::new(stage.arena.radius).with_shortest_routes(), ExactPlace(stage.arena.start)));
}

fn obey(mut gestures: MessageReader<Gesture>, keys: Res<Keys>, mut pointer: ResMut<Pointer>, mut pilot: ResMut<Pilot>) {
    for &gesture in gestures.read() {
        match gesture {
            Gesture::Press(at) => {
                pointer.is_claimed = true;
                *pilot = Pilot { target: Some(at), way: Way::Unknown };
            }
            Gesture::Hold(at) => *pilot = Pilot { target: Some(at), way: Way::Unknown },
            // It keeps to the way that it has until the new one is there.
            Gesture::Drag(at) => pilot.target = Some(at),
            Gesture::Abandon => pilot.target = None,
            Gesture::Click(_) | Gesture::Release(_) | Gesture::RightClick(_) => {}
        }
    }
    if keys.steering() != Point::default() || keys.pressed(Action::Restart) {
        pilot.target = None;
    }
}

fn ask_the_way(raid: Res<Raid>, pilot: Res<Pilot>, agent: Single<(&mut Agent, &mut ExactPlace)>) {
    let (mut agent, mut place) = agent.into_inner();
    place.0 = raid.state.robot;
    if matches!(pilot.way, Way::Unknown) && agent.goal() != pilot.target {
        agent.stop();
    }
    match pilot.target.filter(|_| raid.state.outcome.is_none()) {
        Some(target) => agent.go_to(target),
        None => agent.stop(),
    }
}

fn take_route(
    raid: Res<Raid>,
    mut pilot: ResMut<Pilot>,
    route: Single<Ref<AgentRoute>>,
    mut notices: MessageWriter<Notice>,
) {
    let is_first = matches!(pilot.way, Way::Unknown);
    if pilot.target.is_none() || !(is_first || route.is_changed()) {
        return;
    }
    if let Some(trouble) = route.trouble() {
        // A click on a wall is meant as a direction.
        if is_first && trouble != Trouble::Route(NoRoute::Outside) {
            notices.write(Notice::news(trouble));
        }
        pilot.way = Way::Straight;
    } else if !route.path().is_empty() {
        // The robot may have driven on while the route was planned.
        let arena = raid.state.works.arena();
        let furthest = route.path().iter().rposition(|&bend| arena.dash(raid.state.robot, bend) == bend);
        pilot.way = Way::Through(route.path()[furthest.unwrap_or(0)..].iter().copied().collect());
    }
}

fn draw(mut canvases: Canvases, raid: Res<Raid>, pilot: Res<Pilot>) {
    if let Way::Through(bends) = &pilot.way
        && pilot.has_target()
        && raid.state.outcome.is_none()
    {
        let ahead: Vec<Point> = [raid.state.robot].into_iter().chain(bends.iter().copied()).collect();
        canvases.on(Layer::Things).add(Mark::dashed(ahead, Ink::Route, 1.5));
    }
}
