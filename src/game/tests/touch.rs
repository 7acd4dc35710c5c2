//! Fingers, as the window's library reports them.

use bevy::prelude::*;
use bevy_egui::egui::{self, Event, PointerButton, Pos2, TouchPhase, vec2};

use super::Game;
use crate::cli::Opening;
use crate::game::screens::editor::Document;
use crate::game::screens::gallery::Puzzle;
use crate::game::view::{Viewport, pos_of};
use crate::game::world::dashing::Dashes;
use crate::geometry::Point;

impl Game {
    /// Only the first finger stands for the mouse too.
    fn finger(&mut self, id: u64, phase: TouchPhase, pos: Pos2) {
        let button =
            |pressed| Event::PointerButton { pos, button: PointerButton::Primary, pressed, modifiers: default() };
        let mut events =
            vec![Event::Touch { device_id: egui::TouchDeviceId(0), id: id.into(), phase, pos, force: None }];
        if id == 0 {
            events.extend(match phase {
                TouchPhase::Start => vec![Event::PointerMoved(pos), button(true)],
                TouchPhase::Move => vec![Event::PointerMoved(pos)],
                TouchPhase::End => vec![button(false), Event::PointerGone],
                TouchPhase::Cancel => vec![Event::PointerGone],
            });
        }
        self.send_all(events);
    }

    fn touch_for(&mut self, frames: usize, at: Pos2) {
        self.finger(0, TouchPhase::Start, at);
        self.frames(frames);
        self.finger(0, TouchPhase::End, at);
        self.frames(2);
    }

    /// The first finger is on its way for 80 ms before the second lands.
    fn staggered_pinch(&mut self, at: Pos2) {
        self.finger(0, TouchPhase::Start, at);
        for step in 1..5 {
            self.finger(0, TouchPhase::Move, at - vec2(8.0 * step as f32, 0.0));
        }
        self.finger(1, TouchPhase::Start, at + vec2(60.0, 0.0));
        for step in 1..30 {
            self.finger(1, TouchPhase::Move, at + vec2(60.0 + 4.0 * step as f32, 0.0));
        }
        self.finger(1, TouchPhase::End, at);
        self.frames(50);
        self.finger(0, TouchPhase::End, at);
        self.frames(30);
        assert!(!self.0.world().resource::<Viewport>().is_fitted());
    }

    fn pos(&self, x: f64, y: f64) -> Pos2 {
        pos_of(self.0.world().resource::<Viewport>().lens.to_pixel(Point::new(x, y)))
    }

    fn guard_count(&self) -> usize {
        self.0.world().resource::<Puzzle>().guards.present.len()
    }
}

fn playing(name: &str) -> Game {
    let mut game = Game::playing(name).with_interface();
    game.frames(60);
    game
}

#[test]
fn a_staggered_pinch_only_zooms() {
    let mut gallery = playing("studio");
    gallery.staggered_pinch(gallery.pos(13.0, 3.0));
    assert_eq!(gallery.guard_count(), 0);

    for name in ["abbey-courier", "abbey-stealth", "cellar", "museum"] {
        let mut game = playing(name);
        let start = game.robot();
        game.staggered_pinch(Pos2::new(500.0, 380.0));
        assert_eq!(game.robot(), start, "{name}");
    }

    let mut editor = Game::opening(Opening::Edit(None)).with_interface();
    editor.staggered_pinch(Pos2::new(500.0, 380.0));
    assert!(editor.0.world().resource::<Document>().draft().outline.is_empty());
}

#[test]
fn a_hold_removes_a_guard_within_a_fingers_reach_and_on_empty_floor_leaves_nothing_to_undo() {
    let mut game = playing("studio");
    let at = game.pos(13.0, 3.0);
    game.touch_for(60, at);
    game.hold(KeyCode::KeyZ, 1);
    assert_eq!(game.guard_count(), 0);
    game.touch_for(3, at);
    assert_eq!(game.guard_count(), 1);
    game.touch_for(60, at + vec2(18.0, 0.0));
    assert_eq!(game.guard_count(), 0);
}

#[test]
fn a_cancelled_touch_takes_back_what_it_began() {
    let mut game = playing("studio");
    let at = game.pos(13.0, 3.0);
    game.finger(0, TouchPhase::Start, at);
    game.finger(0, TouchPhase::Move, at + vec2(40.0, 0.0));
    game.frames(20);
    assert_eq!(game.guard_count(), 1);
    game.finger(0, TouchPhase::Cancel, at);
    game.frames(2);
    assert_eq!(game.guard_count(), 0);
    game.touch_for(3, at);
    assert_eq!(game.guard_count(), 1);
}

#[test]
fn a_resting_finger_neither_dashes_nor_undoes() {
    let mut game = playing("abbey-courier");
    game.touch_for(3, game.pos(6.0, 10.0));
    game.frames(40);
    game.touch_for(60, game.pos(20.0, 10.0));
    assert_eq!(game.0.world().resource::<Dashes>().moves.count(), 1);
}

#[test]
fn a_button_or_a_turn_fits_the_level_again() {
    let mut game = playing("studio");
    let is_fitted = |game: &Game| game.0.world().resource::<Viewport>().is_fitted();
    game.staggered_pinch(Pos2::new(500.0, 380.0));
    game.touch_for(3, Pos2::new(40.0, 86.0));
    assert!(is_fitted(&game));
    game.staggered_pinch(Pos2::new(500.0, 380.0));
    game.resize(768.0, 1024.0);
    assert!(is_fitted(&game));
}

#[test]
fn a_flick_pans_where_nothing_is_under_it() {
    let mut game = playing("museum");
    let before = game.pos(0.0, 0.0);
    game.finger(0, TouchPhase::Start, Pos2::new(20.0, 20.0));
    game.finger(0, TouchPhase::Move, Pos2::new(70.0, 20.0));
    game.finger(0, TouchPhase::End, Pos2::new(70.0, 20.0));
    game.frames(2);
    assert!((game.pos(0.0, 0.0).x - before.x - 50.0).abs() < 0.1);
}

#[test]
fn a_finger_places_turns_and_removes_a_camera() {
    let mut game = Game::playing_text(super::cameras::ELL).with_interface();
    game.frames(60);
    let at = game.pos(4.0, 0.0);
    game.touch_for(3, at);
    let handle = game.handle_of_camera(0);
    game.finger(0, TouchPhase::Start, game.pos(handle.x, handle.y));
    game.frames(5);
    for to in [game.pos(4.0, 2.5), game.pos(2.0, 2.0)] {
        game.finger(0, TouchPhase::Move, to);
        game.frames(10);
    }
    game.finger(0, TouchPhase::End, game.pos(2.0, 2.0));
    game.frames(2);
    assert_eq!(game.layout().cameras[0].pose.facing, 135.0);
    game.touch_for(60, at);
    assert!(game.layout().cameras.is_empty());
}

#[test]
fn taps_alone_win_a_heist() {
    let mut game = playing("moth");
    for &step in &crate::formats::built_in::named("moth").load().unwrap().plan().moves {
        for place in game.presses_for(step) {
            game.touch_for(3, game.pos(place.x, place.y));
        }
        game.until_the_move_is_over();
    }
    assert_eq!(game.stars("moth"), Some(crate::missions::Stars::Three));
}
