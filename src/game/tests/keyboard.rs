use bevy::input::ButtonState;
use bevy::input::keyboard::Key;
use bevy::prelude::*;

use super::Game;
use crate::cli::Opening;
use crate::game::input::Keys;
use crate::game::screens::editor::Document;
use crate::geometry::Point;

/// Presses the key at a position, on a layout that has this letter there.
fn press(game: &mut Game, key: KeyCode, letter: &str) {
    game.labelled_key(key, Key::Character(letter.into()), ButtonState::Pressed);
    game.frames(1);
}

fn tap(game: &mut Game, key: KeyCode, letter: &str) {
    press(game, key, letter);
    game.key(key, ButtonState::Released);
    game.frames(1);
}

#[test]
fn on_a_german_keyboard_ctrl_z_undoes_and_ctrl_y_redoes() {
    let mut game = Game::opening(Opening::Edit(None));
    let corners = |game: &Game| game.0.world().resource::<Document>().draft().outline.len();
    game.click(Point::new(2.0, 2.0));
    game.key(KeyCode::ControlLeft, ButtonState::Pressed);
    tap(&mut game, KeyCode::KeyY, "z");
    assert_eq!(corners(&game), 0);
    tap(&mut game, KeyCode::KeyZ, "y");
    assert_eq!(corners(&game), 1);
}

#[test]
fn on_a_dvorak_keyboard_ctrl_s_saves() {
    let mut game = Game::opening(Opening::Edit(None));
    game.key(KeyCode::ControlLeft, ButtonState::Pressed);
    press(&mut game, KeyCode::KeyS, "o");
    assert!(!game.0.world().resource::<Keys>().wants_save);
    press(&mut game, KeyCode::Semicolon, "s");
    assert!(game.0.world().resource::<Keys>().wants_save);
}

#[test]
fn on_a_french_keyboard_driving_follows_the_position_and_the_label_the_letter() {
    let mut game = Game::playing("museum");
    let start = game.robot();
    tap(&mut game, KeyCode::KeyW, "z");
    assert!(game.robot().y > start.y);
    assert_eq!(game.0.world().resource::<Keys>().keymap.driving_labels(), "Z A S D");
}
