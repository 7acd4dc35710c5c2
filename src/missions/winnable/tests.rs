use super::*;
use crate::missions::fixture_tests::{SLIT, THIN_WALL, arena, draft};

fn obstacle(mission: Mission, outline: &str, goals: &str, cells: &str) -> Option<Obstacle> {
    match check(&arena(draft(mission, outline, goals, cells)), &Cancel::new()) {
        Ok(()) => None,
        Err(MissionError::Obstacle(impasse)) => Some(impasse.obstacle),
        Err(unchecked) => panic!("{unchecked}"),
    }
}

#[test]
fn what_lies_beyond_a_slit_is_named() {
    let beyond = Point::new(10.0, 1.0);
    assert_eq!(obstacle(Mission::Courier, SLIT, "10,1", ""), Some(Obstacle::Goal(beyond)));
    assert_eq!(obstacle(Mission::Stealth, SLIT, "10,1", "1,1"), Some(Obstacle::Exit(beyond)));
    assert_eq!(obstacle(Mission::Stealth, SLIT, "1,1", "4,4 10,1"), Some(Obstacle::Cell { number: 2, at: beyond }));
    assert!(matches!(obstacle(Mission::Survey, SLIT, "", ""), Some(Obstacle::HiddenFloor(at)) if at.x > 7.0));
    assert_eq!(obstacle(Mission::Free, SLIT, "10,1", ""), None);
}

#[test]
fn the_robot_need_not_fit_where_it_can_reach_or_see() {
    assert_eq!(obstacle(Mission::Stealth, SLIT, "1,1", "6.3,3 0,0"), None);
    assert_eq!(obstacle(Mission::Stealth, THIN_WALL, "6.2,2", ""), None);
    let alcove = "0,0 6,0 6,2.8 9,2.8 9,3.2 6,3.2 6,6 0,6";
    assert_eq!(obstacle(Mission::Survey, alcove, "", ""), None);
    assert!(obstacle(Mission::Stealth, alcove, "6.7,3", "").is_some());
}

#[test]
fn a_cell_that_is_near_only_through_a_wall_is_out_of_reach() {
    let closet = "0,0 6,0 6,6 6.05,6 6.05,0 6.5,0 6.5,9 0,9";
    assert!(matches!(obstacle(Mission::Stealth, closet, "1,1", "6.1,2"), Some(Obstacle::Cell { .. })));
}

#[test]
fn a_door_that_only_just_fits_is_no_obstacle_to_driving() {
    let door = SLIT.replace("2.8", "2.498").replace("3.2", "3.502");
    assert_eq!(obstacle(Mission::Stealth, &door, "10,1", ""), None);
}

#[test]
fn a_cancelled_check_proves_nothing() {
    let cancel = Cancel::new();
    cancel.cancel();
    let checked = check(&arena(draft(Mission::Courier, SLIT, "10,1", "")), &cancel);
    assert!(matches!(checked, Err(MissionError::Cancelled(_))));
}
