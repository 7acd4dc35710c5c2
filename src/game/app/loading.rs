//! Gets a level ready in the background, and puts it on stage.

use std::collections::HashMap;

use bevy::prelude::*;

use super::challenge::Contest;
use super::reading::{LevelSource, Read, ReadLevel, check_size, lacks_par};
use super::registry::Prepare;
use super::{Challenge, Dialog, Enter, Notice, Registry, Saves, Screen, Setup, Stage, Step, Turn, go_to};
use crate::cancel::Cancel;
use crate::game::platform::files::StampedFile;
use crate::game::platform::jobs::{Job, Packed};
use crate::missions::campaign;
use crate::missions::origin::Origin;
use crate::missions::run::Answer;
use crate::plane::Bounds;

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Loading>();
    app.add_message::<LevelOpened>();
    app.add_systems(Update, (put_on_stage, collect, start, prepare).chain().in_set(Step::Input));
}

#[derive(Message)]
pub(crate) struct LevelOpened {
    pub bounds: Bounds,
}

/// The old screen stays up until the new one is ready, and for good if that fails.
#[derive(Resource, Default)]
pub(crate) struct Loading {
    reading: Job<Result<Read, String>>,
    destination: Option<Destination>,
    preparing: Job<Result<Loaded, String>>,
    /// It waits out one frame of `Screen::Loading`, in which the old screen's entities and resources go.
    loaded: Option<Loaded>,
    started_at: f64,
    /// The latest level has failed to open, or was cancelled.
    pub(super) has_given_up: bool,
}

/// What is known of a level while it is being read.
struct Destination {
    origin: Origin,
    file: Option<StampedFile>,
    screen: Option<Screen>,
    challenge: Option<Challenge>,
    resumed: Option<Answer>,
    /// A menu asks for a level by its origin alone. The command line and a link bring it with them.
    is_from_menu: bool,
}

struct Loaded {
    stage: Stage,
    screen: Screen,
    setup: Setup,
    greeting: Greeting,
}

/// What comes before play.
enum Greeting {
    None,
    /// Unless the level is won already.
    Chapter,
    Challenge,
    /// Why the link's run does not win.
    Refusal(String),
}

impl Loading {
    pub fn is_running(&self) -> bool {
        self.reading.is_running() || self.preparing.is_running()
    }

    pub fn seconds_so_far(&self, time: &Time<Real>) -> f64 {
        time.elapsed_secs_f64() - self.started_at
    }

    /// A level that is loaded already still opens, since the old screen has gone by then.
    pub fn cancel(&mut self) {
        self.has_given_up |= self.is_running();
        self.reading = Job::default();
        self.preparing = Job::default();
    }
}

fn start(mut requests: ResMut<Messages<Enter>>, mut loading: ResMut<Loading>, time: Res<Time<Real>>) {
    let Some(Enter { origin, level, screen, contest }) = requests.drain().last() else { return };
    loading.cancel();
    loading.has_given_up = false;
    loading.started_at = time.elapsed_secs_f64();
    let file = origin.path().map(StampedFile::now);
    let needs_par = screen.is_none_or(|screen| screen == Screen::of(crate::level::Mission::Survey));
    let is_from_menu = level.is_none() && screen.is_none();
    let (run, challenge, resumed) = match contest {
        Contest::None => (None, None, None),
        Contest::Unjudged(run) => (Some(run), None, None),
        Contest::Judged(challenge) => (None, Some(challenge), None),
        Contest::Resumed(answer) => (None, None, Some(answer)),
    };
    loading.reading = match (level, origin.clone()) {
        (Some(level), _) if run.is_some() || (needs_par && lacks_par(&level)) => {
            Job::run(ReadLevel { source: LevelSource::Loaded(Box::new(Packed(level))), needs_par, run })
        }
        (Some(level), _) => Job::start(move |_| check_size(&level.draft()).map(|()| Read::alone(level))),
        (None, at_hand @ (Origin::BuiltIn(_) | Origin::Daily(_))) => {
            Job::start(move |cancel| at_hand.load(cancel).map(Read::alone))
        }
        (None, origin) => Job::run(ReadLevel { source: LevelSource::Origin(origin), needs_par, run }),
    };
    loading.destination = Some(Destination { origin, file, screen, challenge, resumed, is_from_menu });
}

