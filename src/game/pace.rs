//! Lets a still menu sleep until something happens.

use std::time::Duration;

use bevy::prelude::*;
use bevy::window::WindowEvent;
use bevy::winit::{UpdateMode, WinitSettings};
use bevy_egui::{EguiInput, EguiPreUpdateSet, egui};

use super::job;
use super::screen::{Dialog, Screen};
use super::world::lamp::Eye;

/// Long enough for animations to end, and for the editor to copy unsaved work.
const SECONDS_AWAKE: f64 = 1.5;
/// A sleeping window still draws this often, so that notices go.
const NAP: Duration = Duration::from_secs(3);

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Last, sleep_when_still);
    app.add_systems(
        PreUpdate,
        drop_repeated_modifiers.after(EguiPreUpdateSet::ProcessInput).before(EguiPreUpdateSet::BeginPass),
    );
}

/// `bevy_egui` reports the modifiers in every frame, and egui redraws after any event.
fn drop_repeated_modifiers(mut input: Single<&mut EguiInput>, mut known: Local<egui::Modifiers>) {
    input.events.retain(|event| match *event {
        egui::Event::ModifiersChanged(now) => std::mem::replace(&mut *known, now) != now,
        _ => true,
    });
}

fn sleep_when_still(
    mut settings: ResMut<WinitSettings>,
    mut events: MessageReader<WindowEvent>,
    (time, screen, dialog): (Res<Time<Real>>, Res<State<Screen>>, Res<State<Dialog>>),
    moved: Query<(), Changed<Eye>>,
    mut stirred_at: Local<f64>,
) {
    let is_menu = matches!(screen.get(), Screen::Title | Screen::Levels)
        || matches!(dialog.get(), Dialog::Pause | Dialog::Settings);
    if events.read().count() > 0 || !is_menu || screen.is_changed() || !moved.is_empty() || job::any_running() {
        *stirred_at = time.elapsed_secs_f64();
    }
    let asleep = UpdateMode::reactive_low_power(NAP);
    let is_still = time.elapsed_secs_f64() - *stirred_at > SECONDS_AWAKE;
    *settings =
        if is_still { WinitSettings { focused_mode: asleep, unfocused_mode: asleep } } else { WinitSettings::game() };
}
