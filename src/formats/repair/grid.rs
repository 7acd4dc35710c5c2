//! The grid of integers that i_overlay works on, and the way back to the file's own coordinates.

use std::collections::{HashMap, HashSet};

use i_overlay::i_float::int::point::IntPoint;

use super::Polygon;
use crate::geometry::{Point, Segment, Side, side_of};
use crate::level::Fault;
use crate::plane::{self, Bounds, WallIndex};
use crate::words::counted;

pub(super) type Node = IntPoint<i32>;

/// At most this many cells span a drawing.
pub(super) const CELLS: f64 = (1 << 29) as f64;
/// A corner within this many cells of a wall could be rounded to either side of it.
const TOUCHING_CELLS: f64 = 2.0;
/// After this many faults have been mended one by one, every corner is left on the grid.
const MOST_MENDS: usize = 16;
const MOST_CROSSINGS: usize = 500_000;
/// Pairs of walls whose boxes meet.
const MOST_NEAR_PAIRS: usize = 40_000_000;

pub(super) struct Grid {
    origin: Point,
    /// A power of two, so that every node is a float.
    pub cell: f64,
    walls: WallIndex,
    /// For each axis, the coordinate from the file that each grid line stands for.
    originals: [HashMap<i32, f64>; 2],
}

impl Grid {
    pub fn over(walls: &[Segment]) -> Result<Self, Fault> {
        let index = WallIndex::new(walls.iter().copied());
        check_crossings(walls, &index)?;
        let points: Vec<Point> = walls.iter().flat_map(|wall| [wall.start, wall.end]).collect();
        let bounds = Bounds::of(&points);
        let least = (bounds.size().magnitude() / CELLS).max(2.0 * f64::EPSILON * bounds.reach());
        let cell = 2f64.powi(least.max(f64::MIN_POSITIVE).log2().ceil() as i32);
        let origin = Point::new((bounds.min.x / cell).floor(), (bounds.min.y / cell).floor()) * cell;
        let mut grid = Self { origin, cell, walls: index, originals: Default::default() };
        for point in points {
            let node = grid.node(point);
            let exact = grid.exact(node);
            for (axis, line, value, exact) in [(0, node.x, point.x, exact.x), (1, node.y, point.y, exact.y)] {
                let known = grid.originals[axis].entry(line).or_insert(value);
                if (value - exact).abs() < (*known - exact).abs() {
                    *known = value;
                }
            }
        }
        Ok(grid)
    }

    pub fn node(&self, point: Point) -> Node {
        let cells = (point - self.origin) * self.cell.recip();
        Node::new(cells.x.round() as i32, cells.y.round() as i32)
    }

    fn exact(&self, node: Node) -> Point {
        (self.origin + Point::new(f64::from(node.x), f64::from(node.y)) * self.cell).into_range()
    }

    pub fn restored(&self, node: Node) -> Point {
        let exact = self.exact(node);
        let [xs, ys] = &self.originals;
        Point::new(xs.get(&node.x).copied().unwrap_or(exact.x), ys.get(&node.y).copied().unwrap_or(exact.y))
    }

    pub fn counterclockwise(&self, ring: &[Point]) -> Vec<Node> {
        let mut nodes: Vec<Node> = ring.iter().map(|&corner| self.node(corner)).collect();
        if plane::area(ring) < 0.0 {
            nodes.reverse();
        }
        nodes
    }

    /// The rings, with each corner that all but touches a wall made a corner of that wall too. The two then touch
    /// both on the grid and off it.
    pub fn with_touches_pinned(&self, rings: &[&[Point]]) -> Vec<Vec<Point>> {
        let reach = TOUCHING_CELLS * self.cell;
        let walls: Vec<Segment> = rings.iter().flat_map(|ring| plane::walls(ring)).collect();
        let mut pins = vec![Vec::new(); walls.len()];
        for corner in walls.iter().map(|wall| wall.start) {
            for near in self.walls.within(Bounds::of(&[corner]).grown(reach)) {
                let is_an_end = [near.wall.start, near.wall.end].iter().any(|&end| self.node(end) == self.node(corner));
                if !is_an_end && near.wall.distance(corner) <= reach {
                    pins[near.index].push(corner);
                }
            }
        }
        let mut pinned_walls = walls.into_iter().zip(pins);
        let mut pinned = Vec::new();
        for ring in rings {
            let mut corners = Vec::new();
            for (wall, mut pins) in pinned_walls.by_ref().take(ring.len()) {
                pins.sort_by(|&one, &other| wall.fraction_of(one).total_cmp(&wall.fraction_of(other)));
                corners.push(wall.start);
                corners.extend(pins);
            }
            pinned.push(corners);
        }
        pinned
    }

