//! Which of a level's marks it has to explain.

use super::symbol::Symbol;
use crate::game::app::Listing;
use crate::missions::origin::Origin;
use crate::storage::PlayerProgress;

/// Marks that a player has skipped are added only up to this many in all, which one row holds.
const MOST_WITH_SKIPPED: usize = 8;

/// Those that no earlier level of the campaign has. Nothing is locked, so with them come those that only
/// unwon levels have. A level outside the campaign counts as coming after all of it.
pub(super) fn to_explain<'a>(
    own: &[Symbol],
    level: Option<&Origin>,
    campaign: impl Iterator<Item = &'a Listing>,
    progress: &PlayerProgress,
) -> Vec<Symbol> {
    let mut introduced = Vec::new();
    let mut learnt = Vec::new();
    for listing in campaign.take_while(|listing| Some(&listing.origin) != level) {
        let symbols = Symbol::all_in(listing.level.plan(), listing.mission(), &listing.origin);
        if listing.stars(progress).is_some() {
            learnt.extend_from_slice(&symbols);
        }
        introduced.extend(symbols);
    }
    let (mut skipped, new): (Vec<Symbol>, Vec<Symbol>) = own.iter().partition(|symbol| introduced.contains(symbol));
    skipped.retain(|symbol| !learnt.contains(symbol));
    skipped.truncate(MOST_WITH_SKIPPED.saturating_sub(new.len()));
    own.iter().copied().filter(|symbol| new.contains(symbol) || skipped.contains(symbol)).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::game::app::Catalogue;
    use crate::missions::Stars;

    #[test]
    fn a_mark_is_explained_where_it_first_appears_and_again_for_a_player_who_skipped_that() {
        let catalogue = Catalogue::default();
        let explained = |id: &str, campaign: [&str; 2], won: &[&str]| {
            let listing = catalogue.find(id).unwrap();
            let own = Symbol::all_in(listing.level.plan(), listing.mission(), &listing.origin);
            let mut progress = PlayerProgress::default();
            progress.stars.extend(won.iter().map(|&id| (id.to_owned(), Stars::One)));
            to_explain(&own, Some(&listing.origin), campaign.iter().filter_map(|id| catalogue.find(id)), &progress)
        };
        let dark = [Symbol::DarkDots, Symbol::DarkCross];
        assert_eq!(explained("studio", ["studio", "keep"], &["studio", "keep"]), dark);
        assert_eq!(explained("studio", ["keep", "studio"], &["keep"]), []);
        assert_eq!(explained("studio", ["keep", "studio"], &[]), dark);
        assert_eq!(explained("depot-courier", ["corner-shop", "depot-courier"], &["corner-shop"]), [Symbol::Parcel]);
        assert_eq!(explained("depot-courier", ["corner-shop", "keep"], &["corner-shop"]), [Symbol::Parcel]);
    }
}
