//! How wide a disc can be, and still get from one part of a floor to another.
//!
//! A disc crosses a triangle by going round one of its corners. The gap there is from that corner to the nearest
//! wall or corner across from it. Opening the gaps, widest first, joins the floor up.

use super::Floor;
use crate::floor::Position;
use crate::floor::mesh::{Edge, Mesh};
use crate::geometry::{Error, Place, Point, Segment, Side};
use crate::groups::Groups;
#[cfg(feature = "cli")]
use crate::plane;

/// The way between two open sides of a triangle.
struct Passage {
    sides: [usize; 2],
    gap: Segment,
    width: f64,
}

pub(crate) struct Gaps<'a> {
    mesh: &'a Mesh,
    /// Widest first.
    passages: Vec<Passage>,
    /// The sides between which the gaps are open.
    parts: Groups,
}

/// The two triangles on an open side give it the same number.
fn side_number(mesh: &Mesh, edge: Edge) -> usize {
    let own = |edge: Edge| 3 * edge.triangle as usize + usize::from(edge.side);
    own(edge).min(own(mesh.across(edge).unwrap_or(edge)))
}

/// The side that a triangle is most easily entered by.
fn entrance(mesh: &Mesh, triangle: usize) -> usize {
    let open = (0..3).map(|side| Edge::new(triangle, side)).filter(|&edge| mesh.across(edge).is_some());
    let longest = open.max_by(|&one, &other| mesh.segment(one).length().total_cmp(&mesh.segment(other).length()));
    side_number(mesh, longest.unwrap_or(Edge::new(triangle, 0)))
}

/// From the corner that faces a side, to the nearest wall or corner on that side or beyond it.
fn gap_facing(mesh: &Mesh, side: Edge) -> Segment {
    let corner = mesh.segment(side.turned(2)).start;
    let Segment { start, end } = mesh.segment(side);
    let mut gap = Segment::new(corner, if corner.distance(start) < corner.distance(end) { start } else { end });
    let mut pending = vec![side];
    while let Some(edge) = pending.pop() {
        let ahead = mesh.segment(edge);
        let fraction = ahead.fraction_of(corner);
        if 0.0 < fraction && fraction < 1.0 && ahead.distance(corner) < gap.length() && ahead.side(corner) == Side::Left
        {
            match mesh.across(edge) {
                Some(beyond) => pending.extend([beyond.turned(1), beyond.turned(2)]),
                None => gap.end = ahead.at(fraction),
            }
        }
    }
    gap
}

impl Floor {
    /// The two ends of the narrowest gap on the widest way between two points: what a [`Disc`](crate::Disc) that
    /// cannot get through is too wide for. `None` if no gap lies between them. Widths are compared in floating point.
    ///
    /// # Costs
    ///
    /// O(n log n) time as a rule, and O(n) memory.
    ///
    /// # Errors
    ///
    /// [`Error::Outside`], [`Error::InCrate`] or [`Error::OutOfRange`] if either point is, and [`Error::NoWay`].
    pub fn narrowest_gap<P: Position<S>, S>(&self, from: P, to: P) -> Result<Option<[P; 2]>, Error> {
        let (cut, [from, to]) = self.trip_on_cut(from.widened(), to.widened())?;
        let gap = Gaps::new(&cut).narrowest_between(from, to)?;
        Ok(gap.map(|gap| [gap.start, gap.end].map(P::rounded_from)))
    }
}

impl<'a> Gaps<'a> {
    pub fn new(floor: &'a Floor) -> Self {
        let mesh = floor.mesh();
        let mut passages = Vec::new();
        for edge in (0..3 * mesh.triangles.len()).map(|index| Edge::new(index / 3, index % 3)) {
            let sides = [edge.turned(1), edge.turned(2)];
            if sides.iter().all(|&side| mesh.across(side).is_some()) {
                let gap = gap_facing(mesh, edge);
                passages.push(Passage { sides: sides.map(|side| side_number(mesh, side)), gap, width: gap.length() });
            }
        }
        passages.sort_by(|one, other| other.width.total_cmp(&one.width));
        Self { mesh, passages, parts: Groups::of(3 * mesh.triangles.len()) }
    }

    fn entrance_at(&self, point: Point, place: Place) -> Result<usize, Error> {
        Ok(entrance(self.mesh, self.mesh.surroundings(point, place)?.homes[0]))
    }

    fn narrowest_between(mut self, from: Point, to: Point) -> Result<Option<Segment>, Error> {
        let ends = [self.entrance_at(from, Place::Start)?, self.entrance_at(to, Place::End)?];
        let mut latest = None;
        for passage in std::mem::take(&mut self.passages) {
            if self.parts.group_of(ends[0]) == self.parts.group_of(ends[1]) {
                break;
            }
            self.parts.join(passage.sides[0], passage.sides[1]);
            latest = Some(passage.gap);
        }
        Ok(latest)
    }

    /// Opens gaps until one part has this much area. Gives the width of the last one opened, and
    /// which of some points lie in that part.
    #[cfg(feature = "cli")]
    pub fn open_up(mut self, area_wanted: f64, points: &[Point]) -> (f64, Vec<bool>) {
        let mesh = self.mesh;
        let mut areas = vec![0.0; 3 * mesh.triangles.len()];
        for triangle in 0..mesh.triangles.len() {
            areas[entrance(mesh, triangle)] += plane::area(&mesh.points(triangle));
        }
        let mut width = f64::INFINITY;
        let mut largest = areas.iter().position(|&area| area >= area_wanted);
        for passage in std::mem::take(&mut self.passages) {
            if largest.is_some() {
                break;
            }
            let [one, other] = passage.sides.map(|side| self.parts.group_of(side));
            if self.parts.join(one, other) {
                let part = self.parts.group_of(one);
                areas[part] = areas[other] + areas[one];
                width = passage.width;
                largest = (areas[part] >= area_wanted).then_some(part);
            }
        }
        let is_in_part = |&point: &Point| {
            self.entrance_at(point, Place::End).is_ok_and(|side| Some(self.parts.group_of(side)) == largest)
        };
        (width, points.iter().map(is_in_part).collect())
    }
}
