//! The page that plots time and memory against size.

use bevy::prelude::*;
use bevy_egui::{EguiPrimaryContextPass, egui};

use super::toolbar_height;
use crate::cancel::Cancel;
use crate::game::app::{GuiStep, Notice, Screen};
use crate::game::input::Keys;
use crate::game::platform::jobs::{Follower, Job, Reporter, Task};
use crate::game::platform::picker::Picker;
use crate::game::ui::{Gui, Widgets};
use crate::game::view::{Viewport, bounds_of, pixel_of};
use crate::lab::chart::Chart;
use crate::level::generate::Terrain;

/// What the row of terrains and the margins take.
const HEIGHT_ROUND_CHART: f32 = 64.0;

pub(super) fn plugin(app: &mut App) {
    app.add_systems(EguiPrimaryContextPass, show.in_set(GuiStep::Panels).run_if(in_state(Screen::Lab)));
}

#[derive(Resource, Default)]
pub(super) struct ChartPage {
    /// What it is measured on, while it is open.
    terrain: Option<Terrain>,
    chart: Option<Chart>,
    follower: Follower<Terrain, Result<Chart, String>>,
}

#[derive(serde::Serialize, serde::Deserialize)]
struct Measure {
    terrain: Terrain,
}

impl Task for Measure {
    type Output = Chart;
    type Report = ();

    fn run(self, _: &Cancel, _: Reporter<()>) -> Result<Chart, String> {
        Chart::measure(self.terrain).map_err(|error| error.to_string())
    }
}

impl ChartPage {
    pub fn is_open(&self) -> bool {
        self.terrain.is_some()
    }

    /// The chart, while it is on show.
    pub fn shown(&self) -> Option<&Chart> {
        self.chart.as_ref().filter(|_| self.is_open())
    }

    pub fn toggle(&mut self) {
        self.terrain = if self.is_open() { None } else { Some(Terrain::Cave) };
    }
}

fn show(
    gui: Gui,
    mut keys: ResMut<Keys>,
    picker: Res<Picker>,
    page: ResMut<ChartPage>,
    mut viewport: ResMut<Viewport>,
    mut notices: MessageWriter<Notice>,
) {
    let page = page.into_inner();
    if page.is_open()
        && !picker.is_open()
        && !egui::Popup::is_any_open(&gui)
        && gui.input(|input| input.key_pressed(egui::Key::Escape))
    {
        page.toggle();
        keys.is_taken = true;
    }
    let ChartPage { terrain: Some(chosen), chart, follower } = page else { return };
    // So that Escape closes the chart and no more, and the run behind it stays where it is.
    keys.is_taken = true;
    let terrain = *chosen;
    match follower.follow_newest(&terrain, || Job::run(Measure { terrain })) {
        None => {}
        Some(Ok(measured)) => *chart = Some(measured),
        Some(Err(error)) => {
            *chart = None;
            notices.write(Notice::failed_query("The chart", error));
        }
    }
    let room = gui.content_rect().with_min_y(toolbar_height(&gui));
    viewport.room = bounds_of(room);
    gui.pane("chart", room, |ui| {
        ui.horizontal_wrapped(|ui| {
            ui.weak("Measured just now, on a generated");
            for other in Terrain::SIMPLE {
                ui.selectable_value(chosen, other, other.name());
            }
            if !follower.has_caught_up(&terrain) {
                ui.spinner();
            }
        });
        let size = egui::vec2(ui.available_width(), room.height() - HEIGHT_ROUND_CHART);
        let (rect, _) = ui.allocate_exact_size(size, egui::Sense::hover());
        if let Some(chart) = chart {
            ui.paint_marks_in(&chart.marks(pixel_of(size.to_pos2())), rect);
        }
    });
}
