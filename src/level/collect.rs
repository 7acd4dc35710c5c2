//! The streaming algorithms, with their answers collected in a `Vec`.

use crate::floor::Floor;
use crate::geometry::{Error, Point, Vertex, link_path, visibility_in_place, weak_visibility};

/// The region that `eye` sees, counterclockwise, from [`visibility_in_place`] on a copy.
///
/// ```
/// let seen = linklight::visibility_polygon(&[(0., 0.), (4., 0.), (0., 4.)], (1., 1.))?;
/// assert_eq!(seen.len(), 3);
/// # Ok::<(), linklight::Error>(())
/// ```
///
/// # Costs
///
/// O(n) time and memory.
///
/// # Errors
///
/// Those of [`visibility_in_place`].
pub fn visibility_polygon<P: Vertex>(outline: &[P], eye: P) -> Result<Vec<P>, Error> {
    Ok(visibility_in_place(&mut outline.to_vec(), eye)?.to_vec())
}

/// The region that some point of a segment sees, counterclockwise, from [`weak_visibility`].
///
/// ```
/// let seen = linklight::weak_visibility_polygon(&[(0., 0.), (4., 0.), (0., 4.)], (0., 0.), (4., 0.))?;
/// assert_eq!(seen.len(), 3);
/// # Ok::<(), linklight::Error>(())
/// ```
///
/// # Costs
///
/// O(mn) time and O(m) memory, for a region of m corners.
///
/// # Errors
///
/// Those of [`weak_visibility`].
pub fn weak_visibility_polygon<P: Vertex>(outline: &[P], from: P, to: P) -> Result<Vec<P>, Error> {
    let mut region = Vec::new();
    weak_visibility(outline, from, to, |corner| region.push(corner))?;
    Ok(region)
}

/// The start, bends and goal of a short path with the fewest links.
///
/// [`link_path`] gives the count. The bends are then chosen as [`Floor::link_route`] does, so every
/// link lies in the polygon exactly, unless the route is pinned to a line of no width.
///
/// ```
/// let path = linklight::link_route(&[(0., 0.), (4., 0.), (0., 4.)], (1., 1.), (2., 1.))?;
/// assert_eq!(path, [(1., 1.), (2., 1.)]);
/// # Ok::<(), linklight::Error>(())
/// ```
///
/// # Costs
///
/// The time of [`link_path`]. A route with a bend also takes a triangulation, and O(n) memory; for
/// many routes, keep a [`Floor`].
///
/// # Errors
///
/// Those of [`link_path`].
pub fn link_route<P: Vertex>(outline: &[P], start: P, goal: P) -> Result<Vec<P>, Error> {
    let corners: Vec<Point> = outline.iter().map(|&corner| Point::of(corner)).collect();
    let mut path = Vec::new();
    link_path(&corners, Point::of(start), Point::of(goal), |point| path.push(point))?;
    // An outline that is no simple polygon keeps whatever answer the streaming algorithm has.
    if path.len() > 2
        && let Ok(floor) = Floor::from_outline(&corners)
    {
        path = floor.tidied_route(path)?.path;
    }
    Ok(path.into_iter().map(Point::to).collect())
}
