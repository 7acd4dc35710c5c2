//! A run goes from one player's result card, through a link, to another's screen.

use bevy::prelude::*;
use bevy_egui::egui::{Event, Key};

use super::Game;
use crate::cli::Opening;
use crate::formats::built_in;
use crate::game::app::{CopyLink, CopyResult, Dialog, Enter, Saves, Screen, Stage, Turn, Verdict};
use crate::game::platform::FollowedLink;
use crate::game::screens::gallery::Puzzle;
use crate::game::world::dashing::Dashes;
use crate::geometry::Point;
use crate::level::generate::Terrain;
use crate::level::{GuardKind, Mission};
use crate::link::ShareLink;
use crate::missions::Stars;
use crate::missions::daily::Day;
use crate::missions::endless::Recipe;
use crate::missions::origin::Origin;
use crate::missions::run::{Run, Score};
use crate::storage::PlayerProgress;

const ELL: &str = "outline: [(0, 0), (8, 0), (8, 3), (3, 3), (3, 8), (0, 8)]";

/// In place of the clipboard, which is the developer's own.
#[derive(Resource, Default)]
struct Copied(String);

fn intercept(
    mut links: ResMut<Messages<CopyLink>>,
    mut lines: ResMut<Messages<CopyResult>>,
    mut copied: ResMut<Copied>,
) {
    for text in links.drain().map(|link| link.0.fragment().unwrap()).chain(lines.drain().map(|line| line.0)) {
        copied.0 = text;
    }
}

impl Game {
    pub fn sharing(self) -> Self {
        let mut game = self.with_interface();
        game.0.init_resource::<Copied>().add_systems(Last, intercept);
        game.frames(60);
        game
    }

    pub fn following(link: &str) -> Self {
        let mut game = Self::opening(Opening::Menu).sharing();
        game.0.world_mut().write_message(FollowedLink(link.into()));
        game.until(|game| game.screen().plays());
        game
    }

    pub fn copy(&mut self, button: &str) -> String {
        self.press(button);
        std::mem::take(&mut self.0.world_mut().resource_mut::<Copied>().0)
    }

    fn press_key(&mut self, key: Key) {
        for pressed in [true, false] {
            self.send(Event::Key { key, physical_key: None, pressed, repeat: false, modifiers: default() });
        }
        self.frames(2);
    }

    fn final_score(&mut self) -> Score {
        self.until(|game| game.dialog() == Dialog::Result);
        self.0.world().resource::<Verdict>().0.as_ref().unwrap().scored.as_ref().unwrap().score
    }

    fn rival(&self) -> Option<(Score, Turn)> {
        let challenge = self.0.world().resource::<Stage>().challenge.as_ref()?;
        Some((challenge.rival.score, challenge.turn))
    }

    fn take_turn(&mut self, button: &str, turn: Turn) {
        self.press(button);
        self.until(|game| game.screen().plays() && game.rival().unwrap().1 == turn);
        self.frames(2);
    }

    fn click_solution(&mut self) {
        let plan = self.0.world().resource::<Stage>().arena.level.plan().clone();
        for place in plan.solution {
            self.click(place);
        }
        for step in plan.moves {
            for place in self.presses_for(step) {
                self.click(place);
            }
            self.until_the_move_is_over();
        }
    }
}

/// Gives the sender's score, and the friend's game at the start of their own turn.
fn send_and_watch(mut sender: Game) -> (Score, Game) {
    let sent = sender.final_score();
    let link = sender.copy("Copy replay");
    assert!(link.starts_with("#v=2&"), "{link}");
    let mut friend = Game::following(&link);
    let (judged, _) = friend.rival().unwrap();
    assert!(friend.dialog() == Dialog::Challenge && friend.shows(&judged.to_string()));

    friend.take_turn("Watch", Turn::Rival);
    friend.click(Point::new(1.5, 1.5));
    friend.hold(KeyCode::KeyZ, 1);
    assert_eq!(friend.final_score(), judged);
    assert!(!friend.shows("Copy replay"));
    friend.take_turn("Try to beat it", Turn::Player);
    assert!(friend.dialog() == Dialog::None && friend.shows("To beat"));
    assert_eq!(friend.0.world().resource::<Saves>().progress.record, PlayerProgress::default());
    (sent, friend)
}

fn assert_round_trip(game: Game, play: impl Fn(&mut Game)) -> Game {
    let mut sender = game.sharing();
    play(&mut sender);
    let (sent, mut friend) = send_and_watch(sender);
    assert_eq!(friend.rival().unwrap().0, sent);
    friend.frames(60);
    play(&mut friend);
    friend.final_score();
    assert!(friend.shows("You matched their run"));
    friend
}

#[test]
fn a_delivery_a_survey_and_a_heist_come_through_their_links() {
    for name in ["warehouse", "cellar", "moth"] {
        let friend = assert_round_trip(Game::playing(name), Game::click_solution);
        assert_eq!(friend.stars(name), Some(Stars::Three));
    }
}

#[test]
fn each_kind_of_gallery_comes_through_its_link_with_every_guard() {
    for kind in ["Point", "Vertex", "Rail"] {
        // The first guard is enough.
        let play = |game: &mut Game| {
            for place in [Point::new(1.4, 0.01), Point::new(7.9, 1.4)] {
                game.click(place);
            }
            game.frames(30);
        };
        let friend = assert_round_trip(Game::playing_text(&format!("(mission: Gallery({kind}), {ELL})")), play);
        assert_eq!(friend.rival().unwrap().0, Score::Guards(2));
    }
}

#[test]
fn cameras_come_through_their_link() {
    assert_round_trip(Game::playing_text(super::cameras::ELL), |game| game.click(Point::new(0.0, 0.0)));
}

