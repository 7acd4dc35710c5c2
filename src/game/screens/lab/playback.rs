//! Stepping, playing, presenting and touring.

use std::collections::VecDeque;

use bevy::prelude::*;

use super::podium::Podium;
use super::session::{LAST_STEP, Lab};
use crate::game::app::{Action, Screen, Step};
use crate::game::input::Keys;
use crate::game::view::Presenting;
use crate::lab::Run;

/// A tour lingers this many steps' time at the start, on the step that matters, and on the answer.
const LINGER: f32 = 5.0;

const KEYS: [(KeyCode, Cue); 6] = [
    (KeyCode::Home, Cue::First),
    (KeyCode::PageUp, Cue::PageBack),
    (KeyCode::Space, Cue::PlayOrPause),
    (KeyCode::PageDown, Cue::PageOn),
    (KeyCode::Enter, Cue::NextThatMatters),
    (KeyCode::End, Cue::Last),
];
const ACTIONS: [(Action, Cue); 5] = [
    (Action::Restart, Cue::First),
    (Action::Left, Cue::PageBack),
    (Action::Right, Cue::PageOn),
    (Action::Up, Cue::Back),
    (Action::Down, Cue::Forward),
];
/// Cues wait for their run to be recorded, and so many at most.
const MOST_WAITING: usize = 16;

pub(super) fn plugin(app: &mut App) {
    app.add_message::<Cue>();
    app.add_systems(
        Update,
        ((read_keys, obey).chain().in_set(Step::Intent), tick.in_set(Step::Movement)).run_if(in_state(Screen::Lab)),
    );
}

#[derive(Resource)]
pub(super) struct Playback {
    pub mode: PlayMode,
    pub steps_a_second: f32,
    /// Steps' worth of time that has passed since the last one.
    steps_due: f32,
    waiting: VecDeque<Cue>,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum PlayMode {
    Paused,
    Playing,
    /// Plays every preset in turn, for ever.
    Touring,
}

impl Default for Playback {
    fn default() -> Self {
        Self { mode: PlayMode::Paused, steps_a_second: 1.0, steps_due: 0.0, waiting: VecDeque::new() }
    }
}

#[derive(Message, Clone, Copy, PartialEq)]
pub(super) enum Cue {
    First,
    Back,
    PlayOrPause,
    Forward,
    /// A clicker's two keys. They turn a deck's slides, and otherwise step.
    PageBack,
    PageOn,
    NextThatMatters,
    Last,
    Tour,
}

fn read_keys(keys: Res<Keys>, mut cues: MessageWriter<Cue>, mut presenting: ResMut<Presenting>) {
    if keys.hit(KeyCode::F5) {
        presenting.0 = !presenting.0;
    }
    for (key, cue) in KEYS {
        if keys.hit(key) {
            cues.write(cue);
        }
    }
    for (action, cue) in ACTIONS {
        if keys.pressed(action) {
            cues.write(cue);
        }
    }
}

fn obey(
    mut cues: MessageReader<Cue>,
    mut lab: ResMut<Lab>,
    mut playback: ResMut<Playback>,
    mut podium: ResMut<Podium>,
    presenting: Res<Presenting>,
) {
    playback.waiting.extend(cues.read());
    playback.waiting.truncate(if lab.experiment.needs_one_ring() { 0 } else { MOST_WAITING });
    while let Some(run) = lab.run.clone().filter(|run| run.experiment == lab.experiment)
        && let Some(cue) = playback.waiting.pop_front()
    {
        let step = lab.step.min(run.last_step());
        let is_at_end = step == run.last_step();
        let old_mode = playback.mode;
        playback.mode = PlayMode::Paused;
        playback.steps_due = 0.0;
        let slide = podium.current.filter(|_| presenting.0 || !podium.is_open);
        match (cue, slide, lab.last_preset) {
            (Cue::PageOn, Some(slide), _) => podium.show(slide + 1, &mut lab),
            (Cue::PageBack, Some(slide), _) => podium.show(slide.saturating_sub(1), &mut lab),
            // A clicker alone can walk through all the examples.
            (Cue::PageOn, _, Some(_)) if is_at_end && presenting.0 => lab.load_next_preset(),
            (Cue::PageBack, _, Some(preset @ 1..)) if step == 0 && presenting.0 => {
                lab.load_preset(preset - 1);
                lab.step = LAST_STEP;
            }
            (Cue::First, ..) => lab.step = 0,
            (Cue::Back | Cue::PageBack, ..) => {
                let takes_question_back = lab.asked_at.take() == Some(step);
                lab.step = if takes_question_back { step } else { step.saturating_sub(1) };
            }
            (Cue::Forward | Cue::PageOn, ..) => {
                if !lab.put_question() {
                    lab.step = step + 1;
                    lab.asked_at = None;
                }
            }
            (Cue::NextThatMatters, ..) => {
                let next = run.next_that_matters(step);
                lab.step = lab.step_that_matters().filter(|starred| (step + 1..next).contains(starred)).unwrap_or(next);
            }
            (Cue::Last, ..) => lab.step = LAST_STEP,
            (Cue::PlayOrPause, ..) if old_mode == PlayMode::Paused => {
                playback.mode = PlayMode::Playing;
                lab.step = if is_at_end { 0 } else { step };
            }
            (Cue::Tour, _, preset) if old_mode != PlayMode::Touring => {
                playback.mode = PlayMode::Touring;
                podium.current = None;
                lab.load_preset(preset.unwrap_or(0));
            }
            (Cue::PlayOrPause | Cue::Tour, ..) => {}
        }
    }
}

impl Lab {
    /// Tells whether there was one to put.
    fn put_question(&mut self) -> bool {
        let is_due = self.asks && self.asked_at != Some(self.step);
        let has_one = is_due && self.current_run().is_some_and(|run| run.question_after(self.step).is_some());
        if has_one {
            self.asked_at = Some(self.step);
        }
        has_one
    }
}

fn tick(time: Res<Time>, mut lab: ResMut<Lab>, mut playback: ResMut<Playback>) {
    if playback.mode == PlayMode::Paused {
        return;
    }
    let Some(last_step) = lab.current_run().map(Run::last_step) else { return };
    let is_at_end = lab.step >= last_step;
    let is_touring = playback.mode == PlayMode::Touring;
    let lingers = is_touring && (lab.step == 0 || is_at_end || Some(lab.step) == lab.step_that_matters());
    let wait = if lingers { LINGER } else { 1.0 };
    playback.steps_due += time.delta_secs() * playback.steps_a_second;
    if playback.steps_due < wait {
        return;
    }
    match (is_touring, is_at_end) {
        (true, true) => lab.load_next_preset(),
        (true, false) => lab.step += 1,
        (false, true) => playback.mode = PlayMode::Paused,
        (false, false) if lab.put_question() => playback.mode = PlayMode::Paused,
        (false, false) if lab.asks => lab.step += 1,
        (false, false) => lab.step += playback.steps_due as usize,
    }
    playback.steps_due = playback.steps_due.fract();
}
