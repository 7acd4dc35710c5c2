//! Runs the guard solver while the player plays.

use std::sync::Arc;
use std::time::Duration;

use bevy::prelude::*;

use super::SCREEN;
use crate::cancel::Cancel;
use crate::game::app::{Notice, Step, hides_par};
use crate::game::platform::jobs::{Job, Packed, Reporter, Reports, Task, spare_threads};
use crate::geometry::{Point, Segment};
use crate::guards::{GuardKind, GuardSearch, Placement};
use crate::level::Level;
use crate::missions::gallery::Gallery;

const TIME_LIMIT: Duration = Duration::from_secs(60);

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Update, collect.in_set(Step::Geometry).run_if(in_state(SCREEN)));
}

#[derive(serde::Serialize, serde::Deserialize)]
struct FindGuards {
    level: Packed<Level>,
    kind: GuardKind,
}

impl Task for FindGuards {
    type Output = Placement;
    type Report = Placement;

    fn run(self, cancel: &Cancel, report: Reporter<Placement>) -> Result<Placement, String> {
        let search = GuardSearch::new(&self.level.0.floor().stopped_by(cancel), self.kind, TIME_LIMIT);
        search
            .with_threads(spare_threads())
            .heard_by(move |found| report(found))
            .run()
            .map_err(|error| error.to_string())
    }
}

#[derive(Resource)]
pub(super) struct GuardSolver {
    rules: Arc<Gallery>,
    job: Job<Result<Placement, String>>,
    reports: Reports<Placement>,
    found: Option<Placement>,
    /// A guard exactly on one sees both rooms, which the solver's bound leaves out.
    has_shut_doors: bool,
}

impl GuardSolver {
    pub fn start(level: &Level, rules: Arc<Gallery>) -> Self {
        let (mut job, reports) = if hides_par(level) {
            Default::default()
        } else {
            Job::run_reporting(FindGuards { level: Packed(level.clone()), kind: rules.kind })
        };
        job.stop_awaiting();
        let has_shut_doors = level.plan().doors.iter().any(|door| !door.open);
        Self { rules, job, reports, found: None, has_shut_doors }
    }

    pub fn is_running(&self) -> bool {
        self.job.is_running()
    }

    /// What it has found so far stays.
    pub fn stop(&mut self) {
        self.job = Job::default();
    }

    /// The smaller of the level's own solution and the solver's.
    pub fn best(&self) -> Option<Vec<Segment>> {
        let found = self.found.as_ref().filter(|found| !found.guards.is_empty());
        let found = found.map(|found| found.guards.iter().map(|guard| guard.segment()).collect());
        self.rules.stored.clone().into_iter().chain(found).min_by_key(Vec::len)
    }

    pub fn best_count(&self) -> Option<usize> {
        self.best().map(|guards| guards.len())
    }

    /// Any floor needs one guard.
    pub fn lower_bound(&self) -> usize {
        self.found.as_ref().map_or(1, |found| found.lower_bound)
    }

    pub fn is_proven(&self) -> bool {
        !self.has_shut_doors && self.best_count() == Some(self.lower_bound())
    }

    pub fn independent_witnesses(&self) -> &[Point] {
        self.found.as_ref().map_or(&[], |found| &found.witnesses)
    }
}

fn collect(mut solver: ResMut<GuardSolver>, mut notices: MessageWriter<Notice>) {
    let result = solver.job.finished();
    if let Some(cover) = solver.reports.take() {
        solver.found = Some(cover);
    }
    match result {
        None => {}
        Some(Ok(cover)) => solver.found = Some(cover),
        Some(Err(cause)) => {
            notices.write(Notice::failed_query("The fewest guards", cause));
        }
    }
}
