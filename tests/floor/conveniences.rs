//! What a program needs round the queries: loading, the parts of an error, and points on walls.

use std::time::Duration;

use linklight::{
    Cancel, Ending, Error, Floor, Guard, GuardKind, GuardSearch, LoadOptions, Method, Point, RingId, WallId,
};

use crate::measure::distance_to_segment;
use crate::oracle::Oracle;
use crate::plan::Plan;
use crate::sample::{self, Scale};
use crate::support::random::Sampler;
use crate::support::{distance, shapes};

#[test]
fn a_part_that_is_left_out_is_noted() {
    let floor: Floor = "POLYGON ((0 0, 12 0, 12 8, 0 8, 0 0), (7 0, 8 0, 8 8, 7 8, 7 0))".parse().unwrap();
    assert_eq!(floor.area(), 56.0);
    assert!(floor.notes().any(|note| note.contains("36.4% of their area, was left out")));
    assert_eq!(Floor::from_outline(floor.outline()).unwrap().notes().count(), 0);
}

#[test]
fn options_choose_among_shapes() {
    let two = "MULTIPOLYGON (((0 0, 1 0, 0 1, 0 0)), ((2 0, 6 0, 6 4, 4 4.01, 2 4, 2 0), (3 1, 4 1, 4 2, 3 2, 3 1)))";
    assert!(two.parse::<Floor>().is_err());
    let load = |options: LoadOptions| options.parse(two).map(|floor| (floor.outline().len(), floor.holes().len()));
    assert_eq!(load(LoadOptions::default().with_shape(1)).unwrap(), (3, 0));
    let largest = LoadOptions::default().with_largest_shape();
    assert_eq!(load(largest.clone()).unwrap(), (5, 1));
    assert_eq!(load(largest.clone().without_holes()).unwrap(), (5, 0));
    assert_eq!(load(largest.clone().with_simplify(0.1)).unwrap(), (4, 1));
    for (options, words) in [
        (largest.clone().with_simplify(f64::NAN), "tolerance"),
        (largest.with_layer("walls"), "layers"),
        (LoadOptions::default().with_shape(0), "no shape 0"),
    ] {
        assert!(load(options).unwrap_err().to_string().contains(words));
    }
    assert!(LoadOptions::default().with_shape(0).load("museum").is_err());
    assert_eq!(LoadOptions::default().without_holes().load("depot-gallery").unwrap().holes().len(), 0);
}

#[test]
fn an_error_gives_its_rings_and_its_place() {
    let parts = |text| {
        let error = Plan::parse(text).floor().unwrap_err();
        (error.ring(), error.other_ring(), error.place())
    };
    assert_eq!(parts("0,0 4,4 4,0 0,4"), (RingId::Outline, None, Some(Point::new(2.0, 2.0))));
    assert_eq!(parts("0,0 9,0 0,9 | 1,1 2,1 1,2 | 3,3 4,4"), (RingId::Hole(1), None, None));
    let shared_wall = parts("0,0 9,0 0,9 | 1,1 2,1 1,2 | 4,0 5,0 4,1");
    assert_eq!(shared_wall, (RingId::Hole(1), Some(RingId::Outline), Some(Point::new(4.0, 0.0))));
}

#[test]
fn a_wall_that_is_not_there_has_no_ends() {
    let floor = Plan::parse("0,0 9,0 0,9").floor().unwrap();
    assert_eq!(floor.wall(WallId { hole: None, corner: 2 }), Some([Point::new(0.0, 9.0), Point::new(0.0, 0.0)]));
    assert_eq!(floor.wall(WallId { hole: None, corner: 3 }), None);
    assert_eq!(floor.wall(WallId { hole: Some(0), corner: 0 }), None);
}

