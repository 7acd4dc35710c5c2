//! Openings in walls: where each door symbol shuts, and how thick the wall is there.

use std::collections::HashSet;

use super::pieces::{Part, Piece};
use super::swings::{End, SLACK, Swing};
use crate::formats::drawing::{DrawnAs, Tone};
use crate::formats::repair::Boxes;
use crate::geometry::{Point, Segment};
use crate::plane::{self, Bounds, WallIndex};

/// In a door's widths: how far it may be from its wall, and how thick that may be.
const REACH: f64 = 0.25;
const THICKEST_WALL: f64 = 0.5;
/// The sine of the most that a wall may be turned from a door in it.
const SLANT: f64 = 0.2;
const MOST_NEIGHBOURS: usize = 256;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Leaf {
    None,
    Open,
    Shut,
    Glass,
}

#[derive(Clone, Copy)]
pub(super) struct Doorway {
    /// Each runs the same way through the wall. In a wall that is a line, or has a gap already, they have no length.
    pub jambs: [Segment; 2],
    pub leaf: Leaf,
}

impl Doorway {
    pub fn across_gap(span: Segment, leaf: Leaf) -> Self {
        Self { jambs: [Segment::new(span.start, span.start), Segment::new(span.end, span.end)], leaf }
    }

    /// From the middle of one jamb to that of the other.
    pub fn span(&self) -> Segment {
        Segment::new(self.jambs[0].at(0.5), self.jambs[1].at(0.5))
    }

    pub fn ring(&self) -> [Point; 4] {
        [self.jambs[0].start, self.jambs[1].start, self.jambs[1].end, self.jambs[0].end]
    }

    pub fn holds(&self, point: Point, slack: f64) -> bool {
        (0.0..=1.0).contains(&self.span().fraction_of(point)) && plane::distance_outside(&self.ring(), point) <= slack
    }

    /// Through whatever wall runs along the span. `depths` are the farthest that it may lie to the right and left.
    fn cut_along(span: Segment, depths: [f64; 2], leaf: Leaf, walls: &WallIndex) -> Self {
        let left = span.span().unit().perp();
        let middle = span.at(0.5);
        let probe = Segment::new(middle - left * depths[0], middle + left * depths[1]);
        let mut faces: Vec<(f64, Segment)> = Vec::new();
        for near in walls.within(Bounds::of(&[probe.start, probe.end])).take(MOST_NEIGHBOURS) {
            if let Some(hit) = near.wall.contact(probe).filter(|_| near.wall.span().unit().dot(left).abs() <= SLANT) {
                faces.push(((hit - middle).dot(left), near.wall));
            }
        }
        faces.sort_by(|one, other| one.0.total_cmp(&other.0));
        if let (Some(&(_, first)), Some(&(_, last))) = (faces.first(), faces.last())
            && faces.iter().any(|(offset, _)| offset.abs() <= REACH * span.length())
        {
            let jamb = |end: Point| {
                let through = Segment::new(end, end + left * span.length());
                Segment::new(first.line_crossing(through).unwrap_or(end), last.line_crossing(through).unwrap_or(end))
            };
            return Self { jambs: [jamb(span.start), jamb(span.end)], leaf };
        }
        let on_wall = |end: Point| {
            let foot = walls.nearest(end).map(|near| near.wall.nearest(end).into_range());
            foot.filter(|foot| foot.distance(end) <= REACH * span.length()).unwrap_or(end)
        };
        Self::across_gap(Segment::new(on_wall(span.start), on_wall(span.end)), leaf)
    }
}

