//! The glue to i_overlay, which works on a grid of integers. Coordinates from the file come back as they were.

use std::collections::HashMap;

use i_overlay::core::fill_rule::FillRule;
use i_overlay::core::overlay::{IntOverlayOptions, Overlay, ShapeType};
use i_overlay::core::overlay_rule::OverlayRule;
use i_overlay::i_float::int::point::IntPoint;
use i_overlay::string::clip::ClipRule;
use i_overlay::string::overlay::StringOverlay;
use i_overlay::string::rule::StringRule;

use super::Polygon;
use crate::geometry::{Point, Segment};
use crate::level::Fault;
use crate::plane::{self, Bounds, WallIndex};

type Node = IntPoint<i32>;

/// At most this many cells span a drawing.
const CELLS: f64 = (1 << 29) as f64;
/// Rounding to the grid moves a wall by fewer cells than this.
const NOISE_CELLS: f64 = 16.0;
const MOST_CROSSINGS: usize = 500_000;
/// Pairs of walls whose boxes meet.
const MOST_NEAR_PAIRS: usize = 40_000_000;

struct Grid {
    origin: Point,
    /// A power of two, so that every node is a float.
    cell: f64,
    /// For each axis, the coordinate from the file that each grid line stands for.
    originals: [HashMap<i32, f64>; 2],
}

impl Grid {
    fn over(walls: &[Segment]) -> Result<Self, Fault> {
        check_crossings(walls, &WallIndex::new(walls.iter().copied()))?;
        let points: Vec<Point> = walls.iter().flat_map(|wall| [wall.start, wall.end]).collect();
        let bounds = Bounds::of(&points);
        let least = (bounds.size().magnitude() / CELLS).max(2.0 * f64::EPSILON * bounds.reach());
        let cell = 2f64.powi(least.max(f64::MIN_POSITIVE).log2().ceil() as i32);
        let origin = Point::new((bounds.min.x / cell).floor(), (bounds.min.y / cell).floor()) * cell;
        let mut grid = Self { origin, cell, originals: Default::default() };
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

    fn node(&self, point: Point) -> Node {
        let cells = (point - self.origin) * self.cell.recip();
        Node::new(cells.x.round() as i32, cells.y.round() as i32)
    }

    fn exact(&self, node: Node) -> Point {
        (self.origin + Point::new(f64::from(node.x), f64::from(node.y)) * self.cell).into_range()
    }

    fn restored(&self, node: Node) -> Point {
        let exact = self.exact(node);
        let [xs, ys] = &self.originals;
        Point::new(xs.get(&node.x).copied().unwrap_or(exact.x), ys.get(&node.y).copied().unwrap_or(exact.y))
    }

    fn counterclockwise(&self, ring: &[Point]) -> Vec<Node> {
        let mut nodes: Vec<Node> = ring.iter().map(|&corner| self.node(corner)).collect();
        if plane::area(ring) < 0.0 {
            nodes.reverse();
        }
        nodes
    }

    fn polygon(&self, shape: &[Vec<Node>], place: fn(&Self, Node) -> Point) -> Polygon {
        let mut rings = shape.iter().map(|ring| ring.iter().map(|&node| place(self, node)).collect());
        Polygon { outline: rings.next().unwrap_or_default(), holes: rings.collect() }
    }

    fn with_lines(&self, walls: &[Segment]) -> StringOverlay<i32> {
        let mut overlay = StringOverlay::new(walls.len());
        for wall in walls {
            overlay.add_string_line([self.node(wall.start), self.node(wall.end)]);
        }
        overlay
    }
}

/// n walls can cross n² times.
pub(super) fn check_crossings(walls: &[Segment], index: &WallIndex) -> Result<(), Fault> {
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

fn largest_first(polygons: impl Iterator<Item = Polygon>) -> Vec<Polygon> {
    let mut measured: Vec<(f64, Polygon)> = polygons.map(|polygon| (polygon.area(), polygon)).collect();
    measured.sort_by(|one, other| other.0.total_cmp(&one.0));
    measured.into_iter().map(|(_, polygon)| polygon).collect()
}

/// The valid floors that obstacles leave of an outline, largest first.
pub(super) fn difference(outline: &[Point], obstacles: &[Vec<Point>]) -> Result<Vec<Polygon>, Fault> {
    let walls: Vec<Segment> =
        plane::walls(outline).chain(obstacles.iter().flat_map(|ring| plane::walls(ring))).collect();
    let grid = Grid::over(&walls)?;
    let mut overlay = Overlay::<i32>::new_custom(walls.len(), IntOverlayOptions::ogc(), Default::default());
    overlay.add_contour(&grid.counterclockwise(outline), ShapeType::Subject);
    for obstacle in obstacles {
        overlay.add_contour(&grid.counterclockwise(obstacle), ShapeType::Clip);
    }
    let shapes = overlay.overlay(OverlayRule::Difference, FillRule::NonZero);
    Ok(largest_first(shapes.iter().map(|shape| {
        // A corner that touches a wall on the grid may cross it once both are put back.
        let restored = grid.polygon(shape, Grid::restored);
        if restored.check().is_ok() { restored } else { grid.polygon(shape, Grid::exact) }
    })))
}

/// The spaces that walls enclose, largest first. A ring of one may touch itself.
pub(super) fn enclosed_spaces(walls: &[Segment]) -> Result<Vec<Polygon>, Fault> {
    let grid = Grid::over(walls)?;
    let [low, high] = [-(NOISE_CELLS as i32), (CELLS + NOISE_CELLS) as i32];
    let mut overlay = grid.with_lines(walls);
    overlay.add_shape_contour(&[
        Node::new(low, low),
        Node::new(high, low),
        Node::new(high, high),
        Node::new(low, high),
    ]);
    let Some(graph) = overlay.build_graph_view(FillRule::NonZero) else { return Ok(Vec::new()) };
    let mut shapes = graph.extract_shapes(StringRule::Slice);
    shapes.retain(|shape| shape.iter().flatten().all(|node| node.x != low));
    Ok(largest_first(shapes.iter().map(|shape| grid.polygon(shape, Grid::restored))))
}

/// The parts of some lines that run across the floor, and not along its walls.
pub(super) fn stretches_inside(polygon: &Polygon, lines: &[Segment]) -> Result<Vec<Segment>, Fault> {
    let grid = Grid::over(&polygon.walls().chain(lines.iter().copied()).collect::<Vec<_>>())?;
    let mut overlay = grid.with_lines(lines);
    for ring in polygon.rings() {
        overlay.add_shape_contour(&grid.counterclockwise(ring));
    }
    let walls = WallIndex::new(polygon.walls());
    let mut stretches = Vec::new();
    for path in overlay.clip_string_lines(FillRule::EvenOdd, ClipRule { invert: false, boundary_included: false }) {
        for ends in path.windows(2) {
            let stretch = Segment::new(grid.restored(ends[0]), grid.restored(ends[1]));
            if walls.distance(stretch.at(0.5)) > NOISE_CELLS * grid.cell {
                stretches.push(stretch);
            }
        }
    }
    Ok(stretches)
}
