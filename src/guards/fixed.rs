//! Guards that are confined to corners or to walls, so that the candidates are known beforehand.

use std::collections::HashMap;

use super::GuardKind;
use super::quick_cover::{self, guard_at};
use super::{Search, set_cover};
use crate::floor::coverage::{Cell, Darkness, PointView, View};
use crate::floor::prepared::Prepared;
use crate::geometry::{Point, Segment};
use crate::rng::Rng;

pub(super) fn search(search: &Search, prepared: &Prepared, kind: GuardKind) {
    let (floor, count) = (&prepared.floor, prepared.floor.corners.len());
    // Each row lists candidates of which any cover needs one, and has the witness that shows it.
    let (mut rows, mut witnesses): (Vec<Vec<u32>>, Vec<Option<Point>>) = (Vec::new(), Vec::new());
    let (mut views, mut chosen, mut rng) = (HashMap::<usize, View>::new(), Vec::new(), Rng::new(0));
    while !search.is_done() {
        let guards: Vec<Segment> = chosen.iter().map(|&candidate| guard_at(floor, kind, candidate)).collect();
        for (&candidate, &guard) in chosen.iter().zip(&guards) {
            if search.is_over() {
                return;
            }
            views.entry(candidate).or_insert_with(|| View::of_guard(prepared, guard).unwrap_or_default());
        }
        let darkness = Darkness::left_by(floor, chosen.iter().map(|candidate| &views[candidate]));
        if darkness.is_gone() {
            search.offer(guards);
        } else {
            quick_cover::complete(search, prepared, kind, guards);
            let known = rows.len();
            for (_, cell) in darkness.cells().take_while(|_| !search.is_over()) {
                if let Some(witness) = generic_witness(prepared, cell, &mut rng) {
                    rows.push(candidates_seeing(&witness, kind, count));
                    witnesses.push(Some(witness.eye));
                }
            }
            if rows.len() == known {
                // The dark is too thin to hold a witness. It still shows that another guard is needed.
                rows.push((0..count as u32).filter(|&candidate| !chosen.contains(&(candidate as usize))).collect());
                witnesses.push(None);
            }
        }
        if !search.is_done() {
            let choice = set_cover::solve(search, set_cover::transpose(&rows, count), rows.len());
            search.prove(
                choice.lower_bound,
                choice.independent_witnesses.iter().filter_map(|&row| witnesses[row]).collect(),
            );
            chosen = choice.columns;
        }
    }
}

/// A dark point in line with no two corners that it sees, so that its view has no needle.
/// It is taken near a corner of the cell, where fewer guards can see it.
fn generic_witness(prepared: &Prepared, cell: &Cell, rng: &mut Rng) -> Option<PointView> {
    let corners = cell.corners();
    (0..12).find_map(|attempt| {
        let [first, second] = [(); 2].map(|()| corners[rng.below(corners.len())]);
        let inner = cell.middle().lerp(second, 0.5 * rng.share());
        let point = inner.lerp(first, if attempt < 4 { 0.97 } else { 0.3 } * (1.0 - 0.01 * rng.share())).into_range();
        cell.surrounds(point).then(|| PointView::new(prepared, point).ok().filter(|seen| !seen.is_degenerate))?
    })
}

fn candidates_seeing(witness: &PointView, kind: GuardKind, count: usize) -> Vec<u32> {
    let mut candidates = witness.corners.clone();
    if kind == GuardKind::Rail {
        // A wall includes its ends, so it also counts if only its end is seen.
        candidates.extend(
            witness.corners.iter().map(|corner| (corner + count - 1) % count).chain(witness.walls.iter().copied()),
        );
    }
    candidates.sort_unstable();
    candidates.dedup();
    candidates.into_iter().map(|candidate| candidate as u32).collect()
}