#[test]
fn a_stealth_run_at_a_slow_frame_rate_comes_through_its_link() {
    let mut sender = Game::playing_text(
        "(mission: Stealth, outline: [(0,0),(20,0),(20,30),(0,30)], holes: [[(8,1),(10,1),(10,9),(8,9)]], robot: (3,5), \
         radius: 0.6, goals: [(16,5)], patrols: [(stops: [(2,28),(18,28)], speed: 3, range: 3)])",
    )
    .sharing();
    sender.set_frame_time(0.11);
    sender.hold(KeyCode::KeyS, 5);
    sender.click(Point::new(16.0, 5.0));
    let (sent, friend) = send_and_watch(sender);
    let [Score::Stealth { alarm_percent: 0, seconds: first }, Score::Stealth { alarm_percent: 0, seconds: again }] =
        [sent, friend.rival().unwrap().0]
    else {
        panic!("it was seen")
    };
    assert!((first - again).abs() <= 0.1);
}

#[test]
fn a_daily_puzzle_an_endless_level_and_a_level_opened_as_a_gallery_come_through_their_links() {
    let daily =
        (0..7).map(|days| Day(Day::FIRST.0 + chrono::Days::new(days))).find(|day| day.mission() == Mission::Courier);
    let endless = Recipe { terrain: Terrain::Office, seed: 1, corners: 30, mission: Mission::Courier, grade: None };
    let opening = |origin: Origin| Opening::Play(origin.load(&default()).unwrap().into(), origin);
    let friend = assert_round_trip(Game::opening(opening(Origin::Daily(daily.unwrap()))), Game::click_solution);
    assert_eq!(friend.origin(), &Origin::Daily(daily.unwrap()));
    assert_round_trip(Game::opening(opening(Origin::Endless(endless))), Game::click_solution);

    let mut game = Game::playing_text(&format!("({ELL})"));
    let level = game.0.world().resource::<Stage>().arena.level.clone();
    let gallery = Screen::of(Mission::Gallery(GuardKind::Point));
    game.0.world_mut().write_message(Enter::new(Origin::Unsaved).with(level).on(gallery));
    game.until(|game| game.screen() == gallery);
    assert_round_trip(game, |game| game.click(Point::new(1.0, 1.0)));
}

#[test]
fn a_friend_who_plays_first_is_told_who_is_ahead_and_no_undo_brings_back_the_watched_guards() {
    let mut sender = Game::playing_text(&format!("(mission: Gallery(Point), {ELL})")).sharing();
    sender.click(Point::new(7.0, 1.0));
    sender.click(Point::new(1.0, 7.0));
    sender.final_score();
    let mut friend = Game::following(&sender.copy("Copy replay"));
    friend.press("Play first");
    for (place, standing) in
        [((1.0, 1.0), "You beat"), ((7.0, 1.0), "You matched"), ((1.0, 7.0), "Their run is better")]
    {
        friend.click(Point::new(place.0, place.1));
        friend.until(|game| game.shows(standing));
    }
    friend.take_turn("Watch", Turn::Rival);
    friend.final_score();
    friend.hold(KeyCode::KeyR, 1);
    friend.until(|game| game.screen().plays() && game.rival().unwrap().1 == Turn::Player);
    friend.hold(KeyCode::KeyZ, 1);
    assert!(friend.0.world().resource::<Puzzle>().guards.present.is_empty());
}

#[test]
fn a_result_is_one_line_with_no_move_in_it_and_an_undone_move_is_not_sent() {
    let mut game = Game::playing_text(&format!(
        "(name: \"Two\\nlines\", mission: Courier, radius: 0.2, robot: (1, 7), goals: [(7, 1)], {ELL})"
    ))
    .sharing();
    game.click(Point::new(2.0, 5.0));
    game.until(|game| game.0.world().resource::<Dashes>().has_landed());
    game.hold(KeyCode::KeyZ, 1);
    game.click(Point::new(1.0, 1.0));
    game.click(Point::new(7.0, 1.0));
    game.final_score();
    assert_eq!(game.copy("Copy result"), "Linklight · Two lines · ★★★ 2 moves, distance 12.0");
    let Ok(ShareLink::Run(_, _, run)) = ShareLink::parse(&game.copy("Copy replay")) else { panic!() };
    assert_eq!(run.step_count(), 2);
}

#[test]
fn the_keys_alone_copy_a_replay_and_watch_it() {
    let mut sender = Game::playing_text(&format!("(mission: Gallery(Point), {ELL})")).sharing();
    sender.click(Point::new(1.0, 1.0));
    let sent = sender.final_score();
    sender.frames(4);
    // The first arrow gives the main button the focus.
    sender.hold(KeyCode::ArrowDown, 2);
    for key in [Key::ArrowDown, Key::ArrowDown, Key::ArrowRight, Key::Enter] {
        sender.press_key(key);
    }
    let mut friend = Game::following(&sender.0.world().resource::<Copied>().0);
    friend.frames(4);
    friend.press_key(Key::ArrowDown);
    friend.press_key(Key::Enter);
    assert_eq!((friend.final_score(), friend.rival()), (sent, Some((sent, Turn::Rival))));
}

#[test]
fn a_run_that_loses_is_refused_and_its_level_opens() {
    let named = built_in::named("warehouse");
    let run = Run::Dashes(vec![Point::new(3.0, 4.5)]);
    let link = ShareLink::Run(named.load().unwrap().into(), Origin::BuiltIn(named), run).fragment().unwrap();
    let mut game = Game::following(&link);
    assert!(game.shows("it ends before the mission is done"));
    assert_eq!((game.rival(), game.dialog()), (None, Dialog::None));
}
