//! Copying a win: as a line that gives nothing away, or as a link that replays it.

use bevy::prelude::Commands;
use bevy_egui::egui::{self, RichText, Ui};

use crate::game::app::{CopyLink, CopyResult, Notice, Screen, Stage};
use crate::game::ui::star_text;
use crate::link::ShareLink;
use crate::missions::Stars;
use crate::missions::run::ScoredRun;
use crate::words::excerpt;

const ABOUT_RESULT: &str = "A line of text with your score, and no spoiler";
const ABOUT_REPLAY: &str = "A link that replays this run, for a friend to beat";

pub(super) struct Win<'a> {
    pub stage: &'a Stage,
    pub screen: Screen,
    pub stars: Stars,
    pub scored: &'a ScoredRun,
    /// In words, if this is today's puzzle.
    pub streak: Option<String>,
}

impl Win<'_> {
    pub fn show_buttons(&self, ui: &mut Ui, commands: &mut Commands) {
        ui.columns_const(|[left, right]| {
            if small_button(left, "Copy result", ABOUT_RESULT) {
                commands.write_message(CopyResult(self.line()));
            }
            if small_button(right, "Copy replay", ABOUT_REPLAY) {
                self.copy_replay(commands);
            }
        });
    }

    fn line(&self) -> String {
        let mut parts = vec!["Linklight".into(), excerpt(self.stage.arena.level.name())];
        parts.push(format!("{} {}", star_text(Some(self.stars)), self.scored.score));
        parts.extend(self.streak.clone());
        parts.join(" · ")
    }

    fn copy_replay(&self, commands: &mut Commands) {
        match self.scored.to_send(&self.stage.arena) {
            Ok(run) => {
                let level = Box::new(self.stage.level_as_played(self.screen));
                commands.write_message(CopyLink(ShareLink::Run(level, self.stage.origin.clone(), run)));
            }
            Err(cause) => {
                commands.write_message(Notice::trouble(format!("This run cannot be sent: {cause}.")));
            }
        }
    }
}

fn small_button(ui: &mut Ui, text: &str, about: &str) -> bool {
    ui.spacing_mut().button_padding = egui::vec2(4.0, 8.0);
    ui.vertical_centered_justified(|ui| ui.button(RichText::new(text).size(14.0))).inner.on_hover_text(about).clicked()
}
