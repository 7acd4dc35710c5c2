//! What the command line asks of the window.

use std::path::PathBuf;

use crate::lab::Start;
use crate::level::{Draft, Level};
use crate::missions::origin::Origin;

pub(crate) struct Launch {
    pub opening: Opening,
    /// Save the window here once it has drawn, then exit.
    pub screenshot: Option<PathBuf>,
}

pub(crate) enum Opening {
    Menu,
    /// A draft and what it was opened from, or else a blank sheet.
    Edit(Option<Box<(Draft, PathBuf)>>),
    Play(Box<Level>, Origin),
    Lab {
        start: Start,
        origin: Origin,
    },
}
