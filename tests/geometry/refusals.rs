//! Queries that have no answer.

use linklight::{Error, Place, link_route, visibility_in_place, visibility_polygon, weak_visibility_polygon};

use crate::support::points;

const ELL: &str = "0,0 4,0 4,2 2,2 2,4 0,4";

#[test]
fn points_outside_are_named() {
    let ring = points(ELL);
    let (inside, outside) = ([1., 1.], [3., 3.]);
    assert_eq!(visibility_polygon(&ring, outside), Err(Error::Outside(Place::Viewpoint)));
    assert_eq!(weak_visibility_polygon(&ring, outside, inside), Err(Error::Outside(Place::Start)));
    assert_eq!(weak_visibility_polygon(&ring, inside, outside), Err(Error::Outside(Place::End)));
    assert_eq!(link_route(&ring, outside, outside), Err(Error::Outside(Place::Start)));
    assert_eq!(link_route(&ring, inside, [4f64.next_up(), 1.]), Err(Error::Outside(Place::End)));
}

#[test]
fn a_segment_may_graze_a_corner_but_not_cut_it() {
    let ring = points(ELL);
    assert!(weak_visibility_polygon(&ring, [3., 1.], [1., 3.]).is_ok());
    assert_eq!(weak_visibility_polygon(&ring, [3., 1f64.next_up()], [1., 3.]), Err(Error::SegmentLeaves));
    assert_eq!(weak_visibility_polygon(&ring, [4., 2.], [2., 4.]), Err(Error::SegmentLeaves));
}

#[test]
fn a_refusal_leaves_the_array_untouched() {
    let clockwise: Vec<_> = points(ELL).into_iter().rev().collect();
    let mut cells = clockwise.clone();
    assert!(visibility_in_place(&mut cells, [3., 3.]).is_err());
    assert_eq!(cells, clockwise);
}

#[test]
fn too_few_corners() {
    for outline in ["", "0,0", "0,0 1,1", "0,0 1,1 0,0", "1,1 1,1 1,1 1,1"] {
        assert_eq!(visibility_polygon(&points(outline), [0., 0.]), Err(Error::TooFewCorners));
        assert_eq!(link_route(&points(outline), [0., 0.], [0., 0.]), Err(Error::TooFewCorners));
    }
}
