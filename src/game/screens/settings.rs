//! The settings dialog.

use bevy::prelude::*;
use bevy_egui::{EguiPrimaryContextPass, egui};

use crate::game::app::{Action, Dialog, GuiStep, Happening, Notice, Saves, Screen, Settings};
use crate::game::input::Keys;
use crate::game::platform::files::SaveFile;
use crate::game::platform::full_screen;
use crate::game::platform::picker::{Picker, Purpose};
use crate::game::ui::{Gui, Widgets, is_narrow};
use crate::missions::Stars;
use crate::picture::Ink;
use crate::storage::BACKUP_EXTENSION;

/// These keep their meaning, so that there is always a way to drive, to place, to remove and to get out.
const FIXED_KEYS: [KeyCode; 9] = [
    KeyCode::Space,
    KeyCode::Delete,
    KeyCode::Escape,
    KeyCode::Tab,
    KeyCode::Enter,
    KeyCode::ArrowUp,
    KeyCode::ArrowDown,
    KeyCode::ArrowLeft,
    KeyCode::ArrowRight,
];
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
    gamepads: Query<&Gamepad>,
    mut notices: MessageWriter<Notice>,
) {
    let Some(action) = rebinding.0 else { return };
    keys.is_taken = true;
    if gamepads.iter().any(|gamepad| gamepad.just_pressed(GamepadButton::East)) {
        rebinding.0 = None;
    }
    let Some(&key) = input.get_just_pressed().next() else { return };
    if !FIXED_KEYS.contains(&key) {
        if let Some(other) = keys.keymap.displaced_by(action, key) {
            let [title, old_key] = [other.title().to_owned(), keys.keymap.label(action)];
            notices.write(Notice::news(format!("That was the key for {title}, which now has {old_key}.")));
        }
        let keymap = keys.keymap.clone();
        saves
            .settings
            .change(move |settings| settings.keys = keymap.with_choices(&settings.keys).with_key(action, key));
    } else if key != KeyCode::Escape {
        notices.write(Notice::news("That key has a meaning of its own, and keeps it."));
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
    mut picker: ResMut<Picker>,
) {
    // This dialog would lie over the picker, and take its clicks.
    if picker.is_open() {
        rebinding.0 = None;
        return;
    }
    let file = &mut saves.settings;
    gui.dialog("settings", 490.0, |ui| {
        ui.title("Settings", 26.0, Ink::Text);
        display(ui, file);
        sound(ui, file, &mut commands);
        key_table(ui, &keys, &mut rebinding);
        ui.add_space(8.0);
        ui.horizontal_wrapped(|ui| {
            if ui.main_button("Done").clicked() {
                commands.set_state(if *screen.get() == Screen::Title { Dialog::None } else { Dialog::Pause });
            }
            if ui.button("Reset the keys").clicked() {
                file.change(|settings| settings.keys.clear());
            }
            if is_narrow(ui.ctx()) {
                ui.end_row();
            }
            saves_buttons(ui, &mut picker);
        });
    });
}

fn saves_buttons(ui: &mut egui::Ui, picker: &mut Picker) {
    if ui.button("Export saves…").on_hover_text("Your progress, settings, levels and decks, in one file").clicked() {
        picker.ask_to_save(Purpose::ExportSaves, &format!("linklight.{BACKUP_EXTENSION}"), None);
    }
    if ui.button("Import saves…").on_hover_text("Adds to what you have, and keeps the better results").clicked() {
        picker.ask_to_open(Purpose::ImportSaves);
    }
}

fn key_table(ui: &mut egui::Ui, keys: &Keys, rebinding: &mut Rebinding) {
    ui.section("Keys");
    egui::Grid::new("keys").min_col_width(88.0).spacing([20.0, 4.0]).show(ui, |ui| {
        for (index, action) in Action::all().enumerate() {
            ui.label(action.title());
            let is_waiting = rebinding.0 == Some(action);
            let label = if is_waiting { "…".into() } else { keys.keymap.label(action) };
            if ui.add_sized([100.0, 24.0], egui::Button::new(label).selected(is_waiting).truncate()).clicked() {
                rebinding.0 = Some(action);
            }
            if index % 2 == 1 || is_narrow(ui.ctx()) {
                ui.end_row();
            }
        }
    });
    match rebinding.0 {
        Some(action) => {
            ui.title(format!("Press a key for {}, or Escape to keep the old one.", action.title()), 13.0, Ink::Light)
        }
        None => ui.small("The arrows, Space, Delete, Enter, Tab and Escape keep their meaning."),
    };
}

fn sound(ui: &mut egui::Ui, file: &mut SaveFile<Settings>, commands: &mut Commands) {
    ui.section("Sound");
    ui.horizontal(|ui| {
        let Settings { mut volume_percent, mut muted, .. } = file.record;
        ui.spacing_mut().slider_width = if is_narrow(ui.ctx()) { 170.0 } else { 220.0 };
        if ui.add(egui::Slider::new(&mut volume_percent, 0..=100).step_by(10.0).show_value(false)).changed() {
            file.change(move |settings| settings.volume_percent = volume_percent);
            // So that the new volume is heard.
            commands.write_message(Happening::Earned(Stars::One));
        }
        ui.add_sized([48.0, 20.0], egui::Label::new(format!("{volume_percent}%")));
        if ui.checkbox(&mut muted, "Mute").changed() {
            file.change(move |settings| settings.muted = muted);
        }
    });
}

fn display(ui: &mut egui::Ui, file: &mut SaveFile<Settings>) {
    ui.section("Interface scale");
    ui.horizontal(|ui| {
        for percent in INTERFACE_PERCENTS {
            let choice = ui.selectable_label(file.record.interface_percent == percent, format!("{percent}%"));
            if choice.on_hover_text("It grows as far as the window has room for").clicked() {
                file.change(move |settings| settings.interface_percent = percent);
            }
        }
    });
    ui.section("Display");
    ui.horizontal(|ui| {
        let Settings { mut reduced_motion, .. } = file.record;
        if let Some(mut is_on) = full_screen::is_on(file.record.full_screen)
            && ui.checkbox(&mut is_on, "Full screen").changed()
            && let Some(full_screen) = full_screen::ask_for(is_on)
        {
            file.change(move |settings| settings.full_screen = full_screen);
        }
        ui.add_space(16.0);
        if ui.checkbox(&mut reduced_motion, "Reduced motion").changed() {
            file.change(move |settings| settings.reduced_motion = reduced_motion);
        }
    });
}
