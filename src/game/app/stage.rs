//! The level on screen.

use std::sync::Arc;

use bevy::prelude::*;

use super::challenge::Contest;
use super::{Challenge, Enter, Screen, Turn};
use crate::game::platform::files::StampedFile;
use crate::game::platform::jobs;
use crate::geometry::Point;
use crate::level::{GuardKind, Level, Mission};
use crate::missions::origin::Origin;
use crate::missions::run::{Answer, Run};
use crate::picture::Fill;
use crate::robot::Arena;

#[derive(Resource)]
pub(crate) struct Stage {
    pub arena: Arc<Arena>,
    pub floor: Fill,
    pub origin: Origin,
    /// The level that follows a win.
    pub next: Option<Origin>,
    pub challenge: Option<Challenge>,
    /// The work that its link held, which its mission starts from.
    pub resumed: Option<Answer>,
    /// It had stars already when it was opened.
    pub(super) was_won: bool,
    /// Its file, as that was when it was last looked at.
    pub(super) file: Option<StampedFile>,
}

/// Whether the best count is a secret. Then no solver runs, and there are no hints, stars or other modes to give it away.
pub(crate) fn hides_par(level: &Level) -> bool {
    level.plan().homework
}

impl Stage {
    pub fn new(level: Level, origin: Origin) -> Self {
        let floor = Fill::of_rings(level.rings().iter().map(<[Point]>::to_vec).collect());
        let (arena, floor) = jobs::side_by_side(|| Arena::new(level), || floor.with_triangles());
        Self {
            arena: Arc::new(arena),
            floor,
            next: origin.next(),
            origin,
            challenge: None,
            resumed: None,
            was_won: false,
            file: None,
        }
    }

    /// It is handed in, and not scored.
    pub fn is_homework(&self) -> bool {
        self.arena.level.plan().homework
    }

    pub fn hides_par(&self) -> bool {
        hides_par(&self.arena.level)
    }

    /// A stealth run is in real time, so it can be handed in only once it has won.
    pub fn takes_unfinished_answers(&self) -> bool {
        self.is_homework() && !matches!(self.arena.level.plan().mission, Mission::Free | Mission::Stealth)
    }

    pub fn resumed_run(&self) -> Option<&Run> {
        self.resumed.as_ref().map(|answer| &answer.run)
    }

    /// The screen of the level's own mission.
    pub fn own_screen(&self) -> Screen {
        Screen::of(self.arena.level.plan().mission)
    }

    /// A level that is open in another mode, as a level of that mode.
    pub fn level_as_played(&self, screen: Screen) -> Level {
        let level = self.arena.level.clone();
        if screen == self.own_screen() {
            level
        } else if screen == Screen::of(Mission::Gallery(GuardKind::Point)) {
            level.into_gallery(GuardKind::Point)
        } else {
            level.into_free_play()
        }
    }

    /// The run that is being played in place of the player's.
    pub fn watched(&self) -> Option<&Run> {
        self.challenge.as_ref().filter(|challenge| challenge.turn == Turn::Rival).map(|challenge| &challenge.rival.run)
    }

    /// Opens a challenge afresh, so that no undo can bring one side's moves into the other's run.
    pub fn again(&self, turn: Turn) -> Enter {
        let contest = match self.challenge.clone() {
            Some(challenge) => Contest::Judged(Challenge { turn, ..challenge }),
            None => Contest::None,
        };
        Enter { contest, ..Enter::new(self.origin.clone()).with(self.arena.level.clone()) }
    }

    /// Where the level was most likely opened from.
    pub fn screen_behind(&self) -> Screen {
        if self.origin == Origin::Editor { Screen::Editor } else { Screen::Levels }
    }
}
