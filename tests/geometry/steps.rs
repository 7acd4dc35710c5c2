//! The time bounds, counted in steps. A step is one read of a corner, seen by the corner itself.

use std::cell::Cell;

use linklight::{link_path, visibility_in_place, visibility_read_only, weak_visibility, workspace_len};

use crate::support::P;
use crate::support::shapes::{self, Shape};

thread_local!(static READS: Cell<usize> = const { Cell::new(0) });

#[derive(Clone, Copy)]
struct Counted(P);

impl From<P> for Counted {
    fn from(point: P) -> Self {
        Self(point)
    }
}

impl From<Counted> for P {
    fn from(corner: Counted) -> Self {
        READS.set(READS.get() + 1);
        corner.0
    }
}

/// `run` returns what the steps are divided by.
fn grows_at_most(limit: f64, families: &[fn(usize) -> Shape], run: impl Fn(&mut [Counted], Counted, Counted) -> usize) {
    for family in families {
        let [small, large] = [400, 4000].map(|n| {
            let shape = family(n);
            let mut outline: Vec<_> = shape.outline.iter().copied().map(Counted).collect();
            READS.set(0);
            let shares = run(&mut outline, Counted(shape.eye), Counted(shape.goal));
            READS.get() as f64 / shares as f64 / outline.len() as f64
        });
        let name = family(40).name;
        let growth = 10.0 * large / small;
        println!("{name}: {small:.1} then {large:.1} steps a corner, growth {growth:.1}");
        assert!(growth <= limit, "{name}: ten times the corners took {growth:.1} times the steps");
    }
}

const FAMILIES: [fn(usize) -> Shape; 7] =
    [shapes::comb, shapes::spiral, shapes::zigzag, shapes::star, |n| shapes::maze(n, 1), shapes::curtain, shapes::arch];

#[test]
fn in_place_is_linear() {
    grows_at_most(12.0, &FAMILIES, |outline, eye, _| visibility_in_place(outline, eye).map(|_| 1).unwrap());
}

#[test]
fn read_only_is_linear() {
    grows_at_most(12.0, &FAMILIES, |outline, eye, _| {
        visibility_read_only(outline, eye, &mut vec![0; workspace_len(outline.len())], |_| {}).map(|()| 1).unwrap()
    });
}

#[test]
fn a_weak_region_is_linear_for_each_of_its_corners() {
    grows_at_most(20.0, &FAMILIES[..5], |outline, eye, _| {
        let mut corners = 0;
        weak_visibility(outline, eye, Counted([eye.0[0] + 0.25, eye.0[1] + 0.125]), |_| corners += 1).unwrap();
        corners
    });
}

#[test]
fn a_route_is_linear_for_each_link() {
    grows_at_most(20.0, &FAMILIES, |outline, eye, goal| link_path(outline, eye, goal, |_| {}).unwrap());
}
