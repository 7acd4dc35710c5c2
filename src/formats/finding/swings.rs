//! Door symbols: a leaf that stands open, and the curve that its edge sweeps.

use super::pieces::Piece;
use crate::formats::drawing::{DrawnAs, Tone};
use crate::formats::repair::Boxes;
use crate::geometry::{Point, Segment};
use crate::plane::{Bounds, WallIndex};

/// As a share of the drawing's diagonal.
const WIDEST_DOOR: f64 = 0.2;
/// In degrees: from one chord of a curve to the next, and over the whole of it.
const BENDS: std::ops::RangeInclusive<f64> = 0.3..=31.0;
const SWEEPS: std::ops::RangeInclusive<f64> = 10.0..=120.0;
const FEWEST_CHORDS: usize = 3;
const MOST_CHORD_RATIO: f64 = 3.0;
/// In the leaf's length: how far the parts of a symbol may miss each other.
pub(super) const SLACK: f64 = 0.15;
/// A curve that is drawn by hand may run on this far past its leaf.
const MOST_OVERSHOOT: f64 = 0.2;
const MOST_NEIGHBOURS: usize = 256;

pub(super) struct Swing {
    pub hinge: Point,
    /// Of the curve. One is where the door shuts.
    pub ends: [End; 2],
    pub radius: f64,
    /// The figures of the symbol, by their places in the drawing.
    pub figures: Vec<usize>,
}

#[derive(Clone, Copy)]
pub(super) struct End {
    pub at: Point,
    pub has_leaf: bool,
}

#[derive(Clone, Copy)]
struct Curve {
    ends: [Point; 2],
    middle: Point,
}

pub(super) fn among(pieces: &[Piece<'_>], diagonal: f64) -> Vec<Swing> {
    let could_be_part = |piece: &&Piece<'_>| {
        piece.drawn_as != DrawnAs::Area(Tone::Solid) && piece.figure.bounds().diagonal() <= 2.0 * WIDEST_DOOR * diagonal
    };
    let small: Vec<&Piece<'_>> = pieces.iter().filter(could_be_part).collect();
    let sides = WallIndex::new(small.iter().flat_map(|piece| piece.figure.segments()));
    let boxes = Boxes::new(small.iter().map(|piece| piece.figure.bounds()));
    let mut is_taken = vec![false; small.len()];
    let mut swings = Vec::new();
    for (index, piece) in small.iter().enumerate() {
        for curve in piece.figure.lines().take(1).flat_map(curves_of) {
            let Some(mut swing) = swing_of(curve, &sides).filter(|swing| swing.radius <= WIDEST_DOOR * diagonal) else {
                continue;
            };
            if is_taken[index] || !swing.covers(piece) {
                continue;
            }
            let near = boxes.meeting(Bounds::of(&[swing.hinge]).grown(swing.radius)).take(MOST_NEIGHBOURS);
            for other in near.chain([index]) {
                if swing.covers(small[other]) {
                    is_taken[other] = true;
                    swing.figures.push(small[other].order);
                }
            }
            swings.push(swing);
        }
    }
    swings
}

/// The stretches of a line that bend evenly one way.
fn curves_of(mut line: Vec<Point>) -> Vec<Curve> {
    line.dedup();
    let bend_at = |line: &[Point], index: usize| {
        let [before, after] = [line[index] - line[index - 1], line[index + 1] - line[index]];
        let degrees = before.cross(after).atan2(before.dot(after)).to_degrees();
        let ratio = before.length() / after.length();
        (BENDS.contains(&degrees.abs()) && ratio.max(ratio.recip()) <= MOST_CHORD_RATIO).then_some(degrees)
    };
    let inner = 1..line.len().saturating_sub(1);
    // A ring is begun again at a sharp corner, so that no curve is cut in two.
    if line.first() == line.last()
        && let Some(corner) = inner.clone().find(|&index| bend_at(&line, index).is_none())
    {
        line.pop();
        line.rotate_left(corner);
        line.push(line[0]);
    }
    let bends: Vec<Option<f64>> = inner.map(|index| bend_at(&line, index)).collect();
    let mut curves = Vec::new();
    let mut first = 0;
    for run in bends.chunk_by(|one, next| one.map(f64::signum) == next.map(f64::signum)) {
        let chords = run.len() + 1;
        let sweep = run.iter().flatten().sum::<f64>().abs() * chords as f64 / run.len() as f64;
        if chords >= FEWEST_CHORDS && SWEEPS.contains(&sweep) {
            curves.push(Curve { ends: [line[first], line[first + chords]], middle: line[first + chords / 2] });
        }
        first += run.len();
    }
    curves
}

fn swing_of(curve: Curve, sides: &WallIndex) -> Option<Swing> {
    let hinges = curve.ends.map(|end| hinge_of_leaf_at(end, curve, sides));
    let hinge = hinges[0].or(hinges[1])?;
    let radius = (hinge.distance(curve.ends[0]) + hinge.distance(curve.ends[1])) / 2.0;
    let end = |index: usize| End { at: curve.ends[index], has_leaf: hinges[index].is_some() };
    Some(Swing { hinge, ends: [end(0), end(1)], radius, figures: Vec::new() })
}

/// A leaf runs from an end of the curve to a point that is about as far from all of it.
fn hinge_of_leaf_at(end: Point, curve: Curve, sides: &WallIndex) -> Option<Point> {
    let chord = Segment::new(curve.ends[0], curve.ends[1]);
    let reach = chord.length() / 2.0;
    let mut best: Option<(f64, Point)> = None;
    for near in sides.within(Bounds::of(&[end]).grown(reach)).take(MOST_NEIGHBOURS) {
        for [tip, hinge] in [[near.wall.start, near.wall.end], [near.wall.end, near.wall.start]] {
            let radius = hinge.distance(end);
            let strayings = [chord.start, curve.middle, chord.end].map(|point| (hinge.distance(point) - radius).abs());
            let miss = strayings.into_iter().fold(tip.distance(end), f64::max);
            // The chord of a swing leans to its leaf by half the sweep, where a wall that runs into a bend lies along it.
            let is_across = (hinge - end).unit().cross(chord.span().unit()).abs() > 0.45;
            let is_within = chord.side(hinge).opposes(chord.side(curve.middle));
            if miss <= (MOST_OVERSHOOT * radius).min(reach)
                && is_across
                && is_within
                && best.is_none_or(|(least, _)| miss < least)
            {
                best = Some((miss, hinge));
            }
        }
    }
    best.map(|(_, hinge)| hinge)
}

impl Swing {
    /// Whether all of a figure lies in the sector that the door sweeps.
    fn covers(&self, piece: &Piece<'_>) -> bool {
        let slack = SLACK * self.radius;
        let [first, last] = self.ends.map(|end| (end.at - self.hinge).unit());
        let turn = first.cross(last).signum();
        piece.figure.polygon.outline.iter().all(|&corner| {
            let offset = corner - self.hinge;
            offset.length() <= self.radius + slack
                && turn * first.cross(offset) >= -slack
                && turn * offset.cross(last) >= -slack
        })
    }
}
