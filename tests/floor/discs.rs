//! Routes for a round robot.

use linklight::{Cancel, Disc, Error, Floor, NoRoute};

use crate::measure::{along, distance_to_segment};
use crate::oracle::Oracle;
use crate::plan::Plan;
use crate::sample::{self, Scale};
use crate::support::distance;
use crate::support::random::Sampler;

/// Two rooms, with a door of some width in the thin wall between them. The second is a square of some side.
fn two_rooms(door: f64, side: f64) -> Floor {
    let [low, high, bottom, top] = [3.0 - door / 2.0, 3.0 + door / 2.0, 3.0 - side / 2.0, 3.0 + side / 2.0];
    let right = 6.05 + side;
    let south = format!("0,0 6,0 6,{low} 6.05,{low} 6.05,{bottom} {right},{bottom}");
    Plan::parse(&format!("{south} {right},{top} 6.05,{top} 6.05,{high} 6,{high} 6,6 0,6")).floor().unwrap()
}

#[test]
fn a_goal_behind_a_gap_is_never_moved_to_the_near_side() {
    // The smaller room holds no disc at all.
    for (door, side) in [(0.8, 6.0), (0.3, 6.0), (0.3, 0.9), (0.6, 0.9)] {
        let floor = two_rooms(door, side);
        let disc = Disc::new(&floor, 0.5).unwrap();
        for x in [6.3, 6.45, 6.6, 6.9] {
            assert_eq!(disc.route([2.0, 3.0], [x, 3.0]), Err(NoRoute::TooNarrow), "{door} {side} {x}");
            assert_eq!(disc.shortest_path([2.0, 3.0], [x, 3.0]), Err(NoRoute::TooNarrow));
        }
        let [one, other] = floor.narrowest_gap([2.0, 3.0], [6.6, 3.0]).unwrap().unwrap();
        assert!((distance(one, other) - door).abs() < 1e-9, "{one:?} {other:?}");
    }
}

#[test]
fn no_place_past_the_wall_is_reached_from_either_side_of_the_door() {
    for (door, side) in [(0.8, 6.0), (0.95, 6.0), (0.6, 0.9)] {
        let floor = two_rooms(door, side);
        let disc = Disc::new(&floor, 0.5).unwrap();
        for column in 0..20 {
            for row in -20..=20 {
                let place = [6.15 + 0.035 * f64::from(column), 3.0 + 0.02 * f64::from(row)];
                assert_eq!(disc.route([2.0, 3.0], place), Err(NoRoute::TooNarrow), "{door} {side} {place:?}");
                assert_eq!(disc.route(place, [2.0, 3.0]), Err(NoRoute::TooNarrow), "{door} {side} {place:?}");
            }
        }
    }
}

#[test]
fn a_goal_by_a_wall_in_a_corner_or_in_a_doorway_is_approached() {
    let disc = Disc::new(&two_rooms(0.8, 6.0), 0.5).unwrap();
    for goal in [[0.0, 0.0], [3.0, 5.9], [5.9, 3.0], [6.0, 3.0], [6.0, 2.6]] {
        let end = *disc.route([2.0, 3.0], goal).unwrap().path.last().unwrap();
        assert!(distance(end, goal) <= 1.0 && end[0] < 6.0, "{goal:?}");
        assert!(distance(disc.nearest_fit(goal).unwrap(), end) < 1e-9);
        assert_eq!(disc.route(goal, [2.0, 3.0]).unwrap().path[0], end);
    }
}

#[test]
fn both_routes_clear_every_wall_and_end_on_a_goal_that_fits() {
    let mut found = 0;
    for seed in 0..400 {
        let mut sampler = Sampler::new(seed);
        let plan = sample::grid_plan(&mut sampler, Scale::Grid);
        let oracle = Oracle::new(&plan);
        let room = |point| plan.walls().map(|(a, b)| distance_to_segment(point, a, b)).fold(f64::MAX, f64::min);
        let radius = [0.1, 0.25, 0.4][sampler.below(3)];
        let disc = Disc::new(&plan.floor().unwrap(), radius).unwrap();
        let mut places: Vec<_> = (0..12).map(|_| sample::point_on(&mut sampler, &plan, &oracle)).collect();
        places.retain(|&place| room(place) > 1.02 * radius);
        for ends in places.windows(2) {
            let (fewest, shortest) = match (disc.route(ends[0], ends[1]), disc.shortest_path(ends[0], ends[1])) {
                (Ok(fewest), Ok(shortest)) => (fewest, shortest),
                (Err(NoRoute::TooNarrow), Err(NoRoute::TooNarrow)) => continue,
                other => panic!("{} {ends:?}: {other:?}", plan.text()),
            };
            assert!(fewest.links() <= shortest.links() && shortest.length() <= fewest.length() + 1e-9);
            for path in [fewest.path, shortest.path] {
                assert_eq!([path[0], path[path.len() - 1]], ends, "{}", plan.text());
                for link in path.windows(2) {
                    assert!((0..=32).all(|step| room(along(link[0], link[1], f64::from(step) / 32.0)) >= radius));
                }
            }
            found += 1;
        }
    }
    assert!(found > 300, "{found}");
}

#[test]
fn a_disc_stops_with_its_floor() {
    let floor = two_rooms(2.0, 6.0);
    let cancel = Cancel::new();
    let disc = Disc::new(&floor.stopped_by(&cancel), 0.5).unwrap();
    cancel.cancel();
    for stopped in [disc.route([1.0, 1.0], [8.0, 1.0]), disc.shortest_path([1.0, 1.0], [8.0, 1.0])] {
        assert_eq!(stopped, Err(NoRoute::Geometry(Error::RouteStopped { least_links: 2 })));
    }
    assert!(disc.stopped_by(&Cancel::new()).route([1.0, 1.0], [8.0, 1.0]).is_ok());
    assert!(Disc::new(&floor.stopped_by(&cancel), 0.5).is_err());
}
