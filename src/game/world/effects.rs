//! Shows each happening for a moment. With reduced motion, only its words show.

use bevy::prelude::*;
use bevy_egui::{EguiPrimaryContextPass, egui};

use crate::game::app::{GuiStep, Happening, Screen, Step};
use crate::game::ui::Gui;
use crate::game::view::{Canvases, Layer, Look, Viewport, rect_of};
use crate::geometry::Point;
use crate::picture::Ink;

const SECONDS_A_RIPPLE: f32 = 0.45;
const SECONDS_OF_WORDS: f32 = 1.3;
const ALARM_FRAME_WIDTH: f32 = 10.0;

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Effects>();
    app.add_systems(Update, (keep, draw).chain().in_set(Step::Drawing));
    app.add_systems(EguiPrimaryContextPass, frame_in_alarm.in_set(GuiStep::Panels));
}

#[derive(Resource, Default)]
struct Effects(Vec<Effect>);

struct Effect {
    happening: Happening,
    seconds: f32,
}

struct Appearance {
    at: Point,
    ink: Ink,
    words: Option<&'static str>,
}

/// `None` for what shows in some other way.
fn appearance(happening: Happening) -> Option<Appearance> {
    let (at, ink, words) = match happening {
        Happening::Bumped(at) => (at, Ink::Text, Some("bump")),
        Happening::Collected(at) => (at, Ink::Route, Some("got it")),
        Happening::Switched(at) => (at, Ink::Light, Some("cameras off")),
        Happening::Seen(at) => (at, Ink::Watch, Some("seen")),
        Happening::Locked(at) => (at, Ink::Alert, Some("locked: collect everything first")),
        Happening::WorkedDoor(at) => (at, Ink::Door, None),
        Happening::PlacedGuard(at) | Happening::Flashed(at) => (at, Ink::Light, None),
        Happening::Dashed | Happening::Won | Happening::Lost | Happening::Earned(_) => return None,
    };
    Some(Appearance { at, ink, words })
}

fn keep(
    time: Res<Time>,
    screen: Res<State<Screen>>,
    mut happenings: MessageReader<Happening>,
    mut effects: ResMut<Effects>,
) {
    for effect in &mut effects.0 {
        effect.seconds += time.delta_secs();
    }
    effects.0.retain(|effect| effect.seconds < SECONDS_OF_WORDS && !screen.is_changed());
    for &happening in happenings.read() {
        // The newest words stand alone, so that none print over others.
        effects.0.retain(|effect| {
            appearance(effect.happening).is_some_and(|old| old.words.is_none()) || appearance(happening).is_none()
        });
        effects.0.push(Effect { happening, seconds: 0.0 });
    }
}

fn draw(mut canvases: Canvases, look: Res<Look>, effects: Res<Effects>) {
    let mut canvas = canvases.on(Layer::Effects);
    for effect in &effects.0 {
        let Some(Appearance { at, ink, words }) = appearance(effect.happening) else { continue };
        if effect.seconds < SECONDS_A_RIPPLE && !look.reduces_motion {
            canvas.ripple(at, effect.seconds / SECONDS_A_RIPPLE, ink);
        }
        let is_slight = matches!(effect.happening, Happening::Bumped(_));
        match words {
            Some(words) if !is_slight => canvas.tag(at, 38.0, words, ink),
            Some(words) if effect.seconds < SECONDS_A_RIPPLE => canvas.label(at, 26.0, words, 13.0, ink),
            _ => {}
        }
    }
}

fn frame_in_alarm(gui: Gui, look: Res<Look>, viewport: Res<Viewport>, effects: Res<Effects>) {
    let seen = effects.0.iter().find(|effect| matches!(effect.happening, Happening::Seen(_)));
    let Some(effect) = seen.filter(|effect| effect.seconds < SECONDS_A_RIPPLE && !look.reduces_motion) else { return };
    let colour = gui.colour(Ink::Watch).gamma_multiply(1.0 - effect.seconds / SECONDS_A_RIPPLE);
    let room = rect_of(viewport.room);
    gui.layer_painter(egui::LayerId::background()).rect_stroke(
        room,
        0,
        (ALARM_FRAME_WIDTH, colour),
        egui::StrokeKind::Inside,
    );
}
