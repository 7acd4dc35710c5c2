//! The card that ends a mission: the stars, and the ways on.

use bevy::prelude::*;
use bevy_egui::{EguiPrimaryContextPass, egui};

use crate::game::app::{Action, Dialog, Ending, Enter, GuiStep, Saves, Screen, Stage, Verdict, go_to};
use crate::game::input::Keys;
use crate::game::ui::{Gui, RESULT_CARD_ROOM, Widgets, star_text};
use crate::missions::Outcome;
use crate::missions::origin::Origin;
use crate::picture::Ink;
use crate::words::three_figures;

/// What the card's padding and the gaps beside it take of its room.
const CARD_MARGINS: f32 = 62.0;

pub(super) fn plugin(app: &mut App) {
    app.add_systems(EguiPrimaryContextPass, show.in_set(GuiStep::Dialogs).run_if(in_state(Dialog::Result)));
}

fn show(
    gui: Gui,
    mut commands: Commands,
    verdict: Res<Verdict>,
    stage: Res<Stage>,
    saves: Res<Saves>,
    mut keys: ResMut<Keys>,
) {
    let Some(ending) = &verdict.0 else { return };
    gui.floating_card("result", egui::Align2::RIGHT_CENTER, |ui| {
        ui.set_width(RESULT_CARD_ROOM - CARD_MARGINS);
        ui.vertical_centered(|ui| {
            summary(ui, ending);
            if let Origin::BuiltIn(level) = stage.origin
                && let Some(&best) = saves.progress.record.distances.get(level.id).filter(|_| ending.distance.is_some())
            {
                ui.weak(format!("Your shortest at par is {}.", three_figures(best)));
            }
        });
        ui.add_space(10.0);
        ui.menu(|ui| ways_on(ui, &mut commands, &mut keys, &stage, ending.outcome));
    });
}

fn summary(ui: &mut egui::Ui, ending: &Ending) {
    if let Outcome::Won(stars) = ending.outcome {
        ui.title(ending.headline, 26.0, Ink::Text);
        ui.title(star_text(Some(stars)), 46.0, Ink::Light);
    } else {
        ui.title(ending.headline, 26.0, Ink::Alert);
    }
    ui.weak(&ending.detail);
}

/// Enter presses the main button.
fn ways_on(ui: &mut egui::Ui, commands: &mut Commands, keys: &mut Keys, stage: &Stage, outcome: Outcome) {
    let is_won = matches!(outcome, Outcome::Won(_));
    let is_enter_hit = keys.hit(KeyCode::Enter);
    if is_won
        && let Some(next) = &stage.next
        && (ui.main_button("Next level").clicked() || is_enter_hit)
    {
        commands.write_message(Enter::new(next.clone()));
    }
    if is_won && stage.origin.ends_the_campaign() && (ui.main_button("The end").clicked() || is_enter_hit) {
        go_to(commands, Screen::Ending);
    }
    let retries = if is_won { ui.button("Retry").clicked() } else { ui.main_button("Retry").clicked() || is_enter_hit };
    if retries {
        keys.ask_for(Action::Restart);
    }
    let behind = stage.screen_behind();
    if ui.button(if behind == Screen::Editor { "Editor" } else { "Levels" }).clicked() {
        go_to(commands, behind);
    }
}
