//! The robot: where it is, and which way it faces.

use bevy::prelude::*;

use super::lamp::{self, Beam, Eye};
use crate::game::app::{Spawner, Stage, Step};
use crate::game::view::{Floor, Layer, Viewport};
use crate::geometry::Point;
use crate::picture::Ink;

/// The turn that is left shrinks by a factor of e this many times a second.
const TURNING_RATE: f64 = 22.0;

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Update, (face_onward.in_set(Step::Camera), draw.in_set(Step::Drawing)));
}

/// It stands where its [`Eye`] is.
#[derive(Component)]
pub(crate) struct Robot {
    /// Where it looks while it stands still.
    pub gaze: Option<Point>,
    pub is_watched: bool,
    angle: f64,
    last_place: Point,
}

pub(crate) fn spawn(spawner: &mut Spawner, at: Point, beam: Beam) -> Entity {
    lamp::spawn(spawner, at, beam, Robot { gaze: None, is_watched: false, angle: 0.0, last_place: at })
}

fn face_onward(time: Res<Time>, mut viewport: ResMut<Viewport>, robot: Single<(&mut Robot, &Eye)>) {
    let (mut robot, &Eye(place)) = robot.into_inner();
    let heading = if place != robot.last_place || robot.is_added() {
        viewport.keep_in_view(place);
        place - robot.last_place
    } else if let Some(gaze) = robot.gaze {
        gaze - place
    } else {
        return;
    };
    robot.last_place = place;
    let turn = heading.y.atan2(heading.x) - robot.angle;
    let shorter_turn = turn.sin().atan2(turn.cos());
    robot.angle += shorter_turn * (1.0 - (-TURNING_RATE * time.delta_secs_f64()).exp());
}

fn draw(mut floor: Floor, robot: Single<(&Robot, &Eye)>, stage: If<Res<Stage>>) {
    let (robot, &Eye(place)) = *robot;
    let mut canvas = floor.canvas(Layer::Robot);
    if robot.is_watched {
        let radius = canvas.radius(stage.arena.radius);
        canvas.circle(place, radius + 5.0, 2.5, Ink::Watch);
        canvas.label(place, radius + 19.0, "!", 22.0, Ink::Robot);
    }
    canvas.robot(place, Point::new(robot.angle.cos(), robot.angle.sin()), stage.arena.radius);
}
