//! Small scenes that each show one rule.

use std::time::Duration;

use linklight::{Boundary, Disc, Error, Floor, GuardKind, GuardSearch, Method, NoRoute, ObstacleError, Place, Sensor};

use super::scene::Scene;
use crate::support::P;

fn room_with(things: &str) -> Floor {
    Scene::parse(&format!("0,0 10,0 10,4 0,4; {things}")).floor()
}

fn area_from(floor: &Floor, eye: P) -> Result<f64, Error> {
    floor.sense(eye, Sensor::default()).map(|seen| seen.area())
}

#[test]
fn every_way_to_shut_a_room_shuts_it() {
    for things in [
        "door 5,0 5,4",
        "door 5,-1 5,9",
        "door 5,0 5,2; door 5,2 5,4",
        "door 5,0 5,3; door 5,1 5,4",
        "crate 5,0 6,0 6,4 5,4",
        "crate 5,0 6,0 6,2 5,2; crate 4,2 5,2 5,4 4,4",
        "door 5,0 5,1; crate 5,1 6,2 5,3 4,2; door 5,3 5,4",
        "door 4,-1 6,3; door 6,1 4,5",
    ] {
        let floor = room_with(things);
        for height in [0.0, 1.0, 2.0, 4.0] {
            let [west, east] = [[1.0, height], [9.0, height]];
            assert_eq!(floor.sees(west, east), Ok(false), "{things}");
            assert!(floor.ray_cast(west, east).unwrap().obstacle.is_some(), "{things}");
            assert_eq!(floor.link_route(west, east), Err(Error::NoWay), "{things}");
            assert_eq!(floor.shortest_path(west, east), Err(Error::NoWay), "{things}");
            assert_eq!(floor.weak_visibility(west, east), Err(Error::SegmentLeaves), "{things}");
            assert_eq!(floor.narrowest_gap(west, east), Err(Error::NoWay), "{things}");
            assert_eq!(Disc::new(&floor, 0.2).unwrap().route(west, east), Err(NoRoute::NoWay), "{things}");
        }
    }
}

#[test]
fn glass_stops_travel_and_leaves_the_lamp_in_place() {
    let floor = room_with("glass 5,0 5,4");
    let mut corners = Vec::new();
    floor.visibility_by(Method::InPlace, [1.0, 1.0].into(), &mut corners).unwrap();
    assert_eq!(corners.len(), 4);
    assert_eq!(floor.weak_visibility([1.0, 1.0], [9.0, 1.0]).unwrap().area(), 40.0);
    assert_eq!(floor.link_route([1.0, 1.0], [9.0, 1.0]), Err(Error::NoWay));
    assert_eq!(floor.link_route_by(Method::InPlace, [1.0, 1.0].into(), [9.0, 1.0].into()), Err(Error::NeedsBareFloor));
}

#[test]
fn the_papers_algorithms_refuse_a_shut_door_and_run_once_it_is_open() {
    let mut floor = room_with("door 5,0 5,4");
    for method in [Method::InPlace, Method::ReadOnly, Method::ConstantSpace] {
        assert_eq!(floor.visibility_by(method, [1.0, 1.0].into(), &mut Vec::new()), Err(Error::NeedsBareFloor));
    }
    let (door, _) = floor.obstacles().next().unwrap();
    assert!(floor.sense([1.0, 1.0], Sensor::default()).unwrap().sides[0].contains(&Boundary::Obstacle(door)));
    assert_eq!(floor.usual_method(), Method::Prepared);
    floor.open_door(door).unwrap();
    assert_eq!(floor.usual_method(), Method::InPlace);
}

#[test]
fn an_eye_on_a_door_sees_both_sides_and_one_on_a_crate_sees_outwards() {
    assert_eq!(area_from(&room_with("door 5,0 5,4"), [5.0, 1.0]), Ok(40.0));
    assert_eq!(room_with("door 5,0 5,4").weak_visibility([4.0, 1.0], [5.0, 1.0]).unwrap().area(), 40.0);
    assert_eq!(area_from(&room_with("crate 4,1 6,1 6,3 4,3"), [4.0, 2.0]), Ok(16.0));
}

#[test]
fn light_that_meets_the_rest_only_inside_a_shadow_is_kept() {
    let scene = "5,0 5,1 6,6 1,7 4,2 0,2 | 3,4 4,4 4,5 3,5 | 4,4 5,4 5,3 4,3; door 1,7 7,4; crate 5,4 3,5 1,7";
    let seen = Scene::parse(scene).floor().weak_visibility([5.0, 4.5], [5.0, 1.0]).unwrap();
    assert!(seen.contains([4.2, 4.1]) && !seen.contains([4.2, 3.9]));
}

