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
