//! The level select.

mod archive;
mod cards;
mod endless;
mod map;
mod own_levels;
mod upkeep;

use bevy::prelude::*;
use bevy_egui::{EguiPrimaryContextPass, egui};

use crate::game::app::{Catalogue, Enter, GuiStep, LevelsTab, Listing, Registry, Saves, Screen};
use crate::game::platform::calendar::Calendar;
use crate::game::platform::picker::Picker;
use crate::game::ui::{Gui, Widgets, is_narrow};
use crate::game::view::{Viewport, bounds_of};
use crate::game::world::place::Place;
use crate::missions::Stars;
use crate::missions::daily::Day;
use crate::picture::Ink;
use crate::storage::PlayerProgress;
use endless::EndlessRecipe;
pub(crate) use own_levels::OwnLevels;

const ABOUT_OWN_LEVELS: &str = "The levels that you have saved. You can also drop a file on the window.";
/// The pane's own, above and below all that is in it.
const MARGINS: f32 = 26.0;

pub(super) fn plugin(app: &mut App) {
    app.add_plugins((own_levels::plugin, upkeep::plugin));
    app.add_systems(
        EguiPrimaryContextPass,
        (take_whole_window, show).in_set(GuiStep::Panels).run_if(in_state(Screen::Levels)),
    );
}

fn take_whole_window(gui: Gui, mut viewport: ResMut<Viewport>) {
    viewport.room = bounds_of(gui.content_rect());
}

fn show(
    gui: Gui,
    mut commands: Commands,
    (catalogue, own_levels, registry): (Res<Catalogue>, Res<OwnLevels>, Res<Registry>),
    (saves, calendar): (Res<Saves>, Res<Calendar>),
    mut picker: ResMut<Picker>,
    tab: ResMut<LevelsTab>,
    mut endless: Local<EndlessRecipe>,
) {
    let tab = tab.into_inner();
    let progress = &saves.progress.record;
    let today = calendar.today();
    gui.pane("levels", gui.content_rect(), |ui| {
        ui.add_space(4.0);
        ui.horizontal(|ui| {
            back_button(ui, &mut commands, tab);
            ui.add_space(10.0);
            if !is_narrow(&gui) {
                tabs(ui, &registry, today, tab);
            }
            ui.with_layout(egui::Layout::right_to_left(egui::Align::Center), |ui| star_count(ui, &catalogue, progress));
        });
        if is_narrow(&gui) {
            ui.horizontal_wrapped(|ui| tabs(ui, &registry, today, tab));
        }
        ui.add_space(4.0);
        match tab {
            LevelsTab::Map => match map::show(ui, &catalogue, progress, height_left(ui)) {
                Some(map::Choice::Chapter(number)) => *tab = LevelsTab::Chapter(number),
                Some(map::Choice::TheEnd) => commands.set_state(Screen::Ending),
                None => {}
            },
            LevelsTab::Chapter(number) => {
                chapter_heading(ui, &Place::new(*number, &catalogue, progress));
                cards::show(ui, &mut commands, catalogue.chapter(*number), progress);
            }
            LevelsTab::Archive(shown) => archive::show(ui, &mut commands, shown, today, progress),
            LevelsTab::SideList(name) => {
                let Some(entry) = registry.missions.iter().find(|entry| entry.mission.name() == *name) else { return };
                subtitle(ui, entry.idea);
                endless.show(ui, &mut commands, entry.mission);
                ui.add_space(6.0);
                cards::show(ui, &mut commands, catalogue.all_of(entry.mission), progress);
            }
            LevelsTab::Yours => {
                subtitle(ui, ABOUT_OWN_LEVELS);
                own_levels.show_buttons(ui, &mut commands, &mut picker);
                cards::show(ui, &mut commands, own_levels.playable.iter(), progress);
            }
        }
    });
}

/// What more the window holds with no scrolling.
fn height_left(ui: &egui::Ui) -> f32 {
    ui.ctx().content_rect().height() - MARGINS - (ui.cursor().top() - ui.min_rect().top())
}

fn back_button(ui: &mut egui::Ui, commands: &mut Commands, tab: &mut LevelsTab) {
    let is_in_chapter = matches!(tab, LevelsTab::Chapter(_));
    // It keeps its width, so that the tabs keep their places.
    let button = egui::Button::new(if is_in_chapter { "← Map" } else { "← Back" }).min_size(egui::vec2(78.0, 0.0));
    if !ui.add(button).clicked() {
        return;
    }
    if is_in_chapter {
        *tab = LevelsTab::Map;
    } else {
        commands.write_message(Enter::title());
    }
}

fn tabs(ui: &mut egui::Ui, registry: &Registry, today: Day, current: &mut LevelsTab) {
    let open = match *current {
        LevelsTab::Chapter(_) => LevelsTab::Map,
        LevelsTab::Archive(_) => LevelsTab::Archive(today),
        other => other,
    };
    let mut tabs = vec![(LevelsTab::Map, "Campaign"), (LevelsTab::Archive(today), "Daily")];
    tabs.extend(registry.missions.iter().map(|entry| (LevelsTab::side_list(entry.mission), entry.tab)));
    tabs.push((LevelsTab::Yours, "Yours"));
    // All nine fit in one row of the narrowest wide window, and in two of a phone.
    ui.spacing_mut().item_spacing.x = 1.0;
    ui.spacing_mut().button_padding.x = if is_narrow(ui.ctx()) { 7.0 } else { 9.0 };
    for (tab, name) in tabs {
        let size = if is_narrow(ui.ctx()) { 15.0 } else { 16.0 };
        if ui.selectable_label(tab == open, egui::RichText::new(name).size(size)).clicked() {
            *current = tab;
        }
    }
}

fn chapter_heading(ui: &mut egui::Ui, place: &Place<'_>) {
    ui.horizontal_wrapped(|ui| {
        ui.title(place.chapter.title, 24.0, Ink::Text);
        ui.weak(format!("{} · {}", place.heading(), place.star_count()));
    });
    subtitle(ui, place.chapter.idea);
}

fn subtitle(ui: &mut egui::Ui, text: &str) {
    ui.weak(text);
    ui.add_space(4.0);
}

fn star_count(ui: &mut egui::Ui, catalogue: &Catalogue, progress: &PlayerProgress) {
    let missions: Vec<&Listing> = catalogue.0.iter().filter(|listing| listing.can_earn_stars()).collect();
    let earned: usize = missions.iter().filter_map(|listing| listing.stars(progress)).map(|stars| stars as usize).sum();
    ui.title(format!("★ {earned} of {}", Stars::Three as usize * missions.len()), 17.0, Ink::Light)
        .on_hover_text("In the campaign and the side lists");
}
