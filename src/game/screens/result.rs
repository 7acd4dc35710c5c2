//! The card that ends a mission: the stars, and the ways on.

use bevy::prelude::*;
use bevy_egui::{EguiPrimaryContextPass, egui};

use crate::game::app::{Action, Dialog, Ending, Enter, GuiStep, Revealed, Saves, Screen, Stage, Verdict, go_to};
use crate::game::input::Keys;
use crate::game::ui::{Gui, RESULT_CARD_ROOM, Widgets, is_narrow, star_text};
use crate::game::world::celebration::Celebration;
use crate::missions::origin::Origin;
use crate::missions::{Medal, Outcome, Stars};
use crate::picture::Ink;
use crate::words::three_figures;

/// What the card's padding and the gaps beside it take of its room.
const CARD_MARGINS: f32 = 62.0;
const NARROW_WIDTH: f32 = 310.0;

pub(super) fn plugin(app: &mut App) {
    app.add_systems(EguiPrimaryContextPass, show.in_set(GuiStep::Dialogs).run_if(in_state(Dialog::Result)));
}

fn show(
    gui: Gui,
    mut commands: Commands,
    verdict: Res<Verdict>,
    stage: Res<Stage>,
    saves: Res<Saves>,
    (celebration, mut revealed): (Res<Celebration>, ResMut<Revealed>),
    mut keys: ResMut<Keys>,
) {
    let Some(ending) = &verdict.0 else { return };
    let anchor = if is_narrow(&gui) { egui::Align2::CENTER_BOTTOM } else { egui::Align2::RIGHT_CENTER };
    gui.floating_card("result", anchor, |ui| {
        ui.set_width(if is_narrow(&gui) { NARROW_WIDTH } else { RESULT_CARD_ROOM.x - CARD_MARGINS });
        ui.vertical_centered(|ui| {
            summary(ui, ending, celebration.stars);
            if let Origin::BuiltIn(level) = stage.origin
                && let Some(&best) = saves.progress.record.distances.get(level.id).filter(|_| ending.distance.is_some())
            {
                ui.weak(format!("Your shortest at par is {}.", three_figures(best)));
            }
        });
        ui.add_space(10.0);
        ui.menu(|ui| {
            ways_on(ui, &mut commands, &mut keys, &stage, ending.outcome);
            if let Some(offer) = ending.offer {
                revealed.0 |= ui.add_enabled(!revealed.0, egui::Button::new(offer)).clicked();
            }
        });
    });
}

fn summary(ui: &mut egui::Ui, ending: &Ending, stars: Option<Stars>) {
    if let Outcome::Won(_) = ending.outcome {
        ui.title(ending.headline, 26.0, Ink::Text);
        ui.title(star_text(stars), 46.0, Ink::Light);
    } else {
        ui.title(ending.headline, 26.0, Ink::Alert);
    }
    if let Some(medal) = ending.medal {
        let (name, ink) = match medal {
            Medal::Gold => ("Gold", Ink::Light),
            Medal::Silver => ("Silver", Ink::Wall),
            Medal::Bronze => ("Bronze", Ink::Batten),
        };
        ui.title(format!("● {name} for distance"), 16.0, ink);
    }
    ui.weak(&ending.detail);
}

/// Enter presses the main button.
fn ways_on(ui: &mut egui::Ui, commands: &mut Commands, keys: &mut Keys, stage: &Stage, outcome: Outcome) {
    let is_won = matches!(outcome, Outcome::Won(_));
    let is_enter_hit = keys.hit(KeyCode::Enter);
    let mut wants_focus = keys.wants_focus;
    let mut main_button = |ui: &mut egui::Ui, text| {
        let button = ui.main_button(text);
        if std::mem::take(&mut wants_focus) {
            button.request_focus();
        }
        button.clicked() || is_enter_hit
    };
    if is_won
        && let Some(next) = &stage.next
        && main_button(ui, "Next level")
    {
        commands.write_message(Enter::new(next.clone()));
    }
    if is_won && stage.origin.ends_the_campaign() && main_button(ui, "The end") {
        go_to(commands, Screen::Ending);
    }
    let retries = if is_won { ui.button("Retry").clicked() } else { main_button(ui, "Retry") };
    if retries {
        keys.ask_for(Action::Restart);
    }
    let behind = stage.screen_behind();
    let back = if behind == Screen::Editor { "Editor" } else { "Levels" };
    let is_only_way_on = is_won && stage.next.is_none() && !stage.origin.ends_the_campaign();
    let goes_back = if is_only_way_on { main_button(ui, back) } else { ui.button(back).clicked() };
    if goes_back {
        go_to(commands, behind);
    }
}
