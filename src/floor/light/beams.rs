//! Sends all the lines of sight from a point or a segment through the triangles, a beam at a time.
//!
//! A beam is the set of lines that have one convex chain of points on their left and another on
//! their right: an hourglass. Its two limits cross inside the hourglass, so beyond it the beam lights
//! just what lies between them. Every test is an orientation of three input points.

use std::ops::Range;

use crate::floor::mesh::{Beyond, Mesh, Surroundings};
use crate::geometry::{Point, Segment, Side, side_of};

/// Both chains run the way that the light does.
#[derive(Clone, Copy)]
pub(crate) struct Beam<'a> {
    pub left: &'a [Point],
    pub right: &'a [Point],
}

impl Beam<'_> {
    #[inline]
    fn rightmost(self) -> Segment {
        Segment::new(self.left[0], self.right[self.right.len() - 1])
    }

    #[inline]
    fn leftmost(self) -> Segment {
        Segment::new(self.right[0], self.left[self.left.len() - 1])
    }

    /// It lights what is on or left of both. They do not cross inside a triangle that it enters.
    #[inline]
    pub fn limits(self) -> [Segment; 2] {
        [self.rightmost(), self.leftmost().facing(Side::Right)]
    }

    /// One of its lines through a point that it lights.
    pub fn line_to(self, point: Point) -> Segment {
        let mut tangent = 0;
        while tangent + 1 < self.right.len()
            && side_of(self.right[tangent], point, self.right[tangent + 1]) == Side::Left
        {
            tangent += 1;
        }
        let from = if self.right[tangent] == point { self.left[0] } else { self.right[tangent] };
        Segment::new(from, point)
    }
}

/// Whether a beam that has narrowed to one line goes on. It lights no area, but it can carry a link.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Needles {
    Followed,
    Dropped,
}

/// What becomes of a beam after a triangle.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Onward {
    Continue,
    Stop,
}

/// A beam that waits at an entry. Its chains are ranges of the shared points.
struct WaitingBeam {
    entry: usize,
    left: Range<usize>,
    right: Range<usize>,
    /// The points from here on belong to beams that are finished when its turn comes.
    points_in_use: usize,
}

pub(crate) struct Beams<'a> {
    mesh: &'a Mesh,
    needles: Needles,
    points: Vec<Point>,
    waiting: Vec<WaitingBeam>,
}

impl<'a> Beams<'a> {
    pub fn new(mesh: &'a Mesh, needles: Needles) -> Self {
        Self { mesh, needles, points: Vec::new(), waiting: Vec::new() }
    }

    /// The beams of a point, beyond its homes.
    pub fn send_from_point<E>(
        &mut self,
        eye: &Surroundings,
        visit: &mut impl FnMut(usize, Beam<'_>) -> Result<Onward, E>,
    ) -> Result<(), E> {
        for edge in eye.facing_sides() {
            let side = self.mesh.segment(edge);
            let beam = Beam { left: &[eye.point, side.end], right: &[eye.point, side.start] };
            self.send(Beyond::of(self.mesh, edge), beam, visit)?;
        }
        Ok(())
    }

    /// Tells `visit` of each triangle that the beam, or a part of it, enters.
    ///
    /// Invariant: every line of a waiting beam passes through its entry.
    pub fn send<E>(
        &mut self,
        first: Beyond,
        beam: Beam<'_>,
        visit: &mut impl FnMut(usize, Beam<'_>) -> Result<Onward, E>,
    ) -> Result<(), E> {
        self.waiting.clear();
        self.points.clear();
        self.points.extend_from_slice(beam.left);
        self.points.extend_from_slice(beam.right);
        self.wait(first, 0..beam.left.len(), beam.left.len()..self.points.len());
        while let Some(WaitingBeam { entry, left, right, points_in_use }) = self.waiting.pop() {
            self.points.truncate(points_in_use);
            let beam = Beam { left: &self.points[left.clone()], right: &self.points[right.clone()] };
            if visit(entry / 3, beam)? == Onward::Stop {
                continue;
            }
            let [leftmost, rightmost] = [beam.leftmost(), beam.rightmost()];
            let entry = self.mesh.entries[entry];
            match [leftmost.side(entry.apex), rightmost.side(entry.apex)] {
                [Side::Right, Side::Left] => {
                    if entry.left.entry().is_some() {
                        let [right, left] = self.narrowed(right.clone(), left.clone(), entry.apex, Side::Right);
                        self.wait(entry.left, left, right);
                    }
                    if entry.right.entry().is_some() {
                        let [left, right] = self.narrowed(left, right, entry.apex, Side::Left);
                        self.wait(entry.right, left, right);
                    }
                }
                [Side::Left, _] => self.wait(entry.right, left, right),
                [_, Side::Right] => self.wait(entry.left, left, right),
                [Side::On, _] => {
                    self.wait(entry.right, left, right);
                    self.wait_as_needle(entry.left, leftmost);
                }
                [Side::Right, Side::On] => {
                    self.wait(entry.left, left, right);
                    self.wait_as_needle(entry.right, rightmost);
                }
            }
        }
        Ok(())
    }

    #[inline]
    fn wait(&mut self, next: Beyond, left: Range<usize>, right: Range<usize>) {
        if let Some(entry) = next.entry() {
            self.waiting.push(WaitingBeam { entry, left, right, points_in_use: self.points.len() });
        }
    }

    fn wait_as_needle(&mut self, next: Beyond, line: Segment) {
        if self.needles == Needles::Followed {
            let chain = self.points.len()..self.points.len() + 2;
            self.points.extend([line.start, line.end]);
            self.wait(next, chain.clone(), chain);
        }
    }

    /// Adds a corner from between the limits to the chain on one side, and trims both chains to
    /// the new limit. This is O'Rourke's step for fitting lines through ranges (1981).
    #[inline]
    fn narrowed(
        &mut self,
        mut own: Range<usize>,
        mut other: Range<usize>,
        corner: Point,
        side: Side,
    ) -> [Range<usize>; 2] {
        let points = &mut self.points;
        while own.len() >= 2 && side_of(points[own.end - 2], points[own.end - 1], corner) != side {
            own.end -= 1;
        }
        while other.len() >= 2 && side_of(points[other.start], corner, points[other.start + 1]) != -side {
            other.start += 1;
        }
        let start = points.len();
        points.extend_from_within(own);
        points.push(corner);
        [start..points.len(), other]
    }
}
