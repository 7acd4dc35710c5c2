use bevy::prelude::*;

use super::Game;
use crate::bevy_0_19::{Rail, Sight};
use crate::floor::Method;
use crate::game::input::Gesture;
use crate::game::screens::free_play::{Resize, Trip};
use crate::game::world::lamp::{Eye, LampScan};
use crate::game::world::robot::Robot;
use crate::geometry::{Point, Segment};
use crate::level::{Level, visibility_polygon, weak_visibility_polygon};

fn outline() -> Vec<Point> {
    Level::load("museum").unwrap().outline().to_vec()
}

#[test]
fn the_view_follows_the_robot_in_one_buffer() {
    let mut game = Game::playing("museum");
    let start = game.robot();
    let buffer = game.light().as_ptr();
    game.hold(KeyCode::KeyD, 20);
    let robot = game.robot();
    assert!(robot.x > start.x + 2.0 && robot.y == start.y);
    assert_eq!(game.light(), visibility_polygon(&outline(), robot).unwrap());
    assert_eq!(game.light().as_ptr(), buffer);
}

#[test]
fn a_wall_stops_the_robot_at_any_frame_rate() {
    for (seconds, frames) in [(0.004, 400), (0.25, 8)] {
        let mut game = Game::playing("museum");
        game.set_frame_time(seconds);
        game.hold(KeyCode::ArrowRight, frames);
        assert!(game.robot().distance(Point::new(10.5, 4.0)) < 1e-9);
    }
}

#[test]
fn a_dragged_rail_changes_its_region_and_stays_inside() {
    let mut game = Game::playing("museum");
    let rail = game.all::<Rail>()[0].segment;
    let to = Point::new(32.0, 9.0);
    game.gestures([Gesture::Press(rail.end), Gesture::Drag(to)]);
    let expected = weak_visibility_polygon(&outline(), rail.start, to).unwrap();
    assert_ne!(expected, weak_visibility_polygon(&outline(), rail.start, rail.end).unwrap());
    game.until(|game| game.all::<Sight>().iter().any(|watched| watched.outline() == expected));

    game.gestures([Gesture::Drag(Point::new(60.0, 3.0)), Gesture::Release(to)]);
    let Segment { end, .. } =
        game.all::<Rail>().iter().find(|track| track.segment.start == rail.start).unwrap().segment;
    assert!((39.9..=40.0).contains(&end.x));

    game.gestures([Gesture::RightClick(rail.start)]);
    assert_eq!(game.all::<Rail>().len(), 1);
}

#[test]
fn a_route_arrives_and_the_robot_knows_when_it_is_watched() {
    let mut game = Game::playing("museum");
    game.until(|game| game.all::<Sight>().iter().all(|watched| !watched.outline().is_empty()));
    assert!(!game.all::<Robot>()[0].is_watched);
    let goal = Point::new(38.0, 2.0);
    game.click(goal);
    game.until(|game| game.robot().distance(goal) < 1e-9);
    assert!(matches!(game.all::<Trip>()[0], Trip::Planned { journey, .. } if journey.links() == 2));
    assert!(game.all::<Robot>()[0].is_watched);
}

#[test]
fn a_lamp_that_fails_says_so_once() {
    let mut game = Game::playing("museum");
    let world = game.0.world_mut();
    world.query_filtered::<&mut Eye, With<Robot>>().single_mut(world).unwrap().0 = Point::new(-3.0, 5.0);
    game.frames(1);
    assert!(game.take_notices().contains("The light at"));
    game.frames(1);
    assert_eq!(game.take_notices(), "");
}

#[test]
fn a_click_outside_is_refused() {
    let mut game = Game::playing("museum");
    game.click(Point::new(-3.0, 5.0));
    game.until(|game| matches!(game.all::<Trip>()[0], Trip::Refused { .. }));
    assert!(game.take_notices().contains("outside the walls"));
}

#[test]
fn the_read_only_lamp_gives_the_same_view() {
    let mut game = Game::playing("museum");
    game.0.insert_resource(LampScan(Method::ReadOnly));
    game.hold(KeyCode::KeyW, 10);
    let robot = game.robot();
    assert_eq!(game.light(), visibility_polygon(&outline(), robot).unwrap());
}

#[test]
fn among_holes_the_lamp_casts_shadows_and_a_robot_that_is_too_wide_can_shrink() {
    let plan = "(outline: [(0, 0), (20, 0), (20, 9), (0, 9)], holes: [[(9, 0.6), (11, 0.6), (11, 8.7), (9, 8.7)]], robot: (3, 4), radius: 0.5)";
    let mut game = Game::playing_text(plan);
    let goal = Point::new(17.0, 4.0);
    game.click(goal);
    assert!(!crate::plane::encloses(game.light(), goal));
    game.until(|game| matches!(game.all::<Trip>()[0], Trip::TooWide { gap: Some(gap), .. } if gap.start.y < 1.0));
    game.0.world_mut().write_message(Resize(0.24));
    game.click(goal);
    game.until(|game| game.robot() == goal);
}
