//! Turns any guards into a cover, greedily.

use std::borrow::Cow;
use std::collections::HashSet;

use super::posts::Posts;
use super::{Search, dark, first_cover};
use crate::floor::Floor;
use crate::floor::coverage::{Darkness, Patch, PointView, Shade, View};
use crate::floor::mesh::Mesh;
use crate::geometry::{Error, Segment};

/// A guard is kept if the others cut one of its triangles into more cells than this.
const MOST_CELLS: usize = 1000;

struct Member<'a> {
    guard: Segment,
    /// Some or all of what it sees. It is `None` where there was no room to keep it.
    view: Option<Cow<'a, View>>,
}

/// Adds guards until nothing is dark, drops those that are not needed, and offers the rest.
/// `darkness` is what the given guards leave. If the search ends first, the colouring lights what is left.
pub(super) fn complete<'a>(
    search: &Search,
    floor: &Floor,
    posts: &Posts<'_>,
    guards: impl IntoIterator<Item = (Segment, &'a View)>,
    mut darkness: Darkness,
) -> Result<(), Error> {
    let member = |(guard, view)| Member { guard, view: Some(Cow::Borrowed(view)) };
    let mut team: Vec<Member<'_>> = guards.into_iter().map(member).collect();
    let mut bytes = 0;
    // Towards the first triangle, as one at a dead end leaves the least choice.
    for triangle in (0..floor.mesh().triangles.len()).rev() {
        if darkness.is_dark(triangle) {
            let Some((corner, view)) = search.unless_stopped(best_corner(floor, triangle, &darkness))? else { break };
            let is_stopped = dark::light(search, &mut darkness, &view).is_none();
            bytes += view.bytes();
            let view = (bytes <= search.memory_cap).then_some(Cow::Owned(view));
            team.push(Member { guard: posts.guard(posts.at(corner)), view });
            if is_stopped {
                break;
            }
        }
    }
    let mut guards = needed_guards(search, floor.mesh(), &team);
    if !darkness.is_gone() {
        guards.extend(first_cover::guards(floor.mesh(), posts, |triangle| darkness.is_dark(triangle)));
    }
    // A wall may have been taken for two of its corners.
    let mut known = HashSet::new();
    guards.retain(|guard| known.insert([guard.start.key(), guard.end.key()]));
    search.offer(guards);
    Ok(())
}

/// The corner of a triangle that sees into the most dark triangles. A wall sees all that a corner
/// on it does, and that is far quicker to find.
fn best_corner(floor: &Floor, triangle: usize, darkness: &Darkness) -> Result<(usize, View), Error> {
    let gain = |view: &View| view.patches.iter().filter(|patch| darkness.is_dark(patch.triangle)).count();
    let view_from = |corner: usize| PointView::new(floor, floor.mesh().corners[corner]).map(|seen| seen.view);
    let [mut best, others @ ..] = floor.mesh().triangles[triangle].corners.map(|corner| corner as usize);
    let mut best_view = view_from(best)?;
    for corner in others {
        let view = view_from(corner)?;
        if gain(&view) >= gain(&best_view) {
            best = corner;
            best_view = view;
        }
    }
    Ok((best, best_view))
}

/// Leaves out each guard whose triangles the others light, which is decided exactly.
fn needed_guards(search: &Search, mesh: &Mesh, team: &[Member<'_>]) -> Vec<Segment> {
    let mut patches: Vec<Vec<(usize, &Patch)>> = vec![Vec::new(); mesh.triangles.len()];
    for (index, member) in team.iter().enumerate() {
        for patch in member.view.iter().flat_map(|view| &view.patches) {
            patches[patch.triangle].push((index, patch));
        }
    }
    let mut is_needed = vec![true; team.len()];
    for (index, member) in team.iter().enumerate().take_while(|_| !search.is_over()) {
        let Some(view) = &member.view else { continue };
        let is_lit_by_others = |own: &Patch| {
            let others = patches[own.triangle].iter().filter(|&&(other, _)| other != index && is_needed[other]);
            !search.is_over() && lights_all(mesh, own.triangle, others.map(|&(_, patch)| patch))
        };
        is_needed[index] = !view.patches.iter().all(is_lit_by_others);
    }
    team.iter().zip(is_needed).filter(|&(_, is_needed)| is_needed).map(|(member, _)| member.guard).collect()
}

fn lights_all<'a>(mesh: &Mesh, triangle: usize, patches: impl Iterator<Item = &'a Patch> + Clone) -> bool {
    if patches.clone().any(|patch| patch.is_whole()) {
        return true;
    }
    let mut shade = Shade::Dark;
    for patch in patches {
        shade.light(mesh.points(triangle), patch.limits());
        if shade.is_lit() || shade.cell_count() > MOST_CELLS {
            break;
        }
    }
    shade.is_lit()
}
