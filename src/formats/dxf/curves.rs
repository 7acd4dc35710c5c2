//! Turns one DXF entity into a line of points, in the coordinates of its block.

use std::f64::consts::TAU;

use kurbo::{Affine, Point, Vec2};

use super::records::{Code, FLAGS, Record};
use super::splines;
use crate::formats::limits::check_corners;
use crate::level::Fault;

/// An arc is cut into chords of five degrees at most.
const ARC_STEP: f64 = TAU / 72.0;
/// In radians. Files round a whole turn to as few as four decimals.
const TURN_ROUNDING: f64 = 1e-4;
const CLOSED: u32 = 1;
const POLYLINE_IN_SPACE: u32 = 8;
const POLYLINE_MESH: u32 = 16 | 64;
const VERTEX_OF_SPLINE_FRAME: u32 = 16;
const X: Code = 10;
const Y: Code = 20;
const Z: Code = 30;
const ELEVATION: Code = 38;
const RADIUS: Code = 40;
const BULGE: Code = 42;

pub(super) struct Vertex {
    pub at: Point,
    /// The tangent of a quarter of the angle of the arc that starts here.
    pub bulge: f64,
}

/// `None` for what is no wall. `following` has the records after this one.
pub(super) fn line_of(entity: &Record<'_>, following: &[Record<'_>]) -> Result<Option<Vec<Point>>, Fault> {
    let in_own_plane = |points: Vec<Point>| {
        let plane = own_plane(entity)?;
        Ok::<_, Fault>(points.into_iter().map(|point| plane * point).collect())
    };
    Ok(Some(match entity.kind {
        "LINE" => vec![entity.point(X)?, entity.point(X + 1)?],
        "LWPOLYLINE" => in_own_plane(bulged(entity, light_vertices(entity)?)?)?,
        "POLYLINE" if entity.has_flag(FLAGS, POLYLINE_MESH)? => return Ok(None),
        "POLYLINE" if entity.has_flag(FLAGS, POLYLINE_IN_SPACE)? => bulged(entity, vertices(following)?)?,
        "POLYLINE" => in_own_plane(bulged(entity, vertices(following)?)?)?,
        "CIRCLE" | "ARC" => {
            let radius = entity.number(RADIUS)?;
            let angles = [entity.number_or(50, 0.0)?, entity.number_or(51, 360.0)?].map(f64::to_radians);
            in_own_plane(arc(entity.point(X)?, [Vec2::new(radius, 0.0), Vec2::new(0.0, radius)], angles))?
        }
        "ELLIPSE" => {
            let major = entity.point(X + 1)?.to_vec2();
            let minor = Vec2::new(-major.y, major.x) * entity.number(40)? * entity.number_or(230, 1.0)?;
            arc(entity.point(X)?, [major, minor], [entity.number_or(41, 0.0)?, entity.number_or(42, TAU)?])
        }
        "SPLINE" => splines::line_of(entity)?,
        _ => return Ok(None),
    }))
}

/// Parallel lines. If they are open, their ends are capped, as a wall's are.
pub(super) fn multiline(entity: &Record<'_>) -> Result<Vec<Vec<Point>>, Fault> {
    const IS_CLOSED: u32 = 2;
    let mut lines: Vec<Vec<Point>> = Vec::new();
    for vertex in entity.parts_from(X + 1).skip(1) {
        let [at, mitre] = [vertex.point(X + 1)?, vertex.point(X + 3)?];
        for (index, element) in vertex.parts_from(74).skip(1).enumerate() {
            if index == lines.len() {
                lines.push(Vec::new());
            }
            lines[index].push(at + mitre.to_vec2() * element.number_or(41, 0.0)?);
        }
    }
    if entity.has_flag(71, IS_CLOSED)? {
        for line in &mut lines {
            line.push(line[0]);
        }
    } else {
        let caps =
            [<[Point]>::first, <[Point]>::last].map(|end| lines.iter().filter_map(|line| end(line)).copied().collect());
        lines.extend(caps);
        lines.retain(|line| line.len() > 1);
    }
    Ok(lines)
}

