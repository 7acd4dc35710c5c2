//! Steps and words of workspace against n, measured on generated polygons.

use std::cell::Cell;

use super::Algorithm;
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
const LEFT_MARGIN: f64 = 62.0;
const RIGHT_MARGIN: f64 = 28.0;
const BOTTOM_MARGIN: f64 = 52.0;
const TOP_MARGIN: f64 = 62.0;
/// In powers of ten: room above and below the curves, so that none lies on the frame.
const HEADROOM: f64 = 0.3;

#[derive(serde::Serialize, serde::Deserialize)]
pub(crate) struct Chart {
    algorithm: Algorithm,
    samples: Vec<Sample>,
}

#[derive(Clone, Copy, serde::Serialize, serde::Deserialize)]
pub(super) struct Sample {
    pub corners: f64,
    /// The corners of a region, or the links of a route.
    pub output: f64,
    pub steps: f64,
    /// The deepest that the call stack went, and the workspace that was lent.
    pub stack_words: f64,
    pub lent_words: f64,
}

/// A name, and what is plotted under it.
type Series = (&'static str, fn(&Sample) -> f64);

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

pub(super) fn sample(algorithm: Algorithm, terrain: Terrain, corners: usize) -> Result<Sample, Error> {
    let landscape = terrain.landscape(1, corners);
    let to = if algorithm == Algorithm::Route { landscape.far } else { landscape.start + SHORT_SEGMENT };
    let meter = Meter { reads: Cell::new(0), base: stack_address(), depth: Cell::new(0) };
    let answer = algorithm.run(&landscape.outline, &landscape.holes, Segment::new(landscape.start, to), &meter)?;
    let output = if algorithm == Algorithm::Route { answer.len() - 1 } else { answer.len() };
    let lent = if algorithm == Algorithm::ReadOnly { workspace_len(corners) } else { 0 };
    Ok(Sample {
        corners: corners as f64,
        output: output as f64,
        steps: meter.reads.get() as f64,
        stack_words: (meter.depth.get() / size_of::<usize>()) as f64,
        lent_words: lent as f64,
    })
}

impl Chart {
    pub fn measure(algorithm: Algorithm, terrain: Terrain) -> Result<Self, Error> {
        let greatest = if algorithm == Algorithm::Route { GREATEST_POWER_FOR_ROUTES } else { GREATEST_POWER };
        let mut samples = Vec::new();
        for power in LEAST_POWER..=greatest {
            samples.push(sample(algorithm, terrain, 1 << power)?);
        }
        Ok(Self { algorithm, samples })
    }

    /// Two plots side by side in a box of this size, with y up.
    pub fn marks(&self, size: Point) -> Vec<Mark> {
        let time: Series = match self.algorithm {
            Algorithm::InPlace | Algorithm::ReadOnly => ("O(n)", |sample| sample.corners),
            Algorithm::WeakVisibility | Algorithm::ConstantSpace => {
                ("O(mn), for m corners", |sample| sample.corners * sample.output)
            }
            Algorithm::Route => ("O(kn), for k links, unproved", |sample| sample.corners * sample.output),
        };
        let (memory, space): (Series, Series) = match self.algorithm {
            Algorithm::ReadOnly => {
                (("Words of workspace lent", |sample| sample.lent_words), ("O(√n)", |sample| sample.corners.sqrt()))
            }
            _ => (("Words of call stack, its only memory", |sample| sample.stack_words), ("O(1)", |_| 1.0)),
        };
        let half = |index: f64| Bounds {
            min: Point::new(index * size.x / 2.0 + LEFT_MARGIN, BOTTOM_MARGIN),
            max: Point::new((index + 1.0) * size.x / 2.0 - RIGHT_MARGIN, size.y - TOP_MARGIN),
        };
        let steps = self.plot(half(0.0), ("Steps: corners read", |sample| sample.steps), time);
        [steps, self.plot(half(1.0), memory, space)].concat()
    }

    /// Both axes are logarithmic. The bound is scaled to touch the highest measurement.
    fn plot(&self, frame: Bounds, (title, value): Series, (name, bound): Series) -> Vec<Mark> {
        let factor = self.samples.iter().map(|sample| value(sample) / bound(sample)).fold(0.0, f64::max);
        let curve = |of: &dyn Fn(&Sample) -> f64| -> Vec<Point> {
            self.samples.iter().map(|sample| Point::new(sample.corners.log10(), of(sample).max(1.0).log10())).collect()
        };
        let measured = curve(&value);
        let bounded = curve(&|sample| factor * bound(sample));
        let Bounds { min, max } = Bounds::of(&[&measured[..], &bounded].concat());
        let low = Point::new(min.x.floor(), (min.y - HEADROOM).floor().max(0.0));
        let high = Point::new(max.x.ceil(), (max.y + HEADROOM).ceil());
        let place = |at: Point| {
            let across = (at.x - low.x) / (high.x - low.x);
            let up = (at.y - low.y) / (high.y - low.y);
            frame.min + Point::new(across * frame.size().x, up * frame.size().y)
        };
        let label = |at, [right, up]: [f64; 2], text: String, ink, size| Mark::Label {
            at,
            shift: Point::new(right, up),
            text,
            ink,
            size,
        };

        let mut marks = Vec::new();
        for exponent in low.x as i32..=high.x as i32 {
            let [foot, head] = [low.y, high.y].map(|y| place(Point::new(exponent.into(), y)));
            marks.extend([
                Mark::line([foot, head], Ink::Raised, 1.0),
                label(foot, [0.0, -14.0], power_of_ten(exponent), Ink::Muted, 14.0),
            ]);
        }
        for exponent in low.y as i32..=high.y as i32 {
            let [left, right] = [low.x, high.x].map(|x| place(Point::new(x, exponent.into())));
            marks.extend([
                Mark::line([left, right], Ink::Raised, 1.0),
                label(left, [-26.0, 0.0], power_of_ten(exponent), Ink::Muted, 14.0),
            ]);
        }
        let [measured, bounded] = [measured, bounded].map(|curve| curve.into_iter().map(place).collect::<Vec<_>>());
        marks.extend([Mark::line(measured.clone(), Ink::Route, 3.0), Mark::dashed(bounded, Ink::Light, 2.5)]);
        marks.extend(measured.into_iter().map(|at| Mark::Dot { at, ink: Ink::Route, radius: 5.0 }));
        let [above, below] = [frame.max.y, frame.min.y].map(|y| Point::new(frame.centre().x, y));
        marks.extend([
            label(above, [0.0, 42.0], title.into(), Ink::Route, 18.0),
            label(above, [0.0, 18.0], format!("dashed: {name}"), Ink::Light, 15.0),
            label(below, [0.0, -36.0], "n, the number of corners".into(), Ink::Muted, 14.0),
        ]);
        marks
    }
}

/// As in 1, 10, 100, 1k.
fn power_of_ten(exponent: i32) -> String {
    let digits = 10u32.pow(exponent as u32 % 3);
    let suffix = match exponent / 3 {
        0 => "",
        1 => "k",
        2 => "M",
        _ => "G",
    };
    format!("{digits}{suffix}")
}
