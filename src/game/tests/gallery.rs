use bevy::prelude::*;

use super::Game;
use crate::game::app::{Dialog, Screen};
use crate::game::input::Gesture;
use crate::game::screens::gallery::{Lighting, Puzzle};
use crate::geometry::Point;
use crate::missions::Stars;

fn guards(game: &Game) -> usize {
    game.0.world().resource::<Puzzle>().guards.present.len()
}

fn percent(game: &Game) -> f64 {
    game.0.world().resource::<Lighting>().percent()
}

#[test]
fn leaving_drops_the_puzzle_and_with_it_its_jobs() {
    let mut game = Game::playing("studio");
    assert!(game.0.world().contains_resource::<Lighting>());
    game.0.world_mut().resource_mut::<NextState<Screen>>().set(Screen::Levels);
    game.frames(1);
    assert!(!game.0.world().contains_resource::<Lighting>());
}

#[test]
fn guards_are_placed_dragged_removed_and_undone() {
    let mut game = Game::playing("studio");
    let high = Point::new(3.0, 13.0);
    let low = Point::new(3.0, 3.0);
    game.click(high);
    game.until(|game| percent(game) > 0.0);
    let from_above = percent(&game);
    game.gestures([Gesture::Press(high), Gesture::Drag(low), Gesture::Release(low)]);
    game.until(|game| percent(game) > from_above);

    game.click(Point::new(13.0, 3.0));
    game.click(Point::new(22.0, 3.0));
    game.until(|game| game.dialog() == Dialog::Result);
    assert_eq!(game.stars("studio"), Some(Stars::Two));
    game.gestures([Gesture::RightClick(Point::new(13.0, 3.0))]);
    game.until(|game| game.stars("studio") == Some(Stars::Three));

    game.hold(KeyCode::KeyZ, 1);
    assert_eq!(guards(&game), 3);
    game.hold(KeyCode::KeyY, 1);
    assert_eq!(guards(&game), 2);
    game.hold(KeyCode::KeyR, 1);
    game.until(|game| game.dialog() == Dialog::None && guards(game) == 0);
}

#[test]
fn the_lessons_markers_lead_to_a_best_solution() {
    let mut game = Game::playing("studio");
    while let Some(guard) = game.0.world().resource::<Puzzle>().next_marker() {
        game.click(guard.start + Point::new(0.03, 0.03));
    }
    game.until(|game| game.dialog() == Dialog::Result);
    assert_eq!(game.stars("studio"), Some(Stars::Three));
}
