//! Seeded random queries among holes, held to the oracle.

use std::collections::BTreeMap;

use rayon::prelude::*;

use crate::judge::{Judge, Query, shrunk};
use crate::sample::{self, Scale};
use crate::support::random::Sampler;

const ROUNDS: usize = 4;
const QUERIES_A_FLOOR: usize = 5 * ROUNDS;

fn floor_and_queries(scale: Scale, seed: u64) -> (Judge, Vec<Query>) {
    let mut sampler = Sampler::new(seed);
    let judge = Judge::new(scale.apply(&sample::grid_plan(&mut sampler, scale)));
    let mut queries = Vec::new();
    for _ in 0..ROUNDS {
        let near = sample::point_near(&mut sampler, &judge.plan);
        let [a, b, others @ ..] = [(); 8].map(|()| sample::point_on(&mut sampler, &judge.plan, &judge.oracle));
        let seen = others.into_iter().find(|&other| judge.oracle.sees(a, other)).unwrap_or(b);
        let hidden = others.into_iter().find(|&other| !judge.oracle.sees(a, other)).unwrap_or(b);
        let wall = judge.plan.walls().nth(sampler.below(judge.plan.walls().count())).unwrap();
        let (from, to) = [(a, seen), (a, seen), (a, seen), (a, seen), (a, b), wall][sampler.below(6)];
        queries.extend([Query::Sight(a, b), Query::Sight(b, near), Query::Point(b)]);
        queries.extend([Query::Segment(from, to), Query::Route(a, hidden)]);
    }
    (judge, queries)
}

fn failures(scale: Scale, seed: u64) -> Vec<String> {
    let (judge, mut queries) = floor_and_queries(scale, seed);
    queries.retain(|&query| judge.judge(query).is_err());
    queries.into_iter().map(|query| shrunk(&judge.plan, query)).collect()
}

fn agree(scale: Scale, floors: u64) {
    let failures: Vec<_> = (0..floors).flat_map(|seed| failures(scale, seed)).take(8).collect();
    assert!(failures.is_empty(), "{}", failures.join("\n"));
}

#[test]
fn small_grids() {
    agree(Scale::Grid, 200);
}

#[test]
fn corners_a_few_ulps_from_collinear() {
    agree(Scale::Tenth, 40);
}

#[test]
fn utm_offsets() {
    agree(Scale::Utm, 40);
}

#[test]
fn the_sample_is_rich_in_hard_cases() {
    let mut counts = BTreeMap::<&str, usize>::new();
    let mut count = |name, holds: bool| *counts.entry(name).or_default() += usize::from(holds);
    for seed in 0..200 {
        let (Judge { plan, oracle, .. }, queries) = floor_and_queries(Scale::Grid, seed);
        let corners = plan.0.concat();
        let touches = oracle.touches();
        for touch in &touches {
            let corners_here = corners.iter().filter(|&&corner| corner == touch.at).count();
            count("corner to corner", corners_here > 1);
            count("corner on a wall", corners_here < touch.openings.len());
            count("three rings at a point", touch.openings.len() > 2);
        }
        for query in queries {
            match query {
                Query::Point(eye) => {
                    count("eye on a touch", touches.iter().any(|touch| touch.at == eye));
                    count("eye on a corner", corners.contains(&eye));
                    count("eye on a wall", oracle.is_on_wall(eye) && !corners.contains(&eye));
                    count("eye in the open", !oracle.is_on_wall(eye));
                    let grazes_two = |&corner: &_| oracle.corners_between(eye, corner) > 1 && oracle.sees(eye, corner);
                    count("sight past two corners", corners.iter().any(grazes_two));
                }
                Query::Sight(a, b) if oracle.contains(b) => {
                    count("sight line through a corner", oracle.corners_between(a, b) > 0);
                }
                Query::Sight(..) => count("off the floor", true),
                Query::Segment(a, b) => {
                    let view = plan.floor().unwrap().weak_visibility(a, b);
                    count("segment that leaves", view.is_err());
                    count("view with a hole", view.is_ok_and(|region| !region.holes.is_empty()));
                }
                Query::Route(a, b) => count("four links or more", oracle.link_distance(a, b) > 3),
            }
        }
    }
    assert!(counts.values().all(|&count| count >= 20), "{counts:#?}");
}

/// `cargo test --test floor two_hundred -- --ignored --nocapture`
#[test]
#[ignore = "takes minutes"]
fn two_hundred_thousand_queries() {
    let floors = 200_000 / QUERIES_A_FLOOR;
    let mix = [Scale::Grid, Scale::Grid, Scale::Grid, Scale::Tenth, Scale::Utm];
    let failures: Vec<_> = (0..floors)
        .into_par_iter()
        .flat_map(|seed| failures(mix[seed % mix.len()], 1000 + seed as u64))
        .inspect(|failure| println!("{failure}"))
        .collect();
    println!("{} queries on {floors} floors, {} failures", floors * QUERIES_A_FLOOR, failures.len());
    assert!(failures.is_empty());
}
