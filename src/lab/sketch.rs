//! The marks that every run's pictures are made of.

use crate::floor::Sensor;
use crate::geometry::{Error, Point, Segment};
use crate::level::Level;
use crate::picture::{Ink, Mark};

/// Larger outlines have no numbers on their corners.
pub(super) const MOST_LABELS: usize = 64;
/// More than this of one kind could not be told apart, and would slow every frame.
pub(super) const MOST_PIECES: usize = 1500;
const MOST_POINTS: usize = 6000;
const MOST_VIEWS: usize = 40;

pub(super) const WRITTEN_OPACITY: f32 = 0.85;
pub(super) const ANSWER_OPACITY: f32 = 0.95;

pub(super) fn thinned(points: Vec<Point>) -> Vec<Point> {
    let stride = points.len().div_ceil(MOST_POINTS);
    if stride > 1 { points.iter().step_by(stride).chain(points.last()).copied().collect() } else { points }
}

pub(super) fn latest<T>(all: &[T]) -> &[T] {
    &all[all.len().saturating_sub(MOST_PIECES)..]
}

/// Of the first few eyes.
pub(super) fn views_from(level: &Level, eyes: &[Point]) -> Result<Vec<Vec<Point>>, Error> {
    eyes.iter().take(MOST_VIEWS).map(|&eye| Ok(level.floor().sense(eye, Sensor::default())?.outline)).collect()
}

/// The step itself is sound, so it is shown, with word of what its picture lacks.
pub(super) fn note_on_failure(error: Error) -> String {
    format!(" Some shading is missing: {error}.")
}

pub(super) trait Sketch {
    fn put(&mut self, mark: Mark);

    fn area(&mut self, ring: Vec<Point>, ink: Ink, opacity: f32) {
        self.put(Mark::area(thinned(ring), ink, opacity));
    }

    fn whole_floor(&mut self, level: &Level, ink: Ink) {
        self.put(Mark::area_with_holes(level.outline().to_vec(), level.holes().to_vec(), ink, 1.0));
    }

    fn wall(&mut self, wall: Segment, ink: Ink, width: f32) {
        self.put(Mark::line([wall.start, wall.end], ink, width));
    }

    /// Of very many, the last are drawn.
    fn lines(&mut self, mut segments: Vec<Segment>, ink: Ink, width: f32, opacity: f32) {
        segments.drain(..segments.len().saturating_sub(MOST_POINTS));
        self.put(Mark::Segments { segments, ink, width, opacity });
    }

    fn ray(&mut self, from: Point, to: Point, ink: Ink) {
        self.put(Mark::dashed([from, to], ink, 2.2));
    }

    fn dot(&mut self, at: Point, ink: Ink, radius: f32) {
        self.put(Mark::Dot { at, ink: Ink::Void, radius: radius + 2.0 });
        self.put(Mark::Dot { at, ink, radius });
    }

    /// A dot with a letter or a number on it.
    fn badge(&mut self, at: Point, ink: Ink, text: String) {
        self.dot(at, ink, 10.0);
        self.put(Mark::Label { at, shift: Point::default(), text, ink: Ink::Void, size: 14.0 });
    }

    /// Witnesses, each with the floor that sees it, in colours of their own.
    fn witnesses(&mut self, level: &Level, points: &[Point]) -> Result<(), Error> {
        let views = views_from(level, points)?;
        for (index, view) in views.into_iter().enumerate() {
            self.put(Mark::border(&thinned(view.clone()), Ink::tint(index), 1.5));
            self.area(view, Ink::tint(index), 0.5);
        }
        for (index, &point) in points.iter().enumerate().take(MOST_PIECES) {
            self.dot(point, Ink::tint(index), 7.0);
        }
        Ok(())
    }
}

impl Sketch for Vec<Mark> {
    fn put(&mut self, mark: Mark) {
        self.push(mark);
    }
}