/// Takes the symbols of doors out of the list, and gives their doorways, with those that were drawn by hand.
pub(super) fn take(pieces: &mut Vec<Piece<'_>>, swings: &[Swing], drawn: &[Segment]) -> Vec<Doorway> {
    let mut doorways = Vec::new();
    for piece in pieces.extract_if(.., |piece| matches!(piece.drawn_as, DrawnAs::Door | DrawnAs::Window)) {
        let leaf = if piece.drawn_as == DrawnAs::Door { Leaf::Shut } else { Leaf::Glass };
        doorways.extend(piece.figure.segments().map(|span| Doorway::across_gap(span, leaf)));
    }
    if swings.is_empty() && drawn.is_empty() {
        return doorways;
    }
    let suspects: HashSet<usize> = swings.iter().flat_map(|swing| swing.figures.iter().copied()).collect();
    let is_wall = |piece: &&Piece<'_>| {
        let is_ground = matches!(piece.drawn_as, DrawnAs::Area(Tone::Pale | Tone::Tint | Tone::Clear));
        !is_ground && piece.part != Part::Passable && !suspects.contains(&piece.order)
    };
    let walls = WallIndex::new(pieces.iter().filter(is_wall).flat_map(|piece| piece.figure.segments()));
    for &span in drawn.iter().filter(|span| span.start != span.end) {
        doorways.push(Doorway::cut_along(span, [THICKEST_WALL * span.length(); 2], Leaf::None, &walls));
    }

    let boxes = Boxes::new(swings.iter().map(|swing| Bounds::of(&swing.ends.map(|end| end.at))));
    let mut symbols: HashSet<usize> = HashSet::new();
    for (index, swing) in swings.iter().enumerate() {
        let near = boxes.meeting(Bounds::of(&[swing.hinge]).grown(2.0 * swing.radius)).take(MOST_NEIGHBOURS);
        let twin = near.filter(|&other| other != index).find(|&other| are_a_pair(swing, &swings[other]));
        let span = match twin {
            Some(twin) => Some(Segment::new(swing.hinge, swings[twin].hinge)),
            None => shut_end(swing, &walls).map(|end| Segment::new(swing.hinge, end)),
        };
        let Some(span) = span else { continue };
        symbols.extend(&swing.figures);
        if twin.is_none_or(|twin| twin > index) {
            let swept = swing.ends.iter().map(|end| span.span().cross(end.at - span.start)).sum::<f64>();
            let [ahead, behind] = [REACH * swing.radius, THICKEST_WALL * swing.radius];
            let depths = if swept > 0.0 { [behind, ahead] } else { [ahead, behind] };
            doorways.push(Doorway::cut_along(span, depths, Leaf::Open, &walls));
        }
    }
    pieces.retain(|piece| !symbols.contains(&piece.order));
    doorways.retain(|doorway| doorway.span().length() > 0.0);
    doorways
}

/// The two leaves of a double door meet on the line between their hinges.
fn are_a_pair(one: &Swing, other: &Swing) -> bool {
    let span = Segment::new(one.hinge, other.hinge);
    let slack = SLACK * one.radius.max(other.radius);
    let shuts_on_it = |swing: &Swing| swing.ends.iter().any(|end| span.distance(end.at) <= slack);
    (span.length() - one.radius - other.radius).abs() <= 2.0 * slack && shuts_on_it(one) && shuts_on_it(other)
}

/// The end of the curve that lies at a wall. `None` for what only looks like a door, such as a basin in a corner.
fn shut_end(swing: &Swing, walls: &WallIndex) -> Option<Point> {
    let clearance =
        |point: Point| walls.nearest(point).map_or(f64::INFINITY, |near| near.wall.distance(point) / swing.radius);
    let middle_clearance = |end: End| clearance(swing.hinge.lerp(end.at, 0.5));
    let [mut nearer, mut farther] = swing.ends;
    if clearance(farther.at) < clearance(nearer.at) {
        std::mem::swap(&mut nearer, &mut farther);
    }
    if clearance(swing.hinge) > REACH || clearance(nearer.at) > REACH {
        None
    } else if clearance(farther.at) > REACH {
        Some(nearer.at)
    } else if nearer.has_leaf != farther.has_leaf {
        Some(if nearer.has_leaf { farther.at } else { nearer.at })
    } else if let Some(across_gap) = [nearer, farther].into_iter().find(|&end| middle_clearance(end) > REACH) {
        Some(across_gap.at)
    } else {
        (clearance(farther.at) - clearance(nearer.at) > SLACK / 3.0).then_some(nearer.at)
    }
}
