//! The caller's own point types, taken as they are.

use linklight::{Vertex, link_route, visibility_polygon, weak_visibility_polygon};

use crate::support::{area, points};

fn answers_in<V: Vertex>(outline: &[V]) {
    let plain = |region: Vec<V>| region.into_iter().map(Into::into).collect::<Vec<_>>();
    let [eye, near, far] = [[4., 1.], [3., 1.], [1., 4.]].map(V::from);
    assert_eq!(area(&plain(visibility_polygon(outline, eye).unwrap())), 9.0);
    assert_eq!(area(&plain(weak_visibility_polygon(outline, eye, near).unwrap())), 10.0);
    assert_eq!(link_route(outline, eye, far).unwrap().len(), 3);
}

#[test]
fn arrays_tuples_glam_and_geo() {
    let ell = points("0,0 4,0 4,2 2,2 2,4 0,4");
    answers_in(&ell);
    answers_in(&ell.iter().map(|&[x, y]| (x, y)).collect::<Vec<_>>());
    answers_in(&ell.iter().map(|&[x, y]| glam::dvec2(x, y)).collect::<Vec<_>>());
    // geo repeats the closing point.
    answers_in(&geo_types::Polygon::new(ell.into(), vec![]).exterior().0);
}
