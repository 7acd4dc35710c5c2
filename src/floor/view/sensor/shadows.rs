//! Puts obstacles in front of the walls that a point sees.
//!
//! A wall's cone is split at the obstacles' corners, until every face that is left in a part spans all of it. What is
//! seen in such a part is convex: the triangle up to the wall, cut by each face's line. So faces may cross, and no
//! crossing has to be rounded to decide anything.

use smallvec::{SmallVec, smallvec};

use super::seen::{Piece, PieceEnd, SeenWall, is_same_ray, overlap};
use crate::floor::coverage::{Cell, CellCorner};
use crate::floor::light::Cone;
use crate::floor::obstacles::Wedge;
use crate::floor::region::Face;
use crate::floor::{Boundary, Floor, Traffic};
use crate::geometry::{Point, Segment, Side};
use crate::plane::Bounds;

/// The obstacles near an eye, as it sees them.
pub(super) struct Shadows {
    eye: Point,
    /// The faces that have the eye on their left.
    facing: Vec<Face>,
    /// Those that are in line with it.
    pub edge_on: Vec<Face>,
    /// The crates on whose sides it stands.
    wedges: Vec<Wedge>,
}

/// A part of a wall's cone that is still to be worked out.
struct Part {
    cone: Cone,
    /// The wall, and the faces that span the cone. All that is seen lies in front of each.
    limits: SmallVec<[Face; 4]>,
    /// Faces that may hide some of that.
    candidates: SmallVec<[Face; 8]>,
}

impl Shadows {
    /// The eye sees nothing outside the bounds.
    pub fn new(floor: &Floor, eye: Point, bounds: Bounds) -> Self {
        let mut shadows = Self { eye, facing: Vec::new(), edge_on: Vec::new(), wedges: Vec::new() };
        for (id, obstacle) in floor.obstacles.within(bounds, Traffic::Light) {
            shadows.wedges.extend(obstacle.wedge_at(eye));
            for wall in obstacle.faces() {
                let face = Face { wall, boundary: Boundary::Obstacle(id) };
                match wall.side(eye) {
                    Side::Left => shadows.facing.push(face),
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
        for &wall in seen {
            if self.wedges.is_empty() {
                self.add_pieces(wall, &mut pieces);
                continue;
            }
            for cone in wall.cone.outside_of(&self.wedges) {
                self.add_pieces(SeenWall { cone, ..wall }, &mut pieces);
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

    fn add_pieces(&self, wall: SeenWall, pieces: &mut Vec<Piece>) {
        let candidates: SmallVec<[Face; 8]> =
            self.facing.iter().copied().filter(|&face| self.may_hide(face, wall.face, wall.cone)).collect();
        if candidates.is_empty() {
            return self.append(wall.into(), pieces);
        }
        // The next part counterclockwise is on top.
        let mut pending = vec![Part { cone: wall.cone, limits: smallvec![wall.face], candidates }];
        while let Some(mut part) = pending.pop() {
            let cell = self.settle(&mut part);
            // The middle one, so that a long row of faces is halved.
            let Some(&Face { wall, .. }) = part.candidates.get(part.candidates.len() / 2) else {
                self.add_far_sides(&part, &cell, pieces);
                continue;
            };
            let ray = if part.cone.surrounds(self.eye, wall.start) { wall.start } else { wall.end };
            let left_half = Cone { right: ray, left: part.cone.left };
            pending.push(Part { cone: left_half, limits: part.limits.clone(), candidates: part.candidates.clone() });
            pending.push(Part { cone: Cone { right: part.cone.right, left: ray }, ..part });
        }
    }

    /// Whether some of a face lies in a cone, and some of it in front of a limit.
    fn may_hide(&self, Face { wall, .. }: Face, limit: Face, cone: Cone) -> bool {
        overlap(self.eye, Cone { right: wall.start, left: wall.end }, cone).is_some()
            && (limit.wall.side(wall.start) == Side::Left || limit.wall.side(wall.end) == Side::Left)
    }

    /// Makes a limit of each candidate that spans the cone, and drops all that hide nothing. Gives what is in front of
    /// the limits. Each candidate that is left has an end inside the cone.
    fn settle(&self, part: &mut Part) -> Cell {
        let Part { cone, limits, candidates } = part;
        candidates.retain(|&mut face| {
            if !self.may_hide(face, limits[0], *cone) {
                return false;
            }
            let spans = !cone.surrounds(self.eye, face.wall.start) && !cone.surrounds(self.eye, face.wall.end);
            if spans {
                limits.push(face);
            }
            !spans
        });
        let mut cell =
            Cell::of_lines([Segment::new(self.eye, cone.right), limits[0].wall, Segment::new(cone.left, self.eye)]);
        for limit in &limits[1..] {
            // The eye is in front of every limit, so some of the cell is left.
            if cell.reaches(limit.wall, Side::Right)
                && let Some(nearer) = cell.left_of(limit.wall)
            {
                cell = nearer;
            }
        }
        limits.retain(|limit| cell.exact_corners().iter().any(|corner| corner.after == limit.wall));
        candidates.retain(|&mut face| {
            cell.reaches(face.wall, Side::Right) && limits.iter().all(|&limit| self.may_hide(face, limit, *cone))
        });
        cell
    }

    /// Adds the sides of a part's cell that do not lie on its two rays.
    fn add_far_sides(&self, part: &Part, cell: &Cell, pieces: &mut Vec<Piece>) {
        let face_of = |corner: &CellCorner| part.limits.iter().copied().find(|limit| limit.wall == corner.after);
        let corners = cell.exact_corners();
        let right_edge = Segment::new(self.eye, part.cone.right);
        let at_eye = corners.iter().position(|corner| corner.after == right_edge).unwrap_or(0);
        let mut start = PieceEnd::OnRay(part.cone.right);
        for step in 1..corners.len() {
            let Some(face) = face_of(&corners[(at_eye + step) % corners.len()]) else { break };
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
        let has_obstacle = [last.face, next.face].iter().any(|face| matches!(face.boundary, Boundary::Obstacle(_)));
        if !(has_obstacle || last.face == next.face) || !is_same_ray(self.eye, last_ray, ray) {
            return Joint::Bent;
        }
        if last.face == next.face {
            return Joint::Straight;
        }
        let corner = CellCorner::crossing(Segment::new(self.eye, ray), last.face.wall);
        if corner.side_of(next.face.wall) == Side::On {
            last.end = PieceEnd::Crossing(corner.closely_rounded());
            next.start = last.end;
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
