//! Seeded random queries, held to the oracle.

use linklight::Level;

use crate::judge::{Query, judge, shrunk};
use crate::support::exact::Exact;
use crate::support::oracle::{Oracle, clash};
use crate::support::random::{Dice, Family};

const ROUNDS: usize = 4;

/// Asks one polygon every kind of query `ROUNDS` times, and returns the failures.
fn failures(family: Family, seed: u64) -> Vec<String> {
    let mut dice = Dice::new(seed);
    let ring = dice.polygon(family);
    let oracle = Oracle::new(&ring);
    let mut queries = Vec::new();
    for _ in 0..ROUNDS {
        let [a, b] = [(); 2].map(|()| dice.point_in(&ring, &oracle));
        let mut others = std::iter::repeat_with(|| dice.point_in(&ring, &oracle)).take(8);
        let seen = others.find(|&other| oracle.sees(&Exact::new(a), &Exact::new(other))).unwrap_or(b);
        let wall = dice.below(ring.len() - 1);
        let segment = [(a, seen), (a, seen), (a, seen), (a, b), (ring[wall], ring[wall + 1])][dice.below(5)];
        queries.extend([Query::Point(a), Query::Segment(segment.0, segment.1), Query::Route(a, b)]);
    }
    queries.retain(|&query| judge(&ring, &oracle, query).is_err());
    queries.into_iter().map(|query| shrunk(&ring, query)).collect()
}

fn agree(family: Family, polygons: u64) {
    let failures: Vec<_> = (0..polygons).flat_map(|seed| failures(family, seed)).take(5).collect();
    assert!(failures.is_empty(), "{}", failures.join("\n"));
}

#[test]
fn small_grids() {
    agree(Family::Grid, 600);
}

#[test]
fn spirals() {
    agree(Family::Spiral, 60);
}

#[test]
fn mazes() {
    agree(Family::Maze, 30);
}

#[test]
fn meanders() {
    agree(Family::Meander, 200);
}

#[test]
fn corners_a_few_ulps_from_collinear() {
    agree(Family::NearlyCollinear, 100);
}

#[test]
fn utm_offsets() {
    agree(Family::Utm, 100);
}

#[test]
fn the_sweep_accepts_exactly_the_simple_outlines() {
    let mut dice = Dice::new(7);
    let mut simple = 0;
    for round in 0..12_000 {
        let mut ring = if round % 2 == 0 { dice.grid_points(3 + round % 5, 4) } else { dice.polygon(Family::Grid) };
        let moved = dice.below(ring.len());
        ring[moved][dice.below(2)] += dice.below(3) as f64 - 1.0;
        ring.dedup();
        if ring.len() >= 3 && ring.first() != ring.last() {
            let is_simple = clash(&ring).is_none();
            assert_eq!(Level::from_outline(&ring).is_ok(), is_simple, "{ring:?}");
            simple += usize::from(is_simple);
        }
    }
    assert!((3000..9000).contains(&simple), "{simple}");
}
