//! What is drawn over the level at one step.

use super::Trace;
use super::shading::{pocket_ring, stretch, window};
use super::state::{Moment, RayState, Snapshot};
use crate::geometry::observer::{Event, Sight};
use crate::geometry::{Error, Point, Segment};
use crate::lab::algorithm::Routine;
use crate::lab::sketch::{ANSWER_OPACITY, MOST_PIECES, Sketch, WRITTEN_OPACITY, latest, thinned};
use crate::lab::story::AnswerShown;
use crate::picture::{Ink, Mark};
use crate::plane;

/// Past this many corners, walls are drawn thinner so that they do not merge.
const MOST_BOLD_WALLS: usize = 300;
/// Past this many windows, their numbers would cover the route.
const MOST_NUMBERED_WINDOWS: usize = 12;

pub(super) struct Scene<'a> {
    run: &'a Trace,
    answer_shown: AnswerShown,
    pub marks: Vec<Mark>,
    /// Why some shading could not be drawn.
    pub failure: Option<Error>,
}

fn weight_of_walls(run: &Trace) -> f32 {
    if run.outline().len() <= MOST_BOLD_WALLS { 5.5 } else { 2.5 }
}

/// The corners written so far, closed into a ring by the shortest paths from their ends to the segment.
fn written_region(run: &Trace, written: &[Point]) -> Result<Vec<Point>, Error> {
    let floor = run.experiment.level.floor();
    let to_segment = |from| Ok(floor.shortest_path(floor.nearest_point(from)?, run.experiment.ends.start)?.path);
    let mut ring = to_segment(written[0])?;
    ring.reverse();
    ring.extend_from_slice(written);
    ring.extend(to_segment(written[written.len() - 1])?);
    Ok(ring)
}

impl<'a> Scene<'a> {
    pub fn of(run: &'a Trace, state: &Snapshot, answer_shown: AnswerShown) -> Self {
        let mut scene = Self { run, answer_shown, marks: Vec::new(), failure: None };
        match run.routine {
            Routine::InPlace | Routine::ReadOnly => scene.scan(state),
            Routine::WeakVisibility => scene.walk(state),
            Routine::Route => scene.route(state),
            Routine::ConstantSpace => scene.turning_ray(state),
        }
        if run.outline().len() > MOST_BOLD_WALLS {
            scene.restore_walls();
        }
        if let Moment::At(Event::Found(point)) = state.moment {
            scene.marks.dot(point, Ink::Goal, 8.0);
        }
        scene
    }

    /// A large level's walls are finer than the light that is drawn along them, so they are drawn again over it.
    fn restore_walls(&mut self) {
        let mut covered = Vec::new();
        for mark in &self.marks {
            if let Mark::Line { points, ink: Ink::Light, .. } = mark {
                covered.extend(points.windows(2).map(|ends| Segment::new(ends[0], ends[1])));
            }
        }
        self.marks.lines(covered, Ink::Wall, 1.0, 1.0);
    }

    fn answer(&mut self, moment: Moment) {
        if moment == Moment::After {
            self.marks.area(self.run.answer.clone(), Ink::Seen, ANSWER_OPACITY);
        } else if self.answer_shown == AnswerShown::Throughout {
            self.marks.area(self.run.answer.clone(), Ink::Foreseen, ANSWER_OPACITY);
        }
    }

    fn scan(&mut self, state: &Snapshot) {
        let run = self.run;
        let scan = &state.scan;
        let eye = self.run.experiment.ends.start;
        let weight = weight_of_walls(run);
        self.answer(state.moment);
        if state.moment != Moment::After {
            self.marks.area([&[eye], &state.found[..]].concat(), Ink::Seen, WRITTEN_OPACITY);
            for &[lowest, highest] in latest(&scan.folded) {
                let span = stretch(run.outline(), scan.index(run, lowest), scan.index(run, highest + 1));
                self.marks.push(Mark::line(thinned(span.collect()), Ink::Pocket, 0.5 * weight));
                for number in [lowest, highest] {
                    self.marks.wall(scan.wall(run, number), Ink::Pocket, 1.3 * weight);
                }
            }
            let stride = scan.stack.len().div_ceil(MOST_PIECES).max(1);
            for stacked in scan.stack.iter().step_by(stride) {
                self.marks.wall(scan.wall(run, stacked.number), Ink::Light, weight);
            }
        }
        if let Some(mark) = scan.gate {
            let far = eye + (mark - eye).unit() * run.experiment.level.bounds().diagonal();
            let ray = run.experiment.level.bounds().clip(Segment::new(eye, far));
            self.marks.ray(eye, ray.map_or(mark, |ray| ray.end), Ink::Watch);
            self.marks.dot(mark, Ink::Watch, 6.0);
        }
        match state.moment {
            Moment::At(Event::Skipped { number, count } | Event::LookedAhead { number, count, .. }) => {
                let hidden = stretch(run.outline(), scan.index(run, number), scan.index(run, number + count));
                self.marks.push(Mark::line(thinned(hidden.collect()), Ink::Route, 0.7 * weight));
            }
            Moment::At(event) if !scan.is_writing || scan.replay.is_some() => {
                let in_hand = scan.wall(run, scan.current);
                if let (Event::Popped, Some(popped)) = (event, scan.popped) {
                    self.marks.wall(scan.wall(run, popped), Ink::Alert, weight + 2.0);
                }
                self.marks.ray(eye, in_hand.end, Ink::Route);
                self.marks.wall(in_hand, Ink::Route, weight + 2.0);
            }
            _ => {}
        }
        self.marks.dot(eye, Ink::Robot, 8.0);
    }

