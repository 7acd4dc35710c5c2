//! The border of the light, as a graph. Points are joined or told apart exactly, and only then rounded.

use std::cmp::Ordering;

use smallvec::{SmallVec, smallvec};

use super::dark_corners::{DarkCorners, next_in};
use crate::floor::Boundary;
use crate::floor::coverage::{CellCorner, Shade};
use crate::floor::mesh::{Edge, Mesh};
use crate::geometry::{Point, Segment, Side};

/// As many stretches leave each node as arrive.
pub(super) struct Border {
    pub nodes: Vec<Point>,
    pub stretches: Vec<Stretch>,
}

impl Border {
    /// Leads every stretch that runs through a point of a wall through one new node there.
    pub fn join_at(&mut self, point: Point) {
        let node = self.nodes.len();
        self.nodes.push(point);
        for index in 0..self.stretches.len() {
            let stretch = self.stretches[index];
            let fraction = Segment::new(self.nodes[stretch.from], self.nodes[stretch.to]).fraction_of(point);
            if stretch.boundary != Boundary::Window && stretch.line.holds(point) && (0.0..=1.0).contains(&fraction) {
                self.stretches[index].to = node;
                self.stretches.push(Stretch { from: node, ..stretch });
            }
        }
    }
}

/// A straight piece of the border, with the light on its left.
#[derive(Clone, Copy)]
pub(super) struct Stretch {
    pub from: usize,
    pub to: usize,
    /// Through two input points.
    pub line: Segment,
    pub boundary: Boundary,
}

type Few<T> = SmallVec<[T; 8]>;

struct BorderTracer<'a> {
    mesh: &'a Mesh,
    shades: &'a [Shade],
    border: Border,
    dark: DarkCorners<'a>,
    /// For each corner of the mesh.
    nodes_at_inputs: Vec<Option<u32>>,
    /// For each dark corner.
    nodes_at_corners: Vec<Option<u32>>,
}

/// `entered` lists the triangles that are not `Dark`.
pub(super) fn trace(mesh: &Mesh, shades: &[Shade], entered: &[usize]) -> Border {
    let dark = DarkCorners::new(shades, entered);
    let mut tracer = BorderTracer {
        mesh,
        shades,
        border: Border {
            nodes: Vec::with_capacity(2 * entered.len()),
            stretches: Vec::with_capacity(2 * entered.len()),
        },
        nodes_at_inputs: vec![None; mesh.corners.len()],
        nodes_at_corners: vec![None; dark.count()],
        dark,
    };
    for &triangle in entered {
        for side in 0..3 {
            let edge = Edge::new(triangle, side);
            let beyond = mesh.across(edge).map(|twin| twin.triangle as usize);
            let is_settled = beyond.is_some_and(|beyond| match shades[beyond] {
                Shade::Dark => false,
                Shade::Lit if shades[triangle].is_lit() => true,
                _ => beyond < triangle,
            });
            if !is_settled {
                tracer.trace_side(edge);
            }
        }
    }
    for &triangle in entered {
        tracer.trace_windows(triangle);
    }
    tracer.border
}

