//! Queries that have no answer.

use linklight::{
    Error, MAX_COORDINATE, MIN_COORDINATE, Place, link_route, visibility_in_place, visibility_polygon,
    visibility_read_only, weak_visibility_polygon, workspace_len,
};

use crate::judge::{Query, holds, read_only};
use crate::support::random::Sampler;
use crate::support::{points, shapes};

const ELL: &str = "0,0 4,0 4,2 2,2 2,4 0,4";

#[test]
fn points_outside_are_named() {
    let ring = points(ELL);
    let inside = [1., 1.];
    let outside = [3., 3.];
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

#[test]
fn a_short_workspace_is_refused() {
    let needed = workspace_len(6);
    let refusal = visibility_read_only(&points(ELL), [1., 1.], &mut vec![0; needed - 1], |_| panic!());
    assert_eq!(refusal, Err(Error::WorkspaceTooSmall { needed }));
    assert!((1..70_000).all(|corners| workspace_len(corners - 1) <= workspace_len(corners)));
}

#[test]
fn coordinates_out_of_range_are_refused_wherever_they_are() {
    let star = shapes::star(100).outline;
    let too_small = MIN_COORDINATE.next_down();
    for bad in [f64::NAN, -f64::NAN, f64::INFINITY, -MAX_COORDINATE.next_up(), too_small, -too_small, 5e-324] {
        for index in 0..200 {
            let mut ring = star.clone();
            ring[index / 2][index % 2] = bad;
            let refusal = Err(Error::OutOfRange(Place::Corner(index / 2)));
            assert_eq!(visibility_polygon(&ring, [0., 0.]), refusal);
            assert_eq!(read_only(&ring, [0., 0.]), refusal);
            assert_eq!(weak_visibility_polygon(&ring, [0., 0.], [1., 0.]), refusal);
            assert_eq!(link_route(&ring, [0., 0.], [1., 0.]), refusal);
        }
        assert_eq!(visibility_polygon(&star, [bad, 0.]), Err(Error::OutOfRange(Place::Viewpoint)));
        assert_eq!(link_route(&star, [0., 0.], [0., bad]), Err(Error::OutOfRange(Place::End)));
    }
}

#[test]
fn both_ends_of_the_range_are_exact_in_one_outline() {
    let huge = MAX_COORDINATE;
    let tiny = MIN_COORDINATE;
    let ring = [[-huge, -huge], [huge, -huge], [huge, tiny], [tiny, tiny], [tiny, huge], [-huge, huge]];
    for y in [0.0, tiny, -tiny] {
        holds(&ring, Query::Point([huge, y]));
        holds(&ring, Query::Route([2.0 * tiny, y], [0.0, 3.0 * tiny]));
    }
    let links = |x: f64| link_route(&ring, [x, -tiny], [-tiny, 3.0 * tiny]).unwrap().len() - 1;
    assert_eq!([links(2.9 * tiny), links(3.1 * tiny)], [1, 2]);
}

#[test]
fn tangled_outlines_return() {
    let mut sampler = Sampler::new(11);
    let mut answered = 0;
    for round in 0..30_000 {
        let mut ring = if round % 10 == 0 { shapes::ragged_star(120, round) } else { Vec::new() };
        for corner in sampler.grid_points(3 + round as usize % 14, 2 + round as usize % 9) {
            ring.insert(sampler.below(ring.len() + 1), corner);
        }
        let [a, b] = [(); 2].map(|()| sampler.grid_points(1, 16)[0].map(|value| value / 2.0));
        let results = [
            visibility_polygon(&ring, a),
            read_only(&ring, a),
            weak_visibility_polygon(&ring, a, b),
            link_route(&ring, a, b),
        ];
        for points in results.into_iter().flatten() {
            assert!(points.len() <= 20 * ring.len(), "{ring:?}");
            answered += 1;
        }
    }
    assert!(answered > 10_000, "{answered}");
}