#[test]
fn a_point_in_a_crate_is_told_so() {
    let floor = room_with("crate 4,0 6,0 6,2 4,2; crate 6,0 7,0 7,2 6,2");
    for buried in [[5.0, 1.0], [6.0, 1.0], [5.0, 0.0]] {
        assert!(!floor.contains(buried));
        assert_eq!(area_from(&floor, buried), Err(Error::InCrate(Place::Viewpoint)));
        assert_eq!(floor.link_route([1.0, 1.0], buried), Err(Error::InCrate(Place::End)));
        assert_eq!(floor.weak_visibility(buried, [1.0, 1.0]), Err(Error::InCrate(Place::Start)));
        assert_eq!(floor.ray_cast(buried, [1.0, 1.0]), Err(Error::InCrate(Place::Start)));
        assert_eq!(Disc::new(&floor, 0.1).unwrap().route([1.0, 1.0], buried), Err(NoRoute::InCrate));
    }
    assert_eq!(floor.nearest_point([4.25, 1.0]), Ok([4.0, 1.0]));
    assert_eq!(floor.nearest_point([4.25, -1.0]), Ok([4.0, 0.0]));
}

#[test]
fn a_door_that_misses_a_slanted_wall_by_a_rounding_is_shut() {
    let floor = Scene::parse("0,0 1,0.3 1,1 0,1; door 0.1,0.030000000000000006 0.1,1").floor();
    assert_eq!(floor.shortest_path([0.05, 0.5], [0.5, 0.5]), Err(Error::NoWay));
}

#[test]
fn a_start_that_is_a_rounding_off_a_door_keeps_its_side() {
    let floor = room_with("door 1,-1 2,6");
    for step in 1..40 {
        let y = 0.1 * f64::from(step);
        let x = 1.0 + (y + 1.0) / 7.0;
        for start in [[x.next_down(), y], [x, y], [x.next_up(), y]] {
            for goal in [[0.1, 2.0], [9.9, 2.0]] {
                assert_eq!(
                    floor.link_route(start, goal).is_ok(),
                    floor.sees(start, goal).unwrap(),
                    "{start:?} {goal:?}"
                );
            }
        }
    }
}

#[test]
fn a_disc_on_a_door_may_set_off_to_either_side() {
    let disc = Disc::new(&room_with("door 5,0 5,4"), 0.5).unwrap();
    for other in [[2.0, 2.0], [8.0, 2.0]] {
        assert!(disc.route([5.0, 2.0], other).is_ok() && disc.route(other, [5.0, 2.0]).is_ok());
    }
}

#[test]
fn a_route_goes_round_the_free_end_of_a_door() {
    let floor = room_with("door 5,0 5,3");
    assert_eq!(floor.shortest_path([4.0, 1.0], [6.0, 1.0]).unwrap().path, [[4.0, 1.0], [5.0, 3.0], [6.0, 1.0]]);
    assert_eq!(floor.narrowest_gap([1.0, 1.0], [9.0, 1.0]), Ok(Some([[5.0, 3.0], [5.0, 4.0]])));
    assert!(Disc::new(&floor, 0.48).unwrap().route([1.0, 1.0], [9.0, 1.0]).is_ok());
    assert_eq!(Disc::new(&floor, 0.5).unwrap().route([1.0, 1.0], [9.0, 1.0]), Err(NoRoute::TooNarrow));
}

#[test]
fn each_shut_room_gets_a_guard_who_stands_off_its_door() {
    let floor = room_with("door 3,0 3,4; door 7,0 7,4");
    let found = GuardSearch::new(&floor, GuardKind::Point, Duration::from_secs(60)).run().unwrap();
    assert_eq!((found.guards.len(), found.lower_bound), (3, 3));
    assert!(found.guards.iter().all(|guard| guard.from.x != 3.0 && guard.from.x != 7.0), "{found:?}");
    assert!(floor.unseen_point(&found.guards[1..]).unwrap().is_some());
    let buried = room_with("crate -1,-1 11,-1 11,5 -1,5");
    assert_eq!(GuardSearch::new(&buried, GuardKind::Point, Duration::MAX).run(), Err(Error::NoFloorLeft));
}

#[test]
fn a_bad_obstacle_is_refused_and_changes_nothing() {
    let mut floor = room_with("crate 4,1 6,1 6,3 4,3");
    let (id, _) = floor.obstacles().next().unwrap();
    assert_eq!(floor.add_door([1.0, 1.0], [1.0, 1.0]), Err(ObstacleError::NeedsTwoEnds));
    assert_eq!(floor.add_glass([1.0, 1.0], [1e9, 1.0]), Err(ObstacleError::TooLarge));
    assert!(matches!(floor.add_door([1.0, 1.0], [f64::NAN, 1.0]), Err(ObstacleError::OutOfRange(_))));
    assert_eq!(floor.move_obstacle(id, &[[1.0, 1.0], [2.0, 2.0]]), Err(ObstacleError::TooFewCorners));
    let bow_tie = [[0.0, 0.0], [2.0, 2.0], [2.0, 0.0], [0.0, 2.0]];
    assert_eq!(floor.move_obstacle(id, &bow_tie), Err(ObstacleError::NotSimple([1.0, 1.0].into())));
    assert_eq!(floor.open_door(id), Err(ObstacleError::NotADoor));
    assert!(floor.obstacles().count() == 1 && !floor.contains([5.0, 2.0]));
    floor.remove_obstacle(id).unwrap();
    assert_eq!(floor.remove_obstacle(id), Err(ObstacleError::Unknown));
}
