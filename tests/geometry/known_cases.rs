//! The polygons on which the published pseudocode fails, and those that each need one subtle rule.

use linklight::{link_route, visibility_polygon, weak_visibility_polygon};

use crate::judge::{Query, holds, same_region};
use crate::support::{P, area, distance, points, walls};

/// Every first corner, in both windings.
fn orders(outline: &str) -> impl Iterator<Item = Vec<P>> {
    let ring = points(outline);
    let reversed = ring.iter().rev().copied().collect();
    [ring, reversed].into_iter().flat_map(|ring| (0..ring.len()).map(move |k| [&ring[k..], &ring[..k]].concat()))
}

#[track_caller]
fn sees(outline: &str, eye: P, region: &str) {
    for ring in orders(outline) {
        assert_eq!(same_region(&visibility_polygon(&ring, eye).unwrap(), &points(region), &ring), Ok(()));
    }
}

/// `part` is all of the wall `target` that lies on the boundary of what `source` sees.
#[track_caller]
fn wall_sees(outline: &str, source: &str, target: &str, part: &str) {
    let [source, target, part] = [source, target, part].map(points);
    let is_on_target = |point| area(&[target[0], target[1], point]).abs() < 1e-12;
    for ring in orders(outline) {
        let region = weak_visibility_polygon(&ring, source[0], source[1]).unwrap();
        let sides = walls(&region).map(|(&a, &b)| [a, b]);
        let on_target: Vec<_> = sides.filter(|side| side.iter().all(|&end| is_on_target(end))).collect();
        let is_part = |side: &[P; 2]| distance(side[0], part[0]) + distance(side[1], part[1]) < 1e-12;
        assert!(on_target.iter().any(is_part), "{on_target:?}");
        holds(&ring, Query::Segment(source[0], source[1]));
    }
}

/// The answer is an area, or a number of links.
#[track_caller]
fn answers(outline: &str, query: Query, expected: f64) {
    for ring in orders(outline) {
        let found = match query {
            Query::Point(eye) => area(&visibility_polygon(&ring, eye).unwrap()),
            Query::Segment(a, b) => area(&weak_visibility_polygon(&ring, a, b).unwrap()),
            Query::Route(a, b) => (link_route(&ring, a, b).unwrap().len() - 1) as f64,
        };
        assert!((found - expected).abs() < 1e-12, "{found} in {ring:?}");
        holds(&ring, query);
    }
}

#[test]
fn the_turn_is_tested_at_the_previous_corner() {
    sees("2,4 0,2 1,2 4,0", [3., 1.], "1/3,7/3 1,2 4,0 2,4");
}

#[test]
fn the_shadow_point_is_pushed_not_the_eye() {
    sees("6,6 5,5 2,5 3,1", [3., 4.], "2,5 3,1 39/7,37/7 5,5");
}

#[test]
fn a_shadow_at_the_end_of_the_scan_is_kept() {
    sees("5,0 3,5 1,2 4,2", [3., 3.], "1,2 4,2 13/3,5/3 3,5");
}

#[test]
fn the_boundary_advances_behind_itself() {
    sees("2,4 3,4 4,0 5,5 0,5 3,3", [4., 1.], "8/3,5 3,4 4,0 5,5");
}

#[test]
fn the_boundary_winds_behind_itself() {
    sees("0,0 6,6 2,4 3,4 2,3 1,6", [1., 5.], "0,0 7/3,7/3 2,3 1,6");
}

#[test]
fn corners_behind_the_target_wall_hide_nothing() {
    wall_sees("3,1 2,3 1,1 1,0 2,2", "2,3 1,1", "1,0 2,2", "1,0 2,2");
}

#[test]
fn walls_that_do_not_face_each_other() {
    wall_sees("0,2 2,2 2,1 3,3", "3,3 0,2", "2,2 2,1", "2,2 2,1");
}

#[test]
fn the_sight_line_turns_back() {
    wall_sees("1,1 4,2 2,4 2,3 3,2 0,1 0,0", "4,2 2,4", "0,1 0,0", "0,1 0,1/2");
}

#[test]
fn an_end_at_a_reflex_corner_sees_behind_its_line() {
    // All 12 of the floor, so (3, -2) too.
    answers("0,0 2,0 2,-2 4,-2 4,2 0,2", Query::Segment([0., 0.], [2., 0.]), 12.0);
}

#[test]
fn gate_needs_lap_count() {
    answers("-2,-3 2,3 -1,-1 2,4 4,-3 -6,-4 5,-4 2,6", Query::Point([0.0, 0.0]), 1.1);
}

#[test]
fn clockwise_gate_needs_limit() {
    answers("6,2 -2,0 -3,-3 -5,6 -3,-6 -1,-1 -3,-5 -4,1 -3,-4 -2,-1", Query::Point([0.0, 0.0]), 4.2);
}

#[test]
fn gate_behind_window_needs_limit() {
    answers("-2,-1 1,0 4,-4 3,3 2,0 3,1 2,-1 1,1", Query::Point([0.0, 0.0]), 1.75);
}

#[test]
fn goal_on_constructed_window() {
    answers(
        "161,23 161,92 138,69 138,138 69,69 115,138 69,115 23,138 69,46 115,0",
        Query::Route([92.0, 103.5], [161.0, 72.0]),
        2.0,
    );
}

#[test]
fn start_is_goal() {
    answers("0,0 4,0 0,4", Query::Route([1.0, 1.0], [1.0, 1.0]), 0.0);
}

#[test]
fn needle_along_a_wall() {
    answers("1,2 1,1 0,3 0,0 3,1 3,2 2,2 3,3", Query::Segment([0.75, 0.75], [0.25, 0.25]), 4.0);
}

#[test]
fn needle_past_a_right_window() {
    answers("3,3 2,3 2,2 0,3 0,0 1,1 3,1", Query::Segment([0.0, 0.0], [0.75, 0.75]), 3.0);
}

#[test]
fn needle_pinned_by_own_wall() {
    answers("4,4 5,3 5,5 1,4 0,4 2,2 5,1 5,2", Query::Segment([0.0, 4.0], [0.5, 4.0]), 8.5);
}

#[test]
fn corners_round_together() {
    answers(
        "0.2,0.0 0.30000000000000004,0.0 0.30000000000000004,0.2 0.30000000000000004,0.30000000000000004 \
         0.1,0.30000000000000004 0.0,0.2 0.0,0.1 0.0,0.0 0.1,0.0 0.2,0.1",
        Query::Segment([0.0, 0.0], [0.05, 0.25]),
        0.07500000000000002,
    );
}
