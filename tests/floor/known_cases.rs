//! Cases worked by hand, which hold the oracle too, and cases that once failed.

use crate::judge::{Query, holds};
use crate::measure::union_area;
use crate::oracle::Oracle;
use crate::plan::Plan;

/// Two boxes that touch at (2, 2).
const TOUCHING: &str = "0,0 4,0 4,4 0,4 | 1,1 2,1 2,2 1,2 | 2,2 3,2 3,3 2,3";

#[test]
fn nothing_passes_between_walls_that_touch() {
    let oracle = Oracle::new(&Plan::parse(TOUCHING));
    assert!(!oracle.sees([1.0, 3.0], [3.0, 1.0]));
    assert!(!oracle.sees([0.0, 2.0], [4.0, 2.0]));
    // Round the lower box, by (0, 1.7) and (2.4, 0).
    assert_eq!(oracle.link_distance([1.75, 2.25], [2.25, 1.75]), 3);
    holds(TOUCHING, Query::Sight([0.0, 2.0], [4.0, 2.0]));
    holds(TOUCHING, Query::Route([1.75, 2.25], [2.25, 1.75]));
}

#[test]
fn an_eye_on_a_touch_sees_every_side() {
    let view = Oracle::new(&Plan::parse(TOUCHING)).view([2.0, 2.0], [2.0, 2.0]);
    assert!((union_area(&view.triangles) - 8.0).abs() < 1e-12);
    holds(TOUCHING, Query::Point([2.0, 2.0]));
    holds(TOUCHING, Query::Segment([1.0, 3.0], [2.0, 2.0]));
}

#[test]
fn a_line_of_no_width_carries_a_link() {
    let rings = "0,0 12,0 12,4 0,4 | 2,0 4,1 3,2 | 6,2 7,4 5,3";
    let oracle = Oracle::new(&Plan::parse(rings));
    assert_eq!(oracle.link_distance([0.0, 2.0], [12.0, 2.0]), 1);
    assert!(!oracle.view([0.0, 2.0], [0.0, 2.0]).holds([12.0, 2.0]));
    holds(rings, Query::Point([0.0, 2.0]));
    holds(rings, Query::Route([0.0, 2.0], [7.0, 3.75]));
}

#[test]
fn a_route_cannot_bend_on_a_touch_to_get_through_it() {
    let floor = Plan::parse(TOUCHING).floor().unwrap();
    // By way of (2, 2) it would take two links.
    assert_eq!(
        floor.link_route([1.9, 2.2], [2.3, 1.9]).unwrap().links(),
        Oracle::new(&Plan::parse(TOUCHING)).link_distance([1.9, 2.2], [2.3, 1.9])
    );
    assert!(floor.link_route([1.9, 2.2], [2.3, 1.9]).unwrap().links() > 2);
}

/// A large floor is triangulated in another way than a small one. The constant-space scan needs no triangles.
#[test]
fn large_floors_of_rows_and_touching_rings_give_the_scans_views() {
    let tile = |index: u32| [f64::from(index % 40), f64::from(index / 40)];
    let slivers = |k: f64| vec![[2.0 * k + 1.0, 1.0], [2.0 * k + 2.0, 1.0], [2.0 * k + 2002.0, 2001.0]];
    let on_the_wall = |k: f64| vec![[4.0 * k + 2.0, 0.0], [4.0 * k + 3.0, 2.0], [4.0 * k + 1.0, 2.0]];
    let chained = |[x, y]: [f64; 2]| vec![[x + 1.0, 2.0 * y + 1.0], [x + 2.0, 2.0 * y + 1.0], [x + 1.0, 2.0 * y + 2.0]];
    let floors: [Vec<Vec<[f64; 2]>>; 3] = [
        (0..1000).map(f64::from).map(slivers).collect(),
        (0..1000).map(f64::from).map(on_the_wall).collect(),
        (0..1600).map(tile).map(chained).collect(),
    ];
    for holes in floors {
        let outline = [[0.0, 0.0], [4004.0, 0.0], [4004.0, 2002.0], [0.0, 2002.0]];
        let floor = linklight::Floor::new(&outline, &holes).unwrap();
        for eye in [holes[500][0], holes[7][2], [0.5, 0.25]] {
            let mut scanned = Vec::new();
            linklight::visibility_constant_space(&outline, &holes, eye, |corner| scanned.push(corner)).unwrap();
            let seen = floor.sense(eye, linklight::Sensor::default()).unwrap().area();
            assert!((seen / crate::support::area(&scanned) - 1.0).abs() < 1e-9, "{eye:?}");
        }
    }
}
