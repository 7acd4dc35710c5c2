//! Runs the guard solver while the player plays.

use std::sync::{Arc, OnceLock};
use std::time::Duration;

use bevy::prelude::*;

use super::SCREEN;
use crate::game::app::{Notice, Step};
use crate::game::platform::jobs::Job;
use crate::geometry::{Error, Point, Segment};
use crate::guards::{Cover, Search};
use crate::missions::gallery::Gallery;

const TIME_LIMIT: Duration = Duration::from_secs(60);

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Update, collect.in_set(Step::Geometry).run_if(in_state(SCREEN)));
}

#[derive(Resource)]
pub(super) struct GuardSolver {
    /// The job makes it, since it needs the job's token.
    search: Arc<OnceLock<Search>>,
    rules: Arc<Gallery>,
    job: Job<Result<Cover, Error>>,
}

impl GuardSolver {
    pub fn start(rules: Arc<Gallery>) -> Self {
        let search = Arc::new(OnceLock::new());
        let shared_search = search.clone();
        let shared_rules = rules.clone();
        let job = Job::start_unawaited(move |cancel| {
            let search = shared_search.get_or_init(|| Search::lasting(TIME_LIMIT).cancelled_by(cancel));
            search.run(&shared_rules.floor, shared_rules.kind)
        });
        Self { search, rules, job }
    }

    pub fn is_running(&self) -> bool {
        self.job.is_running()
    }

    /// What it has found so far stays.
    pub fn stop(&self) {
        self.job.cancel();
    }

    /// The smaller of the level's own solution and the solver's.
    pub fn best(&self) -> Option<Vec<Segment>> {
        let found = self.read(|cover| cover.guards.clone()).filter(|guards| !guards.is_empty());
        self.rules.stored.clone().into_iter().chain(found).min_by_key(Vec::len)
    }

    pub fn best_count(&self) -> Option<usize> {
        self.best().map(|guards| guards.len())
    }

    /// Any floor needs one guard.
    pub fn lower_bound(&self) -> usize {
        self.read(|cover| cover.lower_bound).unwrap_or(1)
    }

    pub fn is_proven(&self) -> bool {
        self.best_count() == Some(self.lower_bound())
    }

    pub fn independent_witnesses(&self) -> Option<Vec<Point>> {
        self.read(|cover| cover.independent_witnesses.clone())
    }

    fn read<T>(&self, read: impl FnOnce(&Cover) -> T) -> Option<T> {
        self.search.get().map(|search| search.read(read))
    }
}

fn collect(mut solver: ResMut<GuardSolver>, mut notices: MessageWriter<Notice>) {
    if let Some(Err(error)) = solver.job.finished() {
        notices.write(Notice::failed_query("The fewest guards", error));
    }
}
