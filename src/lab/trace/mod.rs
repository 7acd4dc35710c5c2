//! A run of an algorithm in little memory, as its observer heard it.

mod memory;
mod narration;
mod scene;
mod shading;
mod state;
#[cfg(all(test, feature = "game"))]
mod tests;

use std::cell::RefCell;

use super::Experiment;
use super::algorithm::Routine;
use super::sketch::note_on_failure;
use super::story::{AnswerShown, Slide, Story};
use crate::geometry::observer::Event;
use crate::geometry::{Error, Point};
use shading::{LinkBands, link_bands};
use state::Snapshot;

/// About 20 MB. A longer run is recorded this far, and then jumps to its answer.
const MOST_EVENTS: usize = 250_000;

#[derive(Default)]
struct EventLog {
    events: Vec<Event>,
    /// The steps that came after the log was full.
    unrecorded: usize,
}

impl EventLog {
    fn add(&mut self, event: Event) {
        if self.events.len() < MOST_EVENTS {
            self.events.push(event);
        } else if is_step(&event) {
            self.unrecorded += 1;
        }
    }
}

/// The others are bookkeeping, and show in the step that follows them.
fn is_step(event: &Event) -> bool {
    !matches!(event, Event::Stored { .. } | Event::Queried)
}

pub(super) struct Trace {
    experiment: Experiment,
    routine: Routine,
    answer: Vec<Point>,
    events: Vec<Event>,
    /// The index of the event of each step between the first and the last.
    steps: Vec<usize>,
    unrecorded: usize,
    shading: LinkBands,
}

impl Trace {
    pub fn record(experiment: &Experiment, routine: Routine) -> Result<Self, Error> {
        let Experiment { level, ends, .. } = experiment;
        let log = RefCell::new(EventLog::default());
        let observer = |event| log.borrow_mut().add(event);
        let answer = routine.run(level.outline(), level.holes(), *ends, &observer)?;
        let EventLog { events, unrecorded } = log.into_inner();
        let steps = (0..events.len()).filter(|&index| is_step(&events[index])).collect();
        let shading = match routine {
            Routine::Route => link_bands(level.outline(), ends.start),
            _ => LinkBands::default(),
        };
        Ok(Self { experiment: experiment.clone(), routine, events, steps, unrecorded, answer, shading })
    }

    fn outline(&self) -> &[Point] {
        self.experiment.level.outline()
    }

    fn corner_number(&self, point: Point) -> Option<usize> {
        self.experiment.level.corner_number(point)
    }

    fn place_name(&self, point: Point) -> String {
        self.experiment.level.place_name(point)
    }

    fn wall_name(&self, index: usize) -> String {
        format!("{}–{}", index + 1, (index + 1) % self.outline().len() + 1)
    }
}

impl Story for Trace {
    fn pseudocode(&self) -> Vec<&'static str> {
        narration::pseudocode(self.routine)
    }

    fn last_step(&self) -> usize {
        self.steps.len() + 1
    }

    fn line(&self, step: usize) -> usize {
        narration::tell(self, &Snapshot::at(self, step)).line
    }

    fn slide(&self, step: usize, answer: AnswerShown) -> Slide {
        let state = Snapshot::at(self, step);
        let narration::Narration { line, mut sentence } = narration::tell(self, &state);
        let scene = scene::Scene::of(self, &state, answer);
        sentence.extend(scene.failure.map(note_on_failure));
        let variables = narration::variables(self, &state);
        Slide { sentence, line, variables, scene: scene.marks, strip: memory::strip(self, &state) }
    }

    fn question(&self, step: usize) -> Option<String> {
        narration::question(self, &Snapshot::at(self, step))
    }

    fn matters(&self, step: usize) -> bool {
        use Event::{CameOut, Covering, Folded, Jumped, ReplayBegan, ScanEnded, SlippedBehind, TurnedBehind, Window};
        matches!(
            self.event(step),
            Some(TurnedBehind { .. } | Covering { .. } | SlippedBehind { .. } | CameOut { .. } | ScanEnded)
                | Some(Folded { .. } | ReplayBegan { .. } | Jumped(_) | Window { .. })
                | Some(Event::Narrowed { .. })
        )
    }

    fn event(&self, step: usize) -> Option<&Event> {
        self.steps.get(step.checked_sub(1)?).map(|&index| &self.events[index])
    }
}
