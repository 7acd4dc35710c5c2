//! Turns a row of seen pieces into a ring of points, with what each side lies on.

use super::seen::{Piece, PieceEnd, is_same_ray};
use crate::floor::Boundary;
use crate::floor::region::{BorderPoint, BorderRing, Face, without_repeats};
use crate::geometry::{Point, Segment, Side};

pub(super) struct BorderTracer<'a> {
    pub eye: Point,
    /// With its margin for rounding.
    pub range: f64,
    /// The first ray of the cone and the last, if there is one.
    pub cone_edges: &'a [Point],
    /// The faces that are in line with the eye.
    pub edge_on: &'a [Face],
}

impl BorderTracer<'_> {
    pub fn trace(&self, pieces: &[Piece]) -> BorderRing {
        let mut ring = Vec::with_capacity(2 * pieces.len() + 1);
        for (index, piece) in pieces.iter().enumerate() {
            let before = &pieces[index.checked_sub(1).unwrap_or(pieces.len() - 1)];
            let start = self.point_of(piece.face, piece.start);
            if let (PieceEnd::OnRay(last_ray), PieceEnd::OnRay(ray)) = (before.end, piece.start) {
                let end = self.point_of(before.face, before.end);
                if is_same_ray(self.eye, last_ray, ray) {
                    self.add_radial(Segment::new(end, start), ray, Boundary::Window, &mut ring);
                } else {
                    self.add_radial(Segment::new(end, self.eye), last_ray, self.kind_of(last_ray), &mut ring);
                    self.add_radial(Segment::new(self.eye, start), ray, self.kind_of(ray), &mut ring);
                }
            }
            ring.push(BorderPoint { at: start, side: piece.face.boundary });
        }
        without_repeats(ring)
    }

    fn point_of(&self, face: Face, end: PieceEnd) -> Point {
        match end {
            // Any point on the ray that is out of range will do.
            PieceEnd::OnRay(ray) if face.boundary == Boundary::Range => {
                let way = ray - self.eye;
                self.eye + way * (2.0 * self.range / way.magnitude())
            }
            PieceEnd::OnRay(ray) => face.wall.meeting(self.eye, ray),
            PieceEnd::Crossing(point) => point,
        }
    }

    fn kind_of(&self, ray: Point) -> Boundary {
        if self.cone_edges.iter().any(|&edge| is_same_ray(self.eye, edge, ray)) {
            Boundary::Cone
        } else {
            Boundary::Window
        }
    }

    /// Adds a side that lies on a ray. It is of this kind, except where it runs along a wall.
    fn add_radial(&self, side: Segment, ray: Point, kind: Boundary, ring: &mut BorderRing) {
        if side.start == side.end {
            return;
        }
        ring.push(BorderPoint { at: side.start, side: kind });
        let line = Segment::new(self.eye, ray);
        let mut along = Vec::new();
        for &face in self.edge_on {
            let [from, to] = [face.wall.start, face.wall.end].map(|end| side.fraction_of(end));
            let is_on_line = line.side(face.wall.start) == Side::On && line.side(face.wall.end) == Side::On;
            if from.max(0.0) < to.min(1.0) && is_on_line {
                along.push(face);
            }
        }
        along.sort_by(|one, other| side.fraction_of(one.wall.start).total_cmp(&side.fraction_of(other.wall.start)));
        // Faces may overlap, and each is named from where the one before it ends.
        let mut reached = side.start;
        for Face { wall, boundary } in along {
            if side.fraction_of(wall.end) <= side.fraction_of(reached) {
                continue;
            }
            let at = if side.fraction_of(wall.start) > side.fraction_of(reached) { wall.start } else { reached };
            ring.push(BorderPoint { at, side: boundary });
            if side.fraction_of(wall.end) >= 1.0 {
                break;
            }
            ring.push(BorderPoint { at: wall.end, side: kind });
            reached = wall.end;
        }
    }
}
