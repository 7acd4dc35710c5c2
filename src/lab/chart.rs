//! Time and memory against n for the five algorithms in little memory, measured on generated polygons.

use std::cell::Cell;

use super::algorithm::Routine;
use super::page::wrapped;
use crate::geometry::observer::Observer;
use crate::geometry::{Error, Point, Segment, workspace_len};
use crate::level::generate::Terrain;
use crate::picture::{Ink, Mark};
use crate::plane::Bounds;

/// Sizes are powers of two. Routes stop sooner, since their time can grow with the square.
const LEAST_POWER: u32 = 5;
const GREATEST_POWER: u32 = 16;
const GREATEST_POWER_FOR_ROUTES: u32 = 12;
/// No longer than the robot's radius, so it fits at any generated level's start.
const SHORT_SEGMENT: Point = Point::new(0.4, 0.3);

/// In pixels: room round each plot for its labels.
const LEFT_MARGIN: f64 = 52.0;
const RIGHT_MARGIN: f64 = 58.0;
const BOTTOM_MARGIN: f64 = 46.0;
const TOP_MARGIN: f64 = 40.0;
/// In pixels: a row of the key, the least that two values stand apart, and the least width for plots side by side.
const KEY_ROW: f64 = 21.0;
const VALUE_ROW: f64 = 15.0;
const WIDE: f64 = 640.0;
/// As a share of the type's size. It is a generous estimate, as marks cannot measure their text.
const LETTER_WIDTH: f64 = 0.6;
/// In powers of ten: room above and below the curves, so that none lies on the frame.
const HEADROOM: f64 = 0.1;

#[derive(Clone, serde::Serialize, serde::Deserialize)]
pub(crate) struct Chart {
    curves: Vec<Curve>,
}

#[derive(Clone, serde::Serialize, serde::Deserialize)]
struct Curve {
    routine: Routine,
    samples: Vec<Sample>,
}

#[derive(Clone, Copy, serde::Serialize, serde::Deserialize)]
pub(super) struct Sample {
    pub corners: f64,
    pub reads: f64,
    /// All the memory beside the input: the call stack at its deepest, and any workspace that was lent.
    pub words: f64,
}

/// Counts the corners read, and notes how deep the call stack is at each read.
struct Meter {
    reads: Cell<usize>,
    base: usize,
    depth: Cell<usize>,
}

#[inline(never)]
fn stack_address() -> usize {
    let marker = 0u8;
    std::ptr::from_ref(std::hint::black_box(&marker)).addr()
}

impl Observer for &Meter {
    fn read(self, corners: usize) {
        self.reads.set(self.reads.get() + corners);
        self.depth.set(self.depth.get().max(self.base.abs_diff(stack_address())));
    }
}

pub(super) fn sample(routine: Routine, terrain: Terrain, corners: usize) -> Result<Sample, Error> {
    let landscape = terrain.landscape(1, corners);
    let to = if routine == Routine::Route { landscape.far } else { landscape.start + SHORT_SEGMENT };
    let meter = Meter { reads: Cell::new(0), base: stack_address(), depth: Cell::new(0) };
    routine.run(&landscape.outline, &landscape.holes, Segment::new(landscape.start, to), &meter)?;
    let lent = if routine == Routine::ReadOnly { workspace_len(corners) } else { 0 };
    let words = meter.depth.get() / size_of::<usize>() + lent;
    Ok(Sample { corners: corners as f64, reads: meter.reads.get() as f64, words: words as f64 })
}

fn ink_and_bounds(routine: Routine) -> (Ink, &'static str) {
    match routine {
        Routine::InPlace => (Ink::Light, "O(n) time, O(1) words"),
        Routine::ReadOnly => (Ink::Route, "O(n) time, O(√n) words"),
        Routine::WeakVisibility => (Ink::Watch, "O(mn) time for an answer of m corners, O(1) words"),
        Routine::Route => (Ink::Goal, "O(kn) time for k links, unproved; O(1) words"),
        Routine::ConstantSpace => (Ink::Pocket, "O(mn) time for an answer of m corners, O(1) words"),
    }
}

fn label(at: Point, [right, up]: [f64; 2], text: String, ink: Ink, size: f32) -> Mark {
    Mark::Label { at, shift: Point::new(right, up), text, ink, size }
}

impl Chart {
    pub fn measure(terrain: Terrain) -> Result<Self, Error> {
        let mut curves = Vec::new();
        for routine in Routine::ALL {
            let greatest = if routine == Routine::Route { GREATEST_POWER_FOR_ROUTES } else { GREATEST_POWER };
            let samples = (LEAST_POWER..=greatest).map(|power| sample(routine, terrain, 1 << power));
            curves.push(Curve { routine, samples: samples.collect::<Result<_, _>>()? });
        }
        Ok(Self { curves })
    }

