//! The experiment on the bench. Its run and its slide follow it in the background.

use std::sync::Arc;

use bevy::prelude::*;

use crate::cancel::Cancel;
use crate::editing::history::History;
use crate::game::app::Notice;
use crate::game::platform::jobs::Follower;
use crate::geometry::{Error, Point};
use crate::lab::presets::{self, Preset};
use crate::lab::{Algorithm, AnswerShown, Experiment, Objection, Run, Slide, Start};
use crate::picture::{Ink, Mark};

/// Stands for the last step of whatever run comes.
pub(super) const LAST_STEP: usize = usize::MAX;

const UNDO_DEPTH: usize = 100;

#[derive(Resource)]
pub(crate) struct Lab {
    pub(super) experiment: Experiment,
    /// It may be past the end.
    pub(super) step: usize,
    /// Cleared once the example has been changed.
    pub(super) preset: Option<usize>,
    /// The last example that was opened, changed or not. The clicker goes on from there.
    pub(super) last_preset: Option<usize>,
    pub(super) answer: AnswerShown,
    /// Whether the run stops to ask before a step.
    pub(super) asks: bool,
    /// The step at which the class has been asked about the next.
    pub(super) asked_at: Option<usize>,
    /// The level is not the one on stage any more.
    pub(super) restaging: Option<Restaging>,
    /// A corner that the pointer picks out in the strip.
    pub(super) lit_corner: Option<Point>,
    pub objection: Option<Objection>,
    pub(super) run: Option<Arc<Run>>,
    pub shown: Option<ShownStep>,
    recorder: Follower<Experiment, Result<Run, Error>>,
    composer: Follower<SlideKey, ShownStep>,
    runs_recorded: usize,
    history: History<Bench>,
}

/// What an undo brings back.
#[derive(Clone, PartialEq)]
struct Bench {
    experiment: Experiment,
    preset: Option<usize>,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Restaging {
    KeepCamera,
    FitCamera,
}

#[derive(Clone, Copy, PartialEq)]
struct SlideKey {
    run: usize,
    step: usize,
    answer: AnswerShown,
    is_asked: bool,
}

pub(crate) struct ShownStep {
    pub step: usize,
    pub algorithm: Algorithm,
    pub code: Vec<&'static str>,
    pub question: Option<String>,
    scene_of_question: Option<Vec<Mark>>,
    pub slide: Slide,
}

impl Lab {
    pub(super) fn new(experiment: Experiment) -> Self {
        Self {
            history: History::new(Bench { experiment: experiment.clone(), preset: None }, UNDO_DEPTH),
            experiment,
            step: 0,
            preset: None,
            last_preset: None,
            answer: AnswerShown::Throughout,
            asks: false,
            asked_at: None,
            restaging: None,
            lit_corner: None,
            objection: None,
            run: None,
            shown: None,
            recorder: default(),
            composer: default(),
            runs_recorded: 0,
        }
    }

    pub(super) fn start_at(&mut self, start: Start) {
        self.experiment = start.experiment;
        self.preset = start.preset;
        self.last_preset = start.preset;
        self.step = start.step;
        self.answer = start.answer;
        self.asked_at = None;
    }

    /// As `start_at`, with nothing before it to go back to.
    pub(super) fn open_at(&mut self, start: Start) {
        self.start_at(start);
        self.history = History::new(self.bench(), UNDO_DEPTH);
    }

    fn bench(&self) -> Bench {
        Bench { experiment: self.experiment.clone(), preset: self.preset }
    }

    /// Makes all that has changed since the last call one step to undo.
    pub(super) fn finish_step(&mut self) {
        self.history.present = self.bench();
        self.history.commit();
    }

    pub(super) fn can_undo(&self) -> bool {
        self.history.can_undo()
    }

    pub(super) fn undo(&mut self) {
        self.finish_step();
        self.travel(History::undo);
    }

    pub(super) fn redo(&mut self) {
        self.finish_step();
        self.travel(History::redo);
    }

    pub(super) fn revert(&mut self) {
        self.travel(History::revert);
    }

    fn travel(&mut self, way: fn(&mut History<Bench>)) {
        way(&mut self.history);
        let Bench { experiment, preset } = self.history.present.clone();
        if !Arc::ptr_eq(&experiment.level, &self.experiment.level) {
            let is_same_place = experiment.level.name() == self.experiment.level.name();
            self.restaging = Some(if is_same_place { Restaging::KeepCamera } else { Restaging::FitCamera });
        }
        self.experiment = experiment;
        self.preset = preset;
    }

