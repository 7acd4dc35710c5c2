//! The player's own levels.

use std::collections::BTreeSet;
use std::path::PathBuf;

use bevy::prelude::*;
use bevy_egui::egui;

use crate::cancel::{Cancel, Cancelled};
use crate::game::app::{Edit, Listing, Saves, SavesImported, Screen, Spawner};
use crate::game::platform::files;
use crate::game::platform::jobs::Job;
use crate::game::platform::picker::{Picker, Purpose};
use crate::game::ui::Widgets;
use crate::missions::origin::Origin;

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<OwnLevels>();
    app.add_systems(OnEnter(Screen::Levels), start_listing);
    app.add_systems(Update, start_listing.run_if(on_message::<SavesImported>).run_if(in_state(Screen::Levels)));
    app.add_systems(Update, collect);
}

#[derive(Resource, Default)]
pub(crate) struct OwnLevels {
    pub playable: Vec<Listing>,
    broken: Vec<PathBuf>,
}

#[derive(Resource)]
struct ListingJob(Job<Result<OwnLevels, Cancelled>>);

impl OwnLevels {
    fn load(paths: BTreeSet<PathBuf>, cancel: &Cancel) -> Result<Self, Cancelled> {
        let mut levels = Self::default();
        for path in paths {
            cancel.check()?;
            match Listing::load(origin_of(path.clone()), cancel) {
                Ok(listing) => levels.playable.push(listing),
                Err(_) => levels.broken.push(path),
            }
        }
        Ok(levels)
    }

    pub(super) fn show_buttons(&self, ui: &mut egui::Ui, commands: &mut Commands, picker: &mut Picker) {
        ui.horizontal_wrapped(|ui| {
            if ui.main_button("Open a file…").clicked() {
                picker.ask_to_open(Purpose::Play);
            }
            if ui.button("Editor").clicked() {
                commands.set_state(Screen::Editor);
            }
            for path in &self.broken {
                if ui.button(format!("Repair {}", path.file_name().unwrap_or_default().display())).clicked() {
                    commands.write_message(Edit::From(origin_of(path.clone())));
                }
            }
        });
        ui.add_space(4.0);
    }
}

fn origin_of(path: PathBuf) -> Origin {
    Origin::File(path, Box::default())
}

pub(super) fn start_listing(mut spawner: Spawner, saves: Res<Saves>) {
    let home = saves.home.clone();
    let saved = saves.progress.record.saved_levels.clone();
    let job = Job::start(move |cancel| OwnLevels::load(files::own_levels(home.as_deref(), &saved), cancel));
    spawner.insert_resource(ListingJob(job));
}

fn collect(job: Option<ResMut<ListingJob>>, mut levels: ResMut<OwnLevels>) {
    if let Some(mut job) = job
        && let Some(Ok(found)) = job.0.finished()
    {
        *levels = found;
    }
}