    /// Two plots over a key, in a box of this size, with y up.
    pub fn marks(&self, size: Point) -> Vec<Mark> {
        let mut marks = Vec::new();
        let mut floor = KEY_ROW / 2.0;
        let text_size = if size.x < WIDE { 12.0 } else { 15.0 };
        let letters_a_line = (size.x / (LETTER_WIDTH * f64::from(text_size))).max(1.0) as usize;
        for Curve { routine, .. } in self.curves.iter().rev() {
            let (ink, bounds) = ink_and_bounds(*routine);
            let text = format!("{}: {bounds}", routine.algorithm().title());
            for line in wrapped(&text, letters_a_line).into_iter().rev() {
                marks.push(label(Point::new(size.x / 2.0, floor), [0.0, KEY_ROW / 2.0], line, ink, text_size));
                floor += KEY_ROW;
            }
        }
        let room = Point::new(size.x, size.y - floor);
        let (half, corners) = if size.x < WIDE {
            (Point::new(room.x, room.y / 2.0), [Point::new(0.0, floor + room.y / 2.0), Point::new(0.0, floor)])
        } else {
            (Point::new(room.x / 2.0, room.y), [Point::new(0.0, floor), Point::new(room.x / 2.0, floor)])
        };
        let [first, second] = corners.map(|corner| Bounds {
            min: corner + Point::new(LEFT_MARGIN, BOTTOM_MARGIN),
            max: corner + half - Point::new(RIGHT_MARGIN, TOP_MARGIN),
        });
        marks.extend(self.plot(first, "Time: corners read", |sample| sample.reads));
        marks.extend(self.plot(second, "Memory: words of stack and workspace", |sample| sample.words));
        marks
    }

    /// Both axes are logarithmic. Each curve ends in its last value.
    fn plot(&self, frame: Bounds, title: &str, value: fn(&Sample) -> f64) -> Vec<Mark> {
        let logarithms = |sample: &Sample| Point::new(sample.corners.log10(), value(sample).max(1.0).log10());
        let all: Vec<Point> = self.curves.iter().flat_map(|curve| &curve.samples).map(logarithms).collect();
        let Bounds { min, max } = Bounds::of(&all);
        let low = Point::new(min.x.floor(), (min.y - HEADROOM).floor().max(0.0));
        let high = Point::new(max.x.ceil(), (max.y + HEADROOM).ceil());
        let place = |at: Point| {
            let across = (at.x - low.x) / (high.x - low.x);
            let up = (at.y - low.y) / (high.y - low.y);
            frame.min + Point::new(across * frame.size().x, up * frame.size().y)
        };

        let mut marks = Vec::new();
        for exponent in low.x as i32..=high.x as i32 {
            let [foot, head] = [low.y, high.y].map(|y| place(Point::new(exponent.into(), y)));
            marks.extend([
                Mark::line([foot, head], Ink::Muted, 0.5),
                label(foot, [0.0, -14.0], short(10f64.powi(exponent)), Ink::Muted, 14.0),
            ]);
        }
        for exponent in low.y as i32..=high.y as i32 {
            let [left, right] = [low.x, high.x].map(|x| place(Point::new(x, exponent.into())));
            marks.extend([
                Mark::line([left, right], Ink::Muted, 0.5),
                label(left, [-26.0, 0.0], short(10f64.powi(exponent)), Ink::Muted, 14.0),
            ]);
        }
        let mut values = Vec::new();
        for Curve { routine, samples } in &self.curves {
            let (ink, _) = ink_and_bounds(*routine);
            let points: Vec<Point> = samples.iter().map(logarithms).map(place).collect();
            marks.push(Mark::line(points.clone(), ink, 2.5));
            marks.extend(points.iter().map(|&at| Mark::Dot { at, ink, radius: 3.5 }));
            values.extend(points.last().zip(samples.last()).map(|(&end, last)| (end, ink, value(last))));
        }
        values.sort_by(|one, other| one.0.y.total_cmp(&other.0.y));
        let mut taken = f64::NEG_INFINITY;
        for (end, ink, value) in values {
            taken = end.y.max(taken + VALUE_ROW);
            let at = Point::new(frame.max.x, taken);
            marks.extend([Mark::dashed([end, at], ink, 1.0), label(at, [26.0, 0.0], short(value), ink, 14.0)]);
        }
        let [above, below] = [frame.max.y, frame.min.y].map(|y| Point::new(frame.centre().x, y));
        marks.push(label(above, [0.0, 20.0], title.into(), Ink::Text, 17.0));
        marks.push(label(below, [0.0, -33.0], "n, the number of corners".into(), Ink::Muted, 14.0));
        marks
    }
}

/// As in 412, 65k and 1.2M.
fn short(value: f64) -> String {
    let units = [(1e9, "G"), (1e6, "M"), (1e3, "k")];
    match units.into_iter().find(|&(unit, _)| value >= unit) {
        Some((unit, suffix)) if value < 10.0 * unit && value % unit != 0.0 => format!("{:.1}{suffix}", value / unit),
        Some((unit, suffix)) => format!("{:.0}{suffix}", value / unit),
        None => format!("{value:.0}"),
    }
}
