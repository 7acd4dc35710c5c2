//! Splines, by their control points or by the points that they pass through.

use kurbo::{CubicBez, ParamCurve, Point, Vec2};

use super::records::{Code, FLAGS, Record};
use crate::formats::limits::check_corners;
use crate::level::Fault;

const CHORDS_A_SPAN: usize = 16;
const HIGHEST_DEGREE: f64 = 11.0;
const CLOSED: u32 = 1;
/// A point's pull on a fitted curve falls to about a quarter with each span. After this many it is lost in rounding.
const SPANS_OF_OVERLAP: usize = 28;

pub(super) struct Spline {
    pub degree: f64,
    pub controls: Vec<Point>,
    pub knots: Vec<f64>,
    pub weights: Vec<f64>,
}

pub(super) fn line_of(entity: &Record<'_>) -> Result<Vec<Point>, Fault> {
    let controls = entity.points(10)?;
    if !controls.is_empty() {
        let spline =
            Spline { degree: entity.number(71)?, controls, knots: entity.numbers(40)?, weights: entity.numbers(41)? };
        return spline.line(entity);
    }
    let mut points = entity.points(11)?;
    check_corners(points.len() * CHORDS_A_SPAN)?;
    points.dedup();
    if entity.has_flag(FLAGS, CLOSED)? && points.len() > 2 {
        return Ok(loop_through(points));
    }
    let tangent = |code: Code| {
        let given = entity.points(code)?.first().map(|direction| direction.to_vec2());
        Ok::<_, Fault>(given.filter(|direction| direction.hypot() > 0.0).map(Vec2::normalize))
    };
    Ok(curve_through(&points, [tangent(12)?, tangent(13)?]))
}

impl Spline {
    /// A rational B-spline, by de Boor's method.
    pub fn line(&self, entity: &Record<'_>) -> Result<Vec<Point>, Fault> {
        let Self { controls, knots, weights, .. } = self;
        let degree = self.degree.clamp(1.0, HIGHEST_DEGREE) as usize;
        if knots.len() != controls.len() + degree + 1 || !knots.is_sorted() {
            return Err(entity.fault("its knots do not fit its degree and control points"));
        }
        check_corners(controls.len() * CHORDS_A_SPAN)?;
        let weighted = |index: usize| {
            let weight = weights.get(index).copied().unwrap_or(1.0);
            [controls[index].x * weight, controls[index].y * weight, weight]
        };
        let mut line = Vec::new();
        for span in (degree..controls.len()).filter(|&span| knots[span] < knots[span + 1]) {
            for step in usize::from(!line.is_empty())..=CHORDS_A_SPAN {
                let time = knots[span] + (knots[span + 1] - knots[span]) * step as f64 / CHORDS_A_SPAN as f64;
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
}

/// Runs on round the loop at both ends, so that the join is as smooth as the rest.
fn loop_through(mut points: Vec<Point>) -> Vec<Point> {
    if points.first() == points.last() {
        points.pop();
    }
    let count = points.len();
    let first = count - SPANS_OF_OVERLAP % count;
    let overlapping: Vec<Point> =
        points.iter().copied().cycle().skip(first).take(count + 1 + 2 * SPANS_OF_OVERLAP).collect();
    let start = SPANS_OF_OVERLAP * CHORDS_A_SPAN;
    curve_through(&overlapping, [None, None])[start..=start + count * CHORDS_A_SPAN].to_vec()
}

/// The cubic spline whose parameter is the length of its chords. An end with no tangent has no curvature.
fn curve_through(points: &[Point], [first_tangent, last_tangent]: [Option<Vec2>; 2]) -> Vec<Point> {
    if points.len() < 2 {
        return points.to_vec();
    }
    let lengths: Vec<f64> = points.windows(2).map(|ends| ends[0].distance(ends[1])).collect();
    let slopes: Vec<Vec2> = points.windows(2).map(|ends| (ends[1] - ends[0]).normalize()).collect();
    let last = points.len() - 1;

    // Each tangent is `partial[i] - share[i] * tangent[i + 1]`, which is Thomas's elimination.
    let mut shares = vec![0.0; last + 1];
    let mut tangents = vec![Vec2::ZERO; last + 1];
    (shares[0], tangents[0]) = first_tangent.map_or((0.5, slopes[0] * 1.5), |given| (0.0, given));
    for index in 1..last {
        let [before, after] = [lengths[index - 1], lengths[index]];
        let pivot = 2.0 * (before + after) - after * shares[index - 1];
        shares[index] = before / pivot;
        tangents[index] =
            (3.0 * (after * slopes[index - 1] + before * slopes[index]) - after * tangents[index - 1]) / pivot;
    }
    tangents[last] = last_tangent.unwrap_or((3.0 * slopes[last - 1] - tangents[last - 1]) / (2.0 - shares[last - 1]));
    for index in (0..last).rev() {
        tangents[index] = tangents[index] - shares[index] * tangents[index + 1];
    }

    let mut line = vec![points[0]];
    for span in 0..last {
        let [start, end] = [points[span], points[span + 1]];
        let reach = lengths[span] / 3.0;
        let curve = CubicBez::new(start, start + tangents[span] * reach, end - tangents[span + 1] * reach, end);
        line.extend((1..CHORDS_A_SPAN).map(|step| curve.eval(step as f64 / CHORDS_A_SPAN as f64)));
        line.push(end);
    }
    line
}
