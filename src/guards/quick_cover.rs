//! Covers that are valid at once, so that there is an answer whenever the search is stopped.

use std::collections::BTreeSet;

use super::GuardKind;
use super::Search;
use crate::floor::coverage::{Cell, Darkness, Patch, View};
use crate::floor::plane;
use crate::floor::prepared::Prepared;
use crate::floor::triangulation::Triangulation;
use crate::geometry::Segment;

/// The guard on a corner, or on the wall that starts there.
pub(super) fn guard_at(floor: &Triangulation, kind: GuardKind, corner: usize) -> Segment {
    let wall = plane::wall_at(&floor.corners, corner);
    if kind == GuardKind::Rail { wall } else { Segment::new(wall.start, wall.start) }
}

/// Fisk's proof of the ⌊n/3⌋ bound: every triangle has a corner of each of three colours.
pub(super) fn by_colouring(floor: &Triangulation, kind: GuardKind) -> Vec<Segment> {
    let mut colours = vec![0; floor.corners.len()];
    colours[floor.triangles[0].corners[1] as usize] = 1;
    for triangle in &floor.triangles {
        let [a, b, apex] = triangle.corners.map(|corner| corner as usize);
        colours[apex] = 3 - colours[a] - colours[b];
    }
    let class = |colour| (0..colours.len()).filter(|&corner| colours[corner] == colour).collect::<Vec<_>>();
    let smallest = (0..3).map(class).min_by_key(Vec::len).unwrap_or_default();
    smallest.into_iter().map(|corner| guard_at(floor, kind, corner)).collect()
}

/// Adds guards until nothing is dark, drops those that are not needed, and offers the rest.
pub(super) fn complete(search: &Search, prepared: &Prepared, kind: GuardKind, guards: Vec<Segment>) {
    let floor = &prepared.floor;
    // A wall sees all that its start does, and that is far quicker to find.
    let sighted =
        |guard: Segment| (guard, View::of_guard(prepared, Segment::new(guard.start, guard.start)).unwrap_or_default());
    let mut team: Vec<(Segment, View)> = guards.into_iter().map(sighted).collect();
    let mut darkness = Darkness::left_by(floor, team.iter().map(|(_, view)| view));
    // From the leaves of the tree inwards, as a leaf leaves the least choice.
    for (index, triangle) in floor.triangles.iter().enumerate().rev() {
        if search.is_over() {
            return;
        }
        if darkness.is_dark(index) {
            let gain = |(_, view): &(Segment, View)| {
                view.patches.iter().filter(|patch| darkness.is_dark(patch.triangle)).count()
            };
            let choices = triangle.corners.map(|corner| sighted(guard_at(floor, kind, corner as usize)));
            team.extend(choices.into_iter().max_by_key(gain));
            team.last().into_iter().for_each(|(_, view)| darkness.light(view));
        }
    }
    let idle = idle_guards(search, floor, &team);
    search.offer((0..team.len()).filter(|guard| !idle.contains(guard)).map(|guard| team[guard].0).collect());
}

fn idle_guards(search: &Search, floor: &Triangulation, team: &[(Segment, View)]) -> BTreeSet<usize> {
    let mut patches: Vec<Vec<(usize, &Patch)>> = vec![Vec::new(); floor.triangles.len()];
    for (guard, (_, view)) in team.iter().enumerate() {
        view.patches.iter().for_each(|patch| patches[patch.triangle].push((guard, patch)));
    }
    let mut idle = BTreeSet::new();
    for (guard, (_, view)) in team.iter().enumerate().take_while(|_| !search.is_over()) {
        let is_lit_by_others = |own: &Patch| {
            let others = patches[own.triangle].iter().filter(|(other, _)| *other != guard && !idle.contains(other));
            let whole = vec![Cell::triangle(floor.points(own.triangle))];
            others.fold(whole, |dark, (_, patch)| patch.left_dark(dark)).is_empty()
        };
        if view.patches.iter().all(is_lit_by_others) {
            idle.insert(guard);
        }
    }
    idle
}
