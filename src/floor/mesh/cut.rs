//! The mesh of a floor that obstacles have been cut out of.

use foldhash::{HashMap, HashMapExt};

use super::{Edge, Mesh, Triangle};
use crate::floor::region::{Boundary, Face};
use crate::geometry::{Error, Place, Point, Segment, Side, side_of};
use crate::plane::{self, Bounds};

/// In units in the last place: the furthest that a rounded corner is moved into its wedge.
const FURTHEST_MOVE: f64 = 256.0;

pub(in crate::floor) type FreeTriangle = [FreeSide; 3];

#[derive(Clone, Copy)]
pub(in crate::floor) enum FreeSide {
    /// With what lies across it.
    Open(Edge),
    Wall {
        start: Point,
        /// What it is a piece of, as that was before any rounding.
        source: Face,
    },
}

/// What only such a mesh has.
#[derive(Default)]
pub(in crate::floor) struct Cut {
    /// Its whole walls, which end wherever anything meets them. The two faces of a door or a pane are one.
    pub walls: Vec<Face>,
    /// For each corner whose wall has floor behind it too, the corner that starts the wall's other face.
    pub backs: HashMap<u32, u32>,
    /// The first triangle of each part.
    first_triangles: Vec<usize>,
}

impl Mesh {
    /// The triangles come part by part. The first of a part has a wall for side 0, and each other comes after the
    /// one across its side 0.
    pub(in crate::floor) fn of_cut(free: &[FreeTriangle]) -> Self {
        let mut mesh = Self::default();
        let mut cut = Cut::default();
        let mut sources = Vec::new();
        for (index, sides) in free.iter().enumerate() {
            let mut across = [None; 3];
            for (side, &what) in sides.iter().enumerate() {
                match what {
                    FreeSide::Open(twin) => across[side] = Some(twin),
                    FreeSide::Wall { start, source } => {
                        mesh.corners.push(start);
                        mesh.wall_sides.push(Edge::new(index, side));
                        sources.push(source);
                    }
                }
            }
            if across[0].is_none() {
                cut.first_triangles.push(index);
            }
            mesh.triangles.push(Triangle { corners: [0; 3], across });
        }
        for corner in 0..mesh.corners.len() {
            mesh.claim_wedge(corner as u32);
        }
        mesh.bounds = Bounds::of(&mesh.corners);
        mesh.find_ends();
        for corner in 0..mesh.corners.len() {
            let end = mesh.ends[corner] as usize;
            mesh.move_into_wedge(end, [sources[corner], sources[end]]);
        }
        mesh.pair_faces(&sources, &mut cut);
        mesh.cut = Some(cut);
        mesh.finish();
        mesh
    }

    /// Moves a corner that rounding has left behind one of the lines that meet there, or on just one of them, to where
    /// both have floor. A guard on it then stands in the room that it is there for.
    fn move_into_wedge(&mut self, corner: usize, sources: [Face; 2]) {
        let at = self.corners[corner];
        let lines = sources.map(|source| source.wall);
        if lines.iter().all(|line| line.side(at) == Side::On) {
            return;
        }
        let homes = self.wedge(corner).homes;
        let [before, after] = lines.map(|line| line.span().unit());
        // Both terms point along the bisector. One is short in a narrow angle, and the other in a wide one.
        let bisector = (after - before + (before + after).perp()).unit();
        let rounding = f64::EPSILON * self.bounds.reach();
        let steps = std::iter::successors(Some(0.5), |step| Some(2.0 * step)).take_while(|&step| step <= FURTHEST_MOVE);
        for place in at.and_neighbours().chain(steps.map(|step| (at + bisector * (step * rounding)).into_range())) {
            self.corners[corner] = place;
            let is_upright = |&home: &usize| {
                let [a, b, c] = self.points(home);
                side_of(a, b, c) == Side::Left
            };
            let has_floor = |source: &Face| match source.wall.side(place) {
                Side::Left => true,
                Side::On => matches!(source.boundary, Boundary::Wall(_)),
                Side::Right => false,
            };
            if sources.iter().all(has_floor) && homes.iter().all(is_upright) {
                return;
            }
        }
        self.corners[corner] = at;
    }

