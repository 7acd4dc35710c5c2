//! Opening, saving and quitting. Each asks first if it would lose anything.

use std::path::{Path, PathBuf};

use bevy::ecs::system::SystemParam;
use bevy::prelude::*;
use bevy::window::WindowCloseRequested;

use super::autosave::Autosave;
use super::document::Document;
use super::prompt::{Departure, OpenPrompt, Prompt, PromptButton};
use crate::cancel::Cancel;
use crate::formats::Format;
use crate::game::app::{Edit, Notice, Quit, Saves, Screen, Step, check_size, go_to};
use crate::game::platform::files::{self, StampedFile};
use crate::game::platform::jobs::{Job, Packed, Reporter, Task};
use crate::game::platform::picker::{Picked, Purpose};
use crate::game::view::Viewport;
use crate::level::Draft;
use crate::missions::origin::Origin;

pub(super) fn plugin(app: &mut App) {
    app.add_message::<Request>();
    app.init_resource::<Reading>();
    app.add_systems(
        Update,
        (take_reply, take_edits, take_picks, take_requests, take_quits).chain().in_set(Step::Rules),
    );
}

/// From the editor's own panel.
#[derive(Message, Clone, Copy)]
pub(crate) enum Request {
    New,
    Save,
}

/// A level on its way into the editor.
#[derive(Resource, Default)]
struct Reading {
    job: Job<Result<Packed<Draft>, String>>,
    source: Option<StampedFile>,
    /// The player has agreed to let go of this revision of the document, and of no later one.
    given_up_revision: u64,
}

#[derive(SystemParam)]
struct Desk<'w, 's> {
    commands: Commands<'w, 's>,
    document: ResMut<'w, Document>,
    prompt: ResMut<'w, OpenPrompt>,
    autosave: ResMut<'w, Autosave>,
    reading: ResMut<'w, Reading>,
    saves: ResMut<'w, Saves>,
    viewport: ResMut<'w, Viewport>,
}

fn take_reply(mut replies: MessageReader<PromptButton>, mut desk: Desk) {
    let Some(&reply) = replies.read().last() else { return };
    let Some(prompt) = desk.prompt.0.take() else { return };
    match (prompt, reply) {
        (_, PromptButton::Cancel) => {}
        (Prompt::Unsaved(departure), PromptButton::Keep) => desk.save(Some(departure)),
        (Prompt::Unsaved(departure), PromptButton::Lose) => desk.depart(departure),
        (Prompt::Overwrite { copy, then, .. }, PromptButton::Keep) => desk.write(copy, then),
        (Prompt::Overwrite { path, then, .. }, PromptButton::Lose) => desk.write(path, then),
        (Prompt::Recover(recovery), PromptButton::Keep) => {
            desk.replace(Document::unsaved(recovery.draft, recovery.file).still_tracing(recovery.tracing));
            desk.autosave.adopt(recovery.slot);
        }
        (Prompt::Recover(recovery), PromptButton::Lose) => recovery.slot.discard(),
    }
}

fn take_edits(mut edits: ResMut<Messages<Edit>>, mut desk: Desk) {
    for edit in edits.drain() {
        let departure = match edit {
            Edit::From(origin) => Departure::Open(origin),
            Edit::Read(draft, source) => desk.replacement(*draft, Some(source)),
            Edit::OverPlan(draft, underlay) => Departure::Replace(Box::new(Document::over_plan(*draft, underlay))),
            Edit::Unsaved(draft) => Departure::Replace(Box::new(Document::unsaved(*draft, None))),
        };
        desk.ask_to_depart(departure);
    }
    match desk.reading.job.finished() {
        None => {}
        Some(Ok(Packed(draft))) => {
            let source = desk.reading.source.take();
            let departure = desk.replacement(draft, source);
            if desk.document.revision() == desk.reading.given_up_revision {
                desk.depart(departure);
            } else {
                desk.ask_to_depart(departure);
            }
        }
        Some(Err(cause)) => desk.tell(Notice::trouble(cause)),
    }
}

fn take_picks(mut picks: MessageReader<Picked>, mut desk: Desk) {
    for picked in picks.read().filter(|picked| picked.purpose == Purpose::SaveLevel) {
        let with_extension = picked.path.with_added_extension("ron");
        if Format::of_name(&picked.path) == Some(Format::Ron) {
            desk.write(picked.path.clone(), None);
        } else if files::exists(&with_extension) {
            // The picker asked about the name as it was typed, and not about this one.
            desk.prompt.0 = Some(Prompt::Overwrite {
                copy: files::free_path_like(&with_extension),
                path: with_extension,
                loss: "all that is in it",
                then: None,
            });
        } else {
            desk.write(with_extension, None);
        }
    }
}

