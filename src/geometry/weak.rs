//! What a segment sees, from a read-only ring and O(1) words.
//!
//! Left and right are as seen from the segment, so the walk along the ring moves from right to
//! left. A sight line runs from an anchor (an end of the segment, or a corner) through a rim (a
//! seen corner).

use super::first_turn::StepLimit;
use super::observer::{Event, Observer, Pocket, Sight, Spot, Unobserved};
use super::output::DistinctCorners;
use super::predicates::lies_on;
use super::ring::Ring;
use super::sieve::Sieve;
use super::site::{Line, Site};
use super::{Error, Location, Place, Point, Segment, Side, Vertex, rays::Touch, side_of};

/// Streams the corners of the region that some point of a segment sees, counterclockwise.
///
/// The segment may be a wall, a chord, any free segment inside, or a single point.
///
/// ```
/// let room = [[0., 0.], [4., 0.], [4., 2.], [2., 2.], [2., 4.], [0., 4.]];
/// let mut region = Vec::new();
/// linklight::weak_visibility(&room, [3., 1.], [4., 1.], |corner| region.push(corner))?;
/// assert!(region.contains(&[0., 4.]) && !region.contains(&[2., 4.]));
/// # Ok::<(), linklight::Error>(())
/// ```
///
/// # Costs
///
/// O(mn) time for a region of m corners in an outline of n, so O(n²) at worst. O(1) words.
///
/// # Errors
///
/// [`Error::Outside`] or [`Error::SegmentLeaves`] if the segment is not in the polygon, and
/// [the errors of any outline](crate#outlines). Only [`Error::NotSimple`] can follow output.
pub fn weak_visibility<P: Vertex>(outline: &[P], from: P, to: P, mut emit: impl FnMut(P)) -> Result<(), Error> {
    let segment = Segment::new(Point::of(from), Point::of(to));
    observed(outline, segment, Unobserved, &mut |corner| emit(corner.to()))
}

pub(crate) fn observed<P: Vertex, O: Observer>(
    outline: &[P],
    segment: Segment,
    observer: O,
    emit: &mut dyn FnMut(Point),
) -> Result<(), Error> {
    let ring = Ring::counterclockwise(outline, observer)?;
    let first_wall = match ring.admit(segment.start, Place::Start)? {
        Location::OnCorner(wall) | Location::OnWall(wall) | Location::Inside { above: wall, .. } => wall,
        Location::Outside => return Err(Error::Outside(Place::Start)),
    };
    ring.admit(segment.end, Place::End)?;
    if !ring.sees(&segment.start.into(), &segment.end.into()) {
        return Err(Error::SegmentLeaves);
    }
    let mut corners = DistinctCorners::default();
    // The walk meets each wall once, and its tour of the path tree passes each corner twice.
    let mut walk = BoundaryWalk { ring, segment, limit: StepLimit::for_corners(ring.len()) };
    walk.round_from(first_wall, &mut |corner| {
        observer.note(Event::Found(corner));
        if let Some(settled) = corners.push(corner) {
            emit(settled);
        }
    })?;
    if let Some(last) = corners.finish() {
        emit(last);
    }
    Ok(())
}

struct BoundaryWalk<'a, P, O> {
    ring: Ring<'a, P, O>,
    segment: Segment,
    limit: StepLimit,
}

