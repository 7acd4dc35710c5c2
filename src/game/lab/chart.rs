//! The page that plots steps and memory against size.

use bevy::prelude::*;
use bevy_egui::{EguiPrimaryContextPass, egui};

use super::{Lab, toolbar};
use crate::game::Draw;
use crate::game::camera::Viewport;
use crate::game::job::Follower;
use crate::game::screen::Screen;
use crate::game::ui::{Gui, Painting, Widgets, bounds_of, pixel_of};
use crate::lab::Algorithm;
use crate::lab::chart::Chart;
use crate::level::generate::Terrain;

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<ChartView>()
        .add_systems(OnExit(Screen::Lab), |mut view: ResMut<ChartView>| view.terrain = None);
    app.add_systems(EguiPrimaryContextPass, show.in_set(Draw::Panels).run_if(in_state(Screen::Lab)));
}

#[derive(Resource, Default)]
pub(super) struct ChartView {
    /// What it is measured on, while it is open.
    pub terrain: Option<Terrain>,
    chart: Option<Chart>,
    follower: Follower<(Algorithm, Terrain), Chart>,
}

fn show(gui: Gui, lab: Res<Lab>, view: ResMut<ChartView>, mut viewport: ResMut<Viewport>) {
    let ChartView { terrain: Some(terrain), chart, follower } = view.into_inner() else { return };
    let input @ (algorithm, measured_on) = (lab.experiment.algorithm, *terrain);
    *chart = follower.follow(&input, || move || Chart::measure(algorithm, measured_on)).or(chart.take());
    let page = gui.content_rect().with_min_y(toolbar::HEIGHT);
    viewport.room = bounds_of(page);
    gui.pane("chart", page, |ui| {
        ui.horizontal(|ui| {
            ui.weak("Measured just now, on a generated");
            Terrain::ALL.into_iter().for_each(|other| _ = ui.selectable_value(terrain, other, other.name()));
            if !follower.has_caught_up(&input) {
                ui.spinner();
            }
        });
        let (rect, _) =
            ui.allocate_exact_size(egui::vec2(ui.available_width(), page.height() - 64.0), egui::Sense::hover());
        let marks = chart.as_ref().map(|chart| chart.marks(pixel_of(rect.size().to_pos2()))).unwrap_or_default();
        ui.canvas_in(rect).paint(&Painting::of(marks));
    });
}
