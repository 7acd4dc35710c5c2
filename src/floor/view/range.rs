//! Cuts a segment's view to what lies within a range of it.
//!
//! The border is kept where it is in range. From each place where it leaves, the range's own rim
//! leads counterclockwise to the next place where it comes back.

use super::parts::{Joined, join};
use super::rim::{Joint, Rim};
use crate::floor::region::{BorderRing, area_of, corners_of, without_repeats};
use crate::geometry::{Error, Point, Segment};
use crate::plane::{self, Bounds};

/// Only a range of fewer units in the last place than this can be lost in rounding.
const ROUNDINGS: f64 = 1024.0;

/// `None` if it cuts nothing off a floor within these bounds.
pub(super) fn in_force(range: Option<f64>, bounds: Bounds) -> Result<Option<f64>, Error> {
    match range {
        None => Ok(None),
        Some(range) if range > bounds.diagonal() => Ok(None),
        Some(range) if range > 0.0 => Ok(Some(range)),
        Some(_) => Err(Error::BadRange),
    }
}

pub(super) fn is_lost_in_rounding(range: f64, bounds: Bounds) -> bool {
    range < ROUNDINGS * f64::EPSILON * bounds.reach()
}

/// The outline comes first, in both. The floor lies within `bounds`.
pub(super) fn cut(
    rings: Vec<BorderRing>,
    source: Segment,
    range: Option<f64>,
    bounds: Bounds,
) -> Result<Vec<BorderRing>, Error> {
    let Some(range) = in_force(range, bounds)? else { return Ok(rings) };
    let mut loops = loops_in_range(&rings, source, range);
    if loops.iter().any(|ring| area_of(ring) > 0.0) {
        return Ok(part_with(source.at(0.5), loops));
    }
    // A view has some area near its source, so rounding has taken it: the range is tiny, or the view a sliver.
    if is_lost_in_rounding(range, bounds) {
        return Err(Error::BadRange);
    }
    loops.sort_by(|one, other| area_of(one).total_cmp(&area_of(other)));
    Ok(vec![loops.pop().ok_or(Error::BrokenInvariant)?])
}

/// Parts and holes, in no order.
fn loops_in_range(rings: &[BorderRing], source: Segment, range: f64) -> Vec<BorderRing> {
    let mut rim = Rim::new(source, range);
    rim.make_room_for(rings);
    let mut loops = Vec::new();
    let mut chains = Vec::new();
    for ring in rings {
        match ring.iter().position(|point| !rim.holds(point.at)) {
            Some(outside) => rim.add_chains(ring, outside, &mut chains),
            None => loops.push(ring.clone()),
        }
    }
    let mut joints = rim.joints(&chains);
    let is_rim_crossed = joints.iter().any(|joint| matches!(joint, Some(Joint::AlongRim(_))));
    for first in 0..chains.len() {
        let mut ring = Vec::new();
        let mut index = first;
        while let Some(joint) = joints[index].take() {
            ring.extend(&chains[index].points);
            let (Joint::Direct(next) | Joint::AlongRim(next)) = joint;
            if let Joint::AlongRim(_) = joint {
                rim.add_arc(chains[index].exit, chains[next].entry, &mut ring);
            }
            index = next;
        }
        loops.push(without_repeats(ring));
    }
    if !is_rim_crossed && is_all_lit(&rim, &loops, &rings[0]) {
        loops.push(rim.whole());
    }
    loops
}

/// For a rim that the border does not cross, so that it is lit all round or not at all. It is lit just when the
/// loops inside it are holes. Where the border only touches it, that leaves a speck, which may run either way.
fn is_all_lit(rim: &Rim, loops: &[BorderRing], outline: &BorderRing) -> bool {
    let is_speck = |ring: &&BorderRing| Bounds::of(&corners_of(ring)).diagonal() <= 4.0 * rim.tolerance();
    let enclosed: f64 = loops.iter().filter(|ring| !is_speck(ring)).map(|ring| area_of(ring)).sum();
    // A sliver of a view encloses nothing either, but is far too small to hold the rim.
    enclosed <= 0.0 && area_of(outline) >= area_of(&rim.whole()) / 2.0
}

/// The part that holds a point, with all that meet it. The others are seen only from points of the segment that are
/// out of their range.
fn part_with(point: Point, loops: Vec<BorderRing>) -> Vec<BorderRing> {
    let (mut parts, mut holes): (Vec<_>, Vec<_>) = loops.into_iter().partition(|ring| area_of(ring) > 0.0);
    let gap = |ring: &BorderRing| plane::distance_outside(&corners_of(ring), point);
    let nearest = (0..parts.len()).min_by(|&one, &other| gap(&parts[one]).total_cmp(&gap(&parts[other])));
    let first = parts.swap_remove(nearest.unwrap_or(0));
    let Joined { outline, apart } = join(first, parts);
    for part in apart {
        let corners = corners_of(&part);
        holes.retain(|hole| hole.first().is_some_and(|first| !plane::encloses(&corners, first.at)));
    }
    holes.insert(0, outline);
    holes
}
