//! Free play: drive the robot, move the rails, the doors and the crates, and send it anywhere by the fewest links.

mod fittings;
mod panel;
mod rail_dragging;
mod size;
mod trip;

use bevy::prelude::*;

use crate::bevy_0_19::{Rail, Sight};
use crate::editing::rail_editing::fresh_rail;
use crate::game::app::{Action, Happening, MissionScreen, RegisterScreen, Screen, Setup, Spawner, Stage, Step};
use crate::game::input::{Driving, Keys};
use crate::game::world::floors::{LiveArena, Machinery};
use crate::game::world::lamp::{Eye, Glow, Lamp};
use crate::game::world::rails;
use crate::game::world::robot::{self, Robot};
use crate::game::world::scenery;
use crate::geometry::Point;
use crate::level::Mission;
use crate::robot::driving::roaming_speed;
use crate::robot::journey::Pose;
use crate::robot::{Works, is_bump};
use fittings::HeldCrate;
#[cfg(test)]
pub(crate) use size::Resize;
pub(crate) use trip::Trip;

const SCREEN: Screen = Screen::of(Mission::Free);

pub(super) fn plugin(app: &mut App) {
    app.register_mission(MissionScreen {
        mission: Mission::Free,
        tab: "Free play",
        idea: "No goal: drive about, move the rails and try routes.",
        forms: &[(Mission::Free, "Free play")],
        open_any_level_as: Some("Free play"),
        prepare: |arena, _| {
            Ok(Setup::default().with(Driving).with(Machinery(Works::new(arena))).with(HeldCrate::default()))
        },
    });
    app.add_plugins((trip::plugin, fittings::plugin, rail_dragging::plugin, size::plugin, panel::plugin));
    app.init_resource::<Showing>();
    app.add_systems(OnEnter(SCREEN), (scenery::spawn, populate));
    app.add_systems(
        Update,
        (
            restart.in_set(Step::Intent),
            drive.in_set(Step::Movement),
            notice_watchers.in_set(Step::Rules),
            show_or_hide.in_set(Step::Drawing),
        )
            .run_if(in_state(SCREEN)),
    );
}

/// What the player has chosen to see.
#[derive(Resource)]
struct Showing {
    light: bool,
    rails: bool,
    route: bool,
    race: bool,
    timings: bool,
}

impl Default for Showing {
    fn default() -> Self {
        Self { light: true, rails: true, route: true, race: false, timings: false }
    }
}

fn populate(mut spawner: Spawner, stage: Res<Stage>) {
    let arena = &stage.arena;
    let robot = robot::spawn(&mut spawner, arena.start, Glow::BRIGHT);
    spawner.commands.entity(robot).insert(Trip::None);
    spawner.spawn(trip::navigator(arena));
    let plan = arena.level.plan();
    for rail in &plan.rails {
        spawner.spawn(rails::rail(rail.segment()));
    }
    // A bare outline gets a rail too, so that there is one to try.
    if plan.rails.is_empty() && plan.robot.is_none() {
        spawner.spawn(rails::rail(fresh_rail(arena, &[arena.start])));
    }
}

/// Puts the robot, the doors and the crates back.
fn restart(keys: Res<Keys>, stage: Res<Stage>, mut machinery: ResMut<Machinery>, robot: Single<(&mut Eye, &mut Trip)>) {
    if keys.pressed(Action::Restart) {
        let (mut eye, mut trip) = robot.into_inner();
        machinery.0 = Works::new(&stage.arena);
        *trip = Trip::None;
        // The robot may have grown since it stood there.
        let fits = stage.arena.floor().room_at(stage.arena.start) >= stage.arena.radius;
        if let Some(start) = fits.then_some(stage.arena.start).or_else(|| stage.arena.nearest_fit(stage.arena.start)) {
            eye.0 = start;
        }
    }
}

fn drive(
    time: Res<Time>,
    keys: Res<Keys>,
    live: LiveArena,
    held: Res<HeldCrate>,
    robot: Single<(&mut Robot, &mut Eye, &mut Trip)>,
    mut happenings: MessageWriter<Happening>,
    mut was_bumping: Local<bool>,
) {
    let (mut robot, mut eye, mut trip) = robot.into_inner();
    let arena = live.now();
    let mut is_bumping = false;
    robot.is_steered = false;
    if keys.steering() != Point::default() {
        *trip = Trip::None;
        let stride = roaming_speed(arena) * time.delta_secs_f64();
        let next = arena.slide(eye.0, keys.steering() * stride);
        is_bumping = is_bump(next.distance(eye.0), stride);
        eye.0 = next;
    } else if let Trip::Planned { journey, clock, .. } = &mut *trip {
        // It waits for whatever has come into its way, and while a crate is held, so that the route can be watched.
        let later = *clock + time.delta_secs_f64();
        let is_clear = |pose: Pose| arena.floor().obstacles().next().is_none() || arena.dash(eye.0, pose.at) == pose.at;
        if !held.is_held() && journey.pose(later).is_none_or(is_clear) {
            *clock = later;
        }
        if let Some(pose) = journey.pose(*clock) {
            eye.set_if_neq(Eye(pose.at));
            robot.facing = pose.facing;
            robot.is_steered = true;
        }
    }
    if is_bumping && !*was_bumping {
        happenings.write(Happening::Bumped(eye.0 + keys.steering() * arena.radius));
    }
    *was_bumping = is_bumping;
}

fn notice_watchers(robot: Single<(&mut Robot, &Eye)>, rails: Query<&Sight, With<Rail>>) {
    let (mut robot, eye) = robot.into_inner();
    robot.is_watched = rails.iter().any(|sight| sight.contains(eye.0));
}

fn show_or_hide(
    showing: Res<Showing>,
    lamp: Single<Entity, With<Lamp>>,
    rails: Query<Entity, With<Rail>>,
    mut visibilities: Query<&mut Visibility>,
) {
    let mut show = |entity, is_shown| {
        if let Ok(mut visibility) = visibilities.get_mut(entity) {
            visibility.set_if_neq(if is_shown { Visibility::Inherited } else { Visibility::Hidden });
        }
    };
    show(*lamp, showing.light);
    for rail in &rails {
        show(rail, showing.rails);
    }
}
