//! Turns the mouse and fingers into gestures on the level. Where a button goes down decides who owns the drag.

use bevy::prelude::*;
use bevy_egui::{EguiContext, EguiPrimaryContextPass, PrimaryEguiContext, egui};
use egui::{Event, MouseWheelUnit, PointerButton, Pos2};

use super::Keys;
use crate::game::app::{Action, GuiStep, Step};
use crate::game::view::{Viewport, pixel_of};
use crate::geometry::Point;

/// A button that moves further than this, in points, is dragging and not clicking.
const CLICK_SLOP: f32 = 6.0;
/// A finger wanders more than a mouse.
const TAP_SLOP: f32 = 14.0;
/// A finger that rests this long does what the right button does.
const SECONDS_TO_HOLD: f32 = 0.6;
/// A slow frame counts for no more than this, since the finger may have moved in it unseen.
const LONGEST_FRAME: f32 = 0.1;
/// A touchpad scrolls by points, and a wheel by steps.
const POINTS_A_ZOOM_STEP: f64 = 50.0;

pub(super) fn plugin(app: &mut App) {
    app.add_message::<Gesture>();
    app.init_resource::<Pointer>();
    app.add_systems(Update, move_camera.after(Step::Rules).before(Step::Camera));
    app.add_systems(EguiPrimaryContextPass, record.in_set(GuiStep::Input));
}

/// Places are in the level's units.
#[derive(Message, Clone, Copy, Debug, PartialEq)]
pub(crate) enum Gesture {
    Press(Point),
    Drag(Point),
    /// The button came up without a drag. `Release` follows.
    Click(Point),
    /// A touch has turned out to be a hold or a pinch. `Release` follows, and should only let go.
    Abandon,
    Release(Point),
    RightClick(Point),
}

#[derive(Resource, Default)]
pub(crate) struct Pointer {
    /// Where it is over the level, unless a panel is in the way.
    pub hover: Option<Point>,
    /// A screen sets this on `Press` to keep the drag from panning.
    pub is_claimed: bool,
    /// A screen sets this in every frame in which the cursor is to be a hand.
    pub can_grab: bool,
    /// What the camera has yet to do.
    pan: Point,
    pub(super) zoom_steps: f64,
    /// Until the cross-hair has taken note.
    pub(super) has_moved: bool,
    held: Option<HeldButton>,
}

#[derive(Clone, Copy)]
struct HeldButton {
    button: PointerButton,
    pressed_at: Pos2,
    last_at: Pos2,
    seconds_held: f32,
    is_drag: bool,
}

fn record(
    context: Single<&EguiContext, With<PrimaryEguiContext>>,
    viewport: Res<Viewport>,
    mut pointer: ResMut<Pointer>,
    mut gestures: MessageWriter<Gesture>,
) {
    let context = context.get();
    let is_on_level = |pos: Pos2| context.layer_id_at(pos).is_none_or(|layer| layer.order == egui::Order::Background);
    let place = |pos: Pos2| viewport.lens.to_plane(pixel_of(pos)).into_range();
    // A click outside an open drop-down only closes it.
    let has_popup = egui::Popup::is_any_open(context);
    let hover = context.input(|input| input.pointer.hover_pos());
    pointer.hover = hover.filter(|&pos| is_on_level(pos) || pointer.held.is_some()).map(place);
    if std::mem::take(&mut pointer.can_grab) {
        context.set_cursor_icon(egui::CursorIcon::Grab);
    }
    if let Some(held) = &mut pointer.held {
        held.seconds_held += context.input(|input| input.unstable_dt).min(LONGEST_FRAME);
    }
    let is_touched = context.input(|input| input.any_touches());
    let slop = if is_touched { TAP_SLOP } else { CLICK_SLOP };
    if let Some(pinch) = context.multi_touch().filter(|pinch| is_on_level(pinch.start_pos)) {
        if let Some(held) = pointer.held.take() {
            gestures.write_batch([Gesture::Abandon, Gesture::Release(place(held.last_at))]);
        }
        pointer.is_claimed = false;
        pointer.hover = Some(place(pinch.center_pos));
        pointer.pan = pointer.pan + pixel_of(pinch.translation_delta.to_pos2());
        pointer.zoom_steps += Viewport::steps_for(pinch.zoom_delta.into());
        return;
    }
    for event in context.input(|input| input.events.clone()) {
        if let Event::PointerMoved(_) = event {
            pointer.has_moved = true;
        }
        match (event, pointer.held) {
            (Event::PointerButton { pos, button, pressed: true, .. }, None) if is_on_level(pos) && !has_popup => {
                pointer.held =
                    Some(HeldButton { button, pressed_at: pos, last_at: pos, seconds_held: 0.0, is_drag: false });
                pointer.is_claimed = false;
                if button == PointerButton::Primary {
                    gestures.write(Gesture::Press(place(pos)));
                }
            }
            (Event::PointerMoved(pos), Some(held)) if held.is_drag || pos.distance(held.pressed_at) > slop => {
                pointer.held = Some(HeldButton { last_at: pos, is_drag: true, ..held });
                pointer.pan = pointer.pan + pixel_of(pos) - pixel_of(held.last_at);
                if held.button == PointerButton::Primary {
                    gestures.write(Gesture::Drag(place(pos)));
                }
            }
            (Event::PointerButton { pos, button, pressed: false, .. }, Some(held)) if button == held.button => {
                pointer.held = None;
                gestures.write_batch(gestures_on_release(held, place(pos)));
            }
            (Event::MouseWheel { unit, delta, .. }, _) if pointer.hover.is_some() => {
                let step = if unit == MouseWheelUnit::Point { POINTS_A_ZOOM_STEP } else { 1.0 };
                pointer.zoom_steps += f64::from(delta.y) / step;
            }
            _ => {}
        }
    }
    if let Some(held) = pointer.held.take_if(|held| is_touched && !held.is_drag && held.seconds_held > SECONDS_TO_HOLD)
    {
        let at = place(held.pressed_at);
        gestures.write_batch([Gesture::Abandon, Gesture::Release(at), Gesture::RightClick(at)]);
    }
}

fn gestures_on_release(held: HeldButton, at: Point) -> Vec<Gesture> {
    match held.button {
        PointerButton::Primary if held.is_drag => vec![Gesture::Release(at)],
        PointerButton::Primary => vec![Gesture::Click(at), Gesture::Release(at)],
        PointerButton::Secondary if !held.is_drag => vec![Gesture::RightClick(at)],
        _ => Vec::new(),
    }
}

/// Takes what no screen has claimed.
fn move_camera(mut viewport: ResMut<Viewport>, mut pointer: ResMut<Pointer>, keys: Res<Keys>) {
    let pan = std::mem::take(&mut pointer.pan);
    if pan != Point::default() && !pointer.is_claimed {
        viewport.pan(pan);
    }
    let zoom_steps = std::mem::take(&mut pointer.zoom_steps);
    if zoom_steps != 0.0 {
        let about = pointer.hover.unwrap_or(viewport.lens.to_plane(viewport.focus_pixel()));
        viewport.zoom(about, zoom_steps);
    }
    if keys.pressed(Action::Fit) {
        viewport.fit();
    }
}
