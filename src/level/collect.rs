//! The streaming algorithms, with their answers collected in a `Vec`.

use crate::geometry::{Error, Vertex, link_path, visibility_in_place, weak_visibility};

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

/// The start, bends and goal of a path with the fewest links, from [`link_path`].
///
/// ```
/// let path = linklight::link_route(&[(0., 0.), (4., 0.), (0., 4.)], (1., 1.), (2., 1.))?;
/// assert_eq!(path, [(1., 1.), (2., 1.)]);
/// # Ok::<(), linklight::Error>(())
/// ```
///
/// # Costs
///
/// The time of [`link_path`], and O(k) memory for k links.
///
/// # Errors
///
/// Those of [`link_path`].
pub fn link_route<P: Vertex>(outline: &[P], start: P, goal: P) -> Result<Vec<P>, Error> {
    let mut path = Vec::new();
    link_path(outline, start, goal, |point| path.push(point))?;
    Ok(path)
}