    pub fn load_preset(&mut self, index: usize) {
        self.visit(Start { answer: self.answer, ..Start::of_preset(index) });
    }

    /// Goes to an example or a slide, from which an undo comes back.
    pub(super) fn visit(&mut self, start: Start) {
        let is_same_floor = start.experiment.level == self.experiment.level;
        // An example needs no keeping, and a tour would crowd out what does.
        let is_players_own = self.preset.is_none();
        if is_players_own {
            self.finish_step();
        }
        self.start_at(start);
        if is_players_own {
            self.finish_step();
        }
        if !is_same_floor {
            self.restaging = Some(Restaging::FitCamera);
        }
    }

    /// Where the lab is, for a link or a slide.
    pub(super) fn place(&self) -> Start {
        let step = self.current_run().map_or(self.step, |run| self.step.min(run.last_step()));
        Start { preset: self.preset, step, answer: self.answer, ..Start::of(self.experiment.clone()) }
    }

    pub(super) fn scene(&self) -> &[Mark] {
        let Some(shown) = &self.shown else { return &[] };
        shown.scene_of_question.as_ref().filter(|_| self.asked_at == Some(shown.step)).unwrap_or(&shown.slide.scene)
    }

    /// The step's sentence, or the question that has been put about the next.
    pub fn words(&self) -> Option<(&str, Ink)> {
        let shown = self.shown.as_ref()?;
        Some(match shown.question.as_ref().filter(|_| self.asked_at == Some(shown.step)) {
            Some(question) => (question, Ink::Route),
            None => (&shown.slide.sentence, Ink::Text),
        })
    }

    pub(super) fn load_next_preset(&mut self) {
        self.load_preset(self.last_preset.map_or(0, |index| (index + 1) % presets::ALL.len()));
    }

    /// The run of the present experiment, once it is recorded.
    pub(super) fn current_run(&self) -> Option<&Run> {
        self.run.as_deref().filter(|run| run.experiment == self.experiment)
    }

    pub(super) fn step_that_matters(&self) -> Option<usize> {
        self.example()?.step_that_matters(self.current_run()?)
    }

    /// The example's lesson, while the step that teaches it is shown.
    pub(super) fn moral(&self) -> Option<&'static str> {
        let is_due = self.shown.as_ref()?.step == self.step_that_matters()?;
        is_due.then_some(self.example()?.moral)
    }

    fn example(&self) -> Option<&'static Preset> {
        self.preset.map(|index| &presets::ALL[index])
    }
}

pub(super) fn record(lab: ResMut<Lab>, mut notices: MessageWriter<Notice>) {
    let lab = lab.into_inner();
    if lab.experiment.needs_one_ring() {
        lab.recorder.abandon();
        lab.composer.abandon();
        lab.run = None;
        lab.shown = None;
        return;
    }
    let work = || {
        let experiment = lab.experiment.clone();
        move |cancel: &Cancel| experiment.record(cancel)
    };
    match lab.recorder.follow(&lab.experiment, work) {
        None => {}
        Some(Ok(run)) => {
            lab.run = Some(Arc::new(run));
            lab.runs_recorded += 1;
        }
        Some(Err(error)) => {
            notices.write(Notice::failed_query("The run", error));
        }
    }
}

pub(super) fn compose(mut lab: ResMut<Lab>) {
    // During a drag the run trails a little. That of another floor or algorithm would only mislead.
    let is_akin = |run: &Arc<Run>| {
        run.experiment.algorithm == lab.experiment.algorithm
            && run.experiment.level.name() == lab.experiment.level.name()
    };
    let Some(run) = lab.run.clone().filter(is_akin) else { return };
    let step = lab.step.min(run.last_step());
    let answer = lab.answer;
    let is_asked = lab.asked_at == Some(step);
    let key = SlideKey { run: lab.runs_recorded, step, answer, is_asked };
    let work = move |_: &Cancel| {
        let slide = run.slide(step, answer);
        for mark in &slide.scene {
            if let Mark::Area { region, .. } = mark {
                // Cut here, so that the frame that draws it need not.
                region.triangles();
            }
        }
        let question = if is_asked { run.question_after(step) } else { None };
        let scene_of_question = question.as_ref().and_then(|_| run.scene_of_question(step, answer));
        ShownStep {
            step,
            algorithm: run.experiment.algorithm,
            code: run.pseudocode(),
            question,
            scene_of_question,
            slide,
        }
    };
    if let Some(shown) = lab.composer.follow(&key, || work) {
        lab.shown = Some(shown);
    }
}
