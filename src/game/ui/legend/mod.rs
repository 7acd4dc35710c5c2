//! The key to the marks. A level shows those that are new in it, and a button opens all of them.

mod band;
mod novelty;
mod swatch;
mod symbol;

use bevy::prelude::*;
use bevy_egui::EguiPrimaryContextPass;
use bevy_egui::egui::{self, Rect, Ui, vec2};

use super::{Gui, Widgets};
use crate::game::app::{Catalogue, GuiStep, Saves, Screen, Stage, Step};
use crate::game::input::{Device, Keys};
use crate::level::{GuardKind, Mission};
use crate::picture::Ink;
use symbol::Symbol;

/// In points, for one press of an arrow.
const SCROLL_STEP: f32 = 120.0;

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Legend>();
    app.add_systems(Update, choose_symbols.in_set(Step::Input).run_if(state_changed::<Screen>));
    // Guards are not to catch a player who is reading.
    app.configure_sets(Update, Step::Movement.run_if(|legend: Res<Legend>| !legend.is_open));
    app.add_systems(EguiPrimaryContextPass, show_all.in_set(GuiStep::Prompts));
}

#[derive(Resource, Default)]
pub(crate) struct Legend {
    /// Those of the level on stage, and those among them that it has to introduce.
    own: Vec<Symbol>,
    new: Vec<Symbol>,
    pub is_open: bool,
}

impl Legend {
    pub fn button(&mut self, ui: &mut Ui) {
        self.is_open |= ui.button("Key").on_hover_text("What the marks mean").clicked();
    }

    /// The new marks, along the foot of some room. Returns the room that is left.
    pub fn show_new(&self, gui: &Gui, room: Rect) -> Rect {
        band::show(gui, &self.new, room)
    }
}

fn entry(ui: &mut Ui, symbol: Symbol, device: Device) {
    ui.horizontal(|ui| {
        let (rect, _) = ui.allocate_exact_size(swatch::SIZE, egui::Sense::hover());
        swatch::paint(ui, symbol, rect);
        ui.add(egui::Label::new(egui::RichText::new(device.advice(symbol.meaning())).size(14.0)).wrap());
    });
}

fn choose_symbols(
    screen: Res<State<Screen>>,
    stage: Option<Res<Stage>>,
    catalogue: Res<Catalogue>,
    saves: Res<Saves>,
    mut legend: ResMut<Legend>,
) {
    *legend = Legend::default();
    let Some(stage) = stage else { return };
    let plan = stage.arena.level.plan();
    // Its own comes first, as all kinds of gallery share a screen.
    let mut missions = [plan.mission, Mission::Free, Mission::Gallery(GuardKind::Point)].into_iter();
    let Some(mission) = missions.find(|&mission| Screen::of(mission) == *screen.get()) else { return };
    legend.own = Symbol::all_in(plan, mission, &stage.origin);
    // A level that is played as another mission is outside the campaign.
    let place = (mission == plan.mission).then_some(&stage.origin);
    legend.new = novelty::to_explain(&legend.own, place, catalogue.campaign(), &saves.progress.record);
}

fn show_all(gui: Gui, mut keys: ResMut<Keys>, mut legend: ResMut<Legend>) {
    if !legend.is_open {
        return;
    }
    keys.is_taken = true;
    let (own, others): (Vec<_>, Vec<_>) = Symbol::ALL.into_iter().partition(|symbol| legend.own.contains(symbol));
    gui.dialog("key", 560.0, |ui| {
        ui.horizontal(|ui| {
            ui.title("Key", 24.0, Ink::Text);
            ui.with_layout(egui::Layout::right_to_left(egui::Align::Center), |ui| {
                if ui.main_button("Close").clicked() || gui.input(|input| input.key_pressed(egui::Key::Escape)) {
                    legend.is_open = false;
                }
            });
        });
        // The list has no buttons for the focus to scroll to.
        let presses = |key| gui.input(|input| input.num_presses(key)) as f32;
        let steps = presses(egui::Key::ArrowUp) - presses(egui::Key::ArrowDown);
        if steps != 0.0 {
            ui.scroll_with_delta(vec2(0.0, SCROLL_STEP * steps));
        }
        for (heading, symbols) in [("In this level", own), ("Other marks", others)] {
            if !symbols.is_empty() {
                ui.section(heading);
            }
            for symbol in symbols {
                entry(ui, symbol, keys.device);
            }
        }
    });
}
