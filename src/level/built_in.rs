//! The levels that are embedded in the binary.

use super::{Fault, Level, ron_file};

pub(crate) struct BuiltIn {
    pub id: &'static str,
    pub text: &'static str,
}

macro_rules! levels {
    ($($id:literal)*) => {
        &[$(BuiltIn { id: $id, text: include_str!(concat!("../../levels/", $id, ".ron")) }),*]
    };
}

/// In the order in which they are played.
pub(crate) const ALL: &[BuiltIn] = levels! {
    "museum" "grotto" "coil"
};

impl BuiltIn {
    pub fn load(&self) -> Result<Level, Fault> {
        ron_file::parse(self.text)?.check()
    }
}

pub(crate) fn find(id: &str) -> Option<&'static BuiltIn> {
    ALL.iter().find(|level| level.id == id)
}

/// The name that a mistyped one most likely meant.
pub(super) fn closest(typed: &str) -> Option<&'static str> {
    let typed = typed.to_lowercase();
    let likeness = |id: &str| strsim::jaro_winkler(typed.trim_end_matches(".ron"), id);
    let best = ALL.iter().map(|level| level.id).max_by(|a, b| likeness(a).total_cmp(&likeness(b)));
    best.filter(|id| likeness(id) > 0.8)
}
