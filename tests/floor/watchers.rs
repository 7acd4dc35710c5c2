//! A watcher can stop long work, and what is then claimed is true.

use std::ops::ControlFlow;

use linklight::{Error, Floor, Progress};

use crate::plan::Plan;
use crate::sample::{self, Scale};
use crate::support::random::Sampler;
use crate::support::shapes;

#[test]
fn a_first_break_stops_a_route_with_a_true_bound() {
    let mut sampler = Sampler::new(4);
    let mut stopped = 0;
    for _ in 0..100 {
        let plan = sample::grid_plan(&mut sampler, Scale::Grid);
        let oracle = crate::oracle::Oracle::new(&plan);
        let [a, b] = [(); 2].map(|()| sample::point_on(&mut sampler, &plan, &oracle));
        let least = oracle.link_distance(a, b);
        match plan.floor().unwrap().link_route_watched(a, b, |_| ControlFlow::Break(())) {
            Ok(route) => assert_eq!(route.links(), least),
            Err(Error::RouteStopped { least_links }) => {
                assert!((2..=least).contains(&least_links), "{least_links} of {least}");
                stopped += 1;
            }
            Err(error) => panic!("{error}"),
        }
    }
    assert!(stopped > 20, "{stopped}");
}

#[test]
fn a_later_break_proves_more() {
    let shape = shapes::zigzag(40_000);
    let floor = Plan(vec![shape.outline]).floor().unwrap();
    let least = floor.link_route(shape.eye, shape.goal).unwrap().links();
    let mut proved = 0;
    for patience in 1..=3 {
        let mut reports = Vec::new();
        let found = floor.link_route_watched(shape.eye, shape.goal, |progress: Progress| {
            reports.push(progress);
            if reports.len() == patience { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        });
        assert_eq!(reports.len(), patience);
        let least_links = reports[patience - 1].least_links;
        assert_eq!(found, Err(Error::RouteStopped { least_links }));
        assert!(proved < least_links && least_links <= least, "{proved}, then {least_links} of {least}");
        proved = least_links;
    }
}

#[test]
fn a_break_stops_a_view_and_spoils_no_later_one() {
    let floor: Floor = Plan::parse("0,0 9,0 9,9 0,9 | 4,4 5,4 5,5 4,5").floor().unwrap();
    let before = floor.weak_visibility([1.0, 1.0], [8.0, 1.0]).unwrap();
    let found = floor.weak_visibility_watched([1.0, 1.0], [8.0, 1.0], |_| ControlFlow::Break(()));
    assert_eq!(found, Err(Error::ViewStopped));
    assert_eq!(floor.weak_visibility([1.0, 1.0], [8.0, 1.0]), Ok(before));
}
