//! Hands the plan over, as a file or a link.

use std::path::PathBuf;

use bevy::prelude::*;
use bevy_egui::egui::Ui;
use serde::{Deserialize, Serialize};

use super::{Desk, Layout};
use crate::cancel::Cancel;
use crate::formats::write::ron_text;
use crate::game::app::{CopyLink, Notice, Screen, ShareWork, Stage, Step};
use crate::game::platform::jobs::{Packed, Reporter, Task};
use crate::game::platform::picker::{Picked, Picker, Purpose};
use crate::game::ui::{Exported, Exports};
use crate::handover::CameraList;
use crate::level::{Level, Mission};
use crate::link::ShareLink;
use crate::missions::cameras;
use crate::missions::origin::Origin;
use crate::picture::{camera_page, raster};

const FILES: [(&str, &str, &str); 4] = [
    ("PNG", "png", "A page to print"),
    ("SVG", "svg", "A page to print, at any size"),
    ("CSV", "csv", "A list for a spreadsheet"),
    ("GeoJSON", "geojson", "Cameras, views and blind spots for a map"),
];

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Update, (start, note_saved, share).in_set(Step::Rules).run_if(in_state(Screen::Planner)));
}

pub(super) fn buttons(ui: &mut Ui, picker: &mut Picker, level: &Level) {
    ui.spacing_mut().item_spacing.x = 3.0;
    ui.spacing_mut().button_padding.x = 6.0;
    for (name, extension, about) in FILES {
        if ui.button(name).on_hover_text(about).clicked() {
            ask_for_file(picker, level, extension);
        }
    }
}

pub(super) fn ask_for_file(picker: &mut Picker, level: &Level, extension: &str) {
    let stem: String = level.name().chars().map(|letter| if letter.is_alphanumeric() { letter } else { '-' }).collect();
    picker.ask_to_save(Purpose::Export, &format!("{}-cameras.{extension}", stem.to_lowercase()), None);
}

#[derive(Serialize, Deserialize)]
struct WritePlan {
    level: Packed<Level>,
    layout: Layout,
    path: PathBuf,
}

impl Task for WritePlan {
    type Output = Packed<Vec<u8>>;
    type Report = f32;

    fn run(self, cancel: &Cancel, _: Reporter<f32>) -> Result<Self::Output, String> {
        let Self { level: Packed(level), layout, path } = self;
        let cameras = layout.wanted.cameras(&layout.poses());
        let list = CameraList { names: vec![String::new(); cameras.len()], cameras };
        let floor = level.floor().stopped_by(cancel);
        let coverage = || floor.coverage(&list.cameras);
        let page = || coverage().and_then(|coverage| camera_page::draw(&level, &list.cameras, &list.names, &coverage));
        let extension = path.extension().unwrap_or_default().to_string_lossy().to_lowercase();
        let text = match extension.as_str() {
            "png" => return raster::png(&page().map_err(|error| error.to_string())?).map(Packed),
            "svg" => page(),
            "csv" => Ok(list.csv()),
            "geojson" | "json" => {
                coverage().and_then(|coverage| list.geojson(&floor, &coverage, serde_json::json!({})))
            }
            "ron" => Ok(ron_text(&as_gallery(&level, &layout)?.draft())),
            _ => return Err("its name must end in .png, .svg, .csv, .geojson or .ron".into()),
        };
        text.map(|text| Packed(text.into_bytes())).map_err(|error| error.to_string())
    }
}

/// The floor as a gallery that asks for these cameras, with them as its solution.
fn as_gallery(level: &Level, layout: &Layout) -> Result<Level, String> {
    let mut draft = level.draft();
    draft.notes.clear();
    if draft.plan.mission != Mission::Cameras {
        draft.plan.brief.clear();
    }
    draft.plan.mission = Mission::Cameras;
    draft.plan.wanted = layout.wanted;
    cameras::store(&layout.poses(), &mut draft.plan);
    draft.plan.pinned =
        (1..).zip(&layout.cameras).filter(|(_, camera)| camera.is_pinned).map(|(number, _)| number).collect();
    draft.check().map_err(|fault| fault.to_string())
}

fn start(mut picks: MessageReader<Picked>, stage: Res<Stage>, mut desk: ResMut<Desk>, mut exports: ResMut<Exports>) {
    for Picked { path, .. } in picks.read().filter(|picked| picked.purpose == Purpose::Export) {
        if path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("ron")) {
            desk.saving = Some((path.clone(), desk.layout.present.clone()));
        }
        let level = Packed(stage.arena.level.clone());
        exports.start(path, WritePlan { level, layout: desk.layout.present.clone(), path: path.clone() });
    }
}

fn note_saved(mut written: MessageReader<Exported>, mut desk: ResMut<Desk>) {
    for Exported(written) in written.read() {
        if let Some((_, layout)) = desk.saving.take_if(|(path, _)| path == written) {
            desk.saved = layout;
        }
    }
}

fn share(mut requests: MessageReader<ShareWork>, mut commands: Commands, stage: Res<Stage>, desk: Res<Desk>) {
    if requests.read().last().is_none() {
        return;
    }
    match as_gallery(&stage.arena.level, &desk.layout.present) {
        Ok(level) => commands.write_message(CopyLink(ShareLink::Level(Box::new(level), Origin::Unsaved))),
        Err(cause) => commands.write_message(Notice::trouble(format!("The plan makes no link: {cause}."))),
    };
}
