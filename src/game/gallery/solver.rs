//! Runs the guard solver while the player plays.

use std::sync::Arc;
use std::time::Duration;

use bevy::prelude::*;

use crate::game::screen::Screen;
use crate::geometry::Segment;
use crate::guards::Search;
use crate::missions::gallery::Gallery;

const TIME_LIMIT: Duration = Duration::from_secs(60);

pub(super) fn plugin(app: &mut App) {
    app.add_systems(OnExit(Screen::Gallery), |mut commands: Commands| commands.remove_resource::<Solver>());
}

#[derive(Resource)]
pub(super) struct Solver {
    pub search: Arc<Search>,
    rules: Arc<Gallery>,
    thread: std::thread::JoinHandle<()>,
}

impl Solver {
    pub fn start(rules: Arc<Gallery>) -> Self {
        let search = Arc::new(Search::lasting(TIME_LIMIT));
        let (shared_search, shared_rules) = (search.clone(), rules.clone());
        let thread = std::thread::spawn(move || drop(shared_search.run(&shared_rules.prepared, shared_rules.kind)));
        Self { search, rules, thread }
    }

    pub fn is_running(&self) -> bool {
        !self.thread.is_finished()
    }

    /// The smaller of the level's own solution and the solver's.
    pub fn with_best<T>(&self, read: impl FnOnce(&[Segment]) -> T) -> Option<T> {
        self.search.read(|cover| {
            let covers = self.rules.stored.iter().chain([&cover.guards]).filter(|guards| !guards.is_empty());
            covers.min_by_key(|guards| guards.len()).map(|guards| read(guards))
        })
    }

    pub fn best_count(&self) -> Option<usize> {
        self.with_best(<[Segment]>::len)
    }

    pub fn is_proven(&self) -> bool {
        self.best_count() == Some(self.search.read(|cover| cover.lower_bound))
    }
}

impl Drop for Solver {
    fn drop(&mut self) {
        self.search.cancel();
    }
}
