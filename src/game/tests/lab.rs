use bevy::prelude::*;

use super::Game;
use crate::cli::Opening;
use crate::game::lab::Lab;
use crate::game::pointer::Gesture;
use crate::game::stage::Stage;
use crate::geometry::Point;
use crate::lab::{Slide, Start};
use crate::missions::origin::Origin;

fn slide_at(game: &mut Game, step: usize) -> Slide {
    let shown = |game: &Game| {
        game.0
            .world()
            .resource::<Lab>()
            .shown
            .as_ref()
            .filter(|shown| shown.step == step)
            .map(|shown| shown.slide.clone())
    };
    game.until(|game| shown(game).is_some());
    shown(game).unwrap()
}

#[test]
fn keys_step_both_ways_and_a_drag_redoes_the_run() {
    let mut game =
        Game::opening(Opening::Lab { start: Start { step: 4, ..Start::of_preset(0) }, origin: Origin::Unsaved });
    let before = slide_at(&mut game, 4);
    game.hold(KeyCode::PageDown, 1);
    assert_ne!(slide_at(&mut game, 5), before);
    game.hold(KeyCode::PageUp, 1);
    assert_eq!(slide_at(&mut game, 4), before);

    let (eye, corner, moved) = (Point::new(5.0, 3.5), Point::new(10.0, 4.0), Point::new(10.0, 2.0));
    game.gestures([Gesture::Press(eye), Gesture::Drag(Point::new(15.0, 5.0)), Gesture::Release(eye)]);
    game.until(|game| slide_at(game, 4) != before);
    game.gestures([Gesture::Press(corner), Gesture::Drag(moved), Gesture::Drag(Point::new(10.0, 40.0))]);
    assert_eq!(game.0.world().resource::<Stage>().arena.level.outline()[2], moved);
}
