//! What to take from a file that leaves a choice.

use super::choice::ShapeChoice;
use super::repair;
use crate::level::{Draft, Fault};
use crate::words::counted;

/// What to take from a file that leaves a choice. The default is what [`Floor::load`](crate::Floor::load) does.
///
/// ```
/// let two_rooms = "MULTIPOLYGON (((0 0, 1 0, 0 1, 0 0)), ((2 0, 6 0, 6 4, 2 4, 2 0)))";
/// let floor = linklight::LoadOptions::default().with_largest_shape().parse(two_rooms)?;
/// assert_eq!(floor.area(), 16.0);
/// assert_eq!(floor.notes().collect::<Vec<_>>(), ["of 2 shapes the largest was taken"]);
/// # Ok::<(), linklight::LevelError>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "cli", derive(serde::Serialize, serde::Deserialize))]
pub struct LoadOptions {
    pub(crate) shape: ShapeChoice,
    pub(crate) holes: HolePolicy,
    /// Of a DXF file. If there are none, all that are shown.
    pub(crate) layers: Vec<String>,
    /// How far walls may move to be smoother.
    pub(crate) simplify: Option<f64>,
}

impl Default for LoadOptions {
    fn default() -> Self {
        Self { shape: ShapeChoice::Only, holes: HolePolicy::Keep, layers: Vec::new(), simplify: None }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
pub(crate) enum HolePolicy {
    Keep,
    /// With a note.
    Ignore,
    /// For a caller that takes the outline for the whole floor.
    Refuse,
}

impl LoadOptions {
    /// Takes the shape of this number, from 1. In a map, a picture or a DXF file, the largest is 1.
    #[must_use]
    pub fn with_shape(self, number: usize) -> Self {
        Self { shape: ShapeChoice::Numbered(number), ..self }
    }

    /// Takes the largest of several shapes, where the default refuses to choose.
    #[must_use]
    pub fn with_largest_shape(self) -> Self {
        Self { shape: ShapeChoice::Largest, ..self }
    }

    /// Takes the outer ring alone.
    #[must_use]
    pub fn without_holes(self) -> Self {
        Self { holes: HolePolicy::Ignore, ..self }
    }

    /// Takes this layer of a DXF file, and no others but those that are named too.
    #[must_use]
    pub fn with_layer(mut self, name: impl Into<String>) -> Self {
        self.layers.push(name.into());
        self
    }

    /// Moves walls by up to `tolerance` to smooth them, and drops holes no wider than twice that. Rings that touch
    /// stay touching.
    #[must_use]
    pub fn with_simplify(self, tolerance: f64) -> Self {
        Self { simplify: Some(tolerance), ..self }
    }

    /// For a format that holds one shape only.
    pub(super) fn check_for_single_shape(&self) -> Result<(), Fault> {
        match self.shape {
            ShapeChoice::Numbered(shape @ (0 | 2..)) => {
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
            if !(0.0..f64::INFINITY).contains(&tolerance) {
                return Err(Fault::Other(format!("the tolerance must be a distance of 0 or more, not {tolerance}")));
            }
            repair::simplify(&mut draft, tolerance)?;
        }
        Ok(draft)
    }
}
