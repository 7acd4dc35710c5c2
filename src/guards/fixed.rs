//! Guards that are confined to corners or to walls, so that the candidates are known beforehand.

use std::collections::HashMap;
use std::collections::hash_map::Entry;

use super::quick_cover::{self, guard_at};
use super::{GuardKind, Search, set_cover};
use crate::floor::Floor;
use crate::floor::coverage::{Cell, Darkness, PointView, View};
use crate::geometry::{Error, Point, Segment};
use crate::rng::Rng;

/// How far towards a corner of its cell each try at a witness goes. Fewer guards see a point near
/// a corner, but in a thin cell such a point may round to the outside.
const PULLS: [f64; 12] = [0.97, 0.97, 0.97, 0.97, 0.3, 0.3, 0.3, 0.3, 0.3, 0.3, 0.3, 0.3];
/// The share by which a pull varies, which keeps a witness off the lines through two corners.
const JITTER: f64 = 0.01;

/// What any cover must do.
#[derive(Default)]
struct Demands {
    /// Each row lists candidates of which a cover needs one.
    rows: Vec<Vec<u32>>,
    /// The point that shows each row, if there is one.
    witnesses: Vec<Option<Point>>,
}

impl Demands {
    fn add(&mut self, candidates: Vec<u32>, witness: Option<Point>) {
        self.rows.push(candidates);
        self.witnesses.push(witness);
    }
}

pub(super) fn search(search: &Search, floor: &Floor, kind: GuardKind) -> Result<(), Error> {
    let mesh = &floor.mesh;
    let count = mesh.corners.len();
    let mut demands = Demands::default();
    let mut views = HashMap::<usize, View>::new();
    let mut chosen: Vec<usize> = Vec::new();
    let mut rng = Rng::new(0);
    while !search.is_done() {
        let guards: Vec<Segment> = chosen.iter().map(|&candidate| guard_at(mesh, kind, candidate)).collect();
        for (&candidate, &guard) in chosen.iter().zip(&guards) {
            if search.is_over() {
                return Ok(());
            }
            if let Entry::Vacant(entry) = views.entry(candidate) {
                entry.insert(View::of_guard(floor, guard)?);
            }
        }
        let darkness = Darkness::left_by(mesh, chosen.iter().map(|candidate| &views[candidate]));
        if darkness.is_gone() {
            search.offer(guards);
        } else {
            quick_cover::complete(search, floor, kind, guards)?;
            let known = demands.rows.len();
            for (_, cell) in darkness.cells().take_while(|_| !search.is_over()) {
                if let Some(witness) = generic_witness(floor, cell, &mut rng)? {
                    demands.add(candidates_seeing(&witness, kind, count), Some(witness.eye));
                }
            }
            if demands.rows.len() == known {
                // The dark is too thin to hold a witness. It still shows that another guard is needed.
                let others = (0..count as u32).filter(|&candidate| !chosen.contains(&(candidate as usize)));
                demands.add(others.collect(), None);
            }
        }
        if !search.is_done() {
            let selection = set_cover::solve(search, set_cover::transpose(&demands.rows, count), demands.rows.len());
            let independent = selection.independent_rows.iter().filter_map(|&row| demands.witnesses[row]);
            search.prove(selection.lower_bound, independent.collect());
            chosen = selection.columns;
        }
    }
    Ok(())
}

/// A dark point in line with no two corners that it sees, so that its view has no needle.
fn generic_witness(floor: &Floor, cell: &Cell, rng: &mut Rng) -> Result<Option<PointView>, Error> {
    let corners = cell.corners();
    for pull in PULLS {
        let target = corners[rng.below(corners.len())];
        let aside = corners[rng.below(corners.len())];
        let inner = cell.middle().lerp(aside, 0.5 * rng.share());
        let point = inner.lerp(target, pull * (1.0 - JITTER * rng.share())).into_range();
        if cell.surrounds(point) {
            let witness = PointView::new(floor, point)?;
            if !witness.is_degenerate {
                return Ok(Some(witness));
            }
        }
    }
    Ok(None)
}

fn candidates_seeing(witness: &PointView, kind: GuardKind, count: usize) -> Vec<u32> {
    let mut candidates = witness.corners.clone();
    if kind == GuardKind::Rail {
        // A wall includes its ends, so it also counts if only its end is seen.
        candidates.extend(witness.corners.iter().map(|corner| (corner + count - 1) % count));
        candidates.extend(&witness.walls);
    }
    candidates.sort_unstable();
    candidates.dedup();
    candidates.into_iter().map(|candidate| candidate as u32).collect()
}
