//! The free-play panel.

use std::time::Duration;

use bevy::prelude::*;
use bevy_egui::{EguiPrimaryContextPass, egui};

use super::Layers;
use super::trip::{GoTo, Trip};
use crate::editing::rail_editing::fresh_rail;
use crate::floor::plane;
use crate::game::Draw;
use crate::game::camera::Viewport;
use crate::game::frame_time::FrameTime;
use crate::game::menus::{Catalogue, menu_button};
use crate::game::saves::Saves;
use crate::game::screen::{Props, Screen};
use crate::game::stage::{Enter, Stage};
use crate::game::ui::{Gui, Widgets};
use crate::game::world::lamp::{Eye, LampAlgorithm, View};
use crate::game::world::rails::{self, Track, Watched};
use crate::game::world::robot::Robot;
use crate::robot::Arena;
use crate::storage::Action;
use crate::words::counted;

pub(super) fn plugin(app: &mut App) {
    app.add_systems(EguiPrimaryContextPass, show.in_set(Draw::Panels).run_if(in_state(Screen::FreePlay)));
}

type Rails<'w, 's> = Query<'w, 's, (Entity, &'static Track, &'static Watched)>;

fn show(
    gui: Gui,
    mut props: Props,
    (stage, mut viewport, mut layers): (Res<Stage>, ResMut<Viewport>, ResMut<Layers>),
    robot: Single<(&Robot, &Eye, &View, &Trip)>,
    rails: Rails,
    mut algorithm: ResMut<LampAlgorithm>,
    (catalogue, saves, frame): (Res<Catalogue>, Res<Saves>, Res<FrameTime>),
) {
    let (arena, (robot, eye, view, trip)) = (&stage.arena, *robot);
    viewport.room = gui.side_panel("free play", 272.0, |ui| {
        ui.horizontal(|ui| {
            menu_button(ui, &mut props.commands);
            pick_level(ui, &mut props, &catalogue, arena.level.name());
        });

        ui.section("Show");
        ui.horizontal(|ui| {
            ui.checkbox(&mut layers.light, "Light");
            ui.checkbox(&mut layers.rails, "Rails");
            ui.checkbox(&mut layers.route, "Route");
        });

        ui.section("Lamp");
        ui.horizontal(|ui| {
            ui.selectable_value(&mut *algorithm, LampAlgorithm::InPlace, "In place");
            ui.selectable_value(&mut *algorithm, LampAlgorithm::ReadOnly, "Read-only");
        });
        lamp_figures(ui, arena, view);
        ui.figure("All game systems", briefly(frame.median));

        ui.section("Rails");
        ui.figure("The robot is", if robot.is_watched { "on watched floor" } else { "out of sight" });
        let slowest = rails.iter().map(|(.., watched)| watched.took).max();
        ui.figure("Slowest region", slowest.map_or("–".into(), briefly));
        edit_rails(ui, &mut props, arena, eye, &rails);

        ui.section("Route");
        route_figures(ui, trip);
        ui.horizontal_wrapped(|ui| {
            for (number, &goal) in (1..=12).zip(&arena.level.plan().goals) {
                if ui.button(format!("Goal {number}")).clicked() {
                    props.commands.write_message(GoTo(goal));
                }
            }
        });

        ui.section("Controls");
        ui.figure("Drive", format!("{} or arrows", saves.driving_keys()));
        ui.figure("Go there", "click");
        ui.figure("Move a rail", "drag it");
        ui.figure("Remove a rail", "right-click it");
        ui.figure("Pan, zoom, fit", format!("drag, wheel, {}", saves.settings.record.key_cap(Action::Fit)));
    });
}

fn pick_level(ui: &mut egui::Ui, props: &mut Props, catalogue: &Catalogue, current: &str) {
    let picker = egui::ComboBox::from_id_salt("level").selected_text(current).width(ui.available_width());
    picker.height(400.0).truncate().show_ui(ui, |ui| {
        for entry in &catalogue.0 {
            if ui.selectable_label(entry.level.name() == current, entry.level.name()).clicked() {
                props.commands.write_message(Enter::new(entry.origin.clone()).on(Screen::FreePlay));
            }
        }
    });
}

fn lamp_figures(ui: &mut egui::Ui, arena: &Arena, view: &View) {
    ui.figure("Corners lit", format!("{} of {}", view.corners().len(), arena.level.outline().len()));
    ui.figure("Floor lit", format!("{:.1}%", 100.0 * plane::area(view.corners()) / arena.floor_area));
    ui.figure("Time each frame", briefly(view.took));
}

fn edit_rails(ui: &mut egui::Ui, props: &mut Props, arena: &Arena, eye: &Eye, rails: &Rails) {
    ui.horizontal(|ui| {
        if ui.button("Add a rail").clicked() {
            let taken: Vec<_> = rails.iter().map(|(_, track, _)| track.0.at(0.5)).chain([eye.0]).collect();
            props.spawn(rails::rail(fresh_rail(arena, &taken)));
        }
        let last = rails.iter().last();
        if ui.add_enabled(last.is_some(), egui::Button::new("Remove one")).clicked() {
            last.into_iter().for_each(|(rail, ..)| props.commands.entity(rail).try_despawn());
        }
    });
}

fn route_figures(ui: &mut egui::Ui, trip: &Trip) {
    let (links, took) = match trip {
        Trip::None => ("click the floor".into(), None),
        Trip::Planning { .. } => ("planning…".into(), None),
        Trip::Refused { .. } => ("no way through".into(), None),
        Trip::Planned { journey, took } => (counted(journey.links(), "link"), Some(*took)),
    };
    ui.figure("Fewest links", links);
    ui.figure("Time to plan", took.map_or("–".into(), briefly));
}

fn briefly(time: Duration) -> String {
    match time.as_micros() {
        micros @ ..10_000 => format!("{} µs", micros.max(1)),
        _ => format!("{} ms", time.as_millis()),
    }
}
