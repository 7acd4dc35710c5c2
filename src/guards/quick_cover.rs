//! Covers that are valid at once, so that there is an answer whenever the search is stopped.

use super::{GuardKind, Search};
use crate::floor::Floor;
use crate::floor::coverage::{Cell, Darkness, Patch, View};
use crate::floor::plane;
use crate::floor::triangulation::Triangulation;
use crate::geometry::{Error, Segment};

/// The guard on a corner, or on the wall that starts there.
pub(super) fn guard_at(mesh: &Triangulation, kind: GuardKind, corner: usize) -> Segment {
    let wall = plane::wall_at(&mesh.corners, corner);
    if kind == GuardKind::Rail { wall } else { Segment::new(wall.start, wall.start) }
}

/// Fisk's proof of the ⌊n/3⌋ bound: every triangle has a corner of each of three colours.
pub(super) fn by_colouring(mesh: &Triangulation, kind: GuardKind) -> Vec<Segment> {
    let mut colours = vec![0; mesh.corners.len()];
    colours[mesh.triangles[0].corners[1] as usize] = 1;
    for triangle in &mesh.triangles {
        let [a, b, apex] = triangle.corners.map(|corner| corner as usize);
        colours[apex] = 3 - colours[a] - colours[b];
    }
    let mut classes = [Vec::new(), Vec::new(), Vec::new()];
    for (corner, &colour) in colours.iter().enumerate() {
        classes[colour].push(guard_at(mesh, kind, corner));
    }
    classes.sort_by_key(Vec::len);
    let [smallest, ..] = classes;
    smallest
}

struct Member {
    guard: Segment,
    view: View,
}

impl Member {
    /// A wall sees all that its start does, and that is far quicker to find.
    fn new(floor: &Floor, guard: Segment) -> Result<Self, Error> {
        Ok(Self { guard, view: View::of_guard(floor, Segment::new(guard.start, guard.start))? })
    }
}

/// Adds guards until nothing is dark, drops those that are not needed, and offers the rest.
pub(super) fn complete(search: &Search, floor: &Floor, kind: GuardKind, guards: Vec<Segment>) -> Result<(), Error> {
    let mesh = &floor.mesh;
    let mut team = Vec::new();
    for guard in guards {
        team.push(Member::new(floor, guard)?);
    }
    let mut darkness = Darkness::left_by(mesh, team.iter().map(|member| &member.view));
    // From the leaves of the tree inwards, as a leaf leaves the least choice.
    for triangle in (0..mesh.triangles.len()).rev() {
        if search.is_over() {
            return Ok(());
        }
        if darkness.is_dark(triangle) {
            let member = best_corner(floor, kind, triangle, &darkness)?;
            darkness.light(&member.view);
            team.push(member);
        }
    }
    search.offer(needed_guards(search, mesh, &team));
    Ok(())
}

/// The corner of a triangle that sees into the most dark triangles.
fn best_corner(floor: &Floor, kind: GuardKind, triangle: usize, darkness: &Darkness) -> Result<Member, Error> {
    let gain = |member: &Member| member.view.patches.iter().filter(|patch| darkness.is_dark(patch.triangle)).count();
    let member_at = |corner: u32| Member::new(floor, guard_at(&floor.mesh, kind, corner as usize));
    let [first, others @ ..] = floor.mesh.triangles[triangle].corners;
    let mut best = member_at(first)?;
    for corner in others {
        let member = member_at(corner)?;
        if gain(&member) >= gain(&best) {
            best = member;
        }
    }
    Ok(best)
}

/// Leaves out each guard whose triangles the others light.
fn needed_guards(search: &Search, mesh: &Triangulation, team: &[Member]) -> Vec<Segment> {
    let mut patches: Vec<Vec<(usize, &Patch)>> = vec![Vec::new(); mesh.triangles.len()];
    for (index, member) in team.iter().enumerate() {
        for patch in &member.view.patches {
            patches[patch.triangle].push((index, patch));
        }
    }
    let mut is_needed = vec![true; team.len()];
    for (index, member) in team.iter().enumerate() {
        if search.is_over() {
            break;
        }
        let is_lit_by_others = |own: &Patch| {
            let mut dark = vec![Cell::triangle(mesh.points(own.triangle))];
            for &(other, patch) in &patches[own.triangle] {
                if other != index && is_needed[other] {
                    dark = patch.left_dark(dark);
                }
            }
            dark.is_empty()
        };
        is_needed[index] = !member.view.patches.iter().all(is_lit_by_others);
    }
    team.iter().zip(is_needed).filter(|&(_, is_needed)| is_needed).map(|(member, _)| member.guard).collect()
}
