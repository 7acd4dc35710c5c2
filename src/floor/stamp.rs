//! Tells whether a floor is still the same, without reading it.

use std::sync::Arc;

use super::{CutCell, Floor, Shared, Traffic};

/// Two are equal if their floors are clones of one, and nothing that stops the traffic has changed between them.
#[derive(Clone)]
pub(crate) struct Stamp {
    /// Both are held, so that no later floor can get their addresses.
    shared: Arc<Shared>,
    cut: Option<Arc<CutCell>>,
}

impl Floor {
    pub(crate) fn stamp(&self, traffic: Traffic) -> Stamp {
        let cut = self.cuts[traffic as usize].clone().filter(|_| self.obstructs(traffic));
        Stamp { shared: self.shared.clone(), cut }
    }
}

impl PartialEq for Stamp {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.shared, &other.shared)
            && self.cut.as_ref().map(Arc::as_ptr) == other.cut.as_ref().map(Arc::as_ptr)
    }
}
