//! Today's date, where the player is.

use bevy::prelude::*;

use crate::missions::daily::Day;

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Calendar>();
}

/// It is asked afresh each time, so the date turns at midnight. A test puts in one of its own.
#[derive(Resource)]
pub(crate) struct Calendar(pub Box<dyn Fn() -> Day + Send + Sync>);

impl Default for Calendar {
    fn default() -> Self {
        Self(Box::new(local_date))
    }
}

impl Calendar {
    /// A clock that is set before the first puzzle gets that one.
    pub fn today(&self) -> Day {
        self.0().max(Day::FIRST)
    }
}

#[cfg(not(target_family = "wasm"))]
fn local_date() -> Day {
    Day::local()
}

#[cfg(target_family = "wasm")]
fn local_date() -> Day {
    super::page::today().parse().unwrap_or(Day::FIRST)
}
