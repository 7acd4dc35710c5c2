//! What a point sees among holes, in O(1) words: a ray turns round the eye, from one corner that matters to the next.
//!
//! The ray is always nudged a hair to the left, so that it meets no corner. No ring's winding is needed, since the
//! ray starts on the floor just if it crosses an odd number of walls.

use crate::geometry::locate::Nearest;
use crate::geometry::observer::{Event, Observer, Unobserved};
use crate::geometry::output::DistinctCorners;
use crate::geometry::ring::{Ring, Way};
use crate::geometry::sieve::Sieve;
use crate::geometry::{Error, Place, Point, Segment, Side, Vertex, side_of};

/// Streams the corners of the region that `eye` sees in a polygon with holes, counterclockwise.
///
/// Each ring is an [outline](crate#outlines), in either winding. Rings may touch at points, and nothing passes
/// between walls that touch. An eye on such a point sees every side, and the region passes through the eye
/// between them. Rings that cross give [`Error::NotSimple`] or a meaningless answer.
///
/// ```
/// let outline = [[0., 0.], [9., 0.], [9., 9.], [0., 9.]];
/// let pillar = [[3., 3.], [6., 3.], [6., 6.], [3., 6.]];
/// let mut region = Vec::new();
/// linklight::visibility_constant_space(&outline, &[pillar], [0., 4.5], |corner| region.push(corner))?;
/// assert!(region.contains(&[9., 0.]) && !region.contains(&[6., 3.]));
/// # Ok::<(), linklight::Error>(())
/// ```
///
/// # Costs
///
/// O(mn) time for a region of m corners, and O(1) words. The rings are only read.
///
/// # Errors
///
/// [`Error::Outside`] if the eye is, and those of every [outline](crate#outlines). Corners are counted through
/// the outline and then each hole.
pub fn visibility_constant_space<P: Vertex>(
    outline: &[P],
    holes: &[impl AsRef<[P]>],
    eye: P,
    mut emit: impl FnMut(P),
) -> Result<(), Error> {
    observed(outline, holes, Point::of(eye), Unobserved, &mut |corner| emit(corner.to()))
}

pub(crate) fn observed<P: Vertex>(
    outline: &[P],
    holes: &[impl AsRef<[P]>],
    eye: Point,
    observer: impl Observer,
    emit: &mut dyn FnMut(Point),
) -> Result<(), Error> {
    let lookout = Lookout::new(outline, holes, eye, observer)?;
    let first = lookout.first_mark()?;
    let mut corners = DistinctCorners::default();
    let mut write = |corner: Point| {
        observer.note(Event::Found(corner));
        if let Some(settled) = corners.push(corner) {
            emit(settled);
        }
    };
    // Invariant: all that is seen from `first` round to `mark` is written. Each turn passes a corner.
    let mut mark = first;
    for _ in 0..lookout.corner_count {
        let turn = lookout.turn_from(mark, observer)?;
        match turn.wall {
            Some(wall) => {
                write(lookout.shadow_of(mark, wall));
                write(lookout.shadow_of(turn.to, wall));
            }
            None => write(eye),
        }
        mark = turn.to;
        if lookout.is_same_way(mark, first) {
            if let Some(last) = corners.finish() {
                emit(last);
            }
            return Ok(());
        }
    }
    Err(Error::NotSimple)
}

/// The directions from one mark round to the next, in all of which the eye sees the same wall.
struct RayTurn {
    /// `None` where the eye, standing on a wall, looks into it.
    wall: Option<Segment>,
    to: Point,
}

struct Lookout<'a, P, H, O> {
    outline: Ring<'a, P, O>,
    holes: &'a [H],
    corner_count: usize,
    eye: Point,
}

impl<'a, P: Vertex, H: AsRef<[P]>, O: Observer> Lookout<'a, P, H, O> {
    fn new(outline: &'a [P], holes: &'a [H], eye: Point, observer: O) -> Result<Self, Error> {
        let mut corner_count = outline.len();
        let mut outline = Ring::as_given(outline, observer)?;
        for hole in holes {
            let checked = Ring::as_given(hole.as_ref(), observer).map_err(|error| match error {
                Error::OutOfRange(Place::Corner(index)) => Error::OutOfRange(Place::Corner(corner_count + index)),
                other => other,
            })?;
            outline.reach = outline.reach.max(checked.reach);
            corner_count += hole.as_ref().len();
        }
        if !eye.is_in_range() {
            return Err(Error::OutOfRange(Place::Viewpoint));
        }
        outline.reach = outline.reach.max(eye.magnitude());
        Ok(Self { outline, holes, corner_count, eye })
    }

