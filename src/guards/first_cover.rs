//! A cover in linear time, so that there is an answer however soon the search is stopped.

use super::colouring::Colouring;
use super::posts::Posts;
use crate::floor::mesh::Mesh;
use crate::geometry::Segment;

/// Guards for the triangles that are dark: at most ⌊(n + 2h)/3⌋ for n corners and h holes.
pub(super) fn guards(mesh: &Mesh, posts: &Posts<'_>, is_dark: impl Fn(usize) -> bool) -> Vec<Segment> {
    let dark_triangles = || (0..mesh.triangles.len()).filter(|&triangle| is_dark(triangle));
    let coloured = Colouring::of(mesh).corners_of_rarest(mesh);
    let mut is_taken = vec![false; posts.count()];
    for triangle in dark_triangles() {
        is_taken[posts.at(coloured[triangle] as usize) as usize] = true;
    }
    // The cover does not rest on the colouring: a triangle is convex, so a guard that holds one of
    // its corners sees all of it, and that is checked exactly for each.
    for corners in dark_triangles().map(|triangle| mesh.triangles[triangle].corners) {
        let is_guarded = |&corner: &u32| {
            let post = posts.at(corner as usize);
            is_taken[post as usize] && posts.guard(post).holds(mesh.corners[corner as usize])
        };
        if !corners.iter().any(is_guarded) {
            is_taken[posts.at(corners[0] as usize) as usize] = true;
        }
    }
    (0..posts.count() as u32).filter(|&post| is_taken[post as usize]).map(|post| posts.guard(post)).collect()
}
