//! Free play: drive the robot, move the rails, and send it anywhere by the fewest links.

mod panel;
mod rail_dragging;
pub(super) mod trip;

use bevy::prelude::*;

use super::Step;
use super::keys::Keys;
use super::screen::{Props, Screen};
use super::stage::Stage;
use super::world::lamp::{self, Beam, Eye, Glow};
use super::world::rails::{self, Watched};
use super::world::robot::Robot;
use super::world::scenery;
use crate::editing::rail_editing::fresh_rail;
use crate::floor::plane;
use crate::geometry::Point;
use crate::robot::driving::roaming_speed;

pub(super) fn plugin(app: &mut App) {
    app.add_plugins((trip::plugin, rail_dragging::plugin, panel::plugin)).init_resource::<Layers>();
    app.add_systems(OnEnter(Screen::FreePlay), (scenery::spawn, populate));
    app.add_systems(
        Update,
        (drive.in_set(Step::Movement), notice_watchers.in_set(Step::Rules), show_layers.in_set(Step::Figures))
            .run_if(in_state(Screen::FreePlay)),
    );
}

/// What the player has chosen to see.
#[derive(Resource)]
struct Layers {
    light: bool,
    rails: bool,
    route: bool,
}

impl Default for Layers {
    fn default() -> Self {
        Self { light: true, rails: true, route: true }
    }
}

fn populate(mut props: Props, stage: Res<Stage>) {
    let (arena, plan) = (&stage.arena, stage.arena.level.plan());
    lamp::spawn(&mut props, arena, arena.start, Beam::Bright, (Robot::at(arena.start), trip::Trip::default()));
    for rail in &plan.rails {
        props.spawn(rails::rail(rail.segment()));
    }
    // A bare outline gets a rail too, so that there is one to try.
    if plan.rails.is_empty() && plan.robot.is_none() {
        props.spawn(rails::rail(fresh_rail(arena, &[arena.start])));
    }
}

fn drive(time: Res<Time>, keys: Res<Keys>, stage: Res<Stage>, robot: Single<(&mut Eye, &mut trip::Trip)>) {
    let (mut eye, mut trip) = robot.into_inner();
    let distance = roaming_speed(&stage.arena) * time.delta_secs_f64();
    if keys.steering() != Point::default() {
        *trip = trip::Trip::None;
        eye.0 = stage.arena.slide(eye.0, keys.steering() * distance);
    } else if let trip::Trip::Planned { journey, .. } = &mut *trip
        && !journey.is_over()
    {
        eye.0 = journey.advance(eye.0, 1.5 * distance);
    }
}

fn notice_watchers(robot: Single<(&mut Robot, &Eye)>, rails: Query<&Watched>) {
    let (mut robot, eye) = robot.into_inner();
    robot.is_watched = rails.iter().any(|watched| plane::encloses(&watched.region, eye.0));
}

fn show_layers(
    layers: Res<Layers>,
    lamp: Single<(Entity, &Glow)>,
    rails: Query<Entity, With<Watched>>,
    mut visibility: Query<&mut Visibility>,
) {
    let lights = [lamp.0, lamp.1.0].map(|entity| (entity, layers.light));
    for (entity, is_shown) in rails.iter().map(|entity| (entity, layers.rails)).chain(lights) {
        if let Ok(mut visibility) = visibility.get_mut(entity) {
            visibility.set_if_neq(if is_shown { Visibility::Inherited } else { Visibility::Hidden });
        }
    }
}