    /// Drops the nodes that a ring runs straight through, but for those that keep another ring touching it.
    pub fn without_idle_nodes(&self, shape: &[Vec<Node>]) -> Vec<Vec<Node>> {
        let mut uses: HashMap<[i32; 2], usize> = HashMap::new();
        for node in shape.iter().flatten() {
            *uses.entry([node.x, node.y]).or_default() += 1;
        }
        let mut rings = Vec::new();
        for ring in shape {
            let bent = without(ring, |trio| {
                uses[&[trio[1].x, trio[1].y]] == 1 && is_straight(trio.map(|node| self.exact(node)))
            });
            rings.push(without(&bent, |trio| is_straight(trio.map(|node| self.restored(node)))));
        }
        rings
    }

    /// A valid floor. Where two walls would cross with the file's coordinates, their ends stay on the grid.
    pub fn valid_polygon(&self, shape: &[Vec<Node>], notes: &mut Vec<String>) -> Polygon {
        let mut on_grid: HashSet<[i32; 2]> = HashSet::new();
        let mut polygon = Polygon::of_nodes(shape, |node| self.restored(node));
        for mend in 0..=MOST_MENDS {
            let Err(fault) = polygon.check() else { break };
            let ends = fault.walls().into_iter().flatten().flat_map(|wall| [wall.start, wall.end]);
            let known = on_grid.len();
            on_grid.extend(ends.map(|end| self.node(end)).map(|node| [node.x, node.y]));
            if on_grid.len() == known || mend == MOST_MENDS {
                on_grid.extend(shape.iter().flatten().map(|node| [node.x, node.y]));
            }
            let place =
                |node: Node| if on_grid.contains(&[node.x, node.y]) { self.exact(node) } else { self.restored(node) };
            polygon = Polygon::of_nodes(shape, place);
        }
        let moved = on_grid
            .iter()
            .map(|&[x, y]| Node::new(x, y))
            .filter(|&node| self.exact(node) != self.restored(node))
            .count();
        if moved > 0 {
            notes.push(format!(
                "{} moved by under {:.1e}, so that no walls cross",
                counted(moved, "corner"),
                self.cell
            ));
        }
        polygon
    }
}

fn is_straight([before, corner, after]: [Point; 3]) -> bool {
    side_of(before, corner, after) == Side::On
}

/// `is_idle` is given each node between its neighbours.
fn without(ring: &[Node], is_idle: impl Fn([Node; 3]) -> bool) -> Vec<Node> {
    let trio = |index: usize| [ring.len() - 1, 0, 1].map(|step| ring[(index + step) % ring.len()]);
    (0..ring.len()).filter(|&index| !is_idle(trio(index))).map(|index| ring[index]).collect()
}

/// n walls can cross n² times.
pub(in crate::formats) fn check_crossings(walls: &[Segment], index: &WallIndex) -> Result<(), Fault> {
    let mut near_pairs = 0;
    let mut crossings = 0;
    for (number, &wall) in walls.iter().enumerate() {
        for near in index.within(Bounds::of(&[wall.start, wall.end])) {
            near_pairs += 1;
            crossings += usize::from(near.index > number && wall.crosses(near.wall));
        }
        if crossings > MOST_CROSSINGS || near_pairs > MOST_NEAR_PAIRS {
            return Err(Fault::Other(format!(
                "the walls are too tangled to sort out, as at {}: the limit is {MOST_CROSSINGS} crossings, \
                 and {MOST_NEAR_PAIRS} pairs that come near each other",
                wall.start
            )));
        }
    }
    Ok(())
}