/// From an entity's own plane to the plan, by the reference's arbitrary axis algorithm. Mirrored entities face down.
pub(super) fn own_plane(entity: &Record<'_>) -> Result<Affine, Fault> {
    let normal = [entity.number_or(210, 0.0)?, entity.number_or(220, 0.0)?, entity.number_or(230, 1.0)?];
    let unit = |vector: [f64; 3]| vector.map(|part| part / vector[0].hypot(vector[1]).hypot(vector[2]));
    let [x, y, z] = unit(normal);
    let across = unit(if x.abs().max(y.abs()) < 1.0 / 64.0 { [z, 0.0, -x] } else { [-y, x, 0.0] });
    let up = [y * across[2] - z * across[1], z * across[0] - x * across[2]];
    // In a plane that is tilted or upright, the elevation moves it in plan.
    let elevation = entity.number_or(ELEVATION, entity.number_or(Z, 0.0)?)?;
    Ok(Affine::new([across[0], across[1], up[0], up[1], elevation * x, elevation * y]))
}

pub(super) fn light_vertices(entity: &Record<'_>) -> Result<Vec<Vertex>, Fault> {
    let mut vertices: Vec<Vertex> = Vec::new();
    for (code, value) in entity.pairs() {
        match (code, vertices.last_mut()) {
            (X, _) => vertices.push(Vertex { at: Point::new(entity.parse(value)?, f64::NAN), bulge: 0.0 }),
            (Y, Some(last)) => last.at.y = entity.parse(value)?,
            (BULGE, Some(last)) => last.bulge = entity.parse(value)?,
            _ => {}
        }
    }
    Ok(vertices)
}

fn vertices(following: &[Record<'_>]) -> Result<Vec<Vertex>, Fault> {
    let mut vertices = Vec::new();
    for record in following.iter().take_while(|record| record.kind == "VERTEX") {
        if !record.has_flag(FLAGS, VERTEX_OF_SPLINE_FRAME)? {
            vertices.push(Vertex { at: record.point(X)?, bulge: record.number_or(BULGE, 0.0)? });
        }
    }
    Ok(vertices)
}

fn bulged(entity: &Record<'_>, mut vertices: Vec<Vertex>) -> Result<Vec<Point>, Fault> {
    if entity.has_flag(FLAGS, CLOSED)?
        && let Some(first) = vertices.first()
    {
        vertices.push(Vertex { at: first.at, bulge: 0.0 });
    }
    through(&vertices)
}

pub(super) fn through(vertices: &[Vertex]) -> Result<Vec<Point>, Fault> {
    let mut line: Vec<Point> = vertices.iter().take(1).map(|first| first.at).collect();
    for pair in vertices.windows(2) {
        let Vertex { at: start, bulge } = pair[0];
        let sweep = 4.0 * bulge.atan();
        let chords = (sweep.abs() / ARC_STEP).ceil();
        let chord = pair[1].at - start;
        for step in 1..chords as usize {
            // The chord to a point part of the way round is the whole chord, turned and shortened.
            let part = sweep * step as f64 / chords;
            let turned = Affine::rotate((part - sweep) / 2.0) * chord.to_point();
            line.push(start + turned.to_vec2() * ((part / 2.0).sin() / (sweep / 2.0).sin()));
        }
        line.push(pair[1].at);
        check_corners(line.len())?;
    }
    Ok(line)
}

/// From the first angle counterclockwise to the second. A whole turn ends exactly where it starts.
pub(super) fn arc(centre: Point, [first, second]: [Vec2; 2], [start, end]: [f64; 2]) -> Vec<Point> {
    const HAIR: f64 = 1e-9;
    let sweep = (end - start).rem_euclid(TAU);
    let is_whole = !(TURN_ROUNDING..TAU - TURN_ROUNDING).contains(&sweep) && (end - start).abs() > TURN_ROUNDING;
    let sweep = if is_whole { TAU } else { sweep };
    let chords = (sweep / ARC_STEP - HAIR).ceil().max(1.0) as usize;
    let point = |step: usize| {
        let step = if is_whole { step % chords } else { step };
        let (sin, cos) = (start + sweep * step as f64 / chords as f64).sin_cos();
        centre + first * cos + second * sin
    };
    (0..=chords).map(point).collect()
}