    /// Finds the walls that are two faces of one, and the corners that share a point.
    fn pair_faces(&mut self, sources: &[Face], cut: &mut Cut) {
        let mut by_place: Vec<u32> = (0..self.corners.len() as u32).collect();
        by_place
            .sort_unstable_by(|&one, &other| plane::compare(self.corners[one as usize], self.corners[other as usize]));
        let same_place = |&one: &u32, &other: &u32| self.corners[one as usize] == self.corners[other as usize];
        let mut faces = HashMap::new();
        for together in by_place.chunk_by(same_place).filter(|together| together.len() > 1) {
            self.touching.extend(together);
        }
        for (corner, source) in (0..).zip(sources) {
            let wall = self.wall(corner as usize);
            let is_obstacle = matches!(source.boundary, Boundary::Obstacle(_));
            if let Some(&back) = faces.get(&[wall.end.key(), wall.start.key()]) {
                cut.backs.extend([(corner, back), (back, corner)]);
                self.whole_walls.push(self.whole_walls[back as usize]);
                continue;
            } else if is_obstacle {
                faces.insert([wall.start.key(), wall.end.key()], corner);
            }
            self.whole_walls.push(cut.walls.len() as u32);
            cut.walls.push(Face { wall, boundary: source.boundary });
        }
    }

    /// Each as a mesh of its own, in which a point inside a door's length counts as on one side of it.
    pub(in crate::floor) fn parts(&self) -> impl Iterator<Item = Self> {
        let firsts = self.cut.as_ref().map_or(&[0][..], |cut| &cut.first_triangles);
        (0..firsts.len()).map(|part| {
            let first = firsts[part];
            let end = firsts.get(part + 1).copied().unwrap_or(self.triangles.len());
            let free_side = |edge: Edge| match self.across(edge) {
                Some(twin) => FreeSide::Open(Edge { triangle: twin.triangle - first as u32, ..twin }),
                None => {
                    let source = Face { wall: self.segment(edge), boundary: self.boundary_at(self.corner(edge)) };
                    FreeSide::Wall { start: source.wall.start, source }
                }
            };
            let free: Vec<FreeTriangle> =
                (first..end).map(|triangle| [0, 1, 2].map(|side| free_side(Edge::new(triangle, side)))).collect();
            let mut mesh = Self::of_cut(&free);
            if let Some(cut) = &mut mesh.cut {
                cut.backs.clear();
            }
            mesh
        })
    }

    /// Whether some part holds both points.
    pub(in crate::floor) fn has_way(&self, from: Point, to: Point) -> Result<bool, Error> {
        let Some(cut) = &self.cut else { return Ok(true) };
        let part_of = |&triangle: &usize| cut.first_triangles.partition_point(|&first| first <= triangle);
        let goal_parts: Vec<usize> = self.surroundings(to, Place::End)?.homes.iter().map(part_of).collect();
        Ok(self.surroundings(from, Place::Start)?.homes.iter().any(|home| goal_parts.contains(&part_of(home))))
    }

    /// The other face of a wall, if a point lies between its ends and it has floor on both sides.
    pub(super) fn back_at(&self, triangle: usize, point: Point) -> Option<Edge> {
        let backs = &self.cut.as_ref()?.backs;
        let is_inside = |side: Segment| side.side(point) == Side::On && side.start != point && side.end != point;
        let side = plane::walls(&self.points(triangle)).position(is_inside)?;
        let edge = Edge::new(triangle, side);
        let back = backs.get(&(self.corner(edge) as u32)).filter(|_| self.across(edge).is_none())?;
        Some(self.wall_sides[*back as usize])
    }

    /// Whether floor meets a point from sides between which nothing passes. A route may not bend there.
    pub(in crate::floor) fn is_divided_at(&self, point: Point) -> bool {
        let has_backs = self.cut.as_ref().is_some_and(|cut| !cut.backs.is_empty());
        let is_on_door = || self.locator.find(self, point).is_some_and(|home| self.back_at(home, point).is_some());
        !self.wedges_at(point).is_empty() || (has_backs && is_on_door())
    }
}
