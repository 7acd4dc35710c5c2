//! Puts obstacles in front of the walls that a point sees.
//!
//! A wall's cone is split at the obstacles' corners, until every face that is left in a part spans all of it. What is
//! seen in such a part is convex: the triangle up to the wall, cut by each face's line. So faces may cross, and no
//! crossing has to be rounded to decide anything.

use smallvec::{SmallVec, smallvec};

use super::circle::Circle;
use super::seen::{Piece, PieceEnd, SeenWall, is_same_ray, overlap, quarter_turns};
use crate::floor::coverage::{Cell, CellCorner};
use crate::floor::light::Cone;
use crate::floor::obstacles::Wedge;
use crate::floor::region::Face;
use crate::floor::{Boundary, Floor, Traffic};
use crate::geometry::{Point, Segment, Side};
use crate::plane::Bounds;

/// In quarter turns, and far more than a bearing loses to rounding.
const BEARING_MARGIN: f64 = 1e-9;

/// The obstacles near an eye, as it sees them.
pub(super) struct Shadows {
    eye: Point,
    /// The faces that have the eye on their left, and the bearings that each spans.
    facing: Vec<Face>,
    spans: Vec<Span>,
    /// Those that are in line with it.
    pub edge_on: Vec<Face>,
    /// The crates on whose sides it stands.
    wedges: Vec<Wedge>,
}

/// Bearings in quarter turns, a hair wider than they are. It only spares exact tests that would fail.
#[derive(Clone, Copy)]
struct Span {
    middle: f64,
    half_width: f64,
}