fn prepare(mut loading: ResMut<Loading>, registry: Res<Registry>) {
    if let Some(read) = loading.reading.finished()
        && let Some(destination) = loading.destination.take()
    {
        let preparations = registry.preparations();
        loading.preparing = Job::start(move |cancel| make_ready(read?, destination, &preparations, cancel));
    }
}

fn make_ready(
    Read { level: Packed(level), rival }: Read,
    Destination { origin, file, screen, mut challenge, resumed, is_from_menu }: Destination,
    preparations: &HashMap<Screen, Prepare>,
    cancel: &Cancel,
) -> Result<Loaded, String> {
    let level = if screen == Some(Screen::Lab) { level.without_fittings() } else { level };
    let greeting = match (rival, &origin) {
        (Some(Ok(rival)), _) => {
            challenge = Some(Challenge { rival, turn: Turn::Player });
            Greeting::Challenge
        }
        (Some(Err(cause)), _) => Greeting::Refusal(cause),
        (None, Origin::BuiltIn(level)) if is_from_menu && opens_a_chapter(level.id) => Greeting::Chapter,
        (None, _) => Greeting::None,
    };
    let stage = Stage { file, challenge, resumed, ..Stage::new(level, origin) };
    cancel.check().map_err(|error| error.to_string())?;
    let screen = screen.unwrap_or(stage.own_screen());
    let setup = match preparations.get(&screen) {
        Some(prepare) => prepare(&stage.arena, cancel)
            .map_err(|cause| format!("{} cannot be played: {cause}.", stage.arena.level.name()))?,
        None => Setup::default(),
    };
    Ok(Loaded { stage, screen, setup, greeting })
}

fn opens_a_chapter(id: &str) -> bool {
    campaign::CHAPTERS.iter().any(|chapter| chapter.levels.first() == Some(&id))
}

fn collect(mut commands: Commands, mut loading: ResMut<Loading>, screen: Res<State<Screen>>) {
    match loading.preparing.finished() {
        None => {}
        Some(Ok(loaded)) => {
            loading.loaded = Some(loaded);
            go_to(&mut commands, Screen::Loading);
        }
        Some(Err(cause)) => {
            loading.has_given_up = true;
            commands.write_message(Notice::trouble(cause));
            if *screen.get() == Screen::Loading {
                go_to(&mut commands, Screen::Levels);
            }
        }
    }
}

fn put_on_stage(mut commands: Commands, mut loading: ResMut<Loading>, current: Res<State<Screen>>, saves: Res<Saves>) {
    let Some(Loaded { mut stage, screen, setup, greeting }) = loading.loaded.take() else { return };
    if *current.get() != Screen::Loading {
        // The player has gone elsewhere in the meantime.
        return;
    }
    stage.was_won =
        matches!(stage.origin, Origin::BuiltIn(level) if saves.progress.record.stars.contains_key(level.id));
    match greeting {
        Greeting::Chapter if !stage.was_won => commands.set_state(Dialog::Chapter),
        Greeting::Challenge => commands.set_state(Dialog::Challenge),
        Greeting::Refusal(cause) => {
            let text = format!("The link's run does not count: {cause}. Here is its level without it.");
            commands.write_message(Notice::trouble(text));
        }
        Greeting::Chapter | Greeting::None => {}
    }
    let level = &stage.arena.level;
    for note in level.notes() {
        commands.write_message(Notice::note(note));
    }
    info!("opened {}", level.name());
    commands.write_message(LevelOpened { bounds: level.bounds() });
    commands.insert_resource(stage);
    commands.queue(move |world: &mut World| setup.apply(screen, world));
    commands.set_state(screen);
}
