//! Families of simple polygons, at any size, with about n corners.

use std::collections::{BTreeMap, BTreeSet};
use std::f64::consts::TAU;

use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::P;

pub struct Shape {
    pub name: &'static str,
    pub outline: Vec<P>,
    /// A point with room round it, and one far from that.
    pub eye: P,
    pub goal: P,
}

pub fn all(n: usize) -> [Shape; 5] {
    [comb(n), spiral(n), zigzag(n), star(n), maze(n, 1)]
}

pub fn comb(n: usize) -> Shape {
    let teeth = n / 4;
    let width = 2.0 * teeth as f64;
    let mut outline = vec![[0.0, 0.0], [width, 0.0]];
    for tooth in (0..teeth).rev() {
        let x = 2.0 * tooth as f64;
        outline.extend([[x + 2.0, 9.0], [x + 1.0, 9.0], [x + 1.0, 3.0], [x, 3.0]]);
    }
    Shape { name: "comb", outline, eye: [1.5, 1.25], goal: [width - 0.5, 8.5] }
}

/// A square corridor that winds outwards.
pub fn spiral(n: usize) -> Shape {
    let legs = n / 2;
    let corner = |leg: usize, gap: f64| {
        let reach = leg as f64 + 1.0 + gap;
        [[reach, reach], [-reach - 0.5, reach], [-reach, -reach], [reach, -reach - 0.5]][leg % 4]
    };
    let outline = (0..legs).map(|leg| corner(leg, 2.0)).chain((0..legs).rev().map(|leg| corner(leg, 0.0)));
    Shape { name: "spiral", outline: outline.collect(), eye: [1.0, 2.25], goal: corner(legs - 2, 1.0) }
}

pub fn zigzag(n: usize) -> Shape {
    let bends = n / 2;
    let corner = |bend: usize, lift: f64| [3.0 * bend as f64, 5.0 * (bend % 2) as f64 + lift];
    let outline = (0..bends).map(|bend| corner(bend, 0.0)).chain((0..bends).rev().map(|bend| corner(bend, 2.0)));
    Shape { name: "zigzag", outline: outline.collect(), eye: [0.25, 1.25], goal: corner(bends - 1, 1.0) }
}

/// Its middle sees every corner.
pub fn star(n: usize) -> Shape {
    let corner = |index: usize| {
        let (sin, cos) = (TAU * index as f64 / n as f64).sin_cos();
        [cos, sin].map(|unit| (unit * (n * [64, 40][index % 2]) as f64).round())
    };
    Shape { name: "star", outline: (0..n).map(corner).collect(), eye: [0.0, 0.0], goal: corner(n / 4 * 2) }
}

/// The border of a random spanning tree of grid cells, straight corners included.
pub fn maze(n: usize, seed: u64) -> Shape {
    let side = (n / 4).isqrt().max(2) as i64;
    let mut random = ChaCha8Rng::seed_from_u64(seed);
    let mut floor = BTreeSet::from([(0, 0)]);
    let mut trail = vec![(0, 0)];
    while let Some(&(x, y)) = trail.last() {
        let is_free =
            |cell: (i64, i64)| cell.0.min(cell.1) >= 0 && cell.0.max(cell.1) < 2 * side && !floor.contains(&cell);
        let ways = [(1, 0), (0, 1), (-1, 0), (0, -1)].into_iter();
        let ways: Vec<_> = ways.filter(|(dx, dy)| is_free((x + 2 * dx, y + 2 * dy))).collect();
        if ways.is_empty() {
            trail.pop();
            continue;
        }
        let (dx, dy) = ways[random.random_range(0..ways.len() as u32) as usize];
        floor.extend([(x + dx, y + dy), (x + 2 * dx, y + 2 * dy)]);
        trail.push((x + 2 * dx, y + 2 * dy));
    }
    let mut next = BTreeMap::new();
    for &(x, y) in &floor {
        let corners = [(x, y), (x + 1, y), (x + 1, y + 1), (x, y + 1)];
        for (index, beyond) in [(x, y - 1), (x + 1, y), (x, y + 1), (x - 1, y)].iter().enumerate() {
            if !floor.contains(beyond) {
                next.insert(corners[index], corners[(index + 1) % 4]);
            }
        }
    }
    let border = std::iter::successors(Some((0, 0)), |corner| Some(next[corner])).take(next.len());
    let outline = border.map(|(x, y)| [x as f64, y as f64]).collect();
    Shape { name: "maze", outline, eye: [0.25, 0.5], goal: [2.0 * side as f64 - 1.5; 2] }
}

/// Spikes of random length, which hide one another from anywhere but the middle.
pub fn ragged_star(n: usize, seed: u64) -> Vec<P> {
    let mut random = ChaCha8Rng::seed_from_u64(seed);
    let scaled = |corner: P| {
        let factor = f64::from(if random.random_ratio(1, 12) { random.random_range(1..8u32) } else { 8 });
        corner.map(|value| value * factor)
    };
    star(n).outline.into_iter().map(scaled).collect()
}

/// A long ragged wall that the eye sees whole, until one late wall is drawn across nearly all of it.
pub fn curtain(n: usize) -> Shape {
    let width = n as f64;
    let mut outline = vec![[-2.0 * width, -width], [2.0 * width, -width]];
    outline.extend((0..n).map(|index| [width - 2.0 * index as f64, 4.0 * width + (index % 2) as f64]));
    outline.extend([[-width, 3.0 * width], [0.7 * width, 3.0 * width], [-2.0 * width, 2.0 * width]]);
    Shape { name: "curtain", outline, eye: [0.0, 0.0], goal: [0.0, 3.5 * width] }
}

/// A bend whose inner wall is one long convex chain: a funnel with n corners to walk.
pub fn arch(n: usize) -> Shape {
    let half = (n / 2) as f64;
    let height = (n * n / 4) as f64;
    let mut outline: Vec<P> = (0..=n).map(|index| index as f64 - half).map(|x| [x, height - x * x]).collect();
    outline.extend([[1.2 * half, 0.0], [0.6 * half, 1.1 * height], [-0.6 * half, 1.1 * height], [-1.2 * half, 0.0]]);
    Shape { name: "arch", outline, eye: [-1.1 * half, 1.0], goal: [1.1 * half, 1.0] }
}
