//! The free-play panel.

use std::time::Duration;

use bevy::ecs::system::SystemParam;
use bevy::prelude::*;
use bevy_egui::EguiPrimaryContextPass;
use bevy_egui::egui::{self, RichText, Ui};

use super::size::Resize;
use super::trip::{GoTo, Trip};
use super::{SCREEN, Showing};
use crate::bevy_0_19::{Rail, Sight};
use crate::editing::rail_editing::fresh_rail;
use crate::floor::Method;
use crate::game::app::{Action, Catalogue, Enter, FrameTime, GuiStep, Screen, Spawner, Stage};
use crate::game::input::{Device, Keys};
use crate::game::ui::{Gui, Legend, Widgets, way_out};
use crate::game::view::{Viewport, bounds_of, rect_of};
use crate::game::world::floors::Machinery;
use crate::game::world::lamp::{Eye, LampScan};
use crate::game::world::rails;
use crate::game::world::robot::Robot;
use crate::level::Plan;
use crate::missions::origin::Origin;
use crate::picture::Ink;
use crate::plane;
use crate::robot::journey::Journey;
use crate::words::{counted, three_figures};

const WIDTH: f32 = 272.0;
const MOST_GOAL_BUTTONS: usize = 12;
const RADII_IN_DIAGONALS: [f64; 2] = [2e-4, 0.03];
const NO_READING: &str = "–";

pub(super) fn plugin(app: &mut App) {
    app.add_systems(EguiPrimaryContextPass, show.in_set(GuiStep::Panels).run_if(in_state(SCREEN)));
}

#[derive(SystemParam)]
struct FreePlayPanel<'w, 's> {
    spawner: Spawner<'w, 's>,
    stage: Res<'w, Stage>,
    machinery: Res<'w, Machinery>,
    catalogue: Res<'w, Catalogue>,
    frame_time: Res<'w, FrameTime>,
    scan: ResMut<'w, LampScan>,
    rails: Query<'w, 's, (Entity, &'static Rail, &'static Sight)>,
}

fn show(
    gui: Gui,
    mut panel: FreePlayPanel,
    mut viewport: ResMut<Viewport>,
    mut showing: ResMut<Showing>,
    mut keys: ResMut<Keys>,
    mut legend: ResMut<Legend>,
    robot: Single<(&Robot, &Eye, &Sight, &Trip)>,
) {
    let (robot, eye, lamp, trip) = *robot;
    let room = gui.side_panel("free play", WIDTH, |ui| {
        ui.horizontal(|ui| {
            way_out(ui, &mut panel.spawner.commands, &panel.stage);
            legend.button(ui);
            panel.pick_level(ui);
        });
        if !matches!(panel.stage.origin, Origin::BuiltIn(_) | Origin::Editor)
            && ui.button("Plan cameras for this floor").clicked()
        {
            let request = Enter::new(panel.stage.origin.clone()).with(panel.stage.arena.level.clone());
            panel.spawner.commands.write_message(request.on(Screen::Planner));
        }
        ui.section("Show");
        ui.horizontal(|ui| {
            ui.checkbox(&mut showing.light, "Light");
            ui.checkbox(&mut showing.rails, "Rails");
            ui.checkbox(&mut showing.route, "Route");
        });
        panel.route_section(ui, trip, &mut showing.race);
        panel.lamp_section(ui, lamp);
        panel.rails_section(ui, robot, eye);
        panel.size_section(ui);
        ui.add_space(6.0);
        ui.horizontal(|ui| {
            ui.checkbox(&mut showing.timings, "Timings");
            if panel.stage.arena.floor().obstacles().next().is_some() && ui.button("Put all back").clicked() {
                keys.ask_for(Action::Restart);
            }
        });
        if showing.timings {
            panel.timings(ui, lamp, trip);
        } else {
            controls(ui, &keys, panel.stage.arena.level.plan());
        }
    });
    viewport.room = bounds_of(legend.show_new(&gui, rect_of(room)));
}

impl FreePlayPanel<'_, '_> {
    fn pick_level(&mut self, ui: &mut Ui) {
        let current = self.stage.arena.level.name();
        let picker = egui::ComboBox::from_id_salt("level").selected_text(current).width(ui.available_width());
        picker.height(400.0).truncate().show_ui(ui, |ui| {
            for listing in &self.catalogue.0 {
                if ui.selectable_label(listing.level.name() == current, listing.level.name()).clicked() {
                    self.spawner.commands.write_message(Enter::new(listing.origin.clone()).on(SCREEN));
                }
            }
        });
    }

    fn size_section(&mut self, ui: &mut Ui) {
        ui.section("Robot's radius");
        let arena = &self.stage.arena;
        let [least, most] = RADII_IN_DIAGONALS.map(|share| share * arena.level.bounds().diagonal());
        let mut radius = arena.radius;
        ui.horizontal(|ui| {
            ui.spacing_mut().slider_width = 170.0;
            let slider = egui::Slider::new(&mut radius, least.min(arena.radius)..=most.max(arena.radius));
            if ui.add(slider.logarithmic(true).show_value(false)).changed() {
                self.spawner.commands.write_message(Resize(radius));
            }
            ui.label(three_figures(arena.radius));
        });
    }