/// A part of a wall's cone that is still to be worked out.
struct Part<'a> {
    cone: Cone,
    /// Faces that span the cone, of which there is at least one. All that is seen lies in front of each.
    limits: SmallVec<[&'a Face; 2]>,
    /// Faces that may hide some of that.
    candidates: SmallVec<[&'a Face; 6]>,
}

impl Span {
    fn of(eye: Point, right: Point, left: Point) -> Self {
        let first = quarter_turns(right - eye);
        let turned = quarter_turns(left - eye) - first;
        let width = if turned < -BEARING_MARGIN { turned + 4.0 } else { turned };
        Self { middle: first + width / 2.0, half_width: width.abs() / 2.0 + BEARING_MARGIN }
    }

    #[inline]
    fn meets(self, other: Self) -> bool {
        let apart = (self.middle - other.middle).abs();
        apart.min((apart - 4.0).abs()) <= self.half_width + other.half_width
    }
}

/// Whether one face surely hides another wherever a ray meets both. It is false if they cross.
fn is_in_front(one: &Face, other: &Face) -> bool {
    let lies_on =
        |side: Side, line: Segment, ends: Segment| line.side(ends.start) != -side && line.side(ends.end) != -side;
    lies_on(Side::Right, one.wall, other.wall) || lies_on(Side::Left, other.wall, one.wall)
}

impl Shadows {
    /// The eye sees nothing outside the bounds, or beyond the horizon.
    pub fn new(floor: &Floor, eye: Point, bounds: Bounds, horizon: Option<Circle>) -> Self {
        let near = floor.obstacles.within(bounds, Traffic::Light);
        let facing = Vec::with_capacity(2 * near.len());
        let mut shadows =
            Self { eye, facing, spans: Vec::with_capacity(2 * near.len()), edge_on: Vec::new(), wedges: Vec::new() };
        for (id, obstacle) in near {
            if horizon.is_some_and(|horizon| !horizon.holds(obstacle.bounds().nearest(eye))) {
                continue;
            }
            shadows.wedges.extend(obstacle.wedge_at(eye));
            for wall in obstacle.faces() {
                let face = Face { wall, boundary: Boundary::Obstacle(id) };
                match wall.side(eye) {
                    Side::Left => {
                        shadows.facing.push(face);
                        shadows.spans.push(Span::of(eye, wall.start, wall.end));
                    }
                    Side::On => shadows.edge_on.push(face),
                    Side::Right => {}
                }
            }
        }
        shadows
    }

    /// Both run counterclockwise.
    pub fn cast_on(&self, seen: &[SeenWall]) -> Vec<Piece> {
        let mut pieces = Vec::with_capacity(seen.len() + 2 * self.facing.len());
        let mut pending = Vec::new();
        for SeenWall { face, cone } in seen {
            if self.wedges.is_empty() {
                self.add_pieces(face, *cone, &mut pending, &mut pieces);
                continue;
            }
            for cone in cone.outside_of(&self.wedges) {
                self.add_pieces(face, cone, &mut pending, &mut pieces);
            }
        }
        if let [first, .., last] = &mut pieces[..]
            && self.joins(last, first) == Joint::Straight
        {
            first.start = last.start;
            pieces.pop();
        }
        pieces
    }

    /// `pending` is empty before and after. In between, the next part counterclockwise is on top.
    fn add_pieces<'a>(&'a self, wall: &'a Face, cone: Cone, pending: &mut Vec<Part<'a>>, pieces: &mut Vec<Piece>) {
        let span = Span::of(self.eye, cone.right, cone.left);
        let mut part = Part { cone, limits: smallvec![wall], candidates: SmallVec::new() };
        for (face, own_span) in self.facing.iter().zip(&self.spans) {
            if own_span.meets(span) {
                part.candidates.push(face);
            }
        }
        loop {
            let cell = self.settle(&mut part);
            // The middle one, so that a long row of faces is halved.
            if let Some(&&Face { wall, .. }) = part.candidates.get(part.candidates.len() / 2) {
                let ray = if part.cone.surrounds(self.eye, wall.start) { wall.start } else { wall.end };
                let left_half = Cone { right: ray, left: part.cone.left };
                pending.push(Part {
                    cone: left_half,
                    limits: part.limits.clone(),
                    candidates: part.candidates.clone(),
                });
                part.cone.left = ray;
                continue;
            }
            match cell {
                Some(cell) => self.add_far_sides(&part, &cell, pieces),
                None => self.append(SeenWall { face: *part.limits[0], cone: part.cone }.into(), pieces),
            }
            let Some(next) = pending.pop() else { return };
            part = next;
        }
    }

    /// Makes a limit of each candidate that spans the cone, and drops all that are hidden. Each candidate that is left
    /// has an end inside the cone. If several limits are left, it gives what is in front of them all.
    fn settle(&self, part: &mut Part<'_>) -> Option<Cell> {
        let Part { cone, limits, candidates } = part;
        candidates.retain(|&mut face| {
            if limits.iter().any(|limit| is_in_front(limit, face)) {
                return false;
            }
            if cone.surrounds(self.eye, face.wall.start) || cone.surrounds(self.eye, face.wall.end) {
                return true;
            }
            if overlap(self.eye, Cone { right: face.wall.start, left: face.wall.end }, *cone).is_some() {
                limits.retain(|limit| !is_in_front(face, limit));
                limits.push(face);
            }
            false
        });
        let cell = (limits.len() > 1).then(|| self.cell_within(*cone, limits));
        if let Some(cell) = &cell {
            limits.retain(|limit| cell.exact_corners().iter().any(|corner| corner.after == limit.wall));
        }
        candidates.retain(|face| !limits.iter().any(|limit| is_in_front(limit, face)));
        cell
    }

    fn cell_within(&self, cone: Cone, limits: &[&Face]) -> Cell {
        let mut cell =
            Cell::of_lines([Segment::new(self.eye, cone.right), limits[0].wall, Segment::new(cone.left, self.eye)]);
        for limit in &limits[1..] {
            // The eye is in front of every limit, so some of the cell is left.
            if let Some(nearer) = cell.left_of(limit.wall) {
                cell = nearer;
            }
        }
        cell
    }

    /// Adds the sides of a part's cell that do not lie on its two rays.
    fn add_far_sides(&self, part: &Part<'_>, cell: &Cell, pieces: &mut Vec<Piece>) {
        let face_of = |corner: &CellCorner| part.limits.iter().find(|limit| limit.wall == corner.after);
        let corners = cell.exact_corners();
        let right_edge = Segment::new(self.eye, part.cone.right);
        let at_eye = corners.iter().position(|corner| corner.after == right_edge).unwrap_or(0);
        let mut start = PieceEnd::OnRay(part.cone.right);
        for step in 1..corners.len() {
            let Some(&&face) = face_of(&corners[(at_eye + step) % corners.len()]) else { break };
            let next = &corners[(at_eye + step + 1) % corners.len()];
            let end = match face_of(next) {
                Some(_) => PieceEnd::Crossing(next.closely_rounded()),
                None => PieceEnd::OnRay(part.cone.left),
            };
            self.append(Piece { face, start, end }, pieces);
            start = end;
        }
    }

    fn append(&self, mut piece: Piece, pieces: &mut Vec<Piece>) {
        if let Some(last) = pieces.last_mut()
            && self.joins(last, &mut piece) == Joint::Straight
        {
            last.end = piece.end;
        } else {
            pieces.push(piece);
        }
    }

    /// Two faces that cross on the ray between their pieces get one corner there, and not two that rounding parts.
    fn joins(&self, last: &mut Piece, next: &mut Piece) -> Joint {
        let (PieceEnd::OnRay(last_ray), PieceEnd::OnRay(ray)) = (last.end, next.start) else { return Joint::Bent };
        let [one, other] = [last.face.wall, next.face.wall];
        if one == other {
            return if is_same_ray(self.eye, last_ray, ray) { Joint::Straight } else { Joint::Bent };
        }
        let has_obstacle = [last.face, next.face].iter().any(|face| matches!(face.boundary, Boundary::Obstacle(_)));
        let may_cross = has_obstacle
            && one.end != other.start
            && Bounds::of(&[one.start, one.end]).meets(Bounds::of(&[other.start, other.end]));
        if may_cross && is_same_ray(self.eye, last_ray, ray) {
            let corner = CellCorner::crossing(Segment::new(self.eye, ray), one);
            if corner.side_of(other) == Side::On {
                last.end = PieceEnd::Crossing(corner.closely_rounded());
                next.start = last.end;
            }
        }
        Joint::Bent
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Joint {
    /// The two pieces are one.
    Straight,
    Bent,
}
