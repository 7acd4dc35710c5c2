//! Seeded random queries, held to the oracle.

use linklight::{Level, link_route, visibility_polygon};
use rayon::prelude::*;

use crate::judge::{Query, bits, judge, read_only, same_region, shrunk, stays_inside};
use crate::support::exact::Exact;
use crate::support::oracle::{Oracle, clash};
use crate::support::random::{Family, Sampler};
use crate::support::{P, shapes, walls};

const ROUNDS: usize = 4;

/// Asks one polygon every kind of query `ROUNDS` times, and returns the failures.
fn failures(family: Family, seed: u64) -> Vec<String> {
    let mut sampler = Sampler::new(seed);
    let ring = sampler.polygon(family);
    let oracle = Oracle::new(&ring);
    let mut queries = Vec::new();
    for _ in 0..ROUNDS {
        let [a, b] = [(); 2].map(|()| sampler.point_in(&ring, &oracle));
        let mut others = std::iter::repeat_with(|| sampler.point_in(&ring, &oracle)).take(8);
        let seen = others.find(|&other| oracle.sees(&Exact::new(a), &Exact::new(other))).unwrap_or(b);
        let wall = sampler.below(ring.len() - 1);
        let segment = [(a, seen), (a, seen), (a, seen), (a, b), (ring[wall], ring[wall + 1])][sampler.below(5)];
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
    let mut sampler = Sampler::new(7);
    let mut simple = 0;
    for round in 0..12_000 {
        let mut ring =
            if round % 2 == 0 { sampler.grid_points(3 + round % 5, 4) } else { sampler.polygon(Family::Grid) };
        let moved = sampler.below(ring.len());
        ring[moved][sampler.below(2)] += sampler.below(3) as f64 - 1.0;
        ring.dedup();
        if ring.len() >= 3 && ring.first() != ring.last() {
            let is_simple = clash(&ring).is_none();
            assert_eq!(Level::from_outline(&ring).is_ok(), is_simple, "{ring:?}");
            simple += usize::from(is_simple);
        }
    }
    assert!((3000..9000).contains(&simple), "{simple}");
}

/// `cargo test --test geometry a_million -- --ignored --nocapture`
#[test]
#[ignore = "takes minutes"]
fn a_million_queries() {
    let polygons = 1_000_000usize.div_ceil(3 * ROUNDS);
    let mix = [[Family::Grid; 6], [Family::Meander; 6], Family::ALL].concat();
    let failures: Vec<_> =
        (0..polygons).into_par_iter().flat_map(|seed| failures(mix[seed % mix.len()], 1000 + seed as u64)).collect();
    println!("{} queries on {polygons} polygons, {} failures", polygons * 3 * ROUNDS, failures.len());
    assert!(failures.is_empty(), "{}", failures.join("\n"));
}

/// Small polygons never make the scan look ahead. With their walls cut up they do, from every kind of place.
#[test]
fn looking_ahead_changes_no_region() {
    let mut sampler = Sampler::new(9);
    for round in 0..600 {
        let ring = sampler.polygon(
            [Family::Grid, Family::Meander, Family::Grid, Family::Meander, Family::Spiral, Family::Maze][round % 6],
        );
        let mut fine: Vec<P> = Vec::new();
        for (a, b) in walls(&ring) {
            let pieces = 1 << sampler.below(6);
            fine.extend(
                (0..pieces).map(|piece| {
                    [0, 1].map(|axis| a[axis] + (b[axis] - a[axis]) * f64::from(piece) / f64::from(pieces))
                }),
            );
        }
        let oracle = Oracle::new(&ring);
        for _ in 0..ROUNDS {
            let eye = sampler.point_in(&ring, &oracle);
            let found = visibility_polygon(&fine, eye).unwrap();
            assert_eq!(same_region(&found, &oracle.region(eye, eye), &ring), Ok(()), "{fine:?} {eye:?}");
            assert_eq!(bits(&read_only(&fine, eye).unwrap()), bits(&found), "{fine:?} {eye:?}");
        }
    }
}

/// Small polygons never fill the read-only stack. These fold and replay it, from eyes all over.
#[test]
fn both_point_algorithms_agree_where_blocks_are_folded() {
    let mut sampler = Sampler::new(3);
    let mut folded = 0;
    for round in 0..300 {
        let mut ring = shapes::ragged_star(200 + round, round as u64);
        if round % 3 == 0 {
            ring = shapes::curtain(200 + round).outline;
        }
        let first = sampler.below(ring.len());
        ring.rotate_left(first);
        if round % 2 == 0 {
            ring.reverse();
        }
        for _ in 0..10 {
            let eye = ring[sampler.below(ring.len())].map(|value| value * (sampler.below(9) as f64 / 8.0).powi(3));
            let found = visibility_polygon(&ring, eye);
            folded += usize::from(found.as_ref().is_ok_and(|region| region.len() > 128));
            assert_eq!(read_only(&ring, eye).map(|region| bits(&region)), found.map(|region| bits(&region)));
        }
    }
    assert!(folded > 500, "{folded}");
}

#[test]
fn routes_of_a_thousand_links_arrive() {
    // Sheared by awkward numbers, so that the far end of every window is rounded.
    let shear = |[x, y]: [f64; 2]| [0.1 * x + 0.037 * y + 512_345.678, 0.013 * x + 0.11 * y + 5_412_345.9];
    for shape in [shapes::zigzag(2100), shapes::spiral(2100)] {
        let plain = link_route(&shape.outline, shape.eye, shape.goal).unwrap();
        let outline: Vec<_> = shape.outline.iter().copied().map(shear).collect();
        let path = link_route(&outline, shear(shape.eye), shear(shape.goal)).unwrap();
        assert!(plain.len() > 1000, "{}: {}", shape.name, plain.len());
        assert_eq!(path.len(), plain.len(), "{}", shape.name);
        for part in path.chunks(8).step_by(12) {
            assert_eq!(stays_inside(part, &outline, &Oracle::new(&outline)), Ok(()));
        }
    }
}