impl BorderTracer<'_> {
    /// Adds the stretches of a side that have light on one hand only.
    fn trace_side(&mut self, edge: Edge) {
        let side = self.mesh.segment(edge);
        let twin = self.mesh.across(edge);
        let mut inner_corners = Few::new();
        self.add_corners_inside(edge, &mut inner_corners);
        if let Some(twin) = twin {
            self.add_corners_inside(twin, &mut inner_corners);
        }
        if inner_corners.is_empty() {
            return self.trace_whole_side(edge);
        }
        inner_corners.sort_by(|&one, &other| compare_along(side, &self.dark[one], &self.dark[other]));

        // Stop k of the side has node `stops[k]`.
        let mut stops: Few<usize> = smallvec![self.node_at_start(edge)];
        for (index, &id) in inner_corners.iter().enumerate() {
            let corner = &self.dark[id];
            if index == 0 || compare_along(side, &self.dark[inner_corners[index - 1]], corner).is_lt() {
                let crossing = corner.line_across(side);
                stops.push(self.new_node(side.meeting(crossing.start, crossing.end)));
            }
            self.nodes_at_corners[id] = Some(stops[stops.len() - 1] as u32);
        }
        stops.push(self.node_at_start(edge.turned(1)));

        let is_lit_here = self.lit_between(edge, side, &stops);
        let is_lit_beyond = twin.map_or(smallvec![false; stops.len() - 1], |twin| self.lit_between(twin, side, &stops));
        let boundary = self.boundary_of(edge);
        for (index, pair) in stops.windows(2).enumerate() {
            if is_lit_here[index] != is_lit_beyond[index] {
                let [from, to] = if is_lit_here[index] { [pair[0], pair[1]] } else { [pair[1], pair[0]] };
                self.border.stretches.push(Stretch { from, to, line: side, boundary });
            }
        }
    }

    /// For a side that no window crosses, as most are.
    fn trace_whole_side(&mut self, edge: Edge) {
        let twin = self.mesh.across(edge);
        let is_lit_here = self.is_lit_along(edge);
        if is_lit_here == twin.is_some_and(|twin| self.is_lit_along(twin)) {
            return;
        }
        let side = self.mesh.segment(edge);
        let [start, end] = [self.node_at_start(edge), self.node_at_start(edge.turned(1))];
        let [from, to] = if is_lit_here { [start, end] } else { [end, start] };
        self.border.stretches.push(Stretch { from, to, line: side, boundary: self.boundary_of(edge) });
    }

    fn is_lit_along(&self, edge: Edge) -> bool {
        match &self.shades[edge.triangle as usize] {
            Shade::Dark => false,
            Shade::Lit => true,
            Shade::Cut(cells) => {
                let side = self.mesh.segment(edge);
                cells.iter().all(|cell| cell.exact_corners().iter().all(|corner| corner.after != side))
            }
        }
    }

    fn boundary_of(&self, edge: Edge) -> Boundary {
        if self.mesh.across(edge).is_none() { self.mesh.boundary_at(self.mesh.corner(edge)) } else { Boundary::Window }
    }

    /// The corners of a triangle's cells that lie between the ends of one of its sides.
    fn add_corners_inside(&self, edge: Edge, found: &mut Few<usize>) {
        let side = self.mesh.segment(edge);
        for cell in self.dark.cells(edge.triangle as usize) {
            for id in cell {
                let corner = &self.dark[id];
                if !corner.is_at(side.start) && !corner.is_at(side.end) && corner.lies_on(side) {
                    found.push(id);
                }
            }
        }
    }

    /// For each gap between the stops of `side`, whether the triangle of `edge` is lit along it.
    fn lit_between(&self, edge: Edge, side: Segment, stops: &[usize]) -> Few<bool> {
        let triangle = edge.triangle as usize;
        let own_side = self.mesh.segment(edge);
        let last = stops.len() - 1;
        let stop_of = |id: usize| {
            if self.dark[id].is_at(side.start) {
                0
            } else if self.dark[id].is_at(side.end) {
                last
            } else {
                // The inner stops got their nodes one after another.
                1 + self.nodes_at_corners[id].expect("a corner inside the side is a stop") as usize - stops[1]
            }
        };
        let mut is_lit: Few<bool> = smallvec![!matches!(self.shades[triangle], Shade::Dark); last];
        for cell in self.dark.cells(triangle) {
            if let Some(first) = cell.clone().find(|&id| self.dark[id].after == own_side) {
                let one = stop_of(first);
                let other = stop_of(next_in(&cell, first));
                is_lit[one.min(other)..one.max(other)].fill(false);
            }
        }
        is_lit
    }

    /// Adds the sides of a triangle's cells that run through its inside.
    fn trace_windows(&mut self, triangle: usize) {
        for cell in self.dark.cells(triangle) {
            let [a, b, c] = self.mesh.points(triangle);
            let sides = [Segment::new(a, b), Segment::new(b, c), Segment::new(c, a)];
            for id in cell.clone() {
                let line = self.dark[id].after;
                if !sides.contains(&line) {
                    let to = self.node_at_corner(id, triangle);
                    let from = self.node_at_corner(next_in(&cell, id), triangle);
                    self.border.stretches.push(Stretch { from, to, line, boundary: Boundary::Window });
                }
            }
        }
    }

    fn node_at_corner(&mut self, id: usize, triangle: usize) -> usize {
        if let Some(node) = self.nodes_at_corners[id] {
            return node as usize;
        }
        let corner = &self.dark[id];
        let node = match self.mesh.points(triangle).iter().position(|&point| corner.is_at(point)) {
            Some(side) => self.node_at_start(Edge::new(triangle, side)),
            None => self.new_node(corner.closely_rounded()),
        };
        self.nodes_at_corners[id] = Some(node as u32);
        node
    }

    fn node_at_start(&mut self, edge: Edge) -> usize {
        let own_corner = self.mesh.corner(edge);
        let point = self.mesh.corners[own_corner];
        // The wedges at a touching point share one node.
        let corner = self.mesh.wedges_at(point).first().map_or(own_corner, |&first| first as usize);
        if let Some(node) = self.nodes_at_inputs[corner] {
            return node as usize;
        }
        let node = self.new_node(point);
        self.nodes_at_inputs[corner] = Some(node as u32);
        node
    }

    fn new_node(&mut self, point: Point) -> usize {
        self.border.nodes.push(point);
        self.border.nodes.len() - 1
    }
}

/// Both corners lie between the ends of the side.
fn compare_along(side: Segment, one: &CellCorner, other: &CellCorner) -> Ordering {
    let crossing = other.line_across(side);
    match one.side_of(crossing) {
        Side::On => Ordering::Equal,
        hand if hand == crossing.side(side.start) => Ordering::Less,
        _ => Ordering::Greater,
    }
}
