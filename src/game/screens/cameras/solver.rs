//! Runs the search for cameras. In the planner each better plan goes onto the floor.

use std::time::Duration;

use bevy::prelude::*;
use serde::{Deserialize, Serialize};

use super::{Desk, Layout, Placed, shows_cameras};
use crate::cameras::CameraPlan;
use crate::cancel::Cancel;
use crate::floor::Floor;
use crate::game::app::{Notice, Screen, Step};
use crate::game::platform::jobs::{Job, Packed, Reporter, Reports, Task, spare_threads};
use crate::guards::Ending;
use crate::missions::cameras::Pose;

const TIME_LIMIT: Duration = Duration::from_secs(30);

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Update, collect.in_set(Step::Placement).run_if(shows_cameras));
}

/// What becomes of the cameras that are not pinned.
#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
pub(super) enum Start {
    Afresh,
    FromThem,
}

#[derive(Serialize, Deserialize)]
struct FindCameras {
    floor: Packed<Floor>,
    layout: Layout,
    start: Start,
    seed: u64,
}

#[derive(Clone, Serialize, Deserialize)]
pub(super) struct Found {
    /// A pinned camera keeps its number, if there are still so many.
    pub layout: Layout,
    pub covered: f64,
    pub lower_bound: Option<usize>,
    pub ending: Option<Ending>,
}

impl Found {
    fn of(plan: CameraPlan, asked: &Layout) -> Self {
        let added = &plan.cameras[asked.pinned()..];
        let mut cameras: Vec<Placed> =
            added.iter().map(|camera| Placed { pose: Pose::of(camera), is_pinned: false }).collect();
        for (index, &camera) in asked.cameras.iter().enumerate().filter(|(_, camera)| camera.is_pinned) {
            cameras.insert(index.min(cameras.len()), camera);
        }
        let layout = Layout { wanted: asked.wanted, cameras };
        Self { layout, covered: plan.covered, lower_bound: plan.lower_bound, ending: plan.ending }
    }

    pub fn is_enough(&self) -> bool {
        self.covered >= self.layout.wanted.share()
    }
}

impl Task for FindCameras {
    type Output = Found;
    type Report = Found;

    fn run(self, cancel: &Cancel, report: Reporter<Found>) -> Result<Found, String> {
        let Self { floor: Packed(floor), layout, start, seed } = self;
        let mut kept = Vec::new();
        let mut loose = Vec::new();
        for camera in &layout.cameras {
            if camera.is_pinned {
                kept.push(layout.wanted.camera(camera.pose));
            } else if start == Start::FromThem {
                loose.push(layout.wanted.camera(camera.pose));
            }
        }
        let asked = layout.clone();
        let search = layout.wanted.search(&floor.stopped_by(cancel), TIME_LIMIT).keeping(&kept).starting_from(loose);
        let search =
            search.with_seed(seed).with_threads(spare_threads()).heard_by(move |plan| report(Found::of(plan, &asked)));
        search.run().map(|plan| Found::of(plan, &layout)).map_err(|error| error.to_string())
    }
}

#[derive(Resource, Default)]
pub(crate) struct CameraSolver {
    job: Job<Result<Found, String>>,
    reports: Reports<Found>,
    /// Each search tries other places than the one before.
    searches: u64,
    pub(super) found: Option<Found>,
}

impl CameraSolver {
    pub(super) fn start(&mut self, floor: &Floor, layout: &Layout, start: Start) {
        let task = FindCameras { floor: Packed(floor.clone()), layout: layout.clone(), start, seed: self.searches };
        let (mut job, reports) = Job::run_reporting(task);
        job.stop_awaiting();
        *self = Self { job, reports, searches: self.searches + 1, found: None };
    }

    pub fn is_running(&self) -> bool {
        self.job.is_running()
    }

    /// What it has found so far stays.
    pub(super) fn stop(&mut self) {
        self.job = Job::default();
        self.reports = Reports::default();
    }
}

fn collect(
    screen: Res<State<Screen>>,
    mut solver: ResMut<CameraSolver>,
    mut desk: ResMut<Desk>,
    mut notices: MessageWriter<Notice>,
) {
    let result = solver.job.finished();
    let reported = solver.reports.take();
    let found = match result {
        None => reported,
        Some(Ok(found)) => Some(found),
        Some(Err(cause)) => {
            notices.write(Notice::trouble(format!("No cameras could be placed: {cause}.")));
            None
        }
    };
    let Some(found) = found else { return };
    if *screen.get() == Screen::Planner {
        if desk.layout.present != found.layout {
            desk.layout.present.clone_from(&found.layout);
            desk.chosen = None;
            desk.grip = None;
        }
        if found.ending.is_some() {
            desk.layout.commit();
        }
    }
    solver.found = Some(found);
}
