//! What the command line asks of the window.

use std::path::PathBuf;

use crate::formats::LoadOptions;
use crate::lab::Start;
use crate::level::{Draft, Level};
use crate::link::ShareLink;
use crate::missions::origin::Origin;
use crate::missions::run::{Answer, Run};

pub(crate) struct Launch {
    pub opening: Opening,
    /// Save the window here once it has drawn, then exit.
    pub screenshot: Option<PathBuf>,
}

pub(crate) enum Opening {
    Menu,
    /// A draft just as it was read and the file that it was read from, or else a blank sheet.
    Edit(Option<Box<(Draft, PathBuf)>>),
    /// A plan whose floor is to be chosen first, and then edited.
    Import(PathBuf, LoadOptions),
    /// The level may differ from its origin's, as it does with `--gallery`.
    Play(Box<Level>, Origin),
    /// With someone else's run to beat.
    Challenge(Box<Level>, Origin, Run),
    /// As a student left it.
    Resume(Box<Level>, Origin, Answer),
    /// In the camera planner.
    Plan(Box<Level>, Origin),
    Lab {
        start: Start,
        origin: Origin,
    },
}

impl From<ShareLink> for Opening {
    fn from(link: ShareLink) -> Self {
        match link {
            ShareLink::Level(level, origin) => Self::Play(level, origin),
            ShareLink::Run(level, origin, run) => Self::Challenge(level, origin, run),
            // A drive has no state to be left in, so it is there to be watched.
            ShareLink::Answer(level, origin, Answer { run: run @ Run::Drive(_), .. }) => {
                Self::Challenge(level, origin, run)
            }
            ShareLink::Answer(level, origin, answer) => Self::Resume(level, origin, answer),
            ShareLink::Lab(start) => Self::Lab { start, origin: Origin::Unsaved },
        }
    }
}