fn take_requests(mut requests: MessageReader<Request>, mut desk: Desk) {
    for request in requests.read() {
        // Ctrl+S works everywhere, but must not push an unanswered prompt aside.
        if desk.prompt.0.is_some() {
            continue;
        }
        match request {
            Request::New => desk.ask_to_depart(Departure::Replace(Box::default())),
            Request::Save => desk.save(None),
        }
    }
}

fn take_quits(mut quits: MessageReader<Quit>, mut closes: MessageReader<WindowCloseRequested>, mut desk: Desk) {
    if quits.read().count() + closes.read().count() > 0 {
        desk.ask_to_depart(Departure::Quit);
    }
}

impl Desk<'_, '_> {
    fn ask_to_depart(&mut self, departure: Departure) {
        if self.document.is_dirty() {
            self.prompt.0 = Some(Prompt::Unsaved(departure));
        } else {
            self.depart(departure);
        }
    }

    fn depart(&mut self, departure: Departure) {
        match departure {
            // Read only now, since the save that came first may have been to this very file.
            Departure::Open(origin) => {
                self.reading.given_up_revision = self.document.revision();
                self.reading.source = origin.path().map(StampedFile::now);
                self.reading.job = match origin {
                    Origin::BuiltIn(_) => Job::start(move |cancel| read(&origin, cancel)),
                    _ => Job::run(ReadDraft(origin)),
                };
            }
            Departure::Replace(document) => self.replace(*document),
            Departure::Quit => {
                self.autosave.discard();
                self.commands.write_message(AppExit::Success);
            }
        }
    }

    fn replacement(&mut self, draft: Draft, source: Option<StampedFile>) -> Departure {
        for note in &draft.notes {
            self.tell(Notice::note(note));
        }
        Departure::Replace(Box::new(Document::of(draft, source)))
    }

    fn replace(&mut self, document: Document) {
        self.autosave.discard();
        self.document.replace(document);
        self.viewport.show(self.document.bounds());
        go_to(&mut self.commands, Screen::Editor);
    }

    fn save(&mut self, then: Option<Departure>) {
        let Some(file) = self.document.file().cloned() else { return self.write(self.fresh_path(), then) };
        match loss_on_saving(&file) {
            Some(loss) => {
                self.prompt.0 = Some(Prompt::Overwrite { path: file.path, loss, copy: self.fresh_path(), then })
            }
            None => self.write(file.path, then),
        }
    }

    /// The departure follows only if the save works.
    fn write(&mut self, path: PathBuf, then: Option<Departure>) {
        if let Err(error) = files::save_level(&path, self.document.draft()) {
            return self.tell(Notice::trouble(format!("Cannot save {}: {error}. Try File, Save as.", path.display())));
        }
        self.document.note_saved(StampedFile::now(&path));
        self.tell(Notice::news(format!("Saved {}", path.display())));
        if let Some(name) = files::lasting_name(&path) {
            self.saves.progress.change(move |progress| {
                progress.saved_levels.insert(name.clone());
            });
        }
        if let Some(departure) = then {
            self.depart(departure);
        }
    }

    fn fresh_path(&self) -> PathBuf {
        files::fresh_level_path(self.saves.home.as_deref(), &self.document.draft().plan.name)
    }

    fn tell(&mut self, notice: Notice) {
        self.commands.write_message(notice);
    }
}

#[derive(serde::Serialize, serde::Deserialize)]
struct ReadDraft(Origin);

impl Task for ReadDraft {
    type Output = Packed<Draft>;
    type Report = ();

    fn run(self, cancel: &Cancel, _: Reporter<()>) -> Result<Packed<Draft>, String> {
        read(&self.0, cancel)
    }

    fn file(&self) -> Option<&Path> {
        self.0.path()
    }
}

fn read(origin: &Origin, cancel: &Cancel) -> Result<Packed<Draft>, String> {
    let draft = match origin {
        Origin::File(path, options) => files::open_for_repair(path, options).map_err(|error| error.to_string())?,
        _ => origin.load(cancel)?.draft(),
    };
    check_size(&draft)?;
    Ok(Packed(draft))
}

fn loss_on_saving(file: &StampedFile) -> Option<&'static str> {
    if !file.has_changed() {
        files::loss_on_overwrite(&file.path)
    } else if file.stamp.is_some() {
        Some("changes that were made to it elsewhere")
    } else {
        Some("any changes that were made to it elsewhere")
    }
}
