//! What is drawn over the level at one step.

use super::numbering::corner_numbers;
use super::shading::{pocket_ring, stretch, window};
use super::state::{Moment, RayState, Snapshot};
use super::{Algorithm, Run};
use crate::geometry::observer::{Event, Sight};
use crate::geometry::{Error, Point, Segment};
use crate::picture::{Ink, Mark};
use crate::plane;

/// Larger outlines have no numbers on their corners.
pub(super) const MOST_LABELS: usize = 64;
/// More than this of one kind could not be told apart, and would slow every frame.
const MOST_PIECES: usize = 1500;
const MOST_POINTS: usize = 6000;

/// Past this many corners, walls are drawn thinner so that they do not merge.
const MOST_BOLD_WALLS: usize = 300;
/// Past this many windows, their numbers would cover the route.
const MOST_NUMBERED_WINDOWS: usize = 12;

const WRITTEN_OPACITY: f32 = 0.85;
const ANSWER_OPACITY: f32 = 0.95;

pub(super) struct Scene<'a> {
    run: &'a Run,
    pub marks: Vec<Mark>,
    /// Why some shading could not be drawn.
    pub failure: Option<Error>,
}

fn thinned(points: Vec<Point>) -> Vec<Point> {
    let stride = points.len().div_ceil(MOST_POINTS);
    if stride > 1 { points.iter().step_by(stride).chain(points.last()).copied().collect() } else { points }
}

/// The corners written so far, closed into a ring by the shortest paths from their ends to the segment.
fn written_region(run: &Run, written: &[Point]) -> Result<Vec<Point>, Error> {
    let floor = run.experiment.level.floor();
    let to_segment = |from| Ok(floor.shortest_path(floor.nearest_point(from)?, run.experiment.ends.start)?.path);
    let mut ring = to_segment(written[0])?;
    ring.reverse();
    ring.extend_from_slice(written);
    ring.extend(to_segment(written[written.len() - 1])?);
    Ok(ring)
}

fn latest<T>(all: &[T]) -> &[T] {
    &all[all.len().saturating_sub(MOST_PIECES)..]
}

impl<'a> Scene<'a> {
    pub fn of(run: &'a Run, state: &Snapshot) -> Self {
        let mut scene = Self { run, marks: Vec::new(), failure: None };
        match run.experiment.algorithm {
            Algorithm::InPlace | Algorithm::ReadOnly => scene.scan(state),
            Algorithm::WeakVisibility => scene.walk(state),
            Algorithm::Route => scene.route(state),
            Algorithm::ConstantSpace => scene.turning_ray(state),
        }
        if let Moment::At(Event::Found(point)) = state.moment {
            scene.dot(point, Ink::Goal, 8.0);
        }
        if run.experiment.level.rings().corner_count() <= MOST_LABELS {
            let numbers = corner_numbers(&run.experiment.level, &scene.marks);
            scene.marks.extend(numbers);
        }
        scene
    }

    /// It shows faintly from the start, so that it follows a drag at any step.
    fn answer(&mut self, moment: Moment) {
        let ink = if moment == Moment::After { Ink::Seen } else { Ink::Foreseen };
        self.area(self.run.answer.clone(), ink, ANSWER_OPACITY);
    }

    fn area(&mut self, ring: Vec<Point>, ink: Ink, opacity: f32) {
        self.marks.push(Mark::area(thinned(ring), ink, opacity));
    }

    fn wall(&mut self, wall: Segment, ink: Ink, width: f32) {
        self.marks.push(Mark::line([wall.start, wall.end], ink, width));
    }

    fn ray(&mut self, from: Point, to: Point, ink: Ink) {
        self.marks.push(Mark::dashed([from, to], ink, 2.2));
    }

    fn dot(&mut self, at: Point, ink: Ink, radius: f32) {
        self.marks.extend([Mark::Dot { at, ink: Ink::Void, radius: radius + 2.0 }, Mark::Dot { at, ink, radius }]);
    }

