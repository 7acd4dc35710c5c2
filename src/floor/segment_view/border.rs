//! The border of the light, as a graph. Points are joined or told apart exactly, and only then rounded.

use std::cmp::Ordering;

use foldhash::{HashMap, HashMapExt};
use smallvec::{SmallVec, smallvec};

use crate::floor::coverage::CellCorner;
use crate::floor::shade::Shade;
use crate::floor::triangulation::{Edge, Triangulation};
use crate::floor::{Boundary, Floor, plane};
use crate::geometry::{Point, Segment, Side};

/// As many stretches leave each node as arrive.
#[derive(Default)]
pub(super) struct Border {
    pub nodes: Vec<Point>,
    pub stretches: Vec<Stretch>,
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

/// Names a corner of a dark cell.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct CornerId {
    triangle: usize,
    cell: usize,
    corner: usize,
}

struct BorderTracer<'a> {
    floor: &'a Floor,
    mesh: &'a Triangulation,
    shades: &'a [Shade],
    border: Border,
    nodes_at_inputs: HashMap<[u64; 2], usize>,
    nodes_at_corners: HashMap<CornerId, usize>,
}

/// `entered` lists the triangles that are not `Dark`.
pub(super) fn trace(floor: &Floor, shades: &[Shade], entered: &[usize]) -> Border {
    let mesh = &floor.mesh;
    let mut tracer = BorderTracer {
        floor,
        mesh,
        shades,
        border: Border::default(),
        nodes_at_inputs: HashMap::with_capacity(entered.len()),
        nodes_at_corners: HashMap::with_capacity(entered.len()),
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
        inner_corners.sort_by(|&one, &other| compare_along(side, self.corner(one), self.corner(other)));

        // Stop k of the side has node `stops[k]`.
        let mut stops: Few<usize> = smallvec![self.node_at_input(side.start)];
        for (index, &id) in inner_corners.iter().enumerate() {
            let corner = *self.corner(id);
            if index == 0 || compare_along(side, self.corner(inner_corners[index - 1]), &corner).is_lt() {
                let crossing = corner.line_across(side);
                stops.push(self.new_node(side.meeting(crossing.start, crossing.end)));
            }
            self.nodes_at_corners.insert(id, stops[stops.len() - 1]);
        }
        stops.push(self.node_at_input(side.end));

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
        let [start, end] = [self.node_at_input(side.start), self.node_at_input(side.end)];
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
        if self.mesh.across(edge).is_none() { self.floor.boundary_at(self.mesh.corner(edge)) } else { Boundary::Window }
    }

    /// The corners of a triangle's cells that lie between the ends of one of its sides.
    fn add_corners_inside(&self, edge: Edge, found: &mut Few<CornerId>) {
        let side = self.mesh.segment(edge);
        let triangle = edge.triangle as usize;
        for (cell, shape) in self.shades[triangle].cells().iter().enumerate() {
            for (corner, place) in shape.exact_corners().iter().enumerate() {
                if !place.is_at(side.start) && !place.is_at(side.end) && place.side_of(side) == Side::On {
                    found.push(CornerId { triangle, cell, corner });
                }
            }
        }
    }

    /// For each gap between the stops of `side`, whether the triangle of `edge` is lit along it.
    fn lit_between(&self, edge: Edge, side: Segment, stops: &[usize]) -> Few<bool> {
        let triangle = edge.triangle as usize;
        let own_side = self.mesh.segment(edge);
        let last = stops.len() - 1;
        let stop_of = |id: CornerId| {
            if self.corner(id).is_at(side.start) {
                0
            } else if self.corner(id).is_at(side.end) {
                last
            } else {
                // The inner stops got their nodes one after another.
                1 + self.nodes_at_corners[&id] - stops[1]
            }
        };
        let mut is_lit: Few<bool> = smallvec![!matches!(self.shades[triangle], Shade::Dark); last];
        for (cell, shape) in self.shades[triangle].cells().iter().enumerate() {
            let corners = shape.exact_corners();
            if let Some(first) = corners.iter().position(|corner| corner.after == own_side) {
                let [one, other] =
                    [first, (first + 1) % corners.len()].map(|corner| stop_of(CornerId { triangle, cell, corner }));
                is_lit[one.min(other)..one.max(other)].fill(false);
            }
        }
        is_lit
    }

    /// Adds the sides of a triangle's cells that run through its inside.
    fn trace_windows(&mut self, triangle: usize) {
        let points = self.mesh.points(triangle);
        for (cell, shape) in self.shades[triangle].cells().iter().enumerate() {
            let corners = shape.exact_corners();
            for (index, corner) in corners.iter().enumerate() {
                if plane::walls(&points).all(|side| side != corner.after) {
                    let [to, from] = [index, (index + 1) % corners.len()]
                        .map(|corner| self.node_at_corner(CornerId { triangle, cell, corner }, points));
                    self.border.stretches.push(Stretch { from, to, line: corner.after, boundary: Boundary::Window });
                }
            }
        }
    }

    fn corner(&self, id: CornerId) -> &CellCorner {
        &self.shades[id.triangle].cells()[id.cell].exact_corners()[id.corner]
    }

    fn node_at_corner(&mut self, id: CornerId, triangle: [Point; 3]) -> usize {
        let corner = *self.corner(id);
        if let Some(point) = triangle.into_iter().find(|&point| corner.is_at(point)) {
            return self.node_at_input(point);
        }
        if let Some(&node) = self.nodes_at_corners.get(&id) {
            return node;
        }
        let node = self.new_node(corner.closely_rounded());
        self.nodes_at_corners.insert(id, node);
        node
    }

    fn node_at_input(&mut self, point: Point) -> usize {
        let nodes = &mut self.border.nodes;
        *self.nodes_at_inputs.entry(point.key()).or_insert_with(|| {
            nodes.push(point);
            nodes.len() - 1
        })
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
