//! What the pointer does in free play: it drags and removes rails, and a click elsewhere is a goal.

use bevy::prelude::*;
use bevy_egui::{EguiPrimaryContextPass, egui};

use super::Layers;
use super::trip::GoTo;
use crate::editing::rail_editing::Grip;
use crate::game::camera::Viewport;
use crate::game::pointer::{Gesture, Pointer};
use crate::game::screen::Screen;
use crate::game::stage::Stage;
use crate::game::ui::Gui;
use crate::game::world::rails::Track;
use crate::game::{Draw, Step};
use crate::geometry::Point;
use crate::picture::Ink;

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Update, handle.in_set(Step::Intent).run_if(in_state(Screen::FreePlay)));
    app.add_systems(EguiPrimaryContextPass, draw.in_set(Draw::Marks).run_if(in_state(Screen::FreePlay)));
}

fn handle(
    mut commands: Commands,
    mut gestures: MessageReader<Gesture>,
    mut pointer: ResMut<Pointer>,
    (stage, viewport, layers): (Res<Stage>, Res<Viewport>, Res<Layers>),
    mut rails: Query<(Entity, &mut Track)>,
    mut held: Local<Option<(Entity, Grip)>>,
) {
    for &gesture in gestures.read() {
        let rail_at = |at: Point| {
            let mut shown = rails.iter().filter(|_| layers.rails);
            shown.find_map(|(entity, track)| Some((entity, Grip::at(track.0, at, viewport.reach())?)))
        };
        match gesture {
            Gesture::Press(at) => {
                *held = rail_at(at);
                pointer.is_claimed = held.is_some();
            }
            Gesture::Drag(to) => {
                if let Some((entity, grip)) = *held
                    && let Ok((_, mut track)) = rails.get_mut(entity)
                {
                    track.0 = grip.drag(&stage.arena.level, track.0, to);
                }
            }
            Gesture::Click(at) => {
                let mut goals = stage.arena.level.plan().goals.iter().copied();
                commands.write_message(GoTo(goals.find(|goal| goal.distance(at) <= viewport.reach()).unwrap_or(at)));
            }
            Gesture::RightClick(at) => {
                rail_at(at).into_iter().for_each(|(rail, _)| commands.entity(rail).try_despawn())
            }
            Gesture::Release(_) => *held = None,
        }
    }
}

fn draw(gui: Gui, viewport: Res<Viewport>, pointer: Res<Pointer>, layers: Res<Layers>, rails: Query<&Track>) {
    let canvas = gui.canvas(viewport.lens);
    for &Track(rail) in rails.iter().filter(|_| layers.rails) {
        let is_hovered = pointer.hover.is_some_and(|at| Grip::at(rail, at, viewport.reach()).is_some());
        let ink = if is_hovered { Ink::Robot } else { Ink::Watch };
        canvas.rail(rail, ink);
        canvas.handle(rail.start, ink);
        canvas.handle(rail.end, ink);
        if is_hovered {
            gui.set_cursor_icon(egui::CursorIcon::Grab);
        }
    }
}
