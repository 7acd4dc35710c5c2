//! Stepping, playing, presenting and touring.

use bevy::prelude::*;

use super::session::{LAST_STEP, Lab};
use crate::game::app::{Action, Screen, Step};
use crate::game::input::Keys;
use crate::game::view::Presenting;

/// A tour lingers this many steps' time at the start, on the step that matters, and on the answer.
const LINGER: f32 = 5.0;

const KEYS: [(KeyCode, Cue); 6] = [
    (KeyCode::Home, Cue::First),
    (KeyCode::PageUp, Cue::Back),
    (KeyCode::Space, Cue::PlayOrPause),
    (KeyCode::PageDown, Cue::Forward),
    (KeyCode::Enter, Cue::NextThatMatters),
    (KeyCode::End, Cue::Last),
];
const ACTIONS: [(Action, Cue); 3] =
    [(Action::Restart, Cue::First), (Action::Left, Cue::Back), (Action::Right, Cue::Forward)];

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
        Self { mode: PlayMode::Paused, steps_a_second: 1.0, steps_due: 0.0 }
    }
}

#[derive(Message, Clone, Copy, PartialEq)]
pub(super) enum Cue {
    First,
    Back,
    PlayOrPause,
    Forward,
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
    presenting: Res<Presenting>,
) {
    for &cue in cues.read() {
        let Some(run) = lab.run.clone() else { continue };
        let step = lab.step.min(run.last_step());
        let is_at_end = step == run.last_step();
        let old_mode = playback.mode;
        playback.mode = PlayMode::Paused;
        playback.steps_due = 0.0;
        match (cue, lab.preset) {
            // A clicker alone can walk through all the presets.
            (Cue::Forward, Some(_)) if is_at_end && presenting.0 => lab.load_next_preset(),
            (Cue::Back, Some(preset @ 1..)) if step == 0 && presenting.0 => lab.load_preset(preset - 1),
            (Cue::First, _) => lab.step = 0,
            (Cue::Back, _) => lab.step = step.saturating_sub(1),
            (Cue::Forward, _) => lab.step = step + 1,
            (Cue::NextThatMatters, _) => {
                let next = run.next_that_matters(step);
                lab.step = lab.step_that_matters().filter(|starred| (step + 1..next).contains(starred)).unwrap_or(next);
            }
            (Cue::Last, _) => lab.step = LAST_STEP,
            (Cue::PlayOrPause, _) if old_mode == PlayMode::Paused => {
                playback.mode = PlayMode::Playing;
                lab.step = if is_at_end { 0 } else { step };
            }
            (Cue::Tour, preset) if old_mode != PlayMode::Touring => {
                playback.mode = PlayMode::Touring;
                lab.load_preset(preset.unwrap_or(0));
            }
            (Cue::PlayOrPause | Cue::Tour, _) => {}
        }
    }
}

fn tick(time: Res<Time>, mut lab: ResMut<Lab>, mut playback: ResMut<Playback>) {
    if playback.mode == PlayMode::Paused {
        return;
    }
    let Some(run) = lab.current_run() else { return };
    let is_at_end = lab.step >= run.last_step();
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
        (false, false) => lab.step += playback.steps_due as usize,
    }
    playback.steps_due = playback.steps_due.fract();
}
