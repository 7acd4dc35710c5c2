//! Someone else's run: the choice to watch it or play first, and its score above the level.

use bevy::prelude::*;
use bevy_egui::{EguiPrimaryContextPass, egui};

use crate::game::app::{Challenge, Dialog, GuiStep, Screen, Stage, Turn};
use crate::game::input::focus_first;
use crate::game::ui::{Gui, Widgets};
use crate::game::view::{Viewport, pos_of};
use crate::picture::Ink;

const BAND_HEIGHT: f32 = 38.0;
const MARGIN: f32 = 14.0;

pub(super) fn plugin(app: &mut App) {
    let is_in_mission = |screen: Res<State<Screen>>| matches!(screen.get(), Screen::Mission(_));
    app.add_systems(
        EguiPrimaryContextPass,
        (
            show_band.after(GuiStep::Panels).before(GuiStep::Dialogs).run_if(is_in_mission),
            show_choice.in_set(GuiStep::Dialogs).run_if(in_state(Dialog::Challenge)),
        ),
    );
}

fn show_choice(gui: Gui, mut commands: Commands, stage: Res<Stage>) {
    let Some(Challenge { rival, .. }) = &stage.challenge else { return };
    gui.dialog("challenge", 360.0, |ui| {
        ui.vertical_centered(|ui| {
            ui.section("A run to beat");
            ui.title(stage.arena.level.name(), 26.0, Ink::Text);
            ui.title(rival.score.to_string(), 20.0, Ink::Light);
            ui.add_space(4.0);
            ui.weak("Watching it shows you a solution. You can also watch it later.");
        });
        ui.add_space(12.0);
        ui.menu(|ui| {
            if focus_first(ui.main_button("Play first")).clicked() {
                commands.set_state(Dialog::None);
            }
            if ui.button("Watch").clicked() {
                commands.write_message(stage.again(Turn::Rival));
            }
        });
    });
}

/// It takes the top of the room that the mission's panels have just left, so that it covers no floor.
fn show_band(gui: Gui, mut commands: Commands, stage: Res<Stage>, mut viewport: ResMut<Viewport>) {
    let Some(Challenge { rival, turn }) = &stage.challenge else { return };
    let size = egui::vec2(gui.content_rect().width(), BAND_HEIGHT);
    let band = egui::Rect::from_min_size(pos_of(viewport.room.min), size);
    viewport.room.min.y = viewport.room.max.y.min(band.bottom().into());
    let (heading, offer, other_turn) = match turn {
        Turn::Rival => ("Watching", "Your turn", Turn::Player),
        Turn::Player => ("To beat", "Watch", Turn::Rival),
    };
    gui.strip("rival", band, egui::Layout::left_to_right(egui::Align::Center), |ui| {
        ui.painter().rect_filled(band, 0, ui.ink(Ink::Panel).lerp_to_gamma(ui.ink(Ink::Light), 0.08));
        ui.add_space(MARGIN);
        ui.weak(heading);
        ui.title(rival.score.to_string(), 15.0, Ink::Light);
        if ui.button(offer).clicked() {
            commands.write_message(stage.again(other_turn));
        }
    });
}
