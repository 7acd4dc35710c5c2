//! Snaps a guard to corners, walls and sight lines, so that tight solutions can be placed by hand.

use crate::floor::{Bounds, plane};
use crate::geometry::{Point, Segment, Side, side_of};
use crate::level::{GuardKind, visibility_polygon};
use crate::robot::Arena;

/// A larger level has so many sight lines that they would catch the pointer everywhere.
const MOST_CORNERS_FOR_LINES: usize = 300;

pub(crate) struct Snapper {
    kind: GuardKind,
    lines: Vec<Line>,
}

#[derive(Clone, Copy)]
struct Line {
    /// The part that attracts.
    shown: Segment,
    /// Two corners that lie exactly on it. What it bounds is on its left.
    exact: Segment,
}

#[derive(Clone, Debug)]
pub(crate) struct Snap {
    pub guard: Segment,
    /// The lines that caught it.
    pub guides: Vec<Segment>,
}

impl Snapper {
    pub fn new(arena: &Arena, kind: GuardKind) -> Self {
        let wanted = kind == GuardKind::Point && arena.level.outline().len() <= MOST_CORNERS_FOR_LINES;
        Self { kind, lines: if wanted { sight_lines(arena) } else { Vec::new() } }
    }

    /// Where a guard goes for a pointer, if anywhere. Things within `reach` attract it.
    pub fn snap(&self, arena: &Arena, pointer: Point, reach: f64) -> Option<Snap> {
        let standing = |at: Point, guides| Snap { guard: Segment::new(at, at), guides };
        let nearest = arena.walls.nearest(pointer)?.wall;
        let is_inside = arena.level.contains(pointer);
        if !is_inside && nearest.distance(pointer) > 3.0 * reach {
            return None;
        }
        let radius = nearest.start.distance(pointer).min(nearest.end.distance(pointer));
        let corners = arena.walls.within(Bounds::of(&[pointer]).grown(radius)).map(|near| near.wall.start);
        let corner = corners
            .chain([nearest.start, nearest.end])
            .min_by(|a, b| a.distance(pointer).total_cmp(&b.distance(pointer)))?;
        match self.kind {
            GuardKind::Rail => return Some(Snap { guard: nearest, guides: Vec::new() }),
            GuardKind::Point if corner.distance(pointer) > reach => {}
            GuardKind::Point | GuardKind::Vertex => return Some(standing(corner, Vec::new())),
        }
        let wall = Line { shown: nearest, exact: nearest };
        let mut near: Vec<Line> =
            self.lines.iter().copied().filter(|line| line.shown.distance(pointer) <= 0.6 * reach).collect();
        near.sort_by(|a, b| a.shown.distance(pointer).total_cmp(&b.shown.distance(pointer)));
        if !is_inside || nearest.distance(pointer) <= 0.6 * reach {
            near.insert(0, wall);
        }
        let Some((&first, others)) = near.split_first() else { return Some(standing(pointer, Vec::new())) };
        let crossing = others.iter().find_map(|&other| {
            let crossing =
                first.exact.line_crossing(other.exact).filter(|crossing| crossing.distance(pointer) <= reach)?;
            Some(standing(settle(arena, crossing, &[first.exact, other.exact])?, vec![first.shown, other.shown]))
        });
        let foot = || settle(arena, first.exact.point_near(first.shown.nearest(pointer), 16), &[first.exact]);
        crossing
            .or_else(|| foot().map(|foot| standing(foot, vec![first.shown])))
            .or(is_inside.then(|| standing(pointer, Vec::new())))
    }
}

/// The neighbouring float that is exactly on the lines, or else on the side from which they see.
fn settle(arena: &Arena, point: Point, lines: &[Segment]) -> Option<Point> {
    let flaw = |point: &Point| lines.iter().map(|line| [3, 0, 1][(line.side(*point).sign() + 1) as usize]).sum::<u32>();
    point.and_neighbours().filter(|&point| arena.level.contains(point)).min_by_key(flaw)
}

/// The lines beyond which a convex corner, or a wall, is hidden.
fn sight_lines(arena: &Arena) -> Vec<Line> {
    let outline = arena.level.outline();
    let mut lines = Vec::new();
    for (index, &eye) in outline.iter().enumerate() {
        let [before, after] = [outline.len() - 1, 1].map(|step| outline[(index + step) % outline.len()]);
        let is_convex = side_of(before, eye, after) == Side::Left;
        let view = visibility_polygon(outline, eye).unwrap_or_default();
        for side in plane::walls(&view).filter(|side| arena.windows_of(&[side.start, side.end]).len() == 2) {
            let is_outward = side.start.distance(eye) < side.end.distance(eye);
            let rim = if is_outward { side.start } else { side.end };
            // A side that starts at the eye runs along one of its walls and carries on.
            let rim = if rim != eye {
                rim
            } else if is_outward {
                after
            } else {
                before
            };
            if is_convex || rim == before || rim == after {
                lines.push(Line {
                    shown: side,
                    exact: if is_outward { Segment::new(eye, rim) } else { Segment::new(rim, eye) },
                });
            }
        }
    }
    lines
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::level::Level;
    use crate::missions::gallery::Gallery;
    use crate::support::points;

    /// One guard does, but only exactly on the line y = x / 3.
    #[test]
    fn a_rough_click_finds_a_tight_solution() {
        let arena = Arena::new(Level::from_outline(&points("-3,-1 -3,-4 6,-4 6,2 9,3 9,6 0,6 0,0")).unwrap());
        let (gallery, click) = (Gallery::new(&arena, GuardKind::Point), Point::new(2.13, 0.77));
        let wins = |reach| {
            gallery.judge(&arena, &[gallery.snapper.snap(&arena, click, reach).unwrap().guard], &[]).darkness.is_gone()
        };
        assert!(wins(0.2) && !wins(0.0));
    }

    #[test]
    fn corners_and_walls_catch_a_guard_and_the_void_does_not() {
        let arena = Arena::new(Level::from_outline(&points("0,0 9,1 9,9 0,9")).unwrap());
        let snap = |kind, x, y| Snapper::new(&arena, kind).snap(&arena, Point::new(x, y), 0.3).map(|snap| snap.guard);
        let floor = plane::wall_at(arena.level.outline(), 0);
        assert_eq!(snap(GuardKind::Point, 8.9, 1.1).unwrap().start, floor.end);
        assert!(floor.holds(snap(GuardKind::Point, 4.0, 0.3).unwrap().start));
        assert_eq!(snap(GuardKind::Vertex, 3.0, 3.0).unwrap().start, floor.start);
        assert_eq!(snap(GuardKind::Rail, 4.0, 2.0), Some(floor));
        assert_eq!(snap(GuardKind::Point, 4.0, -3.0), None);
    }
}
