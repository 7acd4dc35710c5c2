//! A cover in linear time, so that there is an answer however soon the search is stopped.

use super::posts::Posts;
use crate::floor::mesh::Mesh;
use crate::geometry::Segment;

/// Guards for the triangles that are dark: at most ⌊(n + 2h)/3⌋ for n corners and h holes.
pub(super) fn guards(mesh: &Mesh, posts: &Posts<'_>, is_dark: impl Fn(usize) -> bool) -> Vec<Segment> {
    let dark_triangles = || (0..mesh.triangles.len()).filter(|&triangle| is_dark(triangle));
    let coloured = corners_of_rarest_colour(mesh);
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

/// One for each triangle. This is Fisk's proof, on the floor cut open so that its triangles form a
/// tree. A hole takes one cut, whose two ends are then coloured twice.
fn corners_of_rarest_colour(mesh: &Mesh) -> Vec<u32> {
    let mut counts = [1; 3];
    let mut colours: Vec<[usize; 3]> = vec![[0, 1, 2]];
    for triangle in &mesh.triangles[1..] {
        let entry = triangle.across[0].expect("each triangle comes after the one across its side 0");
        let [first, second, apex] =
            [1, 0, 2].map(|steps| colours[entry.triangle as usize][usize::from(entry.turned(steps).side)]);
        colours.push([first, second, apex]);
        counts[apex] += 1;
    }
    let rarest = (0..3).min_by_key(|&colour| counts[colour]);
    let mut corners = Vec::with_capacity(colours.len());
    for (triangle, colours) in mesh.triangles.iter().zip(colours) {
        corners.extend((0..3).filter(|&side| Some(colours[side]) == rarest).map(|side| triangle.corners[side]));
    }
    corners
}
