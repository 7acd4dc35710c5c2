use bevy::prelude::*;

use super::Game;
use crate::bevy_0_19::{Rail, Sight};
use crate::game::input::Gesture;
use crate::game::screens::free_play::Trip;
use crate::geometry::Point;
use crate::plane;

fn hall_with(things: &str) -> Game {
    Game::playing_text(&format!("(outline: [(0,0),(30,0),(30,10),(0,10)], robot: (2,5), radius: 0.5, {things})"))
}

const FAR_END: Point = Point::new(28.0, 5.0);

#[test]
fn a_click_slides_a_door_open_and_the_robot_that_had_no_way_sets_off() {
    let mut game = hall_with("doors: [(from: (10,0), to: (10,10))]");
    game.click(FAR_END);
    game.until(|game| matches!(game.all::<Trip>()[0], Trip::Refused { .. }));
    assert!(game.take_notices().contains("no way"));
    assert_eq!(plane::area(game.light()), 100.0);
    game.click(Point::new(10.0, 5.0));
    game.frames(10);
    assert!((101.0..299.0).contains(&plane::area(game.light())));
    game.until(|game| game.robot() == FAR_END);
    assert_eq!(plane::area(game.light()), 300.0);
}

#[test]
fn a_route_leads_through_a_door_that_opens_by_itself() {
    let mut game = hall_with("doors: [(from: (10,0), to: (10,10), near: 0.1)]");
    game.click(FAR_END);
    game.until(|game| game.robot() == FAR_END);
    game.until(|game| plane::area(game.light()) == 200.0);
}

#[test]
fn keys_do_not_drive_through_glass() {
    let mut game = hall_with("glass: [(from: (10,0), to: (10,10))]");
    game.hold(KeyCode::KeyD, 120);
    assert!(game.robot().distance(Point::new(9.5, 5.0)) < 1e-9);
}

#[test]
fn light_stripes_and_route_follow_a_dragged_crate() {
    let mut game = hall_with("crates: [[(20,0),(22,0),(22,2),(20,2)]], rails: [(from: (25,4.5), to: (25,5.5))]");
    let is_watched = |game: &mut Game, at: Point| {
        let world = game.0.world_mut();
        world.query_filtered::<&Sight, With<Rail>>().single(world).unwrap().contains(at)
    };
    game.until(|game| is_watched(game, Point::new(19.0, 5.0)));
    game.gestures([Gesture::Click(FAR_END), Gesture::Press(Point::new(21.0, 1.0))]);
    game.until(|game| matches!(game.all::<Trip>()[0], Trip::Planned { journey, .. } if journey.links() == 1));
    game.gestures([Gesture::Drag(Point::new(21.0, 5.0))]);
    assert!(!plane::encloses(game.light(), FAR_END));
    game.until(|game| !is_watched(game, Point::new(19.0, 5.0)));
    game.until(|game| matches!(game.all::<Trip>()[0], Trip::Planned { journey, .. } if journey.links() == 2));
    game.gestures([Gesture::Release(Point::new(21.0, 5.0))]);
    game.until(|game| game.robot() == FAR_END);
}

#[test]
fn a_crate_cannot_be_dragged_over_the_robot_and_an_abandoned_drag_puts_it_back() {
    let mut game = hall_with("crates: [[(10,4),(12,4),(12,6),(10,6)]]");
    game.frames(1);
    let before = game.light().to_vec();
    game.gestures([Gesture::Press(Point::new(11.0, 5.0)), Gesture::Drag(Point::new(2.0, 5.0))]);
    assert!(
        plane::encloses(game.light(), Point::new(2.45, 5.0)) && !plane::encloses(game.light(), Point::new(3.0, 5.0))
    );
    game.gestures([Gesture::Abandon]);
    assert_eq!(game.light(), before);
}

#[test]
fn the_robot_gets_past_a_crate_that_never_stands_still() {
    let mut game =
        hall_with("crates: [[(14,0),(17,0),(17,4),(14,4)]], tracks: [(crate: 1, by: (0,6), turn: 90, seconds: 1)]");
    for goal in [FAR_END, Point::new(2.0, 1.0), Point::new(28.0, 9.0)] {
        game.click(goal);
        game.until(|game| game.robot() == goal);
    }
}

#[test]
fn a_crate_stays_on_the_floor_and_a_restart_puts_it_back() {
    let mut game = hall_with("crates: [[(10,4),(12,4),(12,6),(10,6)]]");
    game.frames(1);
    let before = game.light().to_vec();
    let far_below = Point::new(11.0, -30.0);
    game.gestures([Gesture::Press(Point::new(11.0, 5.0)), Gesture::Drag(far_below), Gesture::Release(far_below)]);
    assert!(
        !plane::encloses(game.light(), Point::new(11.0, 0.5)) && plane::encloses(game.light(), Point::new(11.0, 1.5))
    );
    game.hold(KeyCode::KeyR, 1);
    assert_eq!(game.light(), before);
}
