//! The robot: where it is, and which way it faces.

use bevy::prelude::*;

use super::lamp::{self, Eye, Glow};
use crate::game::app::{Spawner, Stage, Step};
use crate::game::view::{Canvases, Layer, Viewport};
use crate::geometry::Point;
use crate::picture::{Ink, Mark};
use crate::plane::angles::{bearing, direction, shorter_turn};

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
    /// In degrees. It follows the robot's moves and gaze, unless a journey steers it.
    pub facing: f64,
    pub is_steered: bool,
    /// How far its tracks have rolled, in level units.
    travel: f64,
    last_place: Point,
}

pub(crate) fn spawn(spawner: &mut Spawner, at: Point, glow: Glow) -> Entity {
    lamp::spawn(
        spawner,
        at,
        glow,
        Robot { gaze: None, is_watched: false, facing: 0.0, is_steered: false, travel: 0.0, last_place: at },
    )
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
    robot.travel += place.distance(robot.last_place);
    robot.last_place = place;
    if !robot.is_steered {
        robot.facing +=
            shorter_turn(robot.facing, bearing(heading)) * (1.0 - (-TURNING_RATE * time.delta_secs_f64()).exp());
    }
}

fn draw(mut canvases: Canvases, robot: Single<(&Robot, &Eye)>, stage: If<Res<Stage>>) {
    let (robot, &Eye(place)) = *robot;
    let mut canvas = canvases.on(Layer::Robot);
    if robot.is_watched {
        let radius = canvas.radius(stage.arena.radius);
        canvas.circle(place, radius + 5.0, 2.5, Ink::Watch);
        // Beside it, since tags go above and numbers below.
        let shift = Point::new(f64::from(radius) + 15.0, 0.0);
        canvas.add(Mark::Label { at: place, shift, text: "!".into(), ink: Ink::Robot, size: 22.0 });
    }
    canvas.robot(place, direction(robot.facing), stage.arena.radius, robot.travel / stage.arena.radius, Ink::Robot);
}
