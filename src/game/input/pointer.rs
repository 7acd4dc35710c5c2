//! Turns the mouse and fingers into gestures on the level. Where a button goes down decides who owns the drag.

use bevy::prelude::*;
use bevy_egui::{EguiContext, EguiPrimaryContextPass, PrimaryEguiContext, egui};
use egui::{Event, MouseWheelUnit, Pos2};

use super::contact::Contact;
use super::{Device, Gesture, Keys};
use crate::game::app::{Action, GuiStep, Step};
use crate::game::view::{Viewport, pixel_of};
use crate::geometry::Point;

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

#[derive(Resource, Default)]
pub(crate) struct Pointer {
    /// Where it is over the level, unless a panel is in the way.
    pub hover: Option<Point>,
    /// A screen sets this on `Press` to keep the drag from panning, and on a `Hold` that it has used.
    pub is_claimed: bool,
    /// A screen sets this in every frame in which the cursor is to be a hand.
    pub can_grab: bool,
    /// What the camera has yet to do.
    pan: Point,
    pub(super) zoom_steps: f64,
    /// Until the cross-hair has taken note.
    pub(super) has_moved: bool,
    contact: Contact,
}

fn record(
    context: Single<&EguiContext, With<PrimaryEguiContext>>,
    mut viewport: ResMut<Viewport>,
    mut keys: ResMut<Keys>,
    pointer: ResMut<Pointer>,
    mut gestures: MessageWriter<Gesture>,
) {
    let context = context.get();
    let pointer = pointer.into_inner();
    let lens = viewport.lens;
    let is_on_level = |pos: Pos2| context.layer_id_at(pos).is_none_or(|layer| layer.order == egui::Order::Background);
    let place = |pos: Pos2| lens.to_plane(pixel_of(pos)).into_range();
    // A click outside an open drop-down only closes it.
    let has_popup = egui::Popup::is_any_open(context);
    let hover = context.input(|input| input.pointer.hover_pos());
    pointer.hover = hover.filter(|&pos| is_on_level(pos) || pointer.contact.is_down()).map(place);
    if std::mem::take(&mut pointer.can_grab) {
        context.set_cursor_icon(egui::CursorIcon::Grab);
    }
    for event in context.input(|input| input.events.clone()) {
        match event {
            Event::Touch { id, phase, .. } => {
                keys.device = Device::Touch;
                pointer.contact.touch(id, phase);
            }
            Event::PointerButton { pos, button, pressed: true, .. } => {
                if !pointer.contact.is_touch() {
                    keys.device = Device::Mouse;
                }
                if is_on_level(pos) && !has_popup && !pointer.contact.is_down() {
                    pointer.is_claimed = false;
                    pointer.contact.press(button, pos);
                }
            }
            Event::PointerButton { pos, button, pressed: false, .. } => pointer.contact.release(button, pos),
            Event::PointerMoved(to) => {
                pointer.has_moved = true;
                if keys.device != Device::Touch {
                    keys.device = Device::Mouse;
                }
                pointer.contact.move_to(to);
            }
            Event::MouseWheel { unit, delta, .. } if pointer.hover.is_some() => {
                let step = if unit == MouseWheelUnit::Point { POINTS_A_ZOOM_STEP } else { 1.0 };
                pointer.zoom_steps += f64::from(delta.y) / step;
            }
            _ => {}
        }
    }
    pointer.contact.wait(context.input(|input| input.unstable_dt).min(LONGEST_FRAME), pointer.is_claimed);
    pointer.pan = pointer.pan + pixel_of(std::mem::take(&mut pointer.contact.dragged).to_pos2());
    gestures.write_batch(pointer.contact.gestures.drain(..).map(|gesture| gesture.on_level(place)));
    if let Some(pinch) = context.multi_touch().filter(|pinch| is_on_level(pinch.start_pos)) {
        pointer.is_claimed = false;
        pointer.hover = Some(place(pinch.center_pos));
        pointer.pan = pointer.pan + pixel_of(pinch.translation_delta.to_pos2());
        pointer.zoom_steps += Viewport::steps_for(pinch.zoom_delta.into());
    }
    viewport.reach_in_points = keys.device.reach();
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
