//! A cross-hair that the keys or a stick move, and that does all that the mouse does on the level.

use bevy::prelude::*;

use super::keys::InputStep;
use super::{Gesture, Keys, Pointer};
use crate::game::app::{Dialog, Screen, Step};
use crate::game::view::{Canvases, Layer, Viewport};
use crate::geometry::Point;
use crate::picture::Ink;

/// In points a second. It starts slowly, so that a tap is a fine step.
const SPEEDS: [f64; 2] = [70.0, 620.0];
const SECONDS_TO_FULL_SPEED: f64 = 0.6;
const ZOOM_STEPS_A_SECOND: f64 = 6.0;

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Cursor>();
    app.add_systems(Update, ((steer, press).chain().in_set(InputStep::Uses), draw.in_set(Step::Drawing)));
}

#[derive(Resource, Default)]
pub(crate) struct Cursor {
    /// In points. It has no place until it is used, or once the mouse has moved.
    pub pixel: Option<Point>,
    seconds_moving: f64,
    /// Where its button went down.
    pressed_at: Option<Point>,
    was_pressing: bool,
}

fn steer(
    time: Res<Time<Real>>,
    input: Res<ButtonInput<KeyCode>>,
    keys: Res<Keys>,
    screen: Res<State<Screen>>,
    mut viewport: ResMut<Viewport>,
    mut cursor: ResMut<Cursor>,
    mut pointer: ResMut<Pointer>,
) {
    if screen.is_changed() {
        *cursor = Cursor { was_pressing: true, ..default() };
    }
    if std::mem::take(&mut pointer.has_moved) {
        cursor.pixel = None;
    }
    if keys.aim == Point::default() {
        cursor.seconds_moving = 0.0;
    } else {
        let speed = SPEEDS[0] + (SPEEDS[1] - SPEEDS[0]) * (cursor.seconds_moving / SECONDS_TO_FULL_SPEED).min(1.0);
        cursor.seconds_moving += time.delta_secs_f64();
        let from = cursor.pixel.unwrap_or(viewport.focus_pixel());
        let wanted = from + Point::new(keys.aim.x, -keys.aim.y) * (speed * time.delta_secs_f64());
        let room = viewport.room;
        let kept = Point::new(wanted.x.min(room.max.x).max(room.min.x), wanted.y.min(room.max.y).max(room.min.y));
        viewport.push_edge(wanted - kept);
        cursor.pixel = Some(kept);
    }
    if let Some(pixel) = cursor.pixel {
        pointer.hover = Some(viewport.lens.to_plane(pixel).into_range());
    }
    if !keys.is_taken {
        let is_down = |keys: [KeyCode; 2]| f64::from(input.any_pressed(keys));
        let zoom = is_down([KeyCode::Equal, KeyCode::NumpadAdd]) - is_down([KeyCode::Minus, KeyCode::NumpadSubtract]);
        pointer.zoom_steps += zoom * ZOOM_STEPS_A_SECOND * time.delta_secs_f64();
    }
}

fn press(
    keys: Res<Keys>,
    dialog: Res<State<Dialog>>,
    pointer: Res<Pointer>,
    mut cursor: ResMut<Cursor>,
    mut gestures: MessageWriter<Gesture>,
) {
    // A button that closed a dialog must come up before it can press on the level.
    let was_pressing = std::mem::replace(
        &mut cursor.was_pressing,
        keys.is_pressing || keys.has_focus || *dialog.get() != Dialog::None,
    );
    let Some(at) = pointer.hover else { return };
    if keys.hit(KeyCode::Delete) || keys.hit(KeyCode::Backspace) {
        gestures.write(Gesture::RightClick(at));
    }
    match (cursor.pressed_at, keys.is_pressing) {
        (None, true) if !was_pressing => {
            cursor.pressed_at = Some(at);
            gestures.write(Gesture::Press(at));
        }
        (Some(_), true) if keys.aim != Point::default() => {
            gestures.write(Gesture::Drag(at));
        }
        (Some(from), false) => {
            cursor.pressed_at = None;
            gestures.write_batch((from == at).then_some(Gesture::Click(at)).into_iter().chain([Gesture::Release(at)]));
        }
        _ => {}
    }
}

fn draw(mut canvases: Canvases, cursor: Res<Cursor>, dialog: Res<State<Dialog>>) {
    if let Some(pixel) = cursor.pixel.filter(|_| *dialog.get() == Dialog::None) {
        let mut canvas = canvases.on(Layer::Effects);
        canvas.cross_hair(canvas.lens.to_plane(pixel), Ink::Text);
    }
}
