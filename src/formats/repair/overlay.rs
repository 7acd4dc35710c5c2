//! The glue to i_overlay, which works on a grid of integers. Coordinates from the file come back as they were.

use std::collections::HashMap;

use i_overlay::core::fill_rule::FillRule;
use i_overlay::core::overlay::{IntOverlayOptions, Overlay, ShapeType};
use i_overlay::core::overlay_rule::OverlayRule;
use i_overlay::string::clip::ClipRule;
use i_overlay::string::overlay::StringOverlay;
use i_overlay::string::rule::StringRule;

use super::Polygon;
use super::grid::{CELLS, Grid, Node};
use crate::geometry::{Point, Segment};
use crate::level::Fault;
use crate::plane::{self, WallIndex};

/// Rounding to the grid moves a wall by fewer cells than this.
const NOISE_CELLS: f64 = 16.0;

fn with_lines(grid: &Grid, walls: &[Segment]) -> StringOverlay<i32> {
    let mut overlay = StringOverlay::new(walls.len());
    for wall in walls {
        overlay.add_string_line([grid.node(wall.start), grid.node(wall.end)]);
    }
    overlay
}

fn square_round_all(margin_in_cells: f64) -> [Node; 4] {
    let [low, high] = [-margin_in_cells as i32, (CELLS + margin_in_cells) as i32];
    [Node::new(low, low), Node::new(high, low), Node::new(high, high), Node::new(low, high)]
}

fn largest_first(polygons: impl Iterator<Item = Polygon>) -> Vec<Polygon> {
    let mut measured: Vec<(f64, Polygon)> = polygons.map(|polygon| (polygon.area(), polygon)).collect();
    measured.sort_by(|one, other| other.0.total_cmp(&one.0));
    measured.into_iter().map(|(_, polygon)| polygon).collect()
}

/// The valid floors that obstacles leave of an outline, largest first.
pub(super) fn difference(
    outline: &[Point],
    obstacles: &[Vec<Point>],
    notes: &mut Vec<String>,
) -> Result<Vec<Polygon>, Fault> {
    let rings: Vec<&[Point]> = [outline].into_iter().chain(obstacles.iter().map(Vec::as_slice)).collect();
    let walls: Vec<Segment> = rings.iter().flat_map(|ring| plane::walls(ring)).collect();
    let grid = Grid::over(&walls)?;
    let options = IntOverlayOptions {
        preserve_input_collinear: true,
        preserve_output_collinear: true,
        ..IntOverlayOptions::ogc()
    };
    let mut overlay = Overlay::<i32>::new_custom(walls.len(), options, Default::default());
    for (index, ring) in grid.with_touches_pinned(&rings).iter().enumerate() {
        overlay
            .add_contour(&grid.counterclockwise(ring), if index == 0 { ShapeType::Subject } else { ShapeType::Clip });
    }
    let shapes = overlay.overlay(OverlayRule::Difference, FillRule::NonZero);
    Ok(largest_first(shapes.iter().map(|shape| grid.valid_polygon(&grid.without_idle_nodes(shape), notes))))
}

/// The spaces that walls enclose, largest first. A ring of one may touch itself.
pub(super) fn enclosed_spaces(walls: &[Segment]) -> Result<Vec<Polygon>, Fault> {
    let grid = Grid::over(walls)?;
    let surround = square_round_all(NOISE_CELLS);
    let mut overlay = with_lines(&grid, walls);
    overlay.add_shape_contour(&surround);
    let Some(graph) = overlay.build_graph_view(FillRule::NonZero) else { return Ok(Vec::new()) };
    let mut shapes = graph.extract_shapes(StringRule::Slice);
    shapes.retain(|shape| shape.iter().flatten().all(|node| node.x != surround[0].x));
    Ok(largest_first(shapes.iter().map(|shape| Polygon::of_nodes(shape, |node| grid.restored(node)))))
}

/// The parts of some lines that run across the floor, and not along its walls.
pub(in crate::formats) fn stretches_inside(polygon: &Polygon, lines: &[Segment]) -> Result<Vec<Segment>, Fault> {
    let grid = Grid::over(&polygon.walls().chain(lines.iter().copied()).collect::<Vec<_>>())?;
    let mut overlay = with_lines(&grid, lines);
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

/// Lines that are cut wherever they meet, so that no two edges cross.
pub(in crate::formats) struct Network {
    /// Whole numbers, on which that is exactly so. The first four are the corners of a square far round the rest.
    pub nodes: Vec<Point>,
    /// Where each node is in the file's coordinates.
    pub places: Vec<Point>,
    pub edges: Vec<[usize; 2]>,
    /// How far an edge may be from the line that it is part of.
    pub noise: f64,
}

impl Network {
    pub const FAR_CORNERS: usize = 4;

    pub fn of(lines: &[Segment]) -> Result<Self, Fault> {
        let grid = Grid::over(lines)?;
        let mut overlay = with_lines(&grid, lines);
        overlay.add_shape_contour(&square_round_all(NOISE_CELLS));
        let paths = overlay.clip_string_lines(FillRule::NonZero, ClipRule { invert: false, boundary_included: true });

        let mut nodes = square_round_all(CELLS).to_vec();
        let mut indices: HashMap<[i32; 2], usize> = HashMap::new();
        let mut edges = vec![[0, 1], [1, 2], [2, 3], [0, 3]];
        for ends in paths.iter().flat_map(|path| path.windows(2)) {
            let [start, end] = [ends[0], ends[1]].map(|node| {
                *indices.entry([node.x, node.y]).or_insert_with(|| {
                    nodes.push(node);
                    nodes.len() - 1
                })
            });
            edges.push([start.min(end), start.max(end)]);
        }
        edges.sort_unstable();
        edges.dedup();
        Ok(Self {
            places: nodes.iter().map(|&node| grid.restored(node)).collect(),
            nodes: nodes.iter().map(|node| Point::new(node.x.into(), node.y.into())).collect(),
            edges,
            noise: NOISE_CELLS * grid.cell,
        })
    }
}
