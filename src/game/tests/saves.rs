//! What earlier releases saved, as the game shows it, and saves that are exported and imported.

use std::fs;
use std::path::{Path, PathBuf};

use super::Game;
use crate::cli::Opening;
use crate::formats::built_in;
use crate::game::app::{Catalogue, LevelsTab, Saves};
use crate::game::platform::picker::{Picked, Picker, Purpose};
use crate::missions::Stars;
use crate::missions::origin::Origin;

impl Game {
    fn in_settings(home: &Path) -> Self {
        let mut game = Self::at_home(Opening::Menu, Some(home)).with_interface();
        game.press("Settings");
        game.frames(4);
        game
    }

    fn saves(&self) -> &Saves {
        self.0.world().resource()
    }

    /// Gives what the game says to it.
    fn pick_file(&mut self, purpose: Purpose, path: &Path) -> String {
        self.0.world_mut().write_message(Picked { purpose, path: path.to_owned() });
        self.frames(1);
        self.take_notices()
    }
}

fn fixtures_of(release: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/fixtures").join(release)
}

fn put(home: &Path, name: &str, text: &str) -> PathBuf {
    let path = home.join(name);
    fs::create_dir_all(path.parent().unwrap()).unwrap();
    fs::write(&path, text).unwrap();
    path
}

fn home_of(release: &str) -> tempfile::TempDir {
    let fixtures = fixtures_of(release);
    let home = tempfile::tempdir().unwrap();
    for name in ["progress.ron", "settings.ron"] {
        fs::copy(fixtures.join(name), home.path().join(name)).unwrap();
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
        assert_eq!(game.saves().settings.record.volume_percent, volume);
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

#[test]
fn the_settings_give_way_to_the_picker_for_each_button() {
    let home = tempfile::tempdir().unwrap();
    let mut game = Game::in_settings(home.path());
    for button in ["Export saves…", "Import saves…"] {
        game.press(button);
        assert!(game.0.world().resource::<Picker>().is_open() && !game.shows("Reset the keys"), "{button}");
        game.0.insert_resource(Picker::default());
    }
}

#[test]
fn exported_saves_arrive_whole_and_replace_nothing() {
    let old = home_of("v2");
    put(old.path(), "levels/room.ron", "// Theirs");
    put(old.path(), "decks/talk.deck", "// \"A talk\"\n");
    let mut from = Game::in_settings(old.path());
    assert!(from.pick_file(Purpose::ExportSaves, &old.path().join("all")).starts_with("Saved"));
    let file = old.path().join("all.saves");

    let empty = tempfile::tempdir().unwrap();
    let mut game = Game::at_home(Opening::Menu, Some(empty.path()));
    // A browser gives every file this purpose.
    assert!(game.pick_file(Purpose::Play, &file).contains("1 new level and 1 new deck"));
    let kept = Saves::open(Some(empty.path().into()));
    assert_eq!(kept.progress.record, from.saves().progress.record);
    assert_eq!(kept.settings.record, from.saves().settings.record);
    assert_eq!(fs::read_to_string(empty.path().join("decks/talk.deck")).unwrap(), "// \"A talk\"\n");

    let used = home_of("v1");
    put(used.path(), "levels/room.ron", "// Mine");
    let mut game = Game::in_settings(used.path());
    let settings = game.saves().settings.record.clone();
    assert!(game.pick_file(Purpose::ImportSaves, &file).contains("1 new level"));
    assert!(game.pick_file(Purpose::ImportSaves, &file).ends_with("each with the better result.\n"));
    assert_eq!((game.saves().progress.record.stars.len(), &game.saves().settings.record), (4, &settings));
    let level = |name: &str| fs::read_to_string(used.path().join("levels").join(name)).unwrap();
    assert_eq!([level("room.ron"), level("room-2.ron")], ["// Mine", "// Theirs"]);
}

#[test]
fn the_progress_of_each_release_is_merged_and_the_better_result_stays() {
    let own = r#"(version: 3, stars: {"crypt": Two, "studio": One}, distances: {"abbey-courier": 30.0},
        days: {"2026-12-01": (stars: One, on_the_day: true)})"#;
    for is_packed in [false, true] {
        let home = tempfile::tempdir().unwrap();
        put(home.path(), "progress.ron", own);
        let mut game = Game::in_settings(home.path());
        for release in ["v1", "v2", "v3"] {
            let mut file = fixtures_of(release).join("progress.ron");
            if is_packed {
                let progress = fs::read_to_string(&file).unwrap();
                let settings = fs::read_to_string(fixtures_of("v1").join("settings.ron")).unwrap();
                let text = format!("(version: 1, progress: {progress}, settings: {settings}, levels: [], decks: [])");
                file = put(home.path(), "old.saves", &text);
            }
            assert!(game.pick_file(Purpose::ImportSaves, &file).starts_with("Saves imported"), "{release}");
        }
        let progress = Saves::open(Some(home.path().into())).progress.record;
        assert_eq!([progress.stars["crypt"], progress.stars["studio"]], [Stars::Two; 2]);
        assert_eq!((progress.stars.len(), progress.distances["abbey-courier"]), (4, 30.0));
        let days: Vec<_> = progress.days.values().map(|won| (won.stars, won.on_the_day)).collect();
        assert_eq!(days, [(Stars::Three, true), (Stars::Two, true)]);
        assert!(progress.saved_levels.is_empty());
    }
}

#[test]
fn a_wrong_file_is_refused_with_the_cause_and_changes_nothing() {
    let home = home_of("v1");
    let mut game = Game::in_settings(home.path());
    let before = game.saves().progress.record.clone();
    for (name, text, cause) in [
        ("room.ron", "(outline: [(0, 0), (4, 0), (0, 4)])", "ends in .saves"),
        ("cut.saves", "(version: 1, progress: (version: 3, stars: {\"fjord\": One,", "cannot be read as saves"),
        ("newer.saves", "(version: 9, hats: 3)", "version 9 is from another Linklight"),
        ("mixed.saves", "(version: 1, progress: (version: 8))", "version 8 is from another Linklight"),
    ] {
        let said = game.pick_file(Purpose::Play, &put(home.path(), name, text));
        assert!(said.starts_with("Cannot import") && said.contains(name) && said.contains(cause), "{said}");
    }
    assert_eq!(game.saves().progress.record, before);
}

#[test]
fn an_imported_level_stays_in_the_levels_folder_whatever_its_name() {
    let home = tempfile::tempdir().unwrap();
    let text = r#"(version: 1, progress: (version: 1, stars: {}), settings: (version: 1),
        levels: [(name: "../progress", text: "")], decks: [])"#;
    Game::in_settings(home.path()).pick_file(Purpose::ImportSaves, &put(home.path(), "odd.saves", text));
    assert!(home.path().join("levels/progress.ron").exists());
}

