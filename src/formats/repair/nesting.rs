//! Sorts loose rings into shapes. A ring inside a shape is its hole, and one inside a hole is a shape again.

use super::grid::check_crossings;
use super::{Areas, Polygon};
use crate::geometry::{Point, Segment};
use crate::level::Fault;
use crate::plane::{self, Bounds, WallIndex};

/// Rings touch at corners and at round fractions of walls, and hardly ever this far along one.
const ODD_SHARE: f64 = 0.437_190_283;
/// A ring is probed this share of a wall's length inside it, since it may share that wall with another.
const PROBE_DEPTH: f64 = 1e-6;

/// What a ring is if it lies partly inside a larger shape.
#[derive(Clone, Copy, PartialEq)]
pub(in crate::formats) enum Overlapping {
    IsObstacle,
    /// As the non-zero rule of filling has it: one that runs the same way is more floor.
    IsObstacleIfReversed,
}

/// The larger rings that a ring meets.
#[derive(Default)]
struct Relations {
    /// The smallest that holds all of it.
    parent: Option<usize>,
    overlapped: Vec<usize>,
}

/// The largest shape comes first, and holes keep their order. Each ring has a corner.
pub(in crate::formats) fn nest(rings: Vec<Vec<Point>>, overlapping: Overlapping) -> Result<Vec<Polygon>, Fault> {
    // The check refuses a point that is out of range, and names it.
    if rings.len() < 2 || !rings.iter().flatten().all(|corner| corner.is_in_range()) {
        return Ok(rings.into_iter().map(Polygon::of).collect());
    }
    let areas: Vec<f64> = rings.iter().map(|ring| plane::area(ring)).collect();
    let mut by_size: Vec<usize> = (0..rings.len()).collect();
    by_size.sort_by(|&one, &other| areas[other].abs().total_cmp(&areas[one].abs()));

    // One sweep settles the usual case, however the rings' boxes overlap.
    let mut holes = rings.clone();
    let whole = Polygon { outline: holes.remove(by_size[0]), holes };
    if whole.check().is_ok() {
        return Ok(vec![whole]);
    }

    let relations = relations(&rings, &areas)?;
    let mut shapes = Vec::new();
    let mut outline_of: Vec<Option<usize>> = vec![None; rings.len()];
    let mut hole_of = vec![None; rings.len()];
    for index in by_size {
        let Relations { parent, overlapped } = &relations[index];
        let cuts_into =
            |&&other: &&usize| overlapping == Overlapping::IsObstacle || (areas[other] > 0.0) != (areas[index] > 0.0);
        hole_of[index] = parent.iter().chain(overlapped.iter().filter(cuts_into)).find_map(|&other| outline_of[other]);
        if hole_of[index].is_none() {
            outline_of[index] = Some(shapes.len());
            shapes.push(Polygon::default());
        }
    }
    for (index, ring) in rings.into_iter().enumerate() {
        if let Some(shape) = outline_of[index] {
            shapes[shape].outline = ring;
        } else if let Some(shape) = hole_of[index] {
            shapes[shape].holes.push(ring);
        }
    }
    Ok(shapes)
}

fn relations(rings: &[Vec<Point>], areas: &[f64]) -> Result<Vec<Relations>, Fault> {
    let walls: Vec<Segment> = rings.iter().flat_map(|ring| plane::walls(ring)).collect();
    let index = WallIndex::new(walls.iter().copied());
    check_crossings(&walls, &index)?;
    let ring_of_wall: Vec<usize> = rings.iter().enumerate().flat_map(|(index, ring)| vec![index; ring.len()]).collect();
    let polygons: Vec<Polygon> = rings.iter().cloned().map(Polygon::of).collect();
    let insides = Areas::new(polygons.iter());

    let mut all = Vec::new();
    for (number, ring) in rings.iter().enumerate() {
        let is_larger = |other: &usize| areas[*other].abs() > areas[number].abs();
        let mut relations = Relations::default();
        for wall in plane::walls(ring) {
            let crossed = index.within(Bounds::of(&[wall.start, wall.end])).filter(|near| near.wall.crosses(wall));
            relations.overlapped.extend(crossed.map(|near| ring_of_wall[near.index]).filter(is_larger));
        }
        let probe = probe(ring, areas[number]);
        let own = insides.bounds(number);
        for other in insides.round(probe).into_iter().filter(|other| is_larger(other) && insides.holds(*other, probe)) {
            let spans_it = insides.bounds(other).holds_box(own);
            if !spans_it || relations.overlapped.contains(&other) {
                relations.overlapped.push(other);
            } else if relations.parent.is_none_or(|parent| areas[other].abs() < areas[parent].abs()) {
                relations.parent = Some(other);
            }
        }
        all.push(relations);
    }
    Ok(all)
}

fn probe(ring: &[Point], area: f64) -> Point {
    let longest = plane::walls(ring).max_by(|one, other| one.length().total_cmp(&other.length()));
    longest.map_or(ring[0], |wall| (wall.at(ODD_SHARE) + wall.span().perp() * PROBE_DEPTH.copysign(area)).into_range())
}
