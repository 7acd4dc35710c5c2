//! The focus, by which keys and gamepads work menus: where it starts, and the ring that shows it.

use bevy::ecs::system::SystemParam;
use bevy::prelude::*;
use bevy_egui::egui::{self, Key, Modifiers};
use bevy_egui::{EguiContext, EguiInput, EguiPrimaryContextPass, PrimaryEguiContext};

use super::Keys;
use super::keys::{InputStep, is_menu};
use crate::game::app::{Dialog, GuiStep, Screen};
use crate::game::platform::picker::Picker;
use crate::game::view::{Look, colour};
use crate::picture::Ink;

const ARROWS: [KeyCode; 4] = [KeyCode::ArrowUp, KeyCode::ArrowDown, KeyCode::ArrowLeft, KeyCode::ArrowRight];

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Update, start.in_set(InputStep::Uses));
    app.add_systems(EguiPrimaryContextPass, show.after(GuiStep::Prompts));
}

#[derive(SystemParam)]
pub(super) struct Interface<'w, 's> {
    pub screen: Res<'w, State<Screen>>,
    pub dialog: Res<'w, State<Dialog>>,
    /// It has keys of its own for choosing, which need no focus.
    pub picker: Res<'w, Picker>,
    contexts: Query<'w, 's, (&'static EguiContext, &'static mut EguiInput), With<PrimaryEguiContext>>,
}

impl Interface<'_, '_> {
    /// A prompt counts too.
    pub fn is_menu(&self) -> bool {
        let has_prompt =
            self.contexts.iter().any(|(context, _)| context.get().memory(|memory| memory.top_modal_layer().is_some()));
        has_prompt || is_menu(*self.screen.get(), *self.dialog.get())
    }

    pub fn press(&mut self, key: Key, modifiers: Modifiers) {
        for (_, mut input) in &mut self.contexts {
            for pressed in [true, false] {
                input.events.push(egui::Event::Key { key, physical_key: None, pressed, repeat: false, modifiers });
            }
        }
    }
}

/// For the main button of a card that comes up unasked, so that one press of Enter gets past it.
pub(crate) fn focus_first(button: egui::Response) -> egui::Response {
    if button.ctx.memory(|memory| memory.focused().is_none()) {
        button.request_focus();
    }
    button
}

/// egui's arrows move a focus, but give none.
fn start(input: Res<ButtonInput<KeyCode>>, mut interface: Interface, mut keys: ResMut<Keys>) {
    if !interface.is_menu() || keys.has_focus || interface.picker.is_open() {
        return;
    }
    let is_result = *interface.dialog.get() == Dialog::Result;
    keys.wants_focus |= input.any_just_pressed(ARROWS) || (input.just_pressed(KeyCode::Enter) && !is_result);
    // The result card takes it for its main button, as it shares the screen with a mission's bar.
    if keys.wants_focus && !is_result {
        for (_, mut input) in &mut interface.contexts {
            input.events.retain(|event| !matches!(event, egui::Event::Key { .. }));
        }
        interface.press(Key::Tab, Modifiers::NONE);
    }
}

fn show(context: Single<&EguiContext, With<PrimaryEguiContext>>, look: Res<Look>) {
    let context = context.get();
    let Some(widget) = context.memory(egui::Memory::focused).and_then(|id| context.read_response(id)) else { return };
    if widget.gained_focus() {
        widget.scroll_to_me(None);
    }
    let painter = context.layer_painter(egui::LayerId::new(egui::Order::Tooltip, "focus".into()));
    painter.rect_stroke(
        widget.interact_rect.expand(1.5),
        7,
        (2.5, colour(Ink::Route, look.theme)),
        egui::StrokeKind::Outside,
    );
}
