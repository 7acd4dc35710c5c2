//! Turns one DXF entity into a line of points, in the coordinates of its block.

use std::f64::consts::TAU;

use kurbo::{Affine, Point, Vec2};

use super::records::{Code, FLAGS, Record};
use crate::formats::limits::check_corners;
use crate::level::Fault;

/// An arc is cut into chords of five degrees at most.
const ARC_STEP: f64 = TAU / 72.0;
const CHORDS_A_SPLINE_SPAN: usize = 16;
const HIGHEST_DEGREE: f64 = 11.0;
const CLOSED: u32 = 1;
const POLYLINE_IN_SPACE: u32 = 8;
const POLYLINE_MESH: u32 = 16 | 64;
const VERTEX_OF_SPLINE_FRAME: u32 = 16;
const X: Code = 10;
const Y: Code = 20;
const RADIUS: Code = 40;
const BULGE: Code = 42;

struct Vertex {
    at: Point,
    /// The tangent of a quarter of the angle of the arc that starts here.
    bulge: f64,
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
        "SPLINE" => spline(entity)?,
        _ => return Ok(None),
    }))
}

/// From an entity's own plane to the plan, by the reference's arbitrary axis algorithm. Mirrored entities face down.
pub(super) fn own_plane(entity: &Record<'_>) -> Result<Affine, Fault> {
    let normal = [entity.number_or(210, 0.0)?, entity.number_or(220, 0.0)?, entity.number_or(230, 1.0)?];
    let unit = |vector: [f64; 3]| vector.map(|part| part / vector[0].hypot(vector[1]).hypot(vector[2]));
    let [x, y, z] = unit(normal);
    let across = unit(if x.abs().max(y.abs()) < 1.0 / 64.0 { [z, 0.0, -x] } else { [-y, x, 0.0] });
    let up = [y * across[2] - z * across[1], z * across[0] - x * across[2]];
    Ok(Affine::new([across[0], across[1], up[0], up[1], 0.0, 0.0]))
}

fn light_vertices(entity: &Record<'_>) -> Result<Vec<Vertex>, Fault> {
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
fn arc(centre: Point, [first, second]: [Vec2; 2], [start, end]: [f64; 2]) -> Vec<Point> {
    const HAIR: f64 = 1e-9;
    let sweep = (end - start).rem_euclid(TAU);
    let is_whole = !(HAIR..TAU - HAIR).contains(&sweep) && (end - start).abs() > HAIR;
    let sweep = if is_whole { TAU } else { sweep };
    let chords = (sweep / ARC_STEP - HAIR).ceil().max(1.0) as usize;
    let point = |step: usize| {
        let step = if is_whole { step % chords } else { step };
        let (sin, cos) = (start + sweep * step as f64 / chords as f64).sin_cos();
        centre + first * cos + second * sin
    };
    (0..=chords).map(point).collect()
}

/// A rational B-spline, by de Boor's method. One with only points to fit is drawn straight through them.
fn spline(entity: &Record<'_>) -> Result<Vec<Point>, Fault> {
    let points = |code: Code| {
        let pairs = entity.numbers(code)?.into_iter().zip(entity.numbers(code + 10)?);
        Ok::<Vec<Point>, Fault>(pairs.map(Point::from).collect())
    };
    let controls = points(X)?;
    if controls.is_empty() {
        let vertices = points(X + 1)?.into_iter().map(|at| Vertex { at, bulge: 0.0 });
        return bulged(entity, vertices.collect());
    }
    let degree = entity.number(71)?.clamp(1.0, HIGHEST_DEGREE) as usize;
    let knots = entity.numbers(40)?;
    let weights = entity.numbers(41)?;
    if knots.len() != controls.len() + degree + 1 || !knots.is_sorted() {
        return Err(entity.fault("its knots do not fit its degree and control points"));
    }
    check_corners(controls.len() * CHORDS_A_SPLINE_SPAN)?;
    let weighted = |index: usize| {
        let weight = weights.get(index).copied().unwrap_or(1.0);
        [controls[index].x * weight, controls[index].y * weight, weight]
    };
    let mut line = Vec::new();
    for span in (degree..controls.len()).filter(|&span| knots[span] < knots[span + 1]) {
        for step in usize::from(!line.is_empty())..=CHORDS_A_SPLINE_SPAN {
            let time = knots[span] + (knots[span + 1] - knots[span]) * step as f64 / CHORDS_A_SPLINE_SPAN as f64;
            let mut blend: Vec<[f64; 3]> = (span - degree..=span).map(weighted).collect();
            for round in 1..=degree {
                for index in (round..=degree).rev() {
                    let [low, high] = [knots[span - degree + index], knots[span + 1 + index - round]];
                    let share = (time - low) / (high - low);
                    blend[index] =
                        [0, 1, 2].map(|part| (1.0 - share) * blend[index - 1][part] + share * blend[index][part]);
                }
            }
            let [x, y, weight] = blend[degree];
            line.push(Point::new(x / weight, y / weight));
        }
    }
    Ok(line)
}
