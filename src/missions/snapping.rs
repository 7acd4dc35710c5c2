//! Snaps a guard to corners, walls and sight lines, so that tight solutions can be placed by hand.

use super::sight_lines::{SightLine, sight_lines};
use crate::floor::Floor;
use crate::geometry::{Error, Point, Segment, Side};
use crate::level::GuardKind;
use crate::plane::Bounds;
use crate::robot::Arena;

/// A larger level has so many sight lines that they would catch the pointer everywhere.
const MOST_CORNERS_FOR_LINES: usize = 300;
/// As a share of the reach. Lines pull less than corners and crossings, so that those win.
const LINE_REACH: f64 = 0.6;
/// As a multiple of the reach. A pointer further than this outside the level places nothing.
const OUTSIDE_REACH: f64 = 3.0;
/// A fraction of this few bits along a line between grid points is exactly on that line.
const FRACTION_BITS: u32 = 16;

pub(crate) struct Snapper {
    kind: GuardKind,
    /// With its obstacles cut out, so that their sides and corners catch a guard too.
    floor: Floor,
    lines: Vec<SightLine>,
}

#[cfg_attr(not(feature = "game"), allow(dead_code))]
#[derive(Clone, Debug)]
pub(crate) struct Snap {
    pub guard: Segment,
    /// The lines that caught it.
    pub guides: Vec<Segment>,
}

impl Snap {
    fn standing(at: Point, guides: Vec<Segment>) -> Self {
        Self { guard: Segment::new(at, at), guides }
    }
}

impl Snapper {
    pub fn new(arena: &Arena, kind: GuardKind) -> Result<Self, Error> {
        let wants_lines = kind == GuardKind::Point && arena.level.rings().corner_count() <= MOST_CORNERS_FOR_LINES;
        let lines = if wants_lines { sight_lines(arena)? } else { Vec::new() };
        Ok(Self { kind, floor: arena.lit_floor()?, lines })
    }

    /// Where a guard goes for a pointer, if anywhere. Things within `reach` attract it.
    pub fn snap(&self, pointer: Point, reach: f64) -> Option<Snap> {
        let wall = self.floor.wall_index().nearest(pointer)?.wall;
        let is_inside = self.floor.contains(pointer);
        if !is_inside && wall.distance(pointer) > OUTSIDE_REACH * reach {
            return None;
        }
        if self.kind == GuardKind::Rail {
            return Some(Snap { guard: wall, guides: Vec::new() });
        }
        let corner = nearest_corner(&self.floor, pointer, wall)?;
        if self.kind == GuardKind::Vertex || corner.distance(pointer) <= reach {
            return Some(Snap::standing(corner, Vec::new()));
        }

        let mut lines = self.lines_near(pointer, LINE_REACH * reach);
        if !is_inside || wall.distance(pointer) <= LINE_REACH * reach {
            lines.insert(0, SightLine { shown: wall, exact: wall });
        }
        if let Some(snap) = onto_lines(&self.floor, &lines, pointer, reach) {
            return Some(snap);
        }
        is_inside.then(|| Snap::standing(pointer, Vec::new()))
    }

    /// Nearest first.
    fn lines_near(&self, pointer: Point, reach: f64) -> Vec<SightLine> {
        let distance = |line: &SightLine| line.shown.distance(pointer);
        let mut lines: Vec<SightLine> = self.lines.iter().copied().filter(|line| distance(line) <= reach).collect();
        lines.sort_by(|a, b| distance(a).total_cmp(&distance(b)));
        lines
    }
}

/// No corner further off than the ends of the nearest wall need be looked at.
fn nearest_corner(floor: &Floor, pointer: Point, nearest_wall: Segment) -> Option<Point> {
    let radius = nearest_wall.start.distance(pointer).min(nearest_wall.end.distance(pointer));
    let nearby = floor
        .wall_index()
        .within(Bounds::of(&[pointer]).grown(radius))
        .flat_map(|near| [near.wall.start, near.wall.end]);
    let corners = nearby.chain([nearest_wall.start, nearest_wall.end]);
    corners.min_by(|a, b| a.distance(pointer).total_cmp(&b.distance(pointer)))
}

/// Where the first line crosses another within reach, or else the pointer's foot on it.
fn onto_lines(floor: &Floor, lines: &[SightLine], pointer: Point, reach: f64) -> Option<Snap> {
    let (first, others) = lines.split_first()?;
    for other in others {
        if let Some(crossing) = first.exact.line_crossing(other.exact)
            && crossing.distance(pointer) <= reach
            && let Some(place) = settle(floor, crossing, &[first.exact, other.exact])
        {
            return Some(Snap::standing(place, vec![first.shown, other.shown]));
        }
    }
    let foot = first.exact.point_near(first.shown.nearest(pointer), FRACTION_BITS);
    let place = settle(floor, foot, &[first.exact])?;
    Some(Snap::standing(place, vec![first.shown]))
}

/// The neighbouring float that is exactly on the lines, or else on the side from which they see.
fn settle(floor: &Floor, point: Point, lines: &[Segment]) -> Option<Point> {
    // Being on the blind side of one line is worse than being on the seeing side of two.
    let penalty = |side: Side| match side {
        Side::On => 0,
        Side::Left => 1,
        Side::Right => 3,
    };
    let total_penalty = |&point: &Point| lines.iter().map(|line| penalty(line.side(point))).sum::<u32>();
    point.and_neighbours().filter(|&point| floor.contains(point)).min_by_key(total_penalty)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::cancel::Cancel;
    use crate::level::Level;
    use crate::missions::gallery::Gallery;
    use crate::plane;
    use crate::support::points;

    /// One guard does, but only exactly on the line y = x / 3.
    #[test]
    fn a_rough_click_finds_a_tight_solution() {
        let arena = Arena::new(Level::from_outline(&points("-3,-1 -3,-4 6,-4 6,2 9,3 9,6 0,6 0,0")).unwrap());
        let gallery = Gallery::new(&arena, GuardKind::Point, &Cancel::new()).unwrap();
        let wins = |reach| {
            let guard = gallery.snapper.snap(Point::new(2.13, 0.77), reach).unwrap().guard;
            gallery.judge(&arena, &[guard], &[], &Cancel::new()).unwrap().darkness.is_gone()
        };
        assert!(wins(0.2));
        assert!(!wins(0.0));
    }

    #[test]
    fn corners_and_walls_catch_a_guard_and_the_void_does_not() {
        let arena = Arena::new(Level::from_outline(&points("0,0 9,1 9,9 0,9")).unwrap());
        let snap = |kind, x, y| {
            let snapper = Snapper::new(&arena, kind).unwrap();
            snapper.snap(Point::new(x, y), 0.3).map(|snap| snap.guard)
        };
        let floor = plane::wall_at(arena.level.outline(), 0);
        assert_eq!(snap(GuardKind::Point, 8.9, 1.1).unwrap().start, floor.end);
        assert!(floor.holds(snap(GuardKind::Point, 4.0, 0.3).unwrap().start));
        assert_eq!(snap(GuardKind::Vertex, 3.0, 3.0).unwrap().start, floor.start);
        assert_eq!(snap(GuardKind::Rail, 4.0, 2.0), Some(floor));
        assert_eq!(snap(GuardKind::Point, 4.0, -3.0), None);
    }
}