    fn lamp_section(&self, ui: &mut Ui, lamp: &Sight) {
        ui.section("Lamp");
        let arena = self.machinery.0.arena();
        ui.reading("Floor lit", format!("{:.1}%", 100.0 * plane::area(lamp.outline()) / arena.level.area()));
    }

    fn timings(&mut self, ui: &mut Ui, lamp: &Sight, trip: &Trip) {
        if self.machinery.0.arena().floor().usual_method_for_views() != Method::Prepared {
            ui.horizontal(|ui| {
                ui.weak("Lamp");
                ui.selectable_value(&mut self.scan.0, Method::InPlace, "In place");
                ui.selectable_value(&mut self.scan.0, Method::ReadOnly, "Read-only");
            });
        }
        let slowest = self.rails.iter().map(|(.., watched)| watched.took).max();
        ui.reading(
            "Corners lit",
            format!("{} of {}", lamp.outline().len(), self.stage.arena.level.rings().corner_count()),
        );
        ui.reading("The lamp, each frame", briefly(lamp.took));
        ui.reading("The slowest rail", slowest.map_or(NO_READING.into(), briefly));
        ui.reading("The route", if let Trip::Planned { took, .. } = trip { briefly(*took) } else { NO_READING.into() });
        ui.reading("All game systems", briefly(self.frame_time.median));
    }

    fn rails_section(&mut self, ui: &mut Ui, robot: &Robot, eye: &Eye) {
        ui.section("Rails");
        ui.reading("The robot is", if robot.is_watched { "on watched floor" } else { "out of sight" });
        ui.horizontal(|ui| {
            if ui.button("Add a rail").clicked() {
                let taken: Vec<_> =
                    self.rails.iter().map(|(_, track, _)| track.segment.at(0.5)).chain([eye.0]).collect();
                self.spawner.spawn(rails::rail(fresh_rail(self.machinery.0.arena(), &taken)));
            }
            let last = self.rails.iter().last();
            if ui.add_enabled(last.is_some(), egui::Button::new("Remove one")).clicked()
                && let Some((rail, ..)) = last
            {
                self.spawner.despawn(rail);
            }
        });
    }

    fn route_section(&mut self, ui: &mut Ui, trip: &Trip, is_race: &mut bool) {
        ui.section("Route");
        ui.checkbox(is_race, "Race the shortest path");
        match trip {
            Trip::None => ui.reading("Fewest links", "choose a place"),
            Trip::Planning { .. } => ui.reading("Fewest links", "planning…"),
            Trip::Refused { .. } | Trip::TooWide { .. } => ui.reading("Fewest links", "no way through"),
            Trip::Planned { journey, rival: Some(rival), .. } => race_table(ui, journey, rival),
            Trip::Planned { journey, .. } => ui.reading("Fewest links", counted(journey.links(), "link")),
        }
        ui.horizontal_wrapped(|ui| {
            for (number, &goal) in (1..=MOST_GOAL_BUTTONS).zip(&self.stage.arena.level.plan().goals) {
                if ui.button(format!("Goal {number}")).clicked() {
                    self.spawner.commands.write_message(GoTo(goal));
                }
            }
        });
    }
}

fn race_table(ui: &mut Ui, journey: &Journey, rival: &Journey) {
    egui::Grid::new("race").spacing([10.0, 2.0]).min_col_width(30.0).min_row_height(16.0).show(ui, |ui| {
        for heading in ["", "Turns", "Length", "Time"] {
            ui.label(RichText::new(heading).size(13.0).weak());
        }
        ui.end_row();
        for (name, ink, racer) in [("Fewest links", Ink::Route, journey), ("Shortest", Ink::Goal, rival)] {
            for text in [
                name.into(),
                racer.turns().to_string(),
                three_figures(racer.length()),
                format!("{:.1} s", racer.seconds()),
            ] {
                ui.label(RichText::new(text).size(13.0).color(ui.ink(ink)));
            }
            ui.end_row();
        }
    });
}

fn controls(ui: &mut Ui, keys: &Keys, plan: &Plan) {
    ui.section("Controls");
    match keys.device {
        Device::Mouse | Device::Keyboard => ui.reading("Drive", format!("{} or arrows", keys.keymap.driving_labels())),
        Device::Gamepad => ui.reading("Drive", keys.driving_words()),
        Device::Touch => {}
    }
    if keys.device == Device::Keyboard {
        ui.reading("Aim", "the same, with Shift");
    }
    ui.reading("Go there", keys.device.advice("click"));
    if !plan.doors.is_empty() {
        ui.reading("Work a door", keys.device.advice("click it"));
    }
    ui.reading(if plan.crates.is_empty() { "Move a rail" } else { "Move a rail or a crate" }, "drag it");
    ui.reading("Remove a rail", keys.device.advice("right-click it"));
    let fit = keys.label(Action::Fit).unwrap_or_default();
    match keys.device {
        Device::Mouse | Device::Keyboard => ui.reading("Pan, zoom, fit", format!("drag, wheel, {fit}")),
        Device::Gamepad => ui.reading("Zoom, fit", format!("triggers, {fit}")),
        Device::Touch => ui.reading("Pan, zoom", "drag, pinch"),
    }
}

fn briefly(time: Duration) -> String {
    if time < Duration::from_millis(10) {
        format!("{} µs", time.as_micros().max(1))
    } else {
        format!("{} ms", time.as_millis())
    }
}
