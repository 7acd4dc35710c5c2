//! Opening, saving and quitting.

use std::fs;
use std::path::{Path, PathBuf};

use bevy::prelude::*;
use bevy::window::WindowCloseRequested;

use super::Document;
use super::canvas::Review;
use super::questions::{Question, Questions};
use super::recovery::Safekeeping;
use crate::formats::{Format, ImportOptions};
use crate::game::Step;
use crate::game::camera::Viewport;
use crate::game::job::Job;
use crate::game::picker::{Picked, Purpose};
use crate::game::saves::Saves;
use crate::game::screen::{self, Screen};
use crate::game::ui::Notice;
use crate::level::{self, Draft};
use crate::storage::{self, Stamp};

pub(super) fn plugin(app: &mut App) {
    app.add_message::<Errand>().add_message::<WindowCloseRequested>();

    app.add_systems(Update, (gather, run).chain().in_set(Step::Rules));
}

#[derive(Message)]
pub(in crate::game) enum Errand {
    Open(PathBuf),
    /// Unless they are `Forced`, these two ask first if there is unsaved work.
    Replace(Box<Document>),
    Quit,
    Forced(Box<Errand>),
    Save,
    SaveTo(PathBuf),
    /// The next errand follows only if the save works.
    SaveThen(Box<Errand>),
}

impl Errand {
    /// Only RON is saved back to. Any other file stays as it is.
    pub fn edit(draft: Draft, source: Option<&Path>) -> Self {
        let file = source.filter(|path| Format::of_name(path) == Some(Format::Ron)).map(Path::to_owned);
        Self::Replace(Box::new(Document::of(draft, file)))
    }
}

fn gather(mut commands: Commands, mut picked: MessageReader<Picked>, mut closes: MessageReader<WindowCloseRequested>) {
    for Picked { purpose, path } in picked.read() {
        let is_ron = Format::of_name(path) == Some(Format::Ron);
        match purpose {
            Purpose::Edit => _ = commands.write_message(Errand::Open(path.clone())),
            Purpose::SaveLevel if is_ron => _ = commands.write_message(Errand::SaveTo(path.clone())),
            Purpose::SaveLevel if !path.with_added_extension("ron").exists() => {
                _ = commands.write_message(Errand::SaveTo(path.with_added_extension("ron")))
            }
            Purpose::SaveLevel => {
                _ = commands.write_message(Notice::trouble("Not saved: a level's name must end in .ron."))
            }
            Purpose::Export | Purpose::Play => {}
        }
    }
    if closes.read().count() > 0 {
        commands.write_message(Errand::Quit);
    }
}

fn run(
    mut commands: Commands,
    mut errands: ResMut<Messages<Errand>>,
    (mut document, mut questions, mut saves, mut viewport): (
        ResMut<Document>,
        ResMut<Questions>,
        ResMut<Saves>,
        ResMut<Viewport>,
    ),
    (mut safekeeping, mut review): (ResMut<Safekeeping>, Option<ResMut<Review>>),
    mut opening: Local<Job<Result<(Errand, Vec<String>), String>>>,
) {
    let mut pending: Vec<Errand> = errands.drain().collect();
    match opening.finished() {
        Some(Ok((errand, notes))) => {
            pending.push(errand);
            notes.iter().for_each(|note| _ = commands.write_message(Notice::note(note)));
        }
        Some(Err(cause)) => _ = commands.write_message(Notice::trouble(cause)),
        None => {}
    }
    for errand in pending {
        let errand = match errand {
            Errand::Replace(_) | Errand::Quit if document.is_dirty => {
                questions.0 = Some(Question::Unsaved(errand));
                continue;
            }
            Errand::Forced(errand) => *errand,
            errand => errand,
        };
        match errand {
            Errand::Open(path) => *opening = Job::start(move || open(&path)),
            Errand::Replace(new) => {
                *document = *new;
                safekeeping.discard();
                viewport.show(document.bounds());
                review.iter_mut().for_each(|review| review.follower = default());
                screen::go_to(&mut commands, Screen::Editor);
            }
            Errand::Quit => {
                safekeeping.discard();
                commands.write_message(AppExit::Success);
            }
            Errand::Save => _ = save(&mut commands, &mut document, &mut saves, &mut questions),
            Errand::SaveThen(next) => {
                if save(&mut commands, &mut document, &mut saves, &mut questions) {
                    commands.write_message(*next);
                }
            }
            Errand::SaveTo(path) => _ = write(&mut commands, &mut document, &mut saves, path),
            Errand::Forced(inner) => _ = commands.write_message(Errand::Forced(inner)),
        }
    }
}

fn open(path: &Path) -> Result<(Errand, Vec<String>), String> {
    let draft = crate::formats::open_for_repair(path, ImportOptions::Largest).map_err(|error| error.to_string())?;
    let notes = draft.notes.clone();
    Ok((Errand::edit(draft, Some(path)), notes))
}

/// Tells whether it was saved. It is not if there is something to ask first.
fn save(commands: &mut Commands, document: &mut Document, saves: &mut Saves, questions: &mut Questions) -> bool {
    let fresh = storage::fresh_level_path(saves.home.as_deref().unwrap_or(Path::new(".")), &document.draft().name);
    let Some((path, stamp)) = document.file.clone() else { return write(commands, document, saves, fresh) };
    let is_changed = Stamp::of(&path).is_some_and(|now| Some(now) != stamp);
    match is_changed
        .then_some("changes that were made to it elsewhere")
        .or_else(|| crate::formats::loss_on_overwrite(&path))
    {
        Some(loss) => {
            questions.0 = Some(Question::Overwrite { path, loss, copy: fresh });
            false
        }
        None => write(commands, document, saves, path),
    }
}

fn write(commands: &mut Commands, document: &mut Document, saves: &mut Saves, path: PathBuf) -> bool {
    if let Err(error) = storage::save_level(&path, document.draft()) {
        commands.write_message(Notice::trouble(format!("Cannot save {}: {error}. Try File, Save as.", path.display())));
        return false;
    }
    commands.write_message(Notice::news(format!("Saved {}", path.display())));
    if let Some(name) = fs::canonicalize(&path).ok().and_then(|path| path.into_os_string().into_string().ok()) {
        saves.progress.change(|progress| _ = progress.saved_levels.insert(name.clone()));
    }
    (document.saved, document.is_dirty) = (document.draft().clone(), false);
    document.file = Some((path.clone(), Stamp::of(&path)));
    true
}
