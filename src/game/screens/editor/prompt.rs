//! What the editor asks before anything could be lost.

use std::path::{Path, PathBuf};
use std::time::Duration;

use bevy::prelude::*;
use bevy_egui::{EguiPrimaryContextPass, egui};

use super::document::Document;
use crate::game::app::{GuiStep, Notice, Saves, Screen};
use crate::game::input::Keys;
use crate::game::platform::files::{Recovery, without_inner_folders};
use crate::game::ui::{Gui, Widgets};
use crate::missions::origin::Origin;
use crate::picture::Ink;
use crate::words::counted;

const UNITS_OF_TIME: [(u64, &str); 3] = [(86_400, "day"), (3600, "hour"), (60, "minute")];

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<OpenPrompt>();
    app.add_message::<PromptButton>();
    app.add_systems(OnEnter(Screen::Editor), offer_recovery);
    app.add_systems(EguiPrimaryContextPass, show.in_set(GuiStep::Prompts));
}

/// Something that ends work on the document.
pub(crate) enum Departure {
    Open(Origin),
    Replace(Box<Document>),
    Quit,
}

pub(super) enum Prompt {
    Unsaved(Departure),
    Overwrite {
        path: PathBuf,
        loss: &'static str,
        /// Where a copy would go.
        copy: PathBuf,
        /// What the save was for.
        then: Option<Departure>,
    },
    Recover(Box<Recovery>),
}

#[derive(Resource, Default)]
pub(crate) struct OpenPrompt(pub(super) Option<Prompt>);

/// The player's reply to the open prompt.
#[derive(Message, Clone, Copy, PartialEq)]
pub(crate) enum PromptButton {
    /// The way that loses nothing.
    Keep,
    Lose,
    Cancel,
}

pub(crate) struct PromptWords {
    title: &'static str,
    pub text: String,
    /// To keep, to lose and to cancel.
    buttons: [&'static str; 3],
}

impl OpenPrompt {
    pub fn words(&self, document: &Document) -> Option<PromptWords> {
        Some(match self.0.as_ref()? {
            Prompt::Unsaved(_) => PromptWords {
                title: "Save your level?",
                text: format!("“{}” has changes that are not saved.", document.draft().plan.name),
                buttons: ["Save", "Discard", "Cancel"],
            },
            Prompt::Overwrite { path, loss, .. } => PromptWords {
                title: "Save over this file?",
                text: format!("Saving over {} would lose {loss}.", path.display()),
                buttons: ["Save a copy", "Save over it", "Cancel"],
            },
            Prompt::Recover(recovery) => PromptWords {
                title: "Recover unsaved work?",
                text: describe(recovery),
                buttons: ["Recover", "Discard", "Later"],
            },
        })
    }
}

fn describe(recovery: &Recovery) -> String {
    let name = &recovery.draft.plan.name;
    let corners = counted(recovery.draft.rings().map(Vec::len).sum(), "corner");
    let when = recovery.age.map_or("at an unknown time".into(), ago);
    let mut text = format!("“{name}”, with {corners}, was last edited {when}.");
    match &recovery.file {
        None => text += " It was never saved.",
        Some(file) => {
            text += &format!(" The edits were not saved to {}.", file.path.display());
            if file.stamp.is_some() && file.has_changed() {
                text += " That file has changed since.";
            }
        }
    }
    text
}

fn ago(age: Duration) -> String {
    for (seconds, unit) in UNITS_OF_TIME {
        if age.as_secs() >= seconds {
            return format!("{} ago", counted((age.as_secs() / seconds) as usize, unit));
        }
    }
    "less than a minute ago".into()
}

/// Each time that the editor opens, but never over other unsaved work.
fn offer_recovery(
    saves: Res<Saves>,
    document: Res<Document>,
    mut prompt: ResMut<OpenPrompt>,
    mut notices: MessageWriter<Notice>,
) {
    if document.is_dirty() || prompt.0.is_some() {
        return;
    }
    let Some(home) = &saves.home else { return };
    let report = |path: &Path, reason: String| {
        notices.write(Notice::trouble(format!("The unsaved work in {} cannot be read: {reason}", path.display())));
    };
    if let Some(recovery) = Recovery::claim_newest(home, report) {
        prompt.0 = Some(Prompt::Recover(Box::new(recovery)));
    }
}

fn show(
    gui: Gui,
    prompt: Res<OpenPrompt>,
    document: Res<Document>,
    mut keys: ResMut<Keys>,
    mut replies: MessageWriter<PromptButton>,
) {
    let Some(PromptWords { title, text, buttons: [keep, lose, cancel] }) = prompt.words(&document) else { return };
    keys.is_taken = true;
    let is_escape_hit = gui.input(|input| input.key_pressed(egui::Key::Escape));
    gui.dialog("prompt", 420.0, |ui| {
        ui.title(title, 24.0, Ink::Text);
        ui.label(without_inner_folders(&text));
        ui.add_space(10.0);
        ui.horizontal(|ui| {
            if ui.main_button(keep).clicked() {
                replies.write(PromptButton::Keep);
            }
            if ui.button(lose).clicked() {
                replies.write(PromptButton::Lose);
            }
            if ui.button(cancel).clicked() || is_escape_hit {
                replies.write(PromptButton::Cancel);
            }
        });
    });
}
