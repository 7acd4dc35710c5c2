//! The robot: where it is, and which way it faces.

use bevy::prelude::*;
use bevy_egui::EguiPrimaryContextPass;

use super::lamp::Eye;
use crate::game::camera::Viewport;
use crate::game::stage::Stage;
use crate::game::ui::Gui;
use crate::game::{Draw, Step};
use crate::geometry::Point;
use crate::picture::Ink;

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Update, face_onward.in_set(Step::Figures));
    app.add_systems(EguiPrimaryContextPass, draw.in_set(Draw::Actors));
}

/// It stands where its [`Eye`] is.
#[derive(Component)]
pub(in crate::game) struct Robot {
    /// Where it looks while it stands still.
    pub gaze: Option<Point>,
    pub is_watched: bool,
    angle: f64,
    last_seen_at: Point,
}

impl Robot {
    pub fn at(place: Point) -> Self {
        Self { gaze: None, is_watched: false, angle: 0.0, last_seen_at: place }
    }
}

fn face_onward(time: Res<Time>, mut viewport: ResMut<Viewport>, robot: Single<(&mut Robot, &Eye)>) {
    let (mut robot, eye) = robot.into_inner();
    let moved = eye.0 - std::mem::replace(&mut robot.last_seen_at, eye.0);
    let wanted = if moved == Point::default() {
        robot.gaze.map(|gaze| gaze - eye.0)
    } else {
        viewport.keep_in_view(eye.0);
        Some(moved)
    };
    if let Some(wanted) = wanted {
        let (sin, cos) = (wanted.y.atan2(wanted.x) - robot.angle).sin_cos();
        robot.angle += sin.atan2(cos) * (1.0 - (-22.0 * time.delta_secs_f64()).exp());
    }
}

fn draw(gui: Gui, viewport: Res<Viewport>, robot: Single<(&Robot, &Eye)>, stage: If<Res<Stage>>) {
    let (canvas, (robot, eye), radius) = (gui.canvas(viewport.lens), *robot, stage.arena.radius);
    let heading = Point::new(robot.angle.cos(), robot.angle.sin());
    if robot.is_watched {
        canvas.ring(eye.0, canvas.radius(radius) + 5.0, 2.5, Ink::Watch);
        canvas.label(eye.0, bevy_egui::egui::vec2(0.0, -canvas.radius(radius) - 19.0), "!", 22.0, Ink::Robot);
    }
    canvas.robot(eye.0, heading, radius, Ink::Robot);
}
