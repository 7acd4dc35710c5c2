//! Following a link, copying one or a result, and the window's title, which a bookmark takes for its name.

use bevy::ecs::schedule::ScheduleConfigs;
use bevy::ecs::system::ScheduleSystem;
use bevy::prelude::*;

use super::{Loading, Notice, Screen, Stage, Step, requests};
use crate::game::platform::clipboard::Clipboard;
use crate::game::platform::{Address, FollowedLink};
use crate::link::ShareLink;
use crate::missions::run::Answer;
use crate::words::{printable, sentence};

const LINK: &str = "Link";
const ANSWER: &str = "Answer";

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<LinkState>();
    app.add_message::<CopyLink>();
    app.add_message::<CopyResult>();
    app.add_message::<CopyFlags>();
    app.add_message::<ShareWork>();
    app.add_systems(
        Update,
        (copy.in_set(Step::Input), ((follow, keep_address_true).chain(), name_window).in_set(Step::Intent)),
    );
}

#[derive(Message)]
pub(crate) struct CopyLink(pub ShareLink);

#[derive(Message)]
pub(crate) struct CopyResult(pub String);

#[derive(Message)]
pub(crate) struct CopyFlags(pub String);

/// Asks the lab, the planner or a homework to copy a link to what it shows.
#[derive(Message)]
pub(crate) struct ShareWork;

impl Stage {
    /// A link to the player's work so far, on the level's own mission.
    pub fn link_to(&self, answer: Answer) -> CopyLink {
        CopyLink(ShareLink::Answer(Box::new(self.arena.level.clone()), self.origin.clone(), answer))
    }
}

/// Answers `ShareWork` with a link to what a mission's `work` gives.
pub(crate) fn hand_in<M>(work: impl IntoSystem<(), Answer, M>) -> ScheduleConfigs<ScheduleSystem> {
    work.pipe(copy_answer).run_if(on_message::<ShareWork>)
}

fn copy_answer(In(answer): In<Answer>, stage: Res<Stage>, mut links: MessageWriter<CopyLink>) {
    links.write(stage.link_to(answer));
}

/// What has become of the link in the address.
#[derive(Resource, Clone, Copy, Default, PartialEq)]
enum LinkState {
    Opening,
    Shown,
    #[default]
    Left,
}

/// Once the game shows something else, a reload must not go back to the link.
fn keep_address_true(
    stage: Option<Res<Stage>>,
    screen: Res<State<Screen>>,
    loading: Res<Loading>,
    mut state: ResMut<LinkState>,
    mut address: ResMut<Address>,
) {
    // A challenge is opened afresh for each side's turn.
    let is_restaged = stage.is_some_and(|stage| stage.is_changed() && stage.challenge.is_none());
    let is_in_menu = !screen.plays() && *screen.get() != Screen::Loading;
    *state = match *state {
        LinkState::Opening if loading.has_given_up => LinkState::Left,
        LinkState::Opening if screen.plays() && screen.is_changed() && !loading.is_running() => LinkState::Shown,
        LinkState::Shown if is_restaged || is_in_menu => LinkState::Left,
        unchanged => unchanged,
    };
    let has_way_back = match *screen.get() {
        Screen::Loading => address.has_way_back,
        screen => screen != Screen::Title,
    };
    address.set_if_neq(Address { keeps_link: *state != LinkState::Left, has_way_back });
}

fn follow(
    mut commands: Commands,
    mut loading: ResMut<Loading>,
    mut state: ResMut<LinkState>,
    mut links: MessageReader<FollowedLink>,
) {
    let Some(FollowedLink(address)) = links.read().last() else { return };
    match ShareLink::parse(address) {
        Ok(link) => {
            *state = LinkState::Opening;
            loading.has_given_up = false;
            requests::open(&mut commands, link.into());
        }
        Err(cause) => {
            commands.write_message(Notice::trouble(sentence(&cause.to_string())));
        }
    }
}

/// A browser tells how it went some frames later, so `copied` remembers what it was.
fn copy(
    mut links: MessageReader<CopyLink>,
    mut results: MessageReader<CopyResult>,
    mut flags: MessageReader<CopyFlags>,
    mut clipboard: ResMut<Clipboard>,
    mut notices: MessageWriter<Notice>,
    mut copied: Local<&'static str>,
) {
    let refusal = |what: &str, cause: String| Notice::trouble(format!("{what} not copied: {cause}."));
    for CopyLink(link) in links.read() {
        *copied = if matches!(link, ShareLink::Answer(..)) { ANSWER } else { LINK };
        match link.fragment() {
            Ok(fragment) => clipboard.copy_link(&fragment),
            Err(cause) => {
                notices.write(refusal(*copied, cause.to_string()));
            }
        }
    }
    for CopyResult(line) in results.read() {
        *copied = "Result";
        clipboard.copy_text(line);
    }
    for CopyFlags(line) in flags.read() {
        *copied = "Flags";
        clipboard.copy_text(line);
    }
    if let Some(outcome) = clipboard.take_outcome() {
        notices.write(match outcome {
            Ok(()) if *copied == ANSWER => {
                Notice::news("Your answer is copied as a link. Hand it in, or open it to go on.")
            }
            Ok(()) if *copied == LINK => Notice::news(format!("Link copied. {}", Clipboard::ABOUT_LINKS)),
            Ok(()) => Notice::news(format!("{} copied", *copied)),
            Err(cause) => refusal(*copied, cause),
        });
    }
}

fn name_window(stage: Option<Res<Stage>>, screen: Res<State<Screen>>, mut window: Single<&mut Window>) {
    let title = match stage.filter(|_| screen.plays() || *screen.get() == Screen::Lab) {
        Some(stage) => format!("{} · Linklight", printable(stage.arena.level.name())),
        None => "Linklight".to_owned(),
    };
    if window.title != title {
        window.title = title;
    }
}
