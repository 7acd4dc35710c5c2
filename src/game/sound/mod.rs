//! Plays a sound for each happening, over a quiet drone for each kind of place.

mod synth;

use bevy::prelude::*;

use super::app::{Happening, Saves, Screen, Stage, Step};
use super::platform::speaker::Speaker;
use crate::picture::Decor;

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Update, (set_volume, play_effects, play_ambience).chain().in_set(Step::Meshes));
}

fn set_volume(saves: Res<Saves>, speaker: Res<Speaker>) {
    if saves.is_changed() {
        let settings = &saves.settings.record;
        // The ear hears a square as an even scale.
        let share = f32::from(settings.volume_percent.min(100)) / 100.0;
        speaker.set_volume(if settings.muted { 0.0 } else { share * share });
    }
}

fn play_effects(mut happenings: MessageReader<Happening>, speaker: Res<Speaker>) {
    for &happening in happenings.read() {
        speaker.play(synth::effect(happening));
    }
}

/// The lab, the planner and the editor are for talking and thinking, so they have none.
fn play_ambience(
    screen: Res<State<Screen>>,
    stage: Option<Res<Stage>>,
    speaker: Res<Speaker>,
    mut playing: Local<Option<Decor>>,
) {
    let wanted = match screen.get() {
        Screen::Loading | Screen::Levels | Screen::Ending => return,
        Screen::Lab | Screen::Planner | Screen::Editor | Screen::Import => None,
        Screen::Title | Screen::Mission(_) => stage.map(|stage| stage.origin.decor()),
    };
    if wanted != *playing {
        *playing = wanted;
        speaker.set_ambience(wanted.map(synth::ambience).unwrap_or_default());
    }
}
