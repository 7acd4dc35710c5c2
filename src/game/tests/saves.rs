//! What earlier releases saved, as the game shows it.

use std::path::Path;

use super::Game;
use crate::cli::Opening;
use crate::formats::built_in;
use crate::game::app::{Catalogue, LevelsTab, Saves};
use crate::missions::Stars;
use crate::missions::origin::Origin;

fn home_of(release: &str) -> tempfile::TempDir {
    let fixtures = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/fixtures").join(release);
    let home = tempfile::tempdir().unwrap();
    for name in ["progress.ron", "settings.ron"] {
        std::fs::copy(fixtures.join(name), home.path().join(name)).unwrap();
    }
    home
}

#[test]
fn the_saves_of_each_release_open_with_every_star_and_keep_them_through_a_win() {
    let first = [("corner-shop", Stars::Three), ("crypt", Stars::One), ("studio", Stars::Two)];
    let second = [("abbey-courier", Stars::Three)];
    for (release, won, volume) in [("v1", &first[..], 70), ("v2", &second[..], 35)] {
        let home = home_of(release);
        let mut game = Game::at_home(Opening::Menu, Some(home.path())).with_interface().conceding();
        assert_eq!(game.0.world().resource::<Saves>().settings.record.volume_percent, volume);
        game.press("Levels");
        let total: usize = won.iter().map(|&(_, stars)| stars as usize).sum();
        assert!(game.shows(&format!("★ {total} of")), "{release}");
        for (id, _) in won {
            let listing = game.0.world().resource::<Catalogue>().find(id).unwrap();
            let name = listing.level.name().to_owned();
            let tab = listing.origin.chapter().map_or(LevelsTab::side_list(listing.mission()), LevelsTab::Chapter);
            game.0.insert_resource(tab);
            assert!(game.shows(&name), "{id} is in no list");
        }

        game.enter(Origin::BuiltIn(built_in::named("warehouse")));
        game.win();
        let again = Game::at_home(Opening::Menu, Some(home.path()));
        for &(id, stars) in won.iter().chain(&[("warehouse", Stars::Two)]) {
            assert_eq!(again.stars(id), Some(stars), "{release}: {id}");
        }
    }
}