    /// A hole may still have its closing point. A wall of no length hides nothing.
    fn rings(&self) -> impl Iterator<Item = Ring<'a, P, O>> {
        let outline = self.outline;
        let holes = self.holes.iter().map(move |hole| Ring { cells: hole.as_ref(), ..outline });
        core::iter::once(outline).chain(holes)
    }

    fn sieve_towards(&self, mark: Point) -> Sieve {
        Sieve::along(Segment::new(self.eye, mark), 0.0, self.outline.reach)
    }

    /// A trial turn from anywhere ends at a corner that matters, so that the walk does not begin in mid-wall.
    fn first_mark(&self) -> Result<Point, Error> {
        let mut corners = (0..self.outline.len()).map(|index| self.outline.corner(index));
        let anywhere = corners.find(|&corner| corner != self.eye).ok_or(Error::NotSimple)?;
        Ok(self.turn_from(anywhere, Unobserved)?.to)
    }

    fn turn_from(&self, mark: Point, observer: impl Observer) -> Result<RayTurn, Error> {
        let wall = self.wall_in_sight(mark);
        observer.note(Event::Shot { mark, wall });
        let to = match wall {
            Some(wall) => self.end_of_sight(mark, wall, observer),
            None => self.next_wall_underfoot(mark).ok_or(Error::Outside(Place::Viewpoint))?,
        };
        observer.note(Event::Turned { to });
        Ok(RayTurn { wall, to })
    }

    /// The nearest wall on the ray, facing the eye, if the ray starts on the floor.
    fn wall_in_sight(&self, mark: Point) -> Option<Segment> {
        let sieve = self.sieve_towards(mark);
        let mut nearest = Nearest::default();
        let mut is_on_floor = false;
        for ring in self.rings() {
            for index in ring.walls_near(sieve) {
                let wall = ring.wall(index);
                let direction = wall.direction(self.eye);
                if direction != Side::On && wall.facing(direction).spans(self.eye, mark, Side::Left) {
                    is_on_floor = !is_on_floor;
                    nearest.offer(index, wall.facing(direction));
                }
            }
        }
        nearest.wall().filter(|_| is_on_floor)
    }

    /// The wall stays in sight up to its end, or up to the first corner in front of it. Whatever hides it
    /// begins at such a corner, because nothing crosses the ray or the wall.
    fn end_of_sight(&self, mark: Point, wall: Segment, observer: impl Observer) -> Point {
        let before_ray = self.sieve_towards(mark).surely(Side::Right);
        let behind_wall = Sieve::along(wall, 0.0, self.outline.reach).surely(Side::Right);
        let mut end = wall.end;
        let mut past_end = self.sieve_towards(end).surely(Side::Left);
        for ring in self.rings() {
            let mut next = 0;
            while next < ring.len() {
                let corner = ring.corner(next);
                if let Some(half) = [behind_wall, before_ray, past_end].into_iter().find(|half| half.holds(corner)) {
                    next += ring.run(half, next, Way::Forward, ring.len() - next).max(1);
                    continue;
                }
                let is_between =
                    side_of(self.eye, mark, corner) == Side::Left && side_of(self.eye, corner, end) == Side::Left;
                if is_between && wall.side(corner) != Side::Right {
                    end = corner;
                    past_end = self.sieve_towards(end).surely(Side::Left);
                    observer.note(Event::Narrowed { corner });
                }
                next += 1;
            }
        }
        end
    }

    /// Of the walls that the eye stands on, the far end that comes first counterclockwise after the mark.
    fn next_wall_underfoot(&self, mark: Point) -> Option<Point> {
        let mut first: Option<Point> = None;
        for ring in self.rings() {
            let walls = ring.walls_near(Sieve::level(self.eye.y)).map(|index| ring.wall(index));
            for wall in walls.filter(|wall| wall.holds(self.eye)) {
                for end in [wall.start, wall.end] {
                    if end != self.eye && first.is_none_or(|first| self.comes_sooner(mark, end, first)) {
                        first = Some(end);
                    }
                }
            }
        }
        first
    }

    /// Counterclockwise from the mark, whose own direction comes last.
    fn comes_sooner(&self, mark: Point, one: Point, other: Point) -> bool {
        let is_in_first_half = |point: Point| match side_of(self.eye, mark, point) {
            Side::On => !self.is_same_way(mark, point),
            side => side == Side::Left,
        };
        if is_in_first_half(one) == is_in_first_half(other) {
            side_of(self.eye, one, other) == Side::Left
        } else {
            is_in_first_half(one)
        }
    }

    fn is_same_way(&self, one: Point, other: Point) -> bool {
        (one < self.eye) == (other < self.eye) && side_of(self.eye, one, other) == Side::On
    }

    /// Where the ray through a mark meets a wall. A corner that touches the wall is its own shadow, exactly.
    fn shadow_of(&self, mark: Point, wall: Segment) -> Point {
        if wall.side(mark) == Side::On { mark } else { wall.meeting(self.eye, mark) }
    }
}
