//! Nothing is reached through a wall.

use super::courier::Courier;
use super::fixture_tests::{THIN_WALL, arena, draft, places};
use super::stealth::{Stealth, Steering};
use super::{Outcome, Stars};
use crate::cancel::Cancel;
use crate::geometry::Point;
use crate::level::{Draft, Mission, Plan};

fn drive(game: &mut Stealth, way: &str) {
    for place in places(way) {
        game.advance(3.0, Steering::Towards(place));
    }
}

#[test]
fn a_cell_is_collected_only_from_its_own_side() {
    let arena = arena(draft(Mission::Stealth, THIN_WALL, "1,8", "6.2,2"));
    let mut game = Stealth::new(&arena);
    drive(&mut game, "6.2,2");
    assert!(game.robot.distance(Point::new(5.5, 2.0)) < 1e-6);
    assert_eq!(game.cells_left.len(), 1);
    drive(&mut game, "5,7.5 7,7.5 7,2");
    assert!(game.cells_left.is_empty());
}

#[test]
fn the_exit_is_reached_only_from_its_own_side() {
    let arena = arena(draft(Mission::Stealth, THIN_WALL, "6.2,2", ""));
    let mut game = Stealth::new(&arena);
    drive(&mut game, "6.2,2");
    assert_eq!(game.outcome, None);
    drive(&mut game, "5,7.5 7,7.5 7,2");
    assert_eq!(game.outcome, Some(Outcome::Won(Stars::Three)));
}

#[test]
fn a_goal_does_not_attract_an_aim_behind_a_wall() {
    let arena = arena(draft(Mission::Courier, THIN_WALL, "6.05,4", ""));
    let courier = Courier::new(&arena, &Cancel::new()).unwrap();
    let moves = courier.moves(&arena);
    let aim = Point::new(5.95, 4.0);
    assert!(courier.goal().distance(aim) < 1.5 * arena.radius);
    assert_eq!(moves.aim(&arena, aim), Some(arena.dash(arena.start, aim)));
}

/// The nearest place where the robot fits is on the other side of the wall.
#[test]
fn a_goal_in_a_corner_is_delivered_to_from_its_own_side() {
    let arena = arena(draft(Mission::Courier, "0,-3 6,-3 6,6 6.05,6 6.05,0 12,0 12,9 0,9", "6.05,0", ""));
    let courier = Courier::new(&arena, &Cancel::new()).unwrap();
    assert!(arena.reaches(courier.goal(), Point::new(6.05, 0.0), 2.0), "{}", courier.goal());
}

#[test]
fn a_robot_in_a_corner_starts_on_its_own_side() {
    let room = draft(Mission::Free, "0,-3 6,-3 6,6 6.01,6 6.01,0 12,0 12,9 0,9", "", "");
    let arena = arena(Draft { plan: Plan { robot: Some(Point::new(6.01, 0.0)), radius: None, ..room.plan }, ..room });
    assert!(arena.start.x > 6.01, "{}", arena.start);
}
