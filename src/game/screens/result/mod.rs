//! The card that ends a mission: the stars, the ways on, and sharing.

mod sharing;
mod ways_on;

use bevy::prelude::*;
use bevy_egui::{EguiPrimaryContextPass, egui};

use crate::game::app::{
    Catalogue, Challenge, Dialog, Ending, GuiStep, Notice, Onward, Revealed, Saves, Screen, Stage, Turn, Verdict,
};
use crate::game::input::Keys;
use crate::game::platform::calendar::Calendar;
use crate::game::ui::{Gui, RESULT_CARD_ROOM, Widgets, is_narrow};
use crate::game::world::celebration::Celebration;
use crate::game::world::daily_words;
use crate::game::world::place::Place;
use crate::missions::origin::Origin;
use crate::missions::run::{Answer, Score, Standing};
use crate::missions::{Medal, Outcome, Stars};
use crate::picture::Ink;
use crate::words::{counted, three_figures};
use ways_on::WaysOn;

/// What the card's padding and the gaps beside it take of its room.
const CARD_MARGINS: f32 = 62.0;
const NARROW_WIDTH: f32 = 310.0;

pub(super) fn plugin(app: &mut App) {
    app.add_systems(EguiPrimaryContextPass, show.in_set(GuiStep::Dialogs).run_if(in_state(Dialog::Result)));
}

fn show(
    gui: Gui,
    mut commands: Commands,
    (verdict, celebration): (Res<Verdict>, Res<Celebration>),
    (stage, screen): (Res<Stage>, Res<State<Screen>>),
    (saves, catalogue, calendar): (Res<Saves>, Res<Catalogue>, Res<Calendar>),
    mut revealed: ResMut<Revealed>,
    mut keys: ResMut<Keys>,
) {
    let Some(ending) = &verdict.0 else { return };
    let progress = &saves.progress.record;
    let is_own_win = ending.outcome != Outcome::Lost && stage.watched().is_none();
    let onward = Onward::after_winning(&stage, &catalogue, progress).filter(|_| is_own_win);
    let today = calendar.today();
    let streak = daily_words::streak(progress, today).filter(|_| is_own_win && stage.origin == Origin::Daily(today));
    let anchor = if is_narrow(&gui) { egui::Align2::CENTER_BOTTOM } else { egui::Align2::RIGHT_CENTER };
    gui.floating_card("result", anchor, |ui| {
        ui.set_width(if is_narrow(&gui) { NARROW_WIDTH } else { RESULT_CARD_ROOM.x - CARD_MARGINS });
        if let Some(Challenge { rival, turn: Turn::Rival }) = &stage.challenge {
            ui.vertical_centered(|ui| {
                heading(ui, "Their run", celebration.stars);
                ui.weak(rival.score.to_string());
            });
            return WaysOn::new(&mut commands, &mut keys, &stage).after_watching(ui);
        }
        if stage.is_homework() {
            ui.vertical_centered(|ui| homework_summary(ui, &mut commands, ending, &stage));
            return WaysOn::new(&mut commands, &mut keys, &stage).after_playing(ui, ending.outcome, None);
        }
        ui.vertical_centered(|ui| {
            summary(ui, ending, celebration.stars);
            if let Origin::BuiltIn(level) = stage.origin
                && let Some(&best) = progress.distances.get(level.id)
                && ending.distance.is_some_and(|own| own != best)
            {
                ui.weak(format!("Your shortest at par is {}.", three_figures(best)));
            }
            if let (Some(own), Some(challenge)) = (&ending.scored, &stage.challenge) {
                comparison(ui, own.score, challenge.rival.score);
            }
            if let Some(streak) = &streak {
                ui.title(streak, 16.0, Ink::Light);
            }
            if let Some(place) = stage.origin.chapter().map(|number| Place::new(number, &catalogue, progress))
                && is_own_win
                && place.is_lit()
            {
                ui.title(format!("{}: every room is lit", place.chapter.title), 14.0, Ink::Light);
            }
            if let Some(Onward::Unwon { left, .. }) = onward {
                ui.label(format!("{} to go before the end.", counted(left, "level")));
            }
        });
        WaysOn::new(&mut commands, &mut keys, &stage).after_playing(ui, ending.outcome, onward);
        if let Some(offer) = ending.offer {
            ui.menu(|ui| revealed.0 |= ui.add_enabled(!revealed.0, egui::Button::new(offer)).clicked());
        }
        if let (Outcome::Won(stars), Some(scored)) = (ending.outcome, &ending.scored) {
            let win = sharing::Win { stage: &stage, screen: *screen.get(), stars, scored, streak };
            win.show_buttons(ui, &mut commands);
        }
    });
}

/// Side by side on a phone, where the card takes its height from the level.
fn heading(ui: &mut egui::Ui, headline: &str, stars: Option<Stars>) {
    if is_narrow(ui.ctx()) {
        ui.horizontal(|ui| {
            ui.title(headline, 26.0, Ink::Text);
            ui.with_layout(egui::Layout::right_to_left(egui::Align::Center), |ui| ui.stars(stars, 34.0));
        });
    } else {
        ui.title(headline, 26.0, Ink::Text);
        ui.stars(stars, 48.0);
    }
}

fn summary(ui: &mut egui::Ui, ending: &Ending, stars: Option<Stars>) {
    if let Outcome::Won(_) = ending.outcome {
        heading(ui, ending.headline, stars);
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
    ui.weak(if is_narrow(ui.ctx()) { ending.detail.replace('\n', " ") } else { ending.detail.clone() });
}

/// With no word of par.
fn homework_summary(ui: &mut egui::Ui, commands: &mut Commands, ending: &Ending, stage: &Stage) {
    let Some(scored) = &ending.scored else {
        ui.title(ending.headline, 26.0, Ink::Alert);
        return;
    };
    ui.title("Done", 26.0, Ink::Text);
    ui.weak(scored.score.to_string());
    if ui.main_button("Copy answer").clicked() {
        match scored.to_send(&stage.arena) {
            Ok(run) => commands.write_message(stage.link_to(Answer { run, witnesses: Vec::new() })),
            Err(cause) => commands.write_message(Notice::trouble(format!("This run cannot be sent: {cause}."))),
        };
    }
}

fn comparison(ui: &mut egui::Ui, own: Score, rival: Score) {
    let (words, ink) = match own.against(rival) {
        Standing::Ahead => ("You beat their run", Ink::Goal),
        Standing::Level => ("You matched their run", Ink::Text),
        Standing::Behind => ("Their run is better", Ink::Alert),
    };
    ui.title(words, 16.0, ink);
    ui.small(format!("You: {own}\nThey: {rival}"));
}
