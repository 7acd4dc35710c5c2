//! A segment as a source of light: the triangles that it runs through, and the beams that leave them.

use super::beams::{Beam, Beams, Onward};
use crate::floor::mesh::{Beyond, Edge, Mesh};
use crate::geometry::{Point, Segment, Side, side_of};

/// A piece of a line with no corner inside it. It shines to its left.
pub(crate) struct Chord {
    pub line: Segment,
    /// On the line, or a rounding past a wall that the line meets.
    pub ends: Segment,
    /// In order. The chord sees all of each.
    pub triangles: Vec<usize>,
}

/// Where a line that is followed through the triangles stops.
pub(crate) enum LineEnd {
    At(Point),
    /// It crosses this wall between its ends.
    Wall(Segment),
}

/// Follows a line from the last of `triangles`, in which it has length, and adds those that it
/// crosses. It stops at a corner, a wall or `stop`.
pub(crate) fn follow(mesh: &Mesh, line: Segment, stop: Option<Point>, triangles: &mut Vec<usize>) -> LineEnd {
    loop {
        let triangle = triangles[triangles.len() - 1];
        if let Some(stop) = stop.filter(|&stop| mesh.holds(triangle, stop)) {
            return LineEnd::At(stop);
        }
        let points = mesh.points(triangle);
        let sides = points.map(|corner| line.side(corner));
        // The line leaves where the boundary, run counterclockwise, comes to its left.
        let Some(side) = (0..3).find(|&side| sides[side] == Side::Right && sides[(side + 1) % 3] == Side::Left) else {
            let is_ahead =
                |corner: usize| sides[(corner + 1) % 3] == Side::Left || sides[(corner + 2) % 3] == Side::Right;
            let ahead = (0..2).find(|&corner| sides[corner] == Side::On && is_ahead(corner)).unwrap_or(2);
            return LineEnd::At(points[ahead]);
        };
        let edge = Edge::new(triangle, side);
        match mesh.across(edge) {
            Some(twin) => triangles.push(twin.triangle as usize),
            None => return LineEnd::Wall(mesh.segment(edge)),
        }
    }
}

/// A side by which lines from the chord leave its triangles. An end that is not left of the chord bounds nothing.
struct Exit {
    edge: Edge,
    left: Option<Point>,
    right: Option<Point>,
}

impl Chord {
    /// Sends a beam through each side that lies left of the chord.
    pub fn shine<E>(
        &self,
        mesh: &Mesh,
        beams: &mut Beams<'_>,
        visit: &mut impl FnMut(usize, Beam<'_>) -> Result<Onward, E>,
    ) -> Result<(), E> {
        let exits = self.exits(mesh);
        let left_paths = ShortestPaths::new(self.ends.start, exits.iter().map(|exit| exit.left), Side::Left);
        let right_paths = ShortestPaths::new(self.ends.end, exits.iter().rev().map(|exit| exit.right), Side::Right);
        let mut left = Vec::new();
        let mut right = Vec::new();
        for (index, exit) in exits.iter().enumerate() {
            if mesh.across(exit.edge).is_some() {
                left_paths.write(index, &mut left);
                right_paths.write(exits.len() - 1 - index, &mut right);
                beams.send(Beyond::of(mesh, exit.edge), hourglass(&left, &right), visit)?;
            }
        }
        Ok(())
    }

    /// From the chord's start to its end.
    fn exits(&self, mesh: &Mesh) -> Vec<Exit> {
        let mut exits = Vec::new();
        for (index, &triangle) in self.triangles.iter().enumerate() {
            let neighbours = &self.triangles[index.saturating_sub(1)..self.triangles.len().min(index + 2)];
            let on_left = mesh.points(triangle).map(|corner| (self.line.side(corner) == Side::Left).then_some(corner));
            let first = exits.len();
            for side in 0..3 {
                let exit =
                    Exit { edge: Edge::new(triangle, side), right: on_left[side], left: on_left[(side + 1) % 3] };
                let is_crossed =
                    mesh.across(exit.edge).is_some_and(|twin| neighbours.contains(&(twin.triangle as usize)));
                if !is_crossed && (exit.left.is_some() || exit.right.is_some()) {
                    exits.push(exit);
                }
            }
            exits[first..].sort_by_key(|exit| (exit.left.is_some(), exit.right.is_none()));
        }
        exits
    }
}

/// The shortest paths from one end of a chord to the corners beside it. They all bend one way.
struct ShortestPaths {
    /// Each point, with the index of the one before it on its path. The chord's end comes first.
    steps: Vec<(Point, usize)>,
    /// For each corner given, its index in `steps`.
    goals: Vec<usize>,
}

impl ShortestPaths {
    fn new(end: Point, corners: impl Iterator<Item = Option<Point>>, bend: Side) -> Self {
        let mut steps = vec![(end, 0)];
        let mut goals = Vec::new();
        for corner in corners {
            let Some(corner) = corner else {
                goals.push(0);
                continue;
            };
            let mut last = steps.len() - 1;
            while last != 0 && side_of(steps[steps[last].1].0, steps[last].0, corner) != bend {
                last = steps[last].1;
            }
            goals.push(steps.len());
            steps.push((corner, last));
        }
        Self { steps, goals }
    }

    fn write(&self, goal: usize, path: &mut Vec<Point>) {
        path.clear();
        let mut step = self.goals[goal];
        while step != 0 {
            path.push(self.steps[step].0);
            step = self.steps[step].1;
        }
        path.push(self.steps[0].0);
        path.reverse();
    }
}

/// Trims the paths from a chord's ends to an exit's ends to what lies between their crossing tangents.
fn hourglass<'a>(mut left: &'a [Point], mut right: &'a [Point]) -> Beam<'a> {
    // A rounded end can tilt the chord past a corner that it all but touches. That corner is then the end.
    loop {
        let base = Segment::new(left[0], right[0]);
        if left.len() >= 2 && base.side(left[1]) != Side::Left {
            left = &left[1..];
        } else if right.len() >= 2 && base.side(right[1]) != Side::Left {
            right = &right[1..];
        } else {
            break;
        }
    }
    let [right_first, left_last] = crossing_tangent(right, left, Side::Left);
    let [left_first, right_last] = crossing_tangent(left, right, Side::Right);
    Beam { left: &left[left_first.min(left_last)..=left_last], right: &right[right_first.min(right_last)..=right_last] }
}

/// The indices at which the line that turns furthest to one side leaves one chain and touches the other.
fn crossing_tangent(from: &[Point], to: &[Point], side: Side) -> [usize; 2] {
    let mut first = 0;
    let mut last = to.len() - 1;
    loop {
        let line = Segment::new(from[first], to[last]);
        if last > 0 && line.side(to[last - 1]) != side {
            last -= 1;
        } else if first + 1 < from.len() && line.side(from[first + 1]) != -side {
            first += 1;
        } else {
            return [first, last];
        }
    }
}