impl<P: Vertex, O: Observer> BoundaryWalk<'_, P, O> {
    /// The segment's start must see more than a point of the first wall.
    fn round_from(&mut self, first_wall: usize, found: &mut dyn FnMut(Point)) -> Result<(), Error> {
        let ring = self.ring;
        let mut index = first_wall;
        let mut rim = self.segment.start;
        // Invariant: the walk stands on the wall, short of its end, on the region's boundary and
        // not out on a needle. The seen part of a wall is connected, so only its end is tested.
        loop {
            self.limit.take_step(self.ring.observer)?;
            let wall = ring.wall(index);
            let mut sight = self.sight_from(wall.end)?;
            ring.observer.note(Event::Tested { wall: index, sight });
            if let Sight::Seen(_) = sight {
                rim = wall.end;
            } else {
                rim = self.last_seen_bend(wall.end, rim)?;
                sight = self.sight_from(rim)?;
            }
            let Sight::Seen(steps) = sight else { return Err(Error::NotSimple) };
            let pocket_side = if rim == wall.start { Side::Right } else { Side::Left };
            let (sight_line, pin) = self.sight_line(rim, steps, pocket_side);
            index = if pin.is_none() && rim == wall.end {
                found(wall.end);
                ring.wrap(index + 1)
            } else if pin.is_none() && rim == wall.start {
                self.jump_right_pocket(index, sight_line, found)?
            } else {
                self.jump_left_pocket(index, sight_line, pin, found)?
            };
            if index == first_wall {
                return Ok(());
            }
        }
    }

    /// Goes out along the sight line. The ray keeps to the lit side, so it stops where a needle starts.
    fn jump_right_pocket(
        &self,
        index: usize,
        sight_line: Segment,
        found: &mut dyn FnMut(Point),
    ) -> Result<usize, Error> {
        let anchor = Site::from(sight_line.start);
        let rim = sight_line.end;
        let exit = self.ring.next_exit(Line::new(&anchor, rim), Side::Left, &rim.into(), Touch::Passes);
        let exit = exit.ok_or(Error::NotSimple)?;
        let from = Spot::Corner(index);
        let to = self.spot(exit, sight_line);
        self.ring.observer.note(Event::Jumped(Pocket { sight_line, side: Side::Right, from, to }));
        found(self.ring.wall(exit).meeting(sight_line.start, rim));
        Ok(exit)
    }

    /// Comes back along the sight line, past the pocket and any needle in it.
    fn jump_left_pocket(
        &self,
        index: usize,
        sight_line: Segment,
        pin: Option<usize>,
        found: &mut dyn FnMut(Point),
    ) -> Result<usize, Error> {
        let ring = &self.ring;
        let rim = sight_line.end;
        let from = self.spot(index, sight_line);
        if from != Spot::Corner(index) {
            found(ring.wall(index).meeting(sight_line.start, rim));
        }
        let rim_index = || ring.walls_near(Sieve::level(rim.y)).find(|&index| ring.corner(index) == rim);
        let landing = pin.or_else(rim_index).ok_or(Error::NotSimple)?;
        let to = Spot::Corner(landing);
        ring.observer.note(Event::Jumped(Pocket { sight_line, side: Side::Left, from, to }));
        found(ring.corner(landing));
        Ok(landing)
    }

    /// Where a sight line meets a wall.
    fn spot(&self, index: usize, sight_line: Segment) -> Spot {
        let ends = [index, self.ring.wrap(index + 1)];
        let on_line = ends.into_iter().find(|&end| sight_line.side(self.ring.corner(end)) == Side::On);
        on_line.map_or(Spot::OnWall(index), Spot::Corner)
    }

    fn sight_from(&self, point: Point) -> Result<Sight, Error> {
        let to_start = self.ring.first_step(point, self.segment.start)?;
        let to_end = self.ring.first_step(point, self.segment.end)?;
        Ok(if to_start == to_end && !self.segment.holds(to_start) {
            Sight::HiddenBy(to_start)
        } else {
            Sight::Seen([to_start, to_end])
        })
    }

    /// The last bend that sees the segment, on the shortest path from its start to a hidden corner.
    ///
    /// Moves from the seen point `bend` through the tree of shortest paths, and never into a
    /// pocket. Calls come in ring order, each starting where the walk last was, so together they
    /// make one tour of the seen part of that tree: O(m) steps.
    fn last_seen_bend(&mut self, hidden: Point, mut bend: Point) -> Result<Point, Error> {
        while bend != self.segment.start {
            self.limit.take_step(self.ring.observer)?;
            let parent = self.ring.first_step(bend, self.segment.start)?;
            if self.ring.first_step(parent, hidden)? == bend {
                break;
            }
            bend = parent;
            self.ring.observer.note(Event::Climbed { bend });
        }
        // Invariant: the bend is seen, and is on the path to the hidden corner.
        loop {
            self.limit.take_step(self.ring.observer)?;
            let onward = self.ring.first_step(bend, hidden)?;
            if onward == hidden || matches!(self.sight_from(onward)?, Sight::HiddenBy(_)) {
                return Ok(bend);
            }
            bend = onward;
            self.ring.observer.note(Event::Climbed { bend });
        }
    }

    /// The sight line through the rim that leans furthest to the pocket's side. If it is the
    /// rim's only one, also its pin: the corner from which all is dark to its left.
    fn sight_line(&self, rim: Point, [to_start, to_end]: [Point; 2], pocket_side: Side) -> (Segment, Option<usize>) {
        match side_of(to_start, rim, to_end) {
            Side::On => {
                let nearer = if lies_on(rim, to_end, to_start) { to_start } else { to_end };
                let sight_line = Segment::new(nearer, rim);
                (sight_line, self.first_left_pin(sight_line))
            }
            spread => (Segment::new(if spread == pocket_side { to_start } else { to_end }, rim), None),
        }
    }

    /// The first corner, short of the rim, where a wall meets the sight line from the left.
    fn first_left_pin(&self, sight_line: Segment) -> Option<usize> {
        let ring = &self.ring;
        let mut rest = sight_line;
        let mut pin = None;
        for index in ring.walls_near(Sieve::along(sight_line, 0.0, ring.reach)) {
            let corner = ring.corner(index);
            // A corner on the segment casts no shadow: the segment looks out from it.
            if corner != sight_line.end
                && rest.holds(corner)
                && !self.segment.holds(corner)
                && sight_line.side(ring.corner_before(index)) == Side::Left
            {
                rest.end = corner;
                pin = Some(index);
            }
        }
        pin
    }
}
