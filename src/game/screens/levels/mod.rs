//! The level select.

mod cards;
mod chapters;
mod endless;
mod own_levels;
mod upkeep;

use bevy::prelude::*;
use bevy_egui::{EguiPrimaryContextPass, egui};

use crate::game::app::{Catalogue, Enter, GuiStep, Listing, Registry, Saves, Screen, Stage};
use crate::game::platform::picker::Picker;
use crate::game::ui::{Gui, Widgets, is_narrow};
use crate::game::view::{Viewport, bounds_of};
use crate::level::Mission;
use crate::missions::origin::Origin;
use crate::missions::{Stars, campaign};
use crate::picture::Ink;
use crate::storage::PlayerProgress;
use cards::Card;
use endless::EndlessRecipe;
pub(crate) use own_levels::OwnLevels;

const ABOUT_OWN_LEVELS: &str = "The levels that you have saved. You can also drop a file on the window.";
/// What the tabs above the cards and the row below them take.
const HEIGHT_ROUND_CARDS: f32 = 150.0;

pub(super) fn plugin(app: &mut App) {
    app.add_plugins((own_levels::plugin, upkeep::plugin));
    app.init_resource::<LevelSelect>();
    app.add_systems(OnEnter(Screen::Levels), turn_to_last_played);
    app.add_systems(
        EguiPrimaryContextPass,
        (take_whole_window, show).in_set(GuiStep::Panels).run_if(in_state(Screen::Levels)),
    );
}

#[derive(Resource, Default)]
struct LevelSelect {
    tab: Tab,
    chapter: usize,
    endless: EndlessRecipe,
}

#[derive(Clone, Copy, Default, PartialEq)]
enum Tab {
    #[default]
    Campaign,
    /// By its place in the registry.
    Mission(usize),
    Yours,
}

fn turn_to_last_played(stage: If<Res<Stage>>, registry: Res<Registry>, mut selection: ResMut<LevelSelect>) {
    if matches!(stage.origin, Origin::File(..) | Origin::Editor) {
        selection.tab = Tab::Yours;
    } else if let Some(chapter) = chapter_of(&stage.origin) {
        selection.tab = Tab::Campaign;
        selection.chapter = chapter;
    } else if stage.own_screen() != Screen::of(Mission::Free)
        && let Some(index) = registry.missions.iter().position(|entry| Screen::of(entry.mission) == stage.own_screen())
    {
        selection.tab = Tab::Mission(index);
    }
}

fn chapter_of(origin: &Origin) -> Option<usize> {
    if let Origin::BuiltIn(level) = origin { campaign::chapter_of(level) } else { None }
}

fn take_whole_window(gui: Gui, mut viewport: ResMut<Viewport>) {
    viewport.room = bounds_of(gui.content_rect());
}

fn show(
    gui: Gui,
    mut commands: Commands,
    (catalogue, own_levels): (Res<Catalogue>, Res<OwnLevels>),
    registry: Res<Registry>,
    saves: Res<Saves>,
    mut picker: ResMut<Picker>,
    mut selection: ResMut<LevelSelect>,
) {
    let progress = &saves.progress.record;
    let height = gui.content_rect().height() - HEIGHT_ROUND_CARDS;
    gui.pane("levels", gui.content_rect(), |ui| {
        ui.add_space(4.0);
        ui.horizontal(|ui| {
            if ui.button("← Back").clicked() {
                commands.write_message(Enter::title());
            }
            ui.add_space(10.0);
            if !is_narrow(&gui) {
                tabs(ui, &registry, &mut selection.tab);
            }
            ui.with_layout(egui::Layout::right_to_left(egui::Align::Center), |ui| star_count(ui, &catalogue, progress));
        });
        if is_narrow(&gui) {
            ui.horizontal_wrapped(|ui| tabs(ui, &registry, &mut selection.tab));
        }
        match selection.tab {
            Tab::Campaign => chapters::show(ui, &mut commands, &catalogue, &mut selection.chapter, height, progress),
            Tab::Yours => {
                subtitle(ui, ABOUT_OWN_LEVELS);
                own_levels.show_buttons(ui, &mut commands, &mut picker);
                let cards: Vec<Card<'_>> =
                    own_levels.playable.iter().map(|listing| Card::of(listing, progress)).collect();
                cards::show(ui, &mut commands, &cards, height, progress);
            }
            Tab::Mission(index) => {
                let entry = &registry.missions[index];
                subtitle(ui, entry.idea);
                let belongs = |listing: &&Listing| {
                    let is_of_a_place =
                        chapter_of(&listing.origin).is_some_and(|chapter| chapter != campaign::PROLOGUE);
                    listing.mission().name() == entry.mission.name() && !is_of_a_place
                };
                let cards: Vec<Card<'_>> =
                    catalogue.0.iter().filter(belongs).map(|listing| Card::of(listing, progress)).collect();
                cards::show(ui, &mut commands, &cards, height, progress);
                ui.add_space(6.0);
                selection.endless.show(ui, &mut commands, entry.mission);
            }
        }
    });
}

fn tabs(ui: &mut egui::Ui, registry: &Registry, current: &mut Tab) {
    let missions = registry.missions.iter().enumerate().map(|(index, entry)| (Tab::Mission(index), entry.tab));
    for (tab, name) in [(Tab::Campaign, "Campaign")].into_iter().chain(missions).chain([(Tab::Yours, "Yours")]) {
        ui.selectable_value(current, tab, egui::RichText::new(name).size(17.0));
    }
}

fn subtitle(ui: &mut egui::Ui, text: &str) {
    ui.add_space(4.0);
    ui.weak(text);
    ui.add_space(4.0);
}

fn star_count(ui: &mut egui::Ui, catalogue: &Catalogue, progress: &PlayerProgress) {
    let missions = catalogue.0.iter().filter(|listing| listing.can_earn_stars());
    let earned: usize =
        missions.clone().filter_map(|listing| listing.stars(progress)).map(|stars| stars as usize).sum();
    ui.title(format!("★ {earned} of {}", Stars::Three as usize * missions.count()), 17.0, Ink::Light);
}