    fn turning_ray(&mut self, state: &Snapshot) {
        let eye = self.run.experiment.ends.start;
        self.answer(state.moment);
        if let Some(RayState { mark, wall, limit }) = state.ray.filter(|_| state.moment != Moment::After) {
            self.marks.area([&[eye], &state.found[..]].concat(), Ink::Seen, WRITTEN_OPACITY);
            let reached = |through: Point| wall.map_or(through, |wall| wall.meeting(eye, through));
            if let Some(limit) = limit {
                if wall.is_some() {
                    self.marks.area(vec![eye, reached(mark), reached(limit)], Ink::Pocket, 0.3);
                }
                self.marks.ray(eye, reached(limit), Ink::Pocket);
            }
            self.marks.ray(eye, reached(mark), Ink::Route);
            if let Some(wall) = wall {
                self.marks.wall(wall, Ink::Light, 6.0);
            }
            self.marks.dot(mark, Ink::Route, 6.0);
            if let Some(limit) = limit {
                self.marks.dot(limit, Ink::Pocket, 6.0);
            }
        }
        self.marks.dot(eye, Ink::Robot, 8.0);
    }

    fn walk(&mut self, state: &Snapshot) {
        let run = self.run;
        let walk = &state.walk;
        let segment = self.run.experiment.ends;
        let is_over = state.moment == Moment::After;
        self.answer(state.moment);
        if !is_over && !state.found.is_empty() {
            match written_region(run, &state.found) {
                Ok(ring) => self.marks.area(ring, Ink::Seen, WRITTEN_OPACITY),
                Err(error) => self.failure = Some(error),
            }
        }
        for pocket in latest(&walk.pockets) {
            self.marks.area(pocket_ring(run.outline(), pocket), Ink::Pocket, 0.22);
            self.marks.wall(window(run.outline(), pocket), Ink::Pocket, 2.0);
        }
        self.marks.push(Mark::line(thinned(state.found.clone()), Ink::Light, 0.7 * weight_of_walls(run)));
        if !is_over && let Some((index, sight)) = walk.wall {
            let wall = plane::wall_at(run.outline(), index);
            self.marks.wall(wall, Ink::Route, 6.0);
            match (state.moment, sight) {
                (Moment::At(Event::Tested { .. }), Sight::Seen(steps)) => {
                    for step in steps {
                        self.marks.ray(wall.end, step, Ink::Goal);
                    }
                }
                (Moment::At(Event::Tested { .. }), Sight::HiddenBy(bend)) => self.marks.ray(wall.end, bend, Ink::Alert),
                (Moment::At(Event::Jumped(pocket)), _) => {
                    let Segment { start, end } = window(run.outline(), &pocket);
                    self.marks.ray(pocket.sight_line.start, start, Ink::Text);
                    self.marks.ray(pocket.sight_line.start, end, Ink::Text);
                    self.marks.wall(Segment::new(start, end), Ink::Pocket, 5.0);
                }
                _ => {}
            }
            if let Some(bend) = walk.bend {
                self.marks.dot(bend, Ink::Pocket, 7.0);
            }
        }
        self.marks.wall(segment, Ink::Watch, 5.0);
        self.marks.dot(segment.start, Ink::Watch, 7.0);
        self.marks.dot(segment.end, Ink::Watch, 7.0);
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
            self.marks.area(band.ring.clone(), Ink::Band(band.links), 1.0);
        }
        if state.moment == Moment::After {
            self.failure = run.shading.failure;
        } else if let Some(current) = windows.last() {
            self.marks.area(
                stretch(run.outline(), current.pocket[0], current.pocket[1]).chain([current.far]).collect(),
                Ink::Pocket,
                0.25,
            );
            self.marks.ray(current.anchor, run.outline()[current.rim], Ink::Pocket);
        }
        for (window, links) in windows.iter().zip(1..).skip(windows.len() - latest(windows).len()) {
            let chord = Segment::new(run.outline()[window.rim], window.far);
            self.marks.wall(chord, Ink::Pocket, if links == windows.len() { 5.0 } else { 2.5 });
            if windows.len() <= MOST_NUMBERED_WINDOWS {
                self.marks.badge(chord.at(0.5), Ink::Pocket, links.to_string());
            }
        }
        match state.moment {
            Moment::Before if self.answer_shown == AnswerShown::Throughout => {
                self.marks.push(Mark::dashed(thinned(run.answer.clone()), Ink::Muted, 1.2))
            }
            Moment::At(Event::Probed { source, turn }) => {
                self.marks.ray(source, turn.unwrap_or(ends.end), Ink::Text);
                self.marks.dot(source, Ink::Text, 6.0);
            }
            Moment::At(Event::Walked { anchor, corner }) => {
                self.marks.ray(anchor, corner, Ink::Text);
                self.marks.dot(corner, Ink::Text, 6.0);
            }
            _ => {}
        }
        self.marks.push(Mark::line(thinned(state.found.clone()), Ink::Route, 4.5));
        for &bend in latest(&state.found) {
            self.marks.dot(bend, Ink::Route, 4.5);
        }
        self.marks.dot(ends.start, Ink::Robot, 8.0);
        self.marks.dot(ends.end, Ink::Goal, 8.0);
    }
}