#[test]
fn version_1_exported_saves_open_whole() {
    let home = tempfile::tempdir().unwrap();
    let mut game = Game::in_settings(home.path());
    let said = game.pick_file(Purpose::ImportSaves, &fixtures_of("v1").join("linklight.saves"));
    assert!(said.contains("1 new level and 1 new deck"), "{said}");
    assert_eq!(game.saves().progress.record.stars["moth"], Stars::Two);
    assert_eq!(game.saves().settings.record.interface_percent, 150);
    assert!(fs::read_to_string(home.path().join("levels/yard.ron")).unwrap().starts_with("// Mine\n"));
}

#[test]
fn a_level_that_cannot_be_read_is_named_and_the_rest_is_exported() {
    let home = home_of("v2");
    fs::create_dir_all(home.path().join("levels/odd.ron")).unwrap();
    let said = Game::in_settings(home.path()).pick_file(Purpose::ExportSaves, &home.path().join("all.saves"));
    assert!(said.starts_with("Saved") && said.contains("odd.ron"), "{said}");
    assert!(fs::read_to_string(home.path().join("all.saves")).unwrap().contains("abbey-courier"));
}

#[test]
fn an_import_takes_no_impossible_distance_and_no_level_twice() {
    let home = home_of("v2");
    let text = r#"(version: 1, progress: (version: 3, stars: {}, distances: {"abbey-courier": -1.0}),
        settings: (version: 2), levels: [(name: "a", text: "x"), (name: "b", text: "x")], decks: [])"#;
    let mut game = Game::in_settings(home.path());
    assert!(game.pick_file(Purpose::ImportSaves, &put(home.path(), "odd.saves", text)).contains("1 new level "));
    assert_eq!(game.saves().progress.record.distances["abbey-courier"], 38.25);
}
