//! The outlines of a hatch. Its pattern is no wall.

use std::f64::consts::TAU;

use kurbo::{Point, Vec2};

use super::curves::{self, Vertex};
use super::records::{Code, Record};
use super::splines::Spline;
use crate::formats::drawing::{Drawing, Figure, Role};
use crate::formats::limits::check_corners;
use crate::level::Fault;

pub(super) const LAYER: &str = "hatch outlines";
/// As a share of the drawing's diagonal.
const THICKEST_WALL: f64 = 0.05;
/// As a share of an edge's first step.
const SAME_PLACE: f64 = 1e-9;

/// These begin a path, an edge of one, and what follows the last path.
const PATH: Code = 92;
const EDGE: Code = 72;
const STYLE: Code = 75;
const POLYLINE_PATH: u32 = 2;
/// Paths round the lettering that the pattern keeps clear of.
const TEXT_BOX: u32 = 8;

pub(super) fn outlines(hatch: &Record<'_>) -> Result<Vec<Vec<Point>>, Fault> {
    let plane = curves::own_plane(hatch)?;
    let paths = hatch.parts_from(STYLE).next().unwrap_or(*hatch);
    let mut lines: Vec<Vec<Point>> = Vec::new();
    let mut corners = 0;
    for path in paths.parts_from(PATH).skip(1) {
        if path.has_flag(PATH, TEXT_BOX)? {
            continue;
        }
        let is_polyline = path.has_flag(PATH, POLYLINE_PATH)?;
        let first = lines.len();
        for part in if is_polyline { vec![path] } else { path.parts_from(EDGE).skip(1).collect() } {
            let line = if is_polyline { ring(&part)? } else { edge(&part)? };
            corners += line.len();
            check_corners(corners)?;
            let line: Vec<Point> = line.into_iter().map(|point| plane * point).collect();
            match lines[first..].last_mut() {
                Some(before) if goes_on_from(before, &line) => before.extend(&line[1..]),
                _ => lines.push(line),
            }
        }
    }
    Ok(lines)
}

/// The edges of a path make one line, so that it is judged whole.
fn goes_on_from(before: &[Point], line: &[Point]) -> bool {
    let (Some(end), [start, next, ..]) = (before.last(), line) else { return false };
    end.distance(*start) <= SAME_PLACE * start.distance(*next)
}

fn ring(path: &Record<'_>) -> Result<Vec<Point>, Fault> {
    let mut vertices = curves::light_vertices(path)?;
    if let Some(first) = vertices.first() {
        vertices.push(Vertex { at: first.at, bulge: 0.0 });
    }
    curves::through(&vertices)
}

fn edge(edge: &Record<'_>) -> Result<Vec<Point>, Fault> {
    let axes = match edge.number(EDGE)? as u32 {
        1 => return Ok(vec![edge.point(10)?, edge.point(11)?]),
        2 => [Vec2::new(edge.number(40)?, 0.0), Vec2::new(0.0, edge.number(40)?)],
        3 => {
            let major = edge.point(11)?.to_vec2();
            [major, Vec2::new(-major.y, major.x) * edge.number(40)?]
        }
        4 => {
            let spline = Spline {
                degree: edge.number(94)?,
                controls: edge.points(10)?,
                knots: edge.numbers(40)?,
                weights: edge.numbers(42)?,
            };
            return spline.line(edge);
        }
        _ => return Err(edge.fault("an edge of its outline is of no known kind")),
    };
    // The ends are true angles, which on an ellipse are not its parameters.
    let ratio = axes[1].hypot() / axes[0].hypot();
    let parameter = |degrees: f64| {
        let (sin, cos) = degrees.to_radians().sin_cos();
        sin.atan2(cos * ratio)
    };
    let [start, end] = [edge.number(50)?, edge.number(51)?];
    let angles = if (end - start).abs() >= 360.0 { [0.0, TAU] } else { [parameter(start), parameter(end)] };
    // An edge that runs clockwise counts its angles that way.
    let way = if edge.number_or(73, 1.0)? == 0.0 { -1.0 } else { 1.0 };
    Ok(curves::arc(edge.point(10)?, [axes[0], axes[1] * way], angles))
}

/// A broad hatch among other lines is a floor's finish, unless its layer says that it is wall.
pub(super) fn set_finishes_aside(drawing: &mut Drawing) {
    let Drawing { figures, layers, .. } = drawing;
    let Some(hatched) = layers.find(LAYER) else { return };
    if figures.iter().all(|figure| figure.layers.contains(&hatched)) {
        return;
    }
    let among = Figure::bounds_of_all(figures.iter().filter(|figure| !figure.layers.contains(&hatched)));
    let mut has_finishes = false;
    for figure in figures.iter_mut().filter(|figure| figure.layers.contains(&hatched)) {
        let own = figure.bounds();
        let width = 2.0 * figure.size() / figure.length();
        let is_wall = figure.layers.iter().any(|&id| layers.get(id).role == Role::Wall);
        if !is_wall && width > THICKEST_WALL * among.diagonal() && among.holds_box(own) {
            let finishes = layers.with_role("broad hatches", |_| Role::Faint);
            figure.layers = figure.layers.iter().copied().chain([finishes]).collect();
            has_finishes = true;
        }
    }
    if has_finishes {
        drawing.note("broad hatches were taken for floor; --add-layer 'broad hatches' makes them walls".into());
    }
}
