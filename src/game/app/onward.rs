//! Where a win leads.

use super::{Catalogue, Stage};
use crate::missions::origin::Origin;
use crate::storage::PlayerProgress;

#[derive(Debug, PartialEq)]
pub(crate) enum Onward {
    Next(Origin),
    /// Back to the first of the campaign's levels that were passed over.
    Unwon {
        first: Origin,
        left: usize,
    },
    /// Every level of the campaign is won.
    TheEnd,
}

impl Onward {
    /// `progress` has the win in it already.
    pub fn after_winning(stage: &Stage, catalogue: &Catalogue, progress: &PlayerProgress) -> Option<Self> {
        let next = stage.next.clone().map(Self::Next);
        if stage.origin.chapter().is_none() {
            return next;
        }
        let is_last = stage.origin.ends_the_campaign();
        let has_won_last = catalogue.campaign().last().is_some_and(|last| last.stars(progress).is_some());
        let left = catalogue.unwon(progress).count();
        match catalogue.unwon(progress).next() {
            None if is_last || !stage.was_won => Some(Self::TheEnd),
            Some(first) if is_last || has_won_last => Some(Self::Unwon { first: first.origin.clone(), left }),
            _ => next,
        }
    }
}
