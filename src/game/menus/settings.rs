//! The settings dialog.

use bevy::prelude::*;
use bevy_egui::{EguiPrimaryContextPass, egui};

use crate::game::Draw;
use crate::game::keys::{Keys, code_of};
use crate::game::saves::Saves;
use crate::game::screen::{Dialog, Screen};
use crate::game::ui::{Gui, Widgets};
use crate::picture::Ink;
use crate::storage::{Action, SaveFile, Settings};

/// These keep their meaning, so that there is always a way to drive and a way out.
const FIXED_KEYS: [KeyCode; 6] =
    [KeyCode::Escape, KeyCode::Enter, KeyCode::ArrowUp, KeyCode::ArrowDown, KeyCode::ArrowLeft, KeyCode::ArrowRight];

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Rebinding>()
        .add_systems(OnExit(Dialog::Settings), |mut rebinding: ResMut<Rebinding>| rebinding.0 = None);
    app.add_systems(
        EguiPrimaryContextPass,
        (rebind, show).chain().in_set(Draw::Dialogs).run_if(in_state(Dialog::Settings)),
    );
}

/// The action that takes the next key.
#[derive(Resource, Default)]
struct Rebinding(Option<Action>);

fn rebind(
    input: Res<ButtonInput<KeyCode>>,
    mut rebinding: ResMut<Rebinding>,
    mut saves: ResMut<Saves>,
    mut keys: ResMut<Keys>,
) {
    let Some(action) = rebinding.0 else { return };
    keys.is_taken = true;
    if let Some(&key) = input.get_just_pressed().next() {
        if !FIXED_KEYS.contains(&key) {
            saves.settings.change(|settings| settings.bind(action, code_of(key)));
        }
        rebinding.0 = None;
    }
}

fn show(
    gui: Gui,
    mut commands: Commands,
    mut saves: ResMut<Saves>,
    mut rebinding: ResMut<Rebinding>,
    screen: Res<State<Screen>>,
) {
    let file = &mut saves.settings;
    gui.dialog("settings", 440.0, |ui| {
        ui.title("Settings", 26.0, Ink::Text);
        display(ui, file);
        ui.section("Keys");
        egui::Grid::new("keys").min_col_width(88.0).spacing([20.0, 6.0]).show(ui, |ui| {
            for pair in Action::ALL.chunks(2) {
                for &action in pair {
                    ui.label(if action == Action::Test { "Test level".into() } else { format!("{action:?}") });
                    let is_waiting = rebinding.0 == Some(action);
                    let cap = if is_waiting { "press a key" } else { file.record.key_cap(action) };
                    if ui.add_sized([100.0, 26.0], egui::Button::new(cap).selected(is_waiting).truncate()).clicked() {
                        rebinding.0 = Some(action);
                    }
                }
                ui.end_row();
            }
        });
        ui.small("The arrow keys always drive, and Escape always goes back.");
        ui.add_space(8.0);
        ui.horizontal(|ui| {
            if ui.main_button("Done").clicked() {
                commands.set_state(if *screen.get() == Screen::Title { Dialog::None } else { Dialog::Pause });
            }
            if ui.button("Reset the keys").clicked() {
                file.change(|settings| settings.keys.clear());
            }
        });
    });
}

fn display(ui: &mut egui::Ui, file: &mut SaveFile<Settings>) {
    ui.section("Interface scale");
    ui.horizontal(|ui| {
        for percent in [80, 100, 125, 150, 200] {
            let choice = ui.selectable_label(file.record.interface_percent == percent, format!("{percent}%"));
            if choice.on_hover_text("It grows as far as the window has room for").clicked() {
                file.change(|settings| settings.interface_percent = percent);
            }
        }
    });
    ui.section("Display");
    ui.horizontal(|ui| {
        let Settings { mut full_screen, mut reduced_motion, .. } = file.record;
        if ui.checkbox(&mut full_screen, "Full screen").changed() {
            file.change(|settings| settings.full_screen = full_screen);
        }
        ui.add_space(16.0);
        if ui.checkbox(&mut reduced_motion, "Reduced motion").changed() {
            file.change(|settings| settings.reduced_motion = reduced_motion);
        }
    });
}
