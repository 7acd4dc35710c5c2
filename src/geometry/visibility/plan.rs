//! Where the scan starts and stops.

use crate::geometry::locate::Nearest;
use crate::geometry::observer::{Event, Observer};
use crate::geometry::ring::{Ring, Way};
use crate::geometry::sieve::Sieve;
use crate::geometry::{Error, Location, Place, Point, Segment, Side, Vertex};

/// From the boundary, the eye looks counterclockwise from the ray through `opening` to the ray
/// through `closing`.
#[derive(Clone, Copy)]
pub(super) enum Stance {
    Inside,
    OnWall { opening: Point, closing: Point },
    OnCorner { opening: Point, closing: Point },
}

#[derive(Clone, Copy)]
pub(super) struct ScanPlan {
    pub eye: Point,
    pub stance: Stance,
    /// The first and the last wall seen.
    pub first: Segment,
    pub last: Segment,
    pub first_index: usize,
    /// From the first wall to the last along the ring; n if one wall is both, a full turn apart.
    pub steps: usize,
}

impl ScanPlan {
    /// Also turns the ring counterclockwise.
    #[inline]
    pub fn find<P: Vertex, O: Observer>(ring: &mut Ring<'_, P, O>, eye: Point) -> Result<Self, Error> {
        let location = ring.admit(eye, Place::Viewpoint)?;
        let winding = match location {
            Location::Inside { winding, .. } => winding,
            _ => ring.winding()?,
        };
        *ring = ring.wound(winding);
        let corner_index = |given: usize| if winding == Side::Left { given } else { ring.len() - 1 - given };
        let wall_index = |given: usize| corner_index(if winding == Side::Left { given } else { ring.wrap(given + 1) });
        let between = |opening, closing| -> Result<[usize; 2], Error> {
            Ok([wall_seen(ring, eye, opening, Side::Left)?, wall_seen(ring, eye, closing, Side::Right)?])
        };
        let (stance, [first, last]) = match location {
            Location::Outside => return Err(Error::Outside(Place::Viewpoint)),
            Location::Inside { above, below, .. } => (Stance::Inside, [above, below].map(wall_index)),
            Location::OnWall(index) => {
                let Segment { start: closing, end: opening } = ring.wall(wall_index(index));
                (Stance::OnWall { opening, closing }, between(opening, closing)?)
            }
            Location::OnCorner(index) => {
                let ways = [Way::Forward, Way::Backward];
                let [opening, closing] = ways.map(|way| ring.neighbour(corner_index(index), way));
                (Stance::OnCorner { opening, closing }, between(opening, closing)?)
            }
        };
        let steps = match ring.steps(first, last, Way::Forward) {
            0 if matches!(stance, Stance::Inside) => ring.len(),
            steps => steps,
        };
        ring.observer.note(Event::ScanBegan { first, steps });
        Ok(Self { eye, stance, first: ring.wall(first), last: ring.wall(last), first_index: first, steps })
    }
}

/// The first wall on the ray through `mark`, turned a hair towards `nudge`.
fn wall_seen<P: Vertex, O: Observer>(
    ring: &Ring<'_, P, O>,
    eye: Point,
    mark: Point,
    nudge: Side,
) -> Result<usize, Error> {
    let mut nearest = Nearest::default();
    for index in ring.walls_near(Sieve::along(Segment::new(eye, mark), 0.0, ring.reach)) {
        let wall = ring.wall(index);
        if wall.direction(eye) == Side::Left && wall.spans(eye, mark, nudge) {
            nearest.offer(index, wall);
        }
    }
    nearest.index().ok_or(Error::NotSimple)
}
