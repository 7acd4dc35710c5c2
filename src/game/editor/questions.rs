//! What the editor asks before anything could be lost.

use std::path::PathBuf;

use bevy::prelude::*;
use bevy_egui::{EguiPrimaryContextPass, egui};

use super::Document;
use super::canvas::Review;
use super::files::Errand;
use super::recovery::Safekeeping;
use crate::game::Draw;
use crate::game::camera::Viewport;
use crate::game::keys::Keys;
use crate::game::ui::{Gui, Widgets};
use crate::level::Draft;
use crate::picture::Ink;
use crate::storage::Recovery;
use crate::words::counted;

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Questions>().add_systems(EguiPrimaryContextPass, ask.in_set(Draw::Questions));
}

#[derive(Resource, Default)]
pub(in crate::game) struct Questions(pub Option<Question>);

pub(in crate::game) enum Question {
    /// This errand would lose unsaved work.
    Unsaved(Errand),
    Overwrite {
        path: PathBuf,
        loss: &'static str,
        copy: PathBuf,
    },
    Recover(Box<Recovery>),
}

#[derive(Clone, Copy, PartialEq)]
enum Reply {
    Keep,
    Lose,
    Cancel,
}

impl Question {
    fn words(&self, document: &Document) -> (&'static str, String, [&'static str; 3]) {
        match self {
            Self::Unsaved(_) => (
                "Save your level?",
                format!("“{}” has changes that are not saved.", document.draft().name),
                ["Save", "Discard", "Cancel"],
            ),
            Self::Overwrite { path, loss, .. } => (
                "Save over this file?",
                format!("Saving over {} would lose {loss}.", path.display()),
                ["Save a copy", "Save over it", "Cancel"],
            ),
            Self::Recover(found) => {
                let corners = counted(found.draft.outline.len(), "corner");
                (
                    "Recover unsaved work?",
                    format!("“{}”, with {corners}, was never saved.", found.draft.name),
                    ["Recover", "Discard", "Later"],
                )
            }
        }
    }
}

fn ask(
    gui: Gui,
    mut commands: Commands,
    (mut questions, mut keys, mut viewport): (ResMut<Questions>, ResMut<Keys>, ResMut<Viewport>),
    (mut document, mut safekeeping, mut review): (ResMut<Document>, ResMut<Safekeeping>, Option<ResMut<Review>>),
) {
    let Some((title, text, labels)) = questions.0.as_ref().map(|question| question.words(&document)) else { return };
    keys.is_taken = true;
    let mut reply = gui.input(|input| input.key_pressed(egui::Key::Escape)).then_some(Reply::Cancel);
    gui.dialog("question", 420.0, |ui| {
        ui.title(title, 24.0, Ink::Text);
        ui.label(text);
        ui.add_space(10.0);
        ui.horizontal(|ui| {
            for (label, choice) in labels.into_iter().zip([Reply::Keep, Reply::Lose, Reply::Cancel]) {
                if if choice == Reply::Keep { ui.main_button(label) } else { ui.button(label) }.clicked() {
                    reply = Some(choice);
                }
            }
        });
    });
    let Some((reply, question)) = reply.and_then(|reply| Some((reply, questions.0.take()?))) else { return };
    match (question, reply) {
        (_, Reply::Cancel) => {}
        (Question::Unsaved(next), Reply::Keep) => _ = commands.write_message(Errand::SaveThen(Box::new(next))),
        (Question::Unsaved(next), Reply::Lose) => _ = commands.write_message(Errand::Forced(Box::new(next))),
        (Question::Overwrite { copy, .. }, Reply::Keep) => _ = commands.write_message(Errand::SaveTo(copy)),
        (Question::Overwrite { path, .. }, Reply::Lose) => _ = commands.write_message(Errand::SaveTo(path)),
        (Question::Recover(found), Reply::Lose) => _ = std::fs::remove_file(found.copy),
        (Question::Recover(found), Reply::Keep) => {
            *document = Document { saved: Draft::default(), is_dirty: true, ..Document::of(found.draft, found.file) };
            safekeeping.copy = Some(found.copy);
            viewport.show(document.bounds());
            review.iter_mut().for_each(|review| review.follower = default());
        }
    }
}
