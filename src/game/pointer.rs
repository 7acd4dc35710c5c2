//! Turns the mouse into gestures on the level. Where a button goes down decides who owns the drag.

use bevy::prelude::*;
use bevy_egui::{EguiPrimaryContextPass, egui};
use egui::{Event, PointerButton, Pos2};

use super::Draw;
use super::camera::Viewport;
use super::ui::{Gui, pixel_of};
use crate::geometry::Point;

/// A button that moves further than this, in points, is dragging and not clicking.
const CLICK_SLOP: f32 = 6.0;

pub(super) fn plugin(app: &mut App) {
    app.add_message::<Gesture>().init_resource::<Pointer>();
    app.add_systems(EguiPrimaryContextPass, record.in_set(Draw::Marks));
}

/// Places are in the level's units.
#[derive(Message, Clone, Copy, Debug, PartialEq)]
pub(super) enum Gesture {
    Press(Point),
    Drag(Point),
    /// The button came up without a drag. `Release` follows.
    Click(Point),
    Release(Point),
    RightClick(Point),
}

#[derive(Resource, Default)]
pub(super) struct Pointer {
    /// Where it is over the level, unless a panel is in the way.
    pub hover: Option<Point>,
    /// A screen sets this on `Press` to keep the drag from panning.
    pub is_claimed: bool,
    /// What the camera has yet to do.
    pub pan: Point,
    pub zoom_steps: f64,
    hold: Option<Hold>,
}

#[derive(Clone, Copy)]
struct Hold {
    button: PointerButton,
    origin: Pos2,
    last: Pos2,
    is_drag: bool,
}

fn record(gui: Gui, viewport: Res<Viewport>, mut pointer: ResMut<Pointer>, mut gestures: MessageWriter<Gesture>) {
    let is_free = |pos: Pos2| gui.layer_id_at(pos).is_none_or(|layer| layer.order == egui::Order::Background);
    let place = |pos: Pos2| viewport.lens.to_plane(pixel_of(pos)).into_range();
    let (events, hover) = gui.input(|input| (input.events.clone(), input.pointer.hover_pos()));
    pointer.hover = hover.filter(|&pos| is_free(pos) || pointer.hold.is_some()).map(place);
    for event in events {
        match (event, pointer.hold) {
            (Event::PointerButton { pos, button, pressed: true, .. }, None) if is_free(pos) && !gui.had_popup() => {
                pointer.hold = Some(Hold { button, origin: pos, last: pos, is_drag: false });
                pointer.is_claimed = false;
                gestures.write_batch((button == PointerButton::Primary).then(|| Gesture::Press(place(pos))));
            }
            (Event::PointerMoved(pos), Some(hold)) if hold.is_drag || pos.distance(hold.origin) > CLICK_SLOP => {
                pointer.hold = Some(Hold { last: pos, is_drag: true, ..hold });
                pointer.pan = pointer.pan + pixel_of(pos) - pixel_of(hold.last);
                gestures.write_batch((hold.button == PointerButton::Primary).then(|| Gesture::Drag(place(pos))));
            }
            (Event::PointerButton { pos, button, pressed: false, .. }, Some(hold)) if button == hold.button => {
                pointer.hold = None;
                let at = place(pos);
                gestures.write_batch(match (button, hold.is_drag) {
                    (PointerButton::Primary, false) => vec![Gesture::Click(at), Gesture::Release(at)],
                    (PointerButton::Primary, true) => vec![Gesture::Release(at)],
                    (PointerButton::Secondary, false) => vec![Gesture::RightClick(at)],
                    _ => vec![],
                });
            }
            (Event::MouseWheel { unit, delta, .. }, _) if pointer.hover.is_some() => {
                pointer.zoom_steps += f64::from(delta.y) / if unit == egui::MouseWheelUnit::Point { 50.0 } else { 1.0 };
            }
            _ => {}
        }
    }
}
