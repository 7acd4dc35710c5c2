//! What to take from a file that leaves a choice.

use crate::level::{Draft, Fault};
use crate::words::counted;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct ImportOptions {
    pub shape: ShapeChoice,
    pub holes: HolePolicy,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum ShapeChoice {
    /// Several are an error.
    Only,
    /// From 1.
    Numbered(usize),
    /// Where no one can be asked. A note says so.
    Largest,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum HolePolicy {
    Keep,
    /// With a note.
    Ignore,
    /// For a caller that takes the outline for the whole floor.
    Refuse,
}

impl ImportOptions {
    pub const STRICT: Self = Self { shape: ShapeChoice::Only, holes: HolePolicy::Keep };
    pub const LARGEST: Self = Self { shape: ShapeChoice::Largest, holes: HolePolicy::Ignore };

    /// For a format that holds one shape only.
    pub(super) fn check_for_single_shape(self) -> Result<(), Fault> {
        match self.shape {
            ShapeChoice::Numbered(shape @ 2..) => {
                Err(Fault::Other(format!("there is no shape {shape}: the file has 1 shape")))
            }
            _ => Ok(()),
        }
    }

    pub(super) fn apply(self, mut draft: Draft) -> Result<Draft, Fault> {
        let holes = draft.holes.len();
        match self.holes {
            HolePolicy::Refuse if holes > 0 => return Err(Fault::HasHoles(holes)),
            HolePolicy::Ignore if holes > 0 => {
                draft.holes.clear();
                draft.notes.push(format!("the outer ring was kept, without its {}", counted(holes, "hole")));
            }
            _ => {}
        }
        Ok(draft)
    }
}
