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

fn place_the_best_guards(game: &mut Game) {
    while let Some(guard) = game.0.world().resource::<Puzzle>().next_marker() {
        game.click(guard.start + Point::new(0.03, 0.03));
    }
    game.until(|game| game.dialog() == Dialog::Result);
}

#[test]
fn hinted_guards_do_not_come_back_for_the_third_star() {
    let mut game = Game::playing("studio");
    game.hold(KeyCode::KeyH, 1);
    game.hold(KeyCode::KeyH, 1);
    place_the_best_guards(&mut game);
    game.hold(KeyCode::KeyR, 1);
    game.hold(KeyCode::KeyZ, 1);
    assert_eq!((guards(&game), game.stars("studio")), (0, Some(Stars::Two)));
    game.until(|game| game.dialog() == Dialog::None);
    place_the_best_guards(&mut game);
    assert_eq!(game.stars("studio"), Some(Stars::Three));
    game.hold(KeyCode::KeyH, 1);
    assert!(game.take_notices().contains("This run is over"));
}

#[test]
fn another_kind_of_guard_is_asked_about_first() {
    let mut game = Game::playing("corner-shop");
    let level = game.0.world().resource::<crate::game::app::Stage>().arena.clone();
    let gallery = level.level.clone().into_gallery(crate::GuardKind::Point);
    game.0
        .world_mut()
        .write_message(crate::game::app::Enter::new(crate::missions::origin::Origin::Unsaved).with(gallery));
    game.until(|game| game.0.world().contains_resource::<Puzzle>() && game.screen() != Screen::Loading);
    let mut game = game.with_interface();
    game.click(level.start);
    // The solver's button would shift the others as it goes.
    game.until(|game| !game.shows("Stop"));
    game.press("Rails");
    game.frames(5);
    assert!(game.gui().memory(|memory| memory.top_modal_layer().is_some()) && guards(&game) == 1);
}
