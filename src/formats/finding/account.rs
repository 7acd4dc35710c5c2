//! How a floor was found: what was used, what was closed, and what was guessed.

use crate::formats::drawing::{Doubt, Drawing, LayerId};
#[cfg(feature = "cli")]
use crate::formats::drawing::{Role, Showing};
use crate::formats::options::LoadOptions;
use crate::formats::repair::{Mender, Polygon};
use crate::geometry::{Point, Segment};
use crate::level::Draft;
use crate::words::printable;

#[derive(Default)]
pub(crate) struct Account {
    pub(super) mender: Mender,
    pub doubts: Vec<Doubt>,
    /// Across each gap that was closed.
    pub gaps: Vec<Segment>,
    /// A point in each of the likeliest spaces that were left out.
    pub other_spaces: Vec<Point>,
    /// For each figure.
    pub is_used: Vec<bool>,
}

#[cfg(feature = "cli")]
#[derive(Clone, serde::Serialize, serde::Deserialize)]
pub(crate) struct LayerUse {
    pub name: String,
    pub figures: usize,
    pub used: usize,
}

impl Account {
    pub(super) fn begin(&mut self, drawing: &Drawing, options: &LoadOptions) {
        self.mender = Mender { inside: options.inside, notes: drawing.notes.clone(), ..Mender::default() };
        self.doubts.clone_from(&drawing.doubts);
        self.is_used = vec![false; drawing.figures.len()];
    }

    pub(super) fn note(&mut self, note: impl Into<String>) {
        self.mender.notes.push(note.into());
    }

    pub(super) fn doubt(&mut self, guess: impl Into<String>, remedy: impl Into<String>) {
        self.doubts.push(Doubt::new(guess, remedy));
    }

    pub(super) fn draft_of(&mut self, floor: Polygon) -> Draft {
        std::mem::take(&mut self.mender).into_draft(floor)
    }

    /// All that have figures. Those in use come first, and among them the likeliest to be walls.
    #[cfg(feature = "cli")]
    pub fn layers(&self, drawing: &Drawing) -> Vec<LayerUse> {
        let unused = |id: LayerId| LayerUse { name: drawing.layers.get(id).name.clone(), figures: 0, used: 0 };
        let mut uses: Vec<(Role, LayerUse)> =
            drawing.layers.ids().map(|id| (drawing.layers.get(id).role, unused(id))).collect();
        for (figure, &is_used) in drawing.figures.iter().zip(&self.is_used) {
            for id in figure.layers.iter().filter(|_| figure.showing != Showing::Never) {
                uses[id.index()].1.figures += 1;
                uses[id.index()].1.used += usize::from(is_used);
            }
        }
        uses.retain(|(_, layer)| layer.figures > 0);
        uses.sort_by_key(|(role, layer)| {
            (*role == Role::Anonymous, layer.used == 0, *role, std::cmp::Reverse(layer.figures))
        });
        uses.into_iter().map(|(_, layer)| layer).collect()
    }
}

/// Every one, each once, the likeliest to be walls first.
pub(super) fn names_of(drawing: &Drawing, layers: impl Iterator<Item = LayerId>) -> String {
    let mut ids: Vec<LayerId> = layers.collect();
    ids.sort_by_key(|&id| (drawing.layers.get(id).role, &drawing.layers.get(id).name));
    ids.dedup();
    let names: Vec<String> = ids.into_iter().map(|id| printable(&drawing.layers.get(id).name)).collect();
    if names.is_empty() { "none".into() } else { names.join(", ") }
}

/// The point with the fewest digits that is within `slack` of this one in each direction.
pub(crate) fn rounded(point: Point, slack: f64) -> Point {
    let decimals = (-slack.log10()).ceil().clamp(0.0, 60.0) as usize;
    let round = |value: f64| format!("{value:.decimals$}").parse().unwrap_or(value) + 0.0;
    Point::new(round(point.x), round(point.y))
}
