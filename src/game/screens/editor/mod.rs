//! The level editor. Its document outlives the screen, so that leaving to test or to play loses nothing.

mod autosave;
mod details;
mod document;
mod drawing;
mod fields;
mod files;
mod fitting_fields;
mod panel;
mod prompt;
mod rehearsal;
mod review;
mod tools;
mod underlay;

use bevy::prelude::*;

use crate::game::app::{Action, Enter, Notice, Screen, Stage, Step, go_to};
use crate::game::input::Keys;
use crate::game::view::Viewport;
use crate::missions::origin::Origin;
pub(crate) use document::Document;
#[cfg(test)]
pub(crate) use {
    files::Request,
    prompt::{OpenPrompt, PromptButton},
    review::{Readiness, Review},
};

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Document>();
    app.add_plugins((
        tools::plugin,
        review::plugin,
        drawing::plugin,
        underlay::plugin,
        rehearsal::plugin,
        panel::plugin,
        files::plugin,
        prompt::plugin,
        autosave::plugin,
    ));
    app.add_systems(OnEnter(Screen::Editor), show_document);
    app.add_systems(Update, test_or_return.in_set(Step::Intent).run_if(|keys: Res<Keys>| keys.pressed(Action::Test)));
}

fn show_document(document: Res<Document>, mut viewport: ResMut<Viewport>) {
    viewport.show(document.bounds());
}

fn test_or_return(
    mut commands: Commands,
    screen: Res<State<Screen>>,
    stage: Option<Res<Stage>>,
    mut document: ResMut<Document>,
) {
    if *screen.get() == Screen::Editor {
        document.finish_tracing();
        match document.draft().clone().check() {
            Ok(level) => commands.write_message(Enter::new(Origin::Editor).with(level)),
            Err(fault) => commands.write_message(Notice::trouble(format!("It cannot be tested yet: {fault}."))),
        };
    } else if screen.plays() && stage.is_some_and(|stage| stage.origin == Origin::Editor) {
        go_to(&mut commands, Screen::Editor);
    }
}
