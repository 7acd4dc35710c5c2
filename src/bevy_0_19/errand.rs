//! Slow work, away from the frame.

use bevy_ecs::prelude::*;
use bevy_tasks::futures::check_ready;
use bevy_tasks::{AsyncComputeTaskPool, TaskPool};

use super::queries::{RailAnswer, RailQuery, RouteAnswer, RouteQuery};
use crate::cancel::Cancel;
use crate::floor::NoRoute;
use crate::geometry::Error;

/// Gives the answer once it is there. Dropping it cancels the work.
pub(crate) type Pending<T> = Box<dyn FnMut() -> Option<T> + Send + Sync>;

/// Where queries run. Our own game has workers in a browser, where Bevy's pools share the page's one thread.
#[derive(Resource)]
pub(crate) struct Runners {
    pub rail: fn(RailQuery) -> Pending<Result<RailAnswer, Error>>,
    pub route: fn(RouteQuery) -> Pending<Result<RouteAnswer, NoRoute>>,
}

impl Default for Runners {
    fn default() -> Self {
        Self { rail: |query| in_pool(|cancel| query.run(cancel)), route: |query| in_pool(|cancel| query.run(cancel)) }
    }
}

struct CancelOnDrop(Cancel);

impl Drop for CancelOnDrop {
    fn drop(&mut self) {
        self.0.cancel();
    }
}

fn in_pool<T: Send + Sync + 'static>(work: impl FnOnce(&Cancel) -> T + Send + 'static) -> Pending<T> {
    let cancel = Cancel::new();
    let guard = CancelOnDrop(cancel.clone());
    let mut task = AsyncComputeTaskPool::get_or_init(TaskPool::default).spawn(async move { work(&cancel) });
    Box::new(move || {
        let _lives_as_long_as_this = &guard;
        check_ready(&mut task)
    })
}

/// One query at a time, always on the newest input. An answer may so be for an earlier one, which lets it keep up with
/// a floor that never stands still.
pub(super) struct Errand<I, T> {
    started_on: Option<I>,
    pending: Option<Pending<T>>,
}

impl<I, T> Default for Errand<I, T> {
    fn default() -> Self {
        Self { started_on: None, pending: None }
    }
}

impl<I: PartialEq, T> Errand<I, T> {
    /// Gives an answer if one has just arrived.
    pub fn follow(&mut self, input: I, start: impl FnOnce() -> Pending<T>) -> Option<T> {
        let answer = self.pending.as_mut().and_then(|pending| pending());
        if answer.is_some() {
            self.pending = None;
        }
        if self.pending.is_none() && self.started_on.as_ref() != Some(&input) {
            self.started_on = Some(input);
            self.pending = Some(start());
        }
        answer
    }
}