    fn scan(&mut self, state: &Snapshot) {
        let run = self.run;
        let scan = &state.scan;
        let eye = self.run.experiment.ends.start;
        let weight = if run.outline().len() <= MOST_BOLD_WALLS { 5.5 } else { 2.5 };
        self.answer(state.moment);
        if state.moment != Moment::After {
            self.area([&[eye], &state.found[..]].concat(), Ink::Seen, WRITTEN_OPACITY);
            for &[lowest, highest] in latest(&scan.folded) {
                let span = stretch(run.outline(), scan.index(run, lowest), scan.index(run, highest + 1));
                self.marks.push(Mark::line(thinned(span.collect()), Ink::Pocket, 0.5 * weight));
                for number in [lowest, highest] {
                    self.wall(scan.wall(run, number), Ink::Pocket, 1.3 * weight);
                }
            }
            let stride = scan.stack.len().div_ceil(MOST_PIECES).max(1);
            for stacked in scan.stack.iter().step_by(stride) {
                self.wall(scan.wall(run, stacked.number), Ink::Light, weight);
            }
        }
        if let Some(mark) = scan.gate {
            let far = eye + (mark - eye).unit() * run.experiment.level.bounds().diagonal();
            let ray = run.experiment.level.bounds().clip(Segment::new(eye, far));
            self.ray(eye, ray.map_or(mark, |ray| ray.end), Ink::Watch);
            self.dot(mark, Ink::Watch, 6.0);
        }
        match state.moment {
            Moment::At(Event::Skipped { number, count } | Event::LookedAhead { number, count, .. }) => {
                let hidden = stretch(run.outline(), scan.index(run, number), scan.index(run, number + count));
                self.marks.push(Mark::line(thinned(hidden.collect()), Ink::Route, 0.7 * weight));
            }
            Moment::At(event) if !scan.is_writing || scan.replay.is_some() => {
                let in_hand = scan.wall(run, scan.current);
                if let (Event::Popped, Some(popped)) = (event, scan.popped) {
                    self.wall(scan.wall(run, popped), Ink::Alert, weight + 2.0);
                }
                self.ray(eye, in_hand.end, Ink::Route);
                self.wall(in_hand, Ink::Route, weight + 2.0);
            }
            _ => {}
        }
        self.dot(eye, Ink::Robot, 8.0);
    }

    fn turning_ray(&mut self, state: &Snapshot) {
        let eye = self.run.experiment.ends.start;
        self.answer(state.moment);
        if let Some(RayState { mark, wall, limit }) = state.ray.filter(|_| state.moment != Moment::After) {
            self.area([&[eye], &state.found[..]].concat(), Ink::Seen, WRITTEN_OPACITY);
            let reached = |through: Point| wall.map_or(through, |wall| wall.meeting(eye, through));
            if let Some(limit) = limit {
                if wall.is_some() {
                    self.area(vec![eye, reached(mark), reached(limit)], Ink::Pocket, 0.3);
                }
                self.ray(eye, reached(limit), Ink::Pocket);
            }
            self.ray(eye, reached(mark), Ink::Route);
            if let Some(wall) = wall {
                self.wall(wall, Ink::Light, 6.0);
            }
            self.dot(mark, Ink::Route, 6.0);
            if let Some(limit) = limit {
                self.dot(limit, Ink::Pocket, 6.0);
            }
        }
        self.dot(eye, Ink::Robot, 8.0);
    }

