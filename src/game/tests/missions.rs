use bevy::prelude::*;

use super::Game;
use crate::formats::built_in;
use crate::game::app::{Dialog, Saves, Screen};
use crate::game::screens::stealth::Raid;
use crate::game::screens::survey::Expedition;
use crate::game::world::dashing::Dashes;
use crate::geometry::Point;
use crate::missions::Stars;

impl Game {
    fn dash(&mut self, to: Point) {
        self.click(to);
        self.until(|game| game.0.world().resource::<Dashes>().has_landed());
    }

    fn dash_solution_of(&mut self, level: &str) {
        for &target in &built_in::named(level).load().unwrap().plan().solution {
            self.dash(target);
        }
    }

    pub fn stars(&self, level: &str) -> Option<Stars> {
        self.0.world().resource::<Saves>().progress.record.stars.get(level).copied()
    }

    pub fn dialog(&self) -> Dialog {
        *self.0.world().resource::<State<Dialog>>().get()
    }
}

#[test]
fn a_delivery_earns_stars_and_undo_is_free() {
    let mut game = Game::playing("warehouse");
    let start = game.robot();
    game.dash(Point::new(3.0, 4.5));
    game.hold(KeyCode::KeyZ, 1);
    assert_eq!(game.robot(), start);
    game.dash_solution_of("warehouse");
    game.until(|game| game.dialog() == Dialog::Result);
    assert_eq!(game.stars("warehouse"), Some(Stars::Three));
    game.hold(KeyCode::KeyR, 2);
    assert_eq!((game.dialog(), game.robot()), (Dialog::None, start));
}

#[test]
fn a_survey_keeps_what_it_has_seen_until_that_is_undone() {
    let mut game = Game::playing("library");
    let percent = |game: &Game| game.0.world().resource::<Expedition>().percent();
    game.until(|game| percent(game) > 0.0);
    let first_look = percent(&game);
    game.dash(Point::new(30.0, 2.5));
    game.until(|game| percent(game) > first_look + 10.0);
    game.hold(KeyCode::KeyZ, 1);
    assert_eq!(percent(&game), first_look);
    game.dash_solution_of("library");
    game.until(|game| game.dialog() == Dialog::Result);
    assert_eq!((percent(&game), game.stars("library")), (100.0, Some(Stars::Three)));
}

#[test]
fn escape_pauses_the_guards_and_always_goes_back() {
    let mut game = Game::playing("back-door");
    let clock = |game: &Game| game.0.world().resource::<Raid>().state.clock;
    game.frames(10);
    assert_eq!(clock(&game), 0.0);
    game.hold(KeyCode::KeyD, 2);
    game.hold(KeyCode::Escape, 2);
    let paused_at = clock(&game);
    game.frames(10);
    assert_eq!((game.dialog(), clock(&game)), (Dialog::Pause, paused_at));
    game.hold(KeyCode::Escape, 2);
    game.click(Point::new(15.25, 5.0));
    game.until(|game| game.robot().x > 15.0);
    game.click(Point::new(15.25, 11.0));
    game.until(|game| game.dialog() == Dialog::Result);
    assert_eq!(game.stars("back-door"), None);
    game.hold(KeyCode::Escape, 2);
    assert_eq!((game.screen(), game.dialog()), (Screen::Levels, Dialog::None));
    game.hold(KeyCode::Escape, 2);
    game.until(|game| game.screen() == Screen::Title);
}

#[test]
fn a_hint_costs_the_third_star_until_a_restart_and_takes_none_away() {
    let mut game = Game::playing("depot-courier");
    game.hold(KeyCode::KeyH, 1);
    assert!(game.take_notices().contains("costs this run its third star"));
    assert!(!game.0.world().resource::<crate::game::world::hints::HintUse>().is_used);
    for (asks, stars) in [(true, Stars::Two), (false, Stars::Three), (true, Stars::Three)] {
        if asks {
            game.hold(KeyCode::KeyH, 1);
        }
        game.dash_solution_of("depot-courier");
        game.until(|game| game.dialog() == Dialog::Result);
        assert_eq!(game.stars("depot-courier"), Some(stars));
        game.hold(KeyCode::KeyR, 2);
    }
    assert!(game.0.world().resource::<Saves>().progress.record.distances["depot-courier"] > 0.0);
}

#[test]
fn clicks_during_a_dash_are_queued() {
    let mut game = Game::playing("warehouse");
    for &target in &built_in::named("warehouse").load().unwrap().plan().solution {
        game.click(target);
    }
    game.until(|game| game.dialog() == Dialog::Result);
    assert_eq!(game.stars("warehouse"), Some(Stars::Three));
}

#[test]
fn in_stealth_a_click_drives_round_a_wall_and_the_replay_moves_the_guards_too() {
    let mut game = Game::playing_text(
        "(mission: Stealth, outline: [(0,0),(20,0),(20,30),(0,30)], holes: [[(8,1),(10,1),(10,9),(8,9)]], robot: (3,5), \
         radius: 0.6, goals: [(16,5)], patrols: [(stops: [(2,28),(18,28)], speed: 3, range: 3)])",
    );
    game.click(Point::new(16.0, 5.0));
    game.until(|game| game.dialog() == Dialog::Result);
    game.until(|game| {
        let raid = game.0.world().resource::<Raid>();
        raid.shown().clock < raid.state.clock / 2.0 && raid.shown().robot.x < 12.0
    });
}

#[test]
fn a_blocked_click_says_why() {
    let mut game = Game::playing("corner-shop");
    game.click(Point::new(22.0, 15.0));
    assert!(game.take_notices().contains("a wall is in the way"));
}

#[test]
fn the_address_keeps_a_link_only_while_its_level_is_shown() {
    use crate::game::app::Screen;
    use crate::game::platform::{Address, FollowedLink, WentBack};

    let mut game = Game::opening(crate::cli::Opening::Menu);
    let keeps_link = |game: &Game| game.0.world().resource::<Address>().keeps_link;
    game.0.world_mut().write_message(FollowedLink("#v=1&level=studio".into()));
    game.until(|game| game.screen().plays());
    game.0.world_mut().write_message(WentBack);
    game.frames(3);
    assert!(keeps_link(&game) && game.dialog() == Dialog::Pause);
    game.0.world_mut().write_message(WentBack);
    game.frames(3);
    assert!(!keeps_link(&game) && game.screen() == Screen::Levels);
}
