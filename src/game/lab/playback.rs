//! Stepping, playing, presenting and touring.

use bevy::prelude::*;

use super::Lab;
use crate::game::Step;
use crate::game::keys::Keys;
use crate::game::screen::Screen;
use crate::game::ui::Presenting;
use crate::lab::presets;
use crate::storage::Action;

/// A tour lingers this many steps' time on the step that matters, and on the answer.
const LINGER: f32 = 5.0;

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Playback>().add_message::<Cue>();
    app.add_systems(OnExit(Screen::Lab), |mut commands: Commands| {
        commands.insert_resource(Playback::default());
        commands.insert_resource(Presenting(false));
    });
    app.add_systems(Update, (obey.in_set(Step::Intent), tick.in_set(Step::Movement)).run_if(in_state(Screen::Lab)));
}

#[derive(Resource)]
pub(super) struct Playback {
    pub mode: Mode,
    pub steps_a_second: f32,
    /// Steps' worth of time that has passed since the last one.
    due: f32,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Mode {
    Paused,
    Playing,
    /// Plays every preset in turn, for ever.
    Touring,
}

impl Default for Playback {
    fn default() -> Self {
        Self { mode: Mode::Paused, steps_a_second: 1.0, due: 0.0 }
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

fn obey(
    keys: Res<Keys>,
    mut buttons: MessageReader<Cue>,
    mut lab: ResMut<Lab>,
    mut playback: ResMut<Playback>,
    mut presenting: ResMut<Presenting>,
) {
    presenting.0 ^= keys.hit(KeyCode::F5);
    let keyed = [
        (keys.hit(KeyCode::Home) || keys.pressed(Action::Restart), Cue::First),
        (keys.hit(KeyCode::PageUp) || keys.pressed(Action::Left), Cue::Back),
        (keys.hit(KeyCode::Space), Cue::PlayOrPause),
        (keys.hit(KeyCode::PageDown) || keys.pressed(Action::Right), Cue::Forward),
        (keys.hit(KeyCode::Enter), Cue::NextThatMatters),
        (keys.hit(KeyCode::End), Cue::Last),
    ];
    for cue in keyed.into_iter().filter_map(|(is_hit, cue)| is_hit.then_some(cue)).chain(buttons.read().copied()) {
        let Some(run) = lab.run.clone() else { continue };
        let (step, last, was) = (lab.step.min(run.last_step()), run.last_step(), playback.mode);
        (playback.mode, playback.due) = (Mode::Paused, 0.0);
        match (cue, lab.preset) {
            // A clicker alone can walk through all the presets.
            (Cue::Forward, Some(preset)) if step == last && presenting.0 => lab.load((preset + 1) % presets::ALL.len()),
            (Cue::Back, Some(preset @ 1..)) if step == 0 && presenting.0 => lab.load(preset - 1),
            (Cue::First, _) => lab.step = 0,
            (Cue::Back, _) => lab.step = step.saturating_sub(1),
            (Cue::Forward, _) => lab.step = step + 1,
            (Cue::NextThatMatters, _) => {
                let next = run.next_that_matters(step);
                lab.step = lab.step_that_matters().filter(|key| (step + 1..next).contains(key)).unwrap_or(next);
            }
            (Cue::Last, _) => lab.step = usize::MAX,
            (Cue::PlayOrPause, _) if was == Mode::Paused => {
                (playback.mode, lab.step) = (Mode::Playing, if step == last { 0 } else { step })
            }
            (Cue::Tour, preset) if was != Mode::Touring => {
                playback.mode = Mode::Touring;
                lab.load(preset.unwrap_or(0));
            }
            (Cue::PlayOrPause | Cue::Tour, _) => {}
        }
    }
}

fn tick(time: Res<Time>, mut lab: ResMut<Lab>, mut playback: ResMut<Playback>) {
    let Some(last) = lab.current_run().map(|run| run.last_step()).filter(|_| playback.mode != Mode::Paused) else {
        return;
    };
    playback.due += time.delta_secs() * playback.steps_a_second;
    let lingers = playback.mode == Mode::Touring
        && (lab.step == 0 || lab.step >= last || Some(lab.step) == lab.step_that_matters());
    if playback.due < if lingers { LINGER } else { 1.0 } {
        return;
    }
    match playback.mode {
        Mode::Touring if lab.step >= last => {
            let next = lab.preset.map_or(0, |preset| (preset + 1) % presets::ALL.len());
            lab.load(next);
        }
        Mode::Touring => lab.step += 1,
        _ if lab.step >= last => playback.mode = Mode::Paused,
        _ => lab.step += playback.due as usize,
    }
    playback.due = playback.due.fract();
}