    fn walk(&mut self, state: &Snapshot) {
        let run = self.run;
        let walk = &state.walk;
        let segment = self.run.experiment.ends;
        let is_over = state.moment == Moment::After;
        self.answer(state.moment);
        if !is_over && !state.found.is_empty() {
            match written_region(run, &state.found) {
                Ok(ring) => self.area(ring, Ink::Seen, WRITTEN_OPACITY),
                Err(error) => self.failure = Some(error),
            }
        }
        for pocket in latest(&walk.pockets) {
            self.area(pocket_ring(run.outline(), pocket), Ink::Pocket, 0.22);
            self.wall(window(run.outline(), pocket), Ink::Pocket, 2.0);
        }
        self.marks.push(Mark::line(thinned(state.found.clone()), Ink::Light, 4.0));
        if !is_over && let Some((index, sight)) = walk.wall {
            let wall = plane::wall_at(run.outline(), index);
            self.wall(wall, Ink::Route, 6.0);
            match (state.moment, sight) {
                (Moment::At(Event::Tested { .. }), Sight::Seen(steps)) => {
                    for step in steps {
                        self.ray(wall.end, step, Ink::Goal);
                    }
                }
                (Moment::At(Event::Tested { .. }), Sight::HiddenBy(bend)) => self.ray(wall.end, bend, Ink::Alert),
                (Moment::At(Event::Jumped(pocket)), _) => {
                    let Segment { start, end } = window(run.outline(), &pocket);
                    self.ray(pocket.sight_line.start, start, Ink::Text);
                    self.ray(pocket.sight_line.start, end, Ink::Text);
                    self.wall(Segment::new(start, end), Ink::Pocket, 5.0);
                }
                _ => {}
            }
            if let Some(bend) = walk.bend {
                self.dot(bend, Ink::Pocket, 7.0);
            }
        }
        self.wall(segment, Ink::Watch, 5.0);
        self.dot(segment.start, Ink::Watch, 7.0);
        self.dot(segment.end, Ink::Watch, 7.0);
    }

    fn route(&mut self, state: &Snapshot) {
        let run = self.run;
        let windows = &state.route.windows;
        let ends = self.run.experiment.ends;
        let reached = match state.moment {
            Moment::Before => 0,
            Moment::At(_) => windows.len().max(1),
            Moment::After => usize::MAX,
        };
        for band in run.shading.bands.iter().filter(|band| band.links <= reached).take(MOST_PIECES) {
            self.area(band.ring.clone(), Ink::Band(band.links), 1.0);
        }
        if state.moment == Moment::After {
            self.failure = run.shading.failure;
        } else if let Some(current) = windows.last() {
            self.area(
                stretch(run.outline(), current.pocket[0], current.pocket[1]).chain([current.far]).collect(),
                Ink::Pocket,
                0.25,
            );
            self.ray(current.anchor, run.outline()[current.rim], Ink::Pocket);
        }
        for (window, links) in windows.iter().zip(1..).skip(windows.len() - latest(windows).len()) {
            let chord = Segment::new(run.outline()[window.rim], window.far);
            self.wall(chord, Ink::Pocket, if links == windows.len() { 5.0 } else { 2.5 });
            if windows.len() <= MOST_NUMBERED_WINDOWS {
                self.dot(chord.at(0.5), Ink::Pocket, 10.0);
                self.marks.push(Mark::Label {
                    at: chord.at(0.5),
                    shift: Point::default(),
                    text: links.to_string(),
                    ink: Ink::Void,
                    size: 14.0,
                });
            }
        }
        match state.moment {
            Moment::Before => self.marks.push(Mark::dashed(thinned(run.answer.clone()), Ink::Muted, 1.2)),
            Moment::At(Event::Probed { source, turn }) => {
                self.ray(source, turn.unwrap_or(ends.end), Ink::Text);
                self.dot(source, Ink::Text, 6.0);
            }
            Moment::At(Event::Walked { anchor, corner }) => {
                self.ray(anchor, corner, Ink::Text);
                self.dot(corner, Ink::Text, 6.0);
            }
            _ => {}
        }
        self.marks.push(Mark::line(thinned(state.found.clone()), Ink::Route, 4.5));
        for &bend in latest(&state.found) {
            self.dot(bend, Ink::Route, 4.5);
        }
        self.dot(ends.start, Ink::Robot, 8.0);
        self.dot(ends.end, Ink::Goal, 8.0);
    }
}
