//! What to take from a file that leaves a choice.

use super::choice::ShapeChoice;
use super::repair;
use crate::level::{Draft, Fault};
use crate::words::counted;

#[derive(Clone, Debug, PartialEq, serde::Serialize, serde::Deserialize)]
pub(crate) struct ImportOptions {
    pub shape: ShapeChoice,
    pub holes: HolePolicy,
    /// Of a DXF file. If there are none, all that are shown.
    pub layers: Vec<String>,
    /// How far walls may move to be smoother.
    pub simplify: Option<f64>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
pub(crate) enum HolePolicy {
    Keep,
    /// With a note.
    Ignore,
    /// For a caller that takes the outline for the whole floor.
    Refuse,
}

impl ImportOptions {
    pub const STRICT: Self =
        Self { shape: ShapeChoice::Only, holes: HolePolicy::Keep, layers: Vec::new(), simplify: None };
    #[cfg(feature = "game")]
    pub const LARGEST: Self =
        Self { shape: ShapeChoice::Largest, holes: HolePolicy::Keep, layers: Vec::new(), simplify: None };

    /// For a format that holds one shape only.
    pub(super) fn check_for_single_shape(&self) -> Result<(), Fault> {
        match self.shape {
            ShapeChoice::Numbered(shape @ 2..) => {
                Err(Fault::Other(format!("there is no shape {shape}: the file has 1 shape")))
            }
            _ => Ok(()),
        }
    }

    pub(super) fn check_for_no_layers(&self) -> Result<(), Fault> {
        if self.layers.is_empty() {
            Ok(())
        } else {
            Err(Fault::Other("only a DXF file has layers to choose from".into()))
        }
    }

    pub(super) fn apply(&self, mut draft: Draft) -> Result<Draft, Fault> {
        let holes = draft.holes.len();
        match self.holes {
            HolePolicy::Refuse if holes > 0 => return Err(Fault::HasHoles(holes)),
            HolePolicy::Ignore if holes > 0 => {
                draft.holes.clear();
                draft.notes.push(format!("the outer ring was kept, without its {}", counted(holes, "hole")));
            }
            _ => {}
        }
        if let Some(tolerance) = self.simplify {
            repair::simplify(&mut draft, tolerance)?;
        }
        Ok(draft)
    }
}
