//! Lets a still window sleep until something happens.

use std::time::Duration;

use bevy::prelude::*;
use bevy::window::WindowEvent;
use bevy::winit::{UpdateMode, WinitSettings};
use bevy_egui::{EguiInput, EguiPreUpdateSet, egui};

use super::jobs;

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

/// Set in every frame in which something moves without input.
#[derive(Resource, Default)]
pub(crate) struct KeepAwake(pub bool);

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
    mut keep_awake: ResMut<KeepAwake>,
    time: Res<Time<Real>>,
    mut last_active: Local<f64>,
) {
    let now = time.elapsed_secs_f64();
    if events.read().count() > 0 || keep_awake.0 || jobs::any_awaited() {
        *last_active = now;
    }
    keep_awake.0 = false;
    *settings = if now - *last_active > SECONDS_AWAKE {
        let asleep = UpdateMode::reactive_low_power(NAP);
        WinitSettings { focused_mode: asleep, unfocused_mode: asleep }
    } else {
        WinitSettings::game()
    };
}

/// While it exists, nothing moves that would keep background work from ever being done.
#[derive(Resource)]
pub(crate) struct HoldStill;
