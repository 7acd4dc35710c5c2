//! The title screen. The robot behind the menu follows the pointer.

use bevy::prelude::*;
use bevy_egui::{EguiPrimaryContextPass, egui};

use crate::formats::built_in;
use crate::game::app::{
    Catalogue, Dialog, Enter, GuiStep, LevelsTab, OpenLab, OpenPlanner, Quit, Saves, Screen, Spawner, Stage, Step,
};
use crate::game::input::Pointer;
use crate::game::platform::CAN_QUIT;
use crate::game::platform::calendar::Calendar;
use crate::game::ui::{Gui, Widgets, is_narrow};
use crate::game::view::{Viewport, bounds_of};
use crate::game::world::lamp::{Eye, Glow};
use crate::game::world::{daily_words, robot, scenery};
use crate::lab::Start;
use crate::missions::daily::Day;
use crate::missions::origin::Origin;
use crate::picture::Ink;
use crate::robot::driving::follow;
use crate::storage::PlayerProgress;

const FREE_PLAY_LEVEL: &str = "museum";
const MENU_WIDTH: f32 = 350.0;
const MENU_HEIGHT: f32 = 555.0;
const COLUMN_SIZE: egui::Vec2 = egui::vec2(270.0, 525.0);
const DAILY_HEIGHT: f32 = 54.0;
/// The robot starts this far towards the middle of the level, where its light shows best.
const SHARE_OF_WAY_TO_MIDDLE: f64 = 0.75;

pub(super) fn plugin(app: &mut App) {
    app.add_systems(OnEnter(Screen::Title), (scenery::spawn, spawn_robot, close_chapter));
    app.add_systems(Update, follow_pointer.in_set(Step::Movement).run_if(in_state(Screen::Title)));
    app.add_systems(EguiPrimaryContextPass, show.in_set(GuiStep::Panels).run_if(in_state(Screen::Title)));
}

fn spawn_robot(mut spawner: Spawner, stage: Res<Stage>) {
    let arena = &stage.arena;
    let to_middle = arena.level.bounds().centre() - arena.start;
    robot::spawn(&mut spawner, arena.slide(arena.start, to_middle * SHARE_OF_WAY_TO_MIDDLE), Glow::BRIGHT);
}

/// From here, Levels leads to the whole campaign.
fn close_chapter(mut tab: ResMut<LevelsTab>) {
    if matches!(*tab, LevelsTab::Chapter(_)) {
        *tab = LevelsTab::Map;
    }
}

fn follow_pointer(time: Res<Time>, stage: Res<Stage>, pointer: Res<Pointer>, mut eye: Single<&mut Eye>) {
    if let Some(target) = pointer.hover
        && let Some(next) = follow(&stage.arena, eye.0, target, time.delta_secs_f64())
    {
        eye.0 = next;
    }
}

fn show(
    gui: Gui,
    mut commands: Commands,
    mut viewport: ResMut<Viewport>,
    catalogue: Res<Catalogue>,
    saves: Res<Saves>,
    calendar: Res<Calendar>,
) {
    let window = gui.content_rect();
    let (column, room) = if is_narrow(&gui) {
        let (room, column) = window.split_top_bottom_at_y(window.bottom() - MENU_HEIGHT);
        (column, room)
    } else {
        let (column, room) = window.split_left_right_at_x(MENU_WIDTH);
        (column.translate(egui::vec2(10.0, 0.0)), room)
    };
    viewport.room = bounds_of(room.shrink(12.0));
    let column = egui::Rect::from_center_size(column.center(), COLUMN_SIZE);
    gui.strip("title", column, egui::Layout::top_down(egui::Align::Center), |ui| {
        ui.title("Linklight", 58.0, Ink::Light);
        ui.weak("A game of light and straight lines");
        ui.add_space(14.0);
        ui.menu(|ui| buttons(ui, &mut commands, &catalogue, &saves.progress.record, calendar.today()));
    });
}

fn buttons(ui: &mut egui::Ui, commands: &mut Commands, catalogue: &Catalogue, progress: &PlayerProgress, today: Day) {
    let unsolved = catalogue
        .campaign()
        .chain(&catalogue.0)
        .find(|listing| listing.can_earn_stars() && listing.stars(progress).is_none());
    if let Some(listing) = unsolved
        && ui.main_button(if progress.stars.is_empty() { "Play" } else { "Continue" }).clicked()
    {
        commands.write_message(Enter::new(listing.origin.clone()));
    }
    if daily_button(ui, progress, today).clicked() {
        commands.write_message(Enter::new(Origin::Daily(today)));
    }
    if ui.button("Levels").clicked() {
        commands.set_state(Screen::Levels);
    }
    if ui.button("Free play").clicked() {
        commands.write_message(Enter::new(Origin::BuiltIn(built_in::named(FREE_PLAY_LEVEL))));
    }
    if ui.button("Lab").clicked() {
        commands.write_message(OpenLab { start: Start::of_preset(0), origin: Origin::Unsaved });
    }
    if ui.button("Plan cameras").clicked() {
        commands.write_message(OpenPlanner);
    }
    if ui.button("Editor").clicked() {
        commands.set_state(Screen::Editor);
    }
    if ui.button("Settings").clicked() {
        commands.set_state(Dialog::Settings);
    }
    if CAN_QUIT && ui.button("Quit").clicked() {
        commands.write_message(Quit);
    }
}

fn daily_button(ui: &mut egui::Ui, progress: &PlayerProgress, today: Day) -> egui::Response {
    let button = ui.add(egui::Button::new("").min_size(egui::vec2(0.0, DAILY_HEIGHT)));
    let middle = button.rect.center() + egui::vec2(0.0, 2.0);
    let font = egui::FontId::proportional;
    let name = ui.painter().text(middle, egui::Align2::CENTER_BOTTOM, "Today's puzzle", font(17.0), ui.ink(Ink::Text));
    if let Some(won) = progress.days.get(&today) {
        ui.paint_stars(Some(won.stars), 15.0, name.right_center() + egui::vec2(8.0, 0.0), egui::Align2::LEFT_CENTER);
    }
    let mut about = daily_words::mission_and_grade(today);
    if let Some(streak) = daily_words::streak(progress, today) {
        about += &format!(" · {streak}");
    }
    ui.painter().text(middle + egui::vec2(0.0, 1.0), egui::Align2::CENTER_TOP, about, font(13.0), ui.ink(Ink::Muted));
    button
}
