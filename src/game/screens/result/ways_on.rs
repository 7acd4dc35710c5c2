//! The buttons that lead on from a result.

use bevy::prelude::*;
use bevy_egui::egui::{self, Ui};

use crate::game::app::{Action, Enter, Onward, Screen, Stage, Turn, go_to};
use crate::game::input::Keys;
use crate::game::ui::Widgets;
use crate::missions::Outcome;
use crate::missions::origin::Origin;

pub(super) struct WaysOn<'a, 'w, 's> {
    commands: &'a mut Commands<'w, 's>,
    keys: &'a mut Keys,
    stage: &'a Stage,
}

enum Way {
    Onward(Onward),
    Retry,
    Back,
    Again(Turn),
}

impl<'a, 'w, 's> WaysOn<'a, 'w, 's> {
    pub fn new(commands: &'a mut Commands<'w, 's>, keys: &'a mut Keys, stage: &'a Stage) -> Self {
        Self { commands, keys, stage }
    }

    pub fn after_watching(self, ui: &mut Ui) {
        self.show(ui, Way::Again(Turn::Player), vec![Way::Again(Turn::Rival), Way::Back]);
    }

    pub fn after_playing(self, ui: &mut Ui, outcome: Outcome, onward: Option<Onward>) {
        match (outcome, onward) {
            (Outcome::Lost, _) => self.show(ui, Way::Retry, vec![Way::Back]),
            (Outcome::Won(_), Some(onward)) => self.show(ui, Way::Onward(onward), vec![Way::Retry, Way::Back]),
            (Outcome::Won(_), None) => self.show(ui, Way::Back, vec![Way::Retry]),
        }
    }

    /// Enter presses the main button. The others share the row below it.
    fn show(mut self, ui: &mut Ui, main: Way, others: Vec<Way>) {
        ui.add_space(6.0);
        ui.menu(|ui| {
            let button = ui.main_button(self.name_of(&main));
            if self.keys.wants_focus {
                button.request_focus();
            }
            if button.clicked() || self.keys.hit(KeyCode::Enter) {
                self.take(main);
            }
            ui.columns(others.len(), |columns| {
                for (ui, way) in columns.iter_mut().zip(others) {
                    let button = egui::Button::new(self.name_of(&way)).wrap_mode(egui::TextWrapMode::Extend);
                    if ui.vertical_centered_justified(|ui| ui.add(button)).inner.clicked() {
                        self.take(way);
                    }
                }
            });
        });
    }

    fn name_of(&self, way: &Way) -> &'static str {
        match (way, &self.stage.origin) {
            (Way::Onward(Onward::Next(_)), _) => "Next level",
            (Way::Onward(Onward::Unwon { .. }), _) => "Play what is left",
            (Way::Onward(Onward::TheEnd), _) => "The end",
            (Way::Retry, _) => "Retry",
            (Way::Back, Origin::Editor) => "Editor",
            (Way::Back, Origin::Daily(_)) => "Archive",
            (Way::Back, _) => "Levels",
            (Way::Again(Turn::Player), _) => "Try to beat it",
            (Way::Again(Turn::Rival), _) => "Replay",
        }
    }

    fn take(&mut self, way: Way) {
        match way {
            Way::Onward(Onward::Next(origin) | Onward::Unwon { first: origin, .. }) => {
                self.commands.write_message(Enter::new(origin));
            }
            Way::Onward(Onward::TheEnd) => go_to(self.commands, Screen::Ending),
            Way::Retry => self.keys.ask_for(Action::Restart),
            Way::Back => go_to(self.commands, self.stage.screen_behind()),
            Way::Again(turn) => {
                self.commands.write_message(self.stage.again(turn));
            }
        }
    }
}
