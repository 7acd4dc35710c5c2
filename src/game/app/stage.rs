//! The level on screen.

use std::sync::Arc;

use bevy::prelude::*;

use super::Screen;
use crate::game::platform::files::StampedFile;
use crate::game::platform::jobs;
use crate::geometry::Point;
use crate::level::Level;
use crate::missions::origin::Origin;
use crate::picture::Fill;
use crate::robot::Arena;

#[derive(Resource)]
pub(crate) struct Stage {
    pub arena: Arc<Arena>,
    pub floor: Fill,
    pub origin: Origin,
    /// The level that follows a win.
    pub next: Option<Origin>,
    /// Its file, as that was when it was last looked at.
    pub(super) file: Option<StampedFile>,
}

impl Stage {
    pub fn new(level: Level, origin: Origin) -> Self {
        let floor = Fill::of_rings(level.rings().iter().map(<[Point]>::to_vec).collect());
        let (arena, floor) = jobs::side_by_side(|| Arena::new(level), || floor.with_triangles());
        Self { arena: Arc::new(arena), floor, next: origin.next(), origin, file: None }
    }

    /// The screen of the level's own mission.
    pub fn own_screen(&self) -> Screen {
        Screen::of(self.arena.level.plan().mission)
    }

    /// Where the level was most likely opened from.
    pub fn screen_behind(&self) -> Screen {
        if self.origin == Origin::Editor { Screen::Editor } else { Screen::Levels }
    }
}