#[test]
fn the_nearest_point_is_on_the_floor_and_no_wall_is_nearer() {
    let mut brought_back = 0;
    for seed in 0..600 {
        let mut sampler = Sampler::new(seed);
        let scale = [Scale::Grid, Scale::Tenth, Scale::Utm][seed as usize % 3];
        let plan = scale.apply(&sample::grid_plan(&mut sampler, scale));
        let floor = plan.floor().unwrap();
        let eye = sample::point_on(&mut sampler, &plan, &Oracle::new(&plan));
        for _ in 0..8 {
            let aim = sample::point_near(&mut sampler, &plan);
            for point in floor.ray_cast(eye, aim).map(|hit| hit.point).into_iter().chain([aim]) {
                let nearest = floor.nearest_point(point).unwrap();
                let to_walls = plan.walls().map(|(a, b)| distance_to_segment(point, a, b)).fold(f64::MAX, f64::min);
                let least = if floor.contains(point) { 0.0 } else { to_walls + 8.0 * plan.slack() };
                assert!(floor.contains(nearest) && distance(point, nearest) <= least, "{} {point:?}", plan.text());
                brought_back += usize::from(nearest != point);
                if !matches!(scale, Scale::Utm) {
                    let short = floor.nearest_point(point.map(|value| value as f32)).unwrap();
                    assert!(floor.contains(short) && distance(point, short.map(f64::from)) <= least + 1e-3);
                }
            }
        }
    }
    assert!(brought_back > 1000, "{brought_back}");
}

#[test]
fn one_token_stops_every_long_query() {
    let shape = shapes::zigzag(200);
    let [start, goal] = [shape.eye, shape.goal].map(Point::from);
    let cancel = Cancel::new();
    let floor = Floor::from_outline(&shape.outline).unwrap().stopped_by(&cancel);
    let links = floor.link_route(start, goal).unwrap().links();
    assert!(cancel.progress().steps > 0);
    cancel.cancel();
    for method in [Method::InPlace, Method::Prepared] {
        assert_eq!(floor.weak_visibility_by(method, start, start), Err(Error::ViewStopped));
        let Err(Error::RouteStopped { least_links }) = floor.link_route_by(method, start, goal) else { panic!() };
        assert!((2..=links).contains(&least_links));
    }
    assert_eq!(floor.weak_visibility_within(start, start, 1.0), Err(Error::ViewStopped));
    assert_eq!(floor.shortest_path(start, goal), Err(Error::RouteStopped { least_links: 2 }));
    assert_eq!(floor.unseen_point(&[Guard::at(start)]), Err(Error::ViewStopped));
    let found = GuardSearch::new(&floor, GuardKind::Point, Duration::MAX).run().unwrap();
    assert_eq!(found.ending, Some(Ending::Cancelled));
    assert_eq!(floor.stopped_by(&Cancel::new()).unseen_point(&found.guards), Ok(None));
}

#[test]
fn a_search_outlives_its_floor_and_says_why_it_ended() {
    let token = Cancel::new();
    let search = |limit| -> GuardSearch<'static> {
        GuardSearch::new(&Floor::load("grand-museum").unwrap().stopped_by(&token), GuardKind::Point, limit)
    };
    assert_eq!(search(Duration::ZERO).run().unwrap().ending, Some(Ending::TimeLimit));

    let stopped = search(Duration::MAX);
    let handle = stopped.handle();
    assert_eq!(handle.progress().ending, None);
    let found = std::thread::spawn(move || stopped.heard_by(move |_| handle.cancel()).run()).join().unwrap().unwrap();
    assert!(found.ending == Some(Ending::Cancelled) && !token.is_cancelled());

    assert_eq!(search(Duration::MAX).run().unwrap().ending, Some(Ending::Proved));
}

#[test]
fn the_papers_scans_refuse_holes() {
    let floor = Floor::load("depot-gallery").unwrap();
    let eye = Point::new(2.0, 2.0);
    assert_eq!(floor.usual_method(), Method::Prepared);
    assert_eq!(floor.visibility_by(Method::InPlace, eye, &mut Vec::new()), Err(Error::NeedsOneRing));
    assert_eq!(floor.link_route_by(Method::ConstantSpace, eye, eye), Err(Error::NeedsOneRing));
    assert_eq!(floor.visibility_by(Method::ConstantSpace, eye, &mut Vec::new()), Ok(()));
}
