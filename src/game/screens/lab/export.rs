//! Saves pictures of a run.

use std::path::PathBuf;
use std::sync::Arc;

use bevy::prelude::*;

use super::session::Lab;
use crate::cancel::Cancel;
use crate::game::app::Step;
use crate::game::platform::jobs::{Packed, Reporter, Task};
use crate::game::platform::picker::{Picked, Purpose};
use crate::game::ui::Exports;
use crate::game::view::Look;
use crate::geometry::Segment;
use crate::lab::{Algorithm, Experiment, export};
use crate::level::Level;
use crate::picture::Theme;

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Update, start.in_set(Step::Rules));
}

#[derive(serde::Serialize, serde::Deserialize)]
struct Encode {
    level: Packed<Level>,
    algorithm: Algorithm,
    ends: Segment,
    step: usize,
    theme: Theme,
    path: PathBuf,
}

impl Task for Encode {
    type Output = Packed<Vec<u8>>;
    type Report = f32;

    fn run(self, cancel: &Cancel, report: Reporter<f32>) -> Result<Self::Output, String> {
        let experiment = Experiment { level: Arc::new(self.level.0), algorithm: self.algorithm, ends: self.ends };
        let run = experiment.record().map_err(|error| error.to_string())?;
        let watch = |share| {
            report(share);
            cancel.check()
        };
        export::encode(&run, self.step, self.theme, &self.path, &watch).map(Packed)
    }
}

fn start(mut picks: MessageReader<Picked>, lab: Option<Res<Lab>>, look: Res<Look>, mut exports: ResMut<Exports>) {
    for picked in picks.read().filter(|picked| picked.purpose == Purpose::Export) {
        let Some(lab) = &lab else { continue };
        let Some(run) = &lab.run else { continue };
        exports.start(
            &picked.path,
            Encode {
                level: Packed((*run.experiment.level).clone()),
                algorithm: run.experiment.algorithm,
                ends: run.experiment.ends,
                step: lab.step,
                theme: look.theme,
                path: picked.path.clone(),
            },
        );
    }
}
