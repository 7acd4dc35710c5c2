//! The settings dialog.

use bevy::prelude::*;
use bevy_egui::{EguiPrimaryContextPass, egui};

use crate::game::app::{Action, Dialog, GuiStep, Saves, Screen, Settings};
use crate::game::input::Keys;
use crate::game::platform::files::SaveFile;
use crate::game::ui::{Gui, Widgets};
use crate::picture::Ink;

/// These keep their meaning, so that there is always a way to drive and a way out.
const FIXED_KEYS: [KeyCode; 6] =
    [KeyCode::Escape, KeyCode::Enter, KeyCode::ArrowUp, KeyCode::ArrowDown, KeyCode::ArrowLeft, KeyCode::ArrowRight];
const INTERFACE_PERCENTS: [u16; 5] = [80, 100, 125, 150, 200];

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Rebinding>();
    app.add_systems(OnExit(Dialog::Settings), |mut rebinding: ResMut<Rebinding>| rebinding.0 = None);
    app.add_systems(
        EguiPrimaryContextPass,
        (rebind, show).chain().in_set(GuiStep::Dialogs).run_if(in_state(Dialog::Settings)),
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
    let Some(&key) = input.get_just_pressed().next() else { return };
    if !FIXED_KEYS.contains(&key) {
        let chosen = keys.keymap.with_key(action, key);
        saves.settings.change(|settings| settings.keys.clone_from(&chosen));
    }
    rebinding.0 = None;
}

fn show(
    gui: Gui,
    mut commands: Commands,
    mut saves: ResMut<Saves>,
    mut rebinding: ResMut<Rebinding>,
    keys: Res<Keys>,
    screen: Res<State<Screen>>,
) {
    let file = &mut saves.settings;
    gui.dialog("settings", 440.0, |ui| {
        ui.title("Settings", 26.0, Ink::Text);
        display(ui, file);
        key_table(ui, &keys, &mut rebinding);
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

fn key_table(ui: &mut egui::Ui, keys: &Keys, rebinding: &mut Rebinding) {
    ui.section("Keys");
    egui::Grid::new("keys").min_col_width(88.0).spacing([20.0, 6.0]).show(ui, |ui| {
        for (index, action) in Action::all().enumerate() {
            ui.label(action.title());
            let is_waiting = rebinding.0 == Some(action);
            let label = if is_waiting { "press a key".into() } else { keys.keymap.label(action) };
            if ui.add_sized([100.0, 26.0], egui::Button::new(label).selected(is_waiting).truncate()).clicked() {
                rebinding.0 = Some(action);
            }
            if index % 2 == 1 {
                ui.end_row();
            }
        }
    });
    ui.small("The arrow keys always drive, and Escape always goes back.");
}

fn display(ui: &mut egui::Ui, file: &mut SaveFile<Settings>) {
    ui.section("Interface scale");
    ui.horizontal(|ui| {
        for percent in INTERFACE_PERCENTS {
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
