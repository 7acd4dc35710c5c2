//! Views on floors with so many holes that they are found through convex cells.

use linklight::{Floor, visibility_constant_space};

use crate::judge::{Judge, Query};
use crate::plan::Plan;
use crate::sample::{self, Scale};
use crate::support::allocations::{Counting, measure};
use crate::support::random::Sampler;
use crate::support::{P, area};

#[global_allocator]
static ALLOCATOR: Counting = Counting;

fn square([x, y]: P, side: f64) -> Vec<P> {
    vec![[x, y], [x + side, y], [x + side, y + side], [x, y + side]]
}

/// Holes on a small grid, which often touch and line up.
fn crowded_plan(sampler: &mut Sampler, scale: Scale) -> Plan {
    let mut plan = Plan(vec![square([0.0, 0.0], 22.0)]);
    while plan.0.len() <= 48 {
        plan.0.push(sample::hole(sampler, &plan));
        if plan.floor().is_err() || scale.apply(&plan).floor().is_err() {
            plan.0.pop();
        }
    }
    scale.apply(&plan)
}

/// Thin pillars, many hundreds of which are seen from anywhere.
fn forest(sampler: &mut Sampler) -> Plan {
    let mut rings = vec![square([0.0, 0.0], 2000.0)];
    for row in 0..20 {
        for column in 0..20 {
            let corner = [column, row].map(|place| (100 * place + 10 + sampler.below(80)) as f64);
            rings.push(square(corner, 3.0));
        }
    }
    Plan(rings)
}

fn view(floor: &Floor, eye: P) -> Vec<P> {
    let mut ring = Vec::new();
    floor.visibility(eye, |corner| ring.push(corner)).unwrap();
    ring
}

#[test]
fn views_agree_with_the_oracle() {
    for (seed, scale) in [Scale::Grid, Scale::Grid, Scale::Tenth, Scale::Utm].into_iter().enumerate() {
        let mut sampler = Sampler::new(seed as u64);
        let judge = Judge::new(crowded_plan(&mut sampler, scale));
        for _ in 0..25 {
            let eye = sample::point_on(&mut sampler, &judge.plan, &judge.oracle);
            assert_eq!(judge.judge(Query::Point(eye)), Ok(()), "from {eye:?} in {}", judge.plan.text());
        }
    }
}

#[test]
fn a_view_of_a_thousand_corners_is_whole() {
    let mut sampler = Sampler::new(1);
    let plan = forest(&mut sampler);
    let floor = plan.floor().unwrap();
    for eye in [[1000.0, 1000.0], [703.25, 1101.5], [0.0, 900.0], [1999.5, 0.125]] {
        let found = view(&floor, eye);
        let mut expected = Vec::new();
        visibility_constant_space(&plan.0[0], &plan.0[1..], eye, |corner| expected.push(corner)).unwrap();
        assert!(found.len() > 1000, "{} corners from {eye:?}", found.len());
        assert!((area(&found) - area(&expected)).abs() < 1e-6, "from {eye:?}");
    }
}

#[test]
fn a_view_does_not_allocate() {
    let floor = forest(&mut Sampler::new(2)).floor().unwrap();
    let mut corners = 0;
    let usage = measure(|| floor.visibility([1003.25, 1001.5], |_| corners += 1).unwrap());
    assert!(corners > 1000);
    assert_eq!(usage.allocations, 0);
}
