//! The level select.

use bevy::prelude::*;
use bevy_egui::{EguiPrimaryContextPass, egui};

use super::catalogue::Entry;
use super::{Catalogue, OwnLevels, endless, title};
use crate::game::Draw;
use crate::game::camera::Viewport;
use crate::game::editor::files::Errand;
use crate::game::picker::{Picker, Purpose};
use crate::game::saves::Saves;
use crate::game::screen::Screen;
use crate::game::stage::{Enter, Stage};
use crate::game::ui::{Gui, Widgets, bounds_of};
use crate::level::Mission;
use crate::missions::origin::Origin;
use crate::picture::Ink;
use crate::storage::Progress;

pub(super) fn plugin(app: &mut App) {
    app.insert_resource(Tab::Missions(Mission::Courier)).init_resource::<endless::ImportOptions>();
    app.add_systems(OnEnter(Screen::Levels), turn_to_last_played);
    app.add_systems(EguiPrimaryContextPass, show.in_set(Draw::Panels).run_if(in_state(Screen::Levels)));
}

#[derive(Resource, Clone, Copy, PartialEq)]
enum Tab {
    Missions(Mission),
    Yours,
}

impl Tab {
    fn all() -> impl Iterator<Item = Self> {
        Mission::ALL[1..].iter().chain(&Mission::ALL[..1]).copied().map(Self::Missions).chain([Self::Yours])
    }

    fn name_and_idea(self) -> [&'static str; 2] {
        match self {
            Self::Missions(Mission::Courier) => {
                ["Courier", "Golf with straight lines: deliver in as few dashes as you can."]
            }
            Self::Missions(Mission::Stealth) => ["Stealth", "Collect the cells and reach the exit without being seen."],
            Self::Missions(Mission::Survey) => {
                ["Survey", "Chart a dark level. Each move reveals all that it sees on the way."]
            }
            Self::Missions(Mission::Gallery(_)) => {
                ["Galleries", "Light every corner of the floor with the fewest guards."]
            }
            Self::Yours => ["Yours", "The levels that you have saved. You can also drop a file on the window."],
            Self::Missions(Mission::Free) => ["Free play", "No goal: drive about, move the rails and try routes."],
        }
    }
}

fn turn_to_last_played(stage: If<Res<Stage>>, mut tab: ResMut<Tab>) {
    if matches!(stage.origin, Origin::File(..) | Origin::Editor) {
        *tab = Tab::Yours;
    } else if stage.arena.level.plan().mission != Mission::Free {
        *tab = Tab::Missions(stage.arena.level.plan().mission.family());
    }
}

fn show(
    gui: Gui,
    mut commands: Commands,
    (catalogue, own, saves): (Res<Catalogue>, Res<OwnLevels>, Res<Saves>),
    mut picker: ResMut<Picker>,
    (mut tab, mut choice, mut viewport): (ResMut<Tab>, ResMut<endless::ImportOptions>, ResMut<Viewport>),
) {
    let (window, progress) = (gui.content_rect(), &saves.progress.record);
    viewport.room = bounds_of(window);
    gui.pane("levels", window, |ui| {
        ui.add_space(4.0);
        ui.horizontal(|ui| {
            if ui.button("← Back").clicked() {
                commands.write_message(title::entry());
            }
            ui.add_space(10.0);
            for other in Tab::all() {
                ui.selectable_value(&mut *tab, other, egui::RichText::new(other.name_and_idea()[0]).size(18.0));
            }
            ui.with_layout(egui::Layout::right_to_left(egui::Align::Center), |ui| {
                let missions = catalogue.0.iter().filter(|entry| entry.can_earn_stars());
                let earned: usize =
                    missions.clone().filter_map(|entry| entry.stars(progress)).map(|stars| stars as usize).sum();
                ui.title(format!("★ {earned} of {}", 3 * missions.count()), 17.0, Ink::Light);
            });
        });
        ui.add_space(4.0);
        ui.weak(tab.name_and_idea()[1]);
        ui.add_space(4.0);
        let Tab::Missions(mission) = *tab else {
            own_files(ui, &mut commands, &own, &mut picker);
            return cards(
                ui,
                &mut commands,
                &own.found.playable.iter().collect::<Vec<_>>(),
                window.height() - 150.0,
                progress,
            );
        };
        let entries: Vec<_> = catalogue.0.iter().filter(|entry| entry.mission().family() == mission).collect();
        cards(ui, &mut commands, &entries, window.height() - 150.0, progress);
        ui.add_space(6.0);
        endless::row(ui, &mut commands, &mut choice, mission);
    });
}

fn own_files(ui: &mut egui::Ui, commands: &mut Commands, own: &OwnLevels, picker: &mut Picker) {
    ui.horizontal_wrapped(|ui| {
        if ui.main_button("Open a file…").clicked() {
            picker.ask(Purpose::Play, "", None);
        }
        if ui.button("Editor").clicked() {
            commands.set_state(Screen::Editor);
        }
        for path in &own.found.broken {
            if ui.button(format!("Repair {}", path.file_name().unwrap_or_default().display())).clicked() {
                commands.write_message(Errand::Open(path.clone()));
            }
        }
    });
    ui.add_space(4.0);
}

fn cards(ui: &mut egui::Ui, commands: &mut Commands, entries: &[&Entry], height: f32, progress: &Progress) {
    const GAP: f32 = 12.0;
    let (columns, rows) = if entries.len() <= 6 { (3, 2.0) } else { (4, 3.0) };
    let size =
        egui::vec2((ui.available_width() + GAP) / columns as f32, (height + GAP) / rows) - egui::Vec2::splat(GAP);
    ui.scope(|ui| {
        ui.spacing_mut().item_spacing = egui::Vec2::splat(GAP);
        for row in entries.chunks(columns) {
            ui.horizontal(|ui| {
                for entry in row {
                    if entry.card(ui, size.max(egui::vec2(60.0, 90.0)), progress).clicked() {
                        commands.write_message(Enter::new(entry.origin.clone()));
                    }
                }
            });
        }
    });
}
