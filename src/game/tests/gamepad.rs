//! A gamepad, made of the messages that a driver would send.

use bevy::input::gamepad::{
    GamepadConnection, GamepadConnectionEvent, RawGamepadAxisChangedEvent, RawGamepadButtonChangedEvent,
    RawGamepadEvent,
};
use bevy::prelude::*;

use super::Game;
use crate::cli::Opening;
use crate::game::app::{Dialog, Happening, LevelsTab, Saves, Screen};
use crate::game::input::Cursor;
use crate::game::view::Viewport;
use crate::geometry::Point;
use crate::level::{Level, Mission};
use crate::missions::Stars;
use crate::missions::origin::Origin;

struct Player {
    game: Game,
    pad: Entity,
}

impl Player {
    fn of(game: Game) -> Self {
        let mut game = game.with_interface();
        let pad = game.0.world_mut().spawn_empty().id();
        let connection = GamepadConnection::Connected { name: "Test".into(), vendor_id: None, product_id: None };
        game.0.world_mut().write_message(GamepadConnectionEvent::new(pad, connection));
        game.frames(2);
        Self { game, pad }
    }

    fn tap(&mut self, button: GamepadButton) {
        self.push(button, 1.0);
        self.push(button, 0.0);
    }

    fn push(&mut self, button: GamepadButton, value: f32) {
        let event = RawGamepadButtonChangedEvent::new(self.pad, button, value);
        self.game.0.world_mut().write_message(RawGamepadEvent::Button(event));
        self.game.frames(3);
    }

    fn tilt(&mut self, way: Point) {
        for (axis, value) in [(GamepadAxis::LeftStickX, way.x), (GamepadAxis::LeftStickY, way.y)] {
            self.game.0.world_mut().write_message(RawGamepadEvent::Axis(RawGamepadAxisChangedEvent::new(
                self.pad,
                axis,
                value as f32,
            )));
        }
        self.game.frames(1);
    }

    fn choose(&mut self, place: Point) {
        self.steer_to(place);
        self.tap(GamepadButton::South);
        self.game.frames(40);
    }

    /// It eases off as it nears.
    fn steer_to(&mut self, place: Point) {
        self.tilt(Point::new(1.0, 0.0));
        for _ in 0..2000 {
            let world = self.game.0.world();
            let cursor = world.resource::<Viewport>().lens.to_plane(world.resource::<Cursor>().pixel.unwrap());
            let miss = (place - cursor) * world.resource::<Viewport>().lens.pixels_per_unit;
            if miss.length() < 0.5 {
                break;
            }
            self.tilt(miss.unit() * (0.33 + miss.length() / 60.0).min(1.0));
        }
        self.tilt(Point::default());
    }
}

#[test]
fn the_key_opens_and_closes() {
    let mut player = Player::of(Game::playing("corner-shop"));
    for _ in 0..10 {
        if !player.game.has_focus_on_key() {
            player.tap(GamepadButton::Select);
        }
    }
    player.tap(GamepadButton::South);
    assert!(player.game.shows_whole_key());
    player.tap(GamepadButton::East);
    assert!(!player.game.shows_whole_key());
    assert_eq!(*player.game.0.world().resource::<State<Dialog>>().get(), Dialog::None);
}

#[test]
fn the_cursor_wins_every_mission_that_is_played_by_pointing() {
    for name in ["corner-shop", "cellar", "studio"] {
        let mut player = Player::of(Game::playing(name));
        for &place in &Level::load(name).unwrap().plan().solution {
            player.choose(place);
        }
        player.game.until(|game| game.dialog() == Dialog::Result);
        assert_eq!(player.game.stars(name), Some(Stars::Three), "{name}");
        let screen = player.game.screen();
        player.tap(GamepadButton::South);
        player.game.until(|game| game.screen() != screen);
    }
}

#[test]
fn the_stick_drives_and_a_bump_and_a_locked_exit_are_told() {
    let mut player = Player::of(Game::playing("abbey-stealth"));
    player.tilt(Point::new(-1.0, 0.0));
    let happened =
        |game: &mut Game| game.0.world_mut().resource_mut::<Messages<Happening>>().drain().collect::<Vec<_>>();
    player.game.until(|game| matches!(happened(game)[..], [Happening::Bumped(_)]));
    assert!(player.game.robot().x < 0.6);
    player.game.0.world_mut().resource_mut::<crate::game::screens::stealth::Raid>().state.robot =
        Point::new(37.3, 10.0);
    player.game.until(|game| matches!(happened(game)[..], [Happening::Locked(_)]));
}

