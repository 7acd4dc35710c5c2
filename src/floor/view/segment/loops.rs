//! Joins the stretches of a border into an outline and holes.

use super::border::{Border, Stretch};
use crate::floor::Boundary;
use crate::floor::mesh::Mesh;
use crate::floor::region::{BorderPoint, BorderRing, area_of, corners_of, without_repeats};
use crate::floor::view::parts::{Joined, join};
use crate::geometry::{Error, Segment, Side};
use crate::plane;

/// No corner of a view is rounded by this many units in the last place.
const ROUNDINGS: f64 = 1024.0;

/// The outline and the holes. A hole so small that rounding leaves it no area is dropped.
pub(super) fn rings(mesh: &Mesh, border: &Border) -> Result<Vec<BorderRing>, Error> {
    let mut parts = Vec::new();
    let mut holes = Vec::new();
    for ring in simple_loops(border) {
        // A door that is lit on both sides casts no shadow.
        let is_all_door = ring.iter().all(|corner| matches!(corner.side, Boundary::Obstacle(_)));
        if mesh.cut.is_some() && is_all_door && is_lost_in_rounding(&ring, mesh.bounds.reach()) {
            continue;
        }
        if area_of(&ring) < 0.0 {
            holes.push(ring);
        } else {
            parts.push(ring);
        }
    }
    parts.sort_by(|one, other| area_of(one).total_cmp(&area_of(other)));
    // Only a region that is itself thinner than a rounding has no counterclockwise loop.
    let largest = parts.pop().or_else(|| holes.pop()).ok_or(Error::BrokenInvariant)?;
    // The light has several parts only if the segment holds a point where rings touch.
    let Joined { outline, mut apart } = join(largest, parts);
    // Such a part may also lie within a shadow, and then hangs on that hole's ring.
    for hole in &mut holes {
        let joined = join(std::mem::take(hole), apart);
        *hole = joined.outline;
        apart = joined.apart;
    }

    if !apart.iter().all(|part| is_lost_in_rounding(part, mesh.bounds.reach())) {
        return Err(Error::BrokenInvariant);
    }
    holes.insert(0, outline);
    Ok(holes)
}

/// Such a ring may be a hole that rounding has turned inside out.
fn is_lost_in_rounding(ring: &[BorderPoint], reach: f64) -> bool {
    let corners = corners_of(ring);
    let perimeter: f64 = plane::walls(&corners).map(Segment::length).sum();
    plane::area(&corners).abs() <= ROUNDINGS * f64::EPSILON * reach * perimeter
}

/// Walks the border, and closes a loop whenever it comes back to a node. Where the light is in one
/// piece, its loops touch in no circle, so there is only one way to do that.
fn simple_loops(border: &Border) -> Vec<BorderRing> {
    // The stretches that leave a node form a list, which is used up from its head.
    let mut heads: Vec<Option<u32>> = vec![None; border.nodes.len()];
    let mut links = Vec::with_capacity(border.stretches.len());
    for (index, stretch) in (0..).zip(&border.stretches) {
        links.push(heads[stretch.from].replace(index));
    }
    let is_junction: Vec<bool> =
        heads.iter().map(|head| head.is_some_and(|head| links[head as usize].is_some())).collect();
    let mut place_in_walk = vec![None; border.nodes.len()];
    let mut loops = Vec::new();
    let mut walk: Vec<&Stretch> = Vec::with_capacity(border.stretches.len());
    for mut node in 0..border.nodes.len() {
        while let Some(head) = heads[node] {
            heads[node] = links[head as usize];
            let stretch = &border.stretches[head as usize];
            place_in_walk[node] = Some(walk.len());
            walk.push(stretch);
            node = stretch.to;
            if let Some(first) = place_in_walk[node] {
                loops.push(corners(border, &walk[first..], &is_junction));
                for closed in walk.drain(first..) {
                    place_in_walk[closed.from] = None;
                }
            }
        }
    }
    loops
}

/// Leaves out the nodes at which a window only passes from one triangle to the next.
fn corners(border: &Border, stretches: &[&Stretch], is_junction: &[bool]) -> BorderRing {
    let mut ring = Vec::with_capacity(stretches.len());
    let mut before = stretches[stretches.len() - 1];
    for &stretch in stretches {
        let is_in_line = || [stretch.line.start, stretch.line.end].iter().all(|&end| before.line.side(end) == Side::On);
        if is_junction[stretch.from] || before.boundary != stretch.boundary || !is_in_line() {
            ring.push(BorderPoint { at: border.nodes[stretch.from], side: stretch.boundary });
        }
        before = stretch;
    }
    without_repeats(ring)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_border_with_no_loop_is_a_fault_and_no_empty_view() {
        let border = Border { nodes: Vec::new(), stretches: Vec::new() };
        assert_eq!(rings(&Mesh::default(), &border).unwrap_err(), Error::BrokenInvariant);
    }
}