#[test]
fn menus_are_worked_from_the_title_to_a_level_and_back() {
    let mut player = Player::of(Game::opening(Opening::Menu));
    for _ in 0..8 {
        player.tap(GamepadButton::DPadDown);
    }
    player.tap(GamepadButton::South);
    assert_eq!(player.game.dialog(), Dialog::Settings);
    player.tap(GamepadButton::DPadDown);
    player.tap(GamepadButton::South);
    assert_eq!(player.game.0.world().resource::<Saves>().settings.record.interface_percent, 80);
    player.tap(GamepadButton::East);
    assert_eq!(player.game.dialog(), Dialog::None);

    player.tap(GamepadButton::DPadDown);
    player.tap(GamepadButton::South);
    player.game.until(|game| game.screen() == Screen::of(Mission::Courier));
    assert!(player.game.dialog() == Dialog::Chapter && player.game.shows("Begin"));
    player.tap(GamepadButton::South);
    assert_eq!(player.game.dialog(), Dialog::None);
    player.tap(GamepadButton::Start);
    assert_eq!(player.game.dialog(), Dialog::Pause);
    for button in [GamepadButton::DPadDown, GamepadButton::DPadDown, GamepadButton::South] {
        player.tap(button);
    }
    assert_eq!(player.game.screen(), Screen::Levels);
}

#[test]
fn the_pad_reaches_the_map_and_the_rooms_of_a_place() {
    let mut player = Player::of(Game::opening(Opening::Menu));
    player.game.press("Levels");
    for button in [GamepadButton::DPadDown, GamepadButton::DPadDown, GamepadButton::DPadRight, GamepadButton::South] {
        player.tap(button);
    }
    assert!(matches!(player.game.0.world().resource::<LevelsTab>(), LevelsTab::Chapter(_)));
    for button in [GamepadButton::DPadDown, GamepadButton::DPadDown, GamepadButton::South] {
        player.tap(button);
    }
    player.game.until(|game| game.screen().plays());
    assert!(player.game.origin().chapter().is_some());
}

#[test]
fn the_pad_reaches_todays_puzzle_and_a_day_of_the_archive() {
    let today = "2027-02-11".parse().unwrap();
    let mut player = Player::of(Game::opening(Opening::Menu));
    player.game.set_date(today);
    for button in [GamepadButton::DPadDown, GamepadButton::DPadDown, GamepadButton::South] {
        player.tap(button);
    }
    player.game.until_playing(&Origin::Daily(today));
    for button in [GamepadButton::Start, GamepadButton::DPadDown, GamepadButton::DPadDown, GamepadButton::South] {
        player.tap(button);
    }
    assert!(player.game.shows("February 2027"));
    for button in [GamepadButton::DPadDown, GamepadButton::DPadDown, GamepadButton::DPadDown, GamepadButton::South] {
        player.tap(button);
    }
    player.game.until(|game| game.screen().plays());
    assert!(matches!(player.game.origin(), &Origin::Daily(day) if day < today));
}

#[test]
fn the_keyboard_alone_aims_and_dashes() {
    let mut game = Game::playing("corner-shop").with_interface();
    let start = game.robot();
    game.hold(KeyCode::ArrowRight, 50);
    assert_eq!(game.robot(), start);
    game.hold(KeyCode::Space, 2);
    game.frames(40);
    assert!(game.robot().x > start.x + 5.0);
}

#[test]
fn the_cursor_places_a_camera_and_turns_it_by_its_handle() {
    let mut player = Player::of(Game::playing_text(super::cameras::ELL));
    player.game.frames(60);
    player.choose(Point::new(4.0, 0.2));
    player.steer_to(player.game.handle_of_camera(0));
    player.push(GamepadButton::South, 1.0);
    player.steer_to(Point::new(2.0, 2.0));
    player.push(GamepadButton::South, 0.0);
    assert!((player.game.layout().cameras[0].pose.facing - 135.0).abs() <= 1.0);
}

#[test]
fn the_cursor_alone_dashes_waits_and_flashes_through_a_heist() {
    for name in ["night-porter", "moth"] {
        let mut player = Player::of(Game::playing(name));
        player.game.frames(60);
        for &step in &crate::formats::built_in::named(name).load().unwrap().plan().moves {
            for place in player.game.presses_for(step) {
                player.choose(place);
            }
            player.game.until_the_move_is_over();
        }
        assert_eq!(player.game.stars(name), Some(Stars::Three), "{name}");
    }
}
