//! The search for point guards by set covers alone, with a record of its steps.
//!
//! It takes no turns by the clock, so the same floor gives the same steps.

use std::cell::RefCell;

use super::free::{Solver, SolverStep};
use super::posts::Posts;
use super::{GuardKind, MOST_EXTRA_PATCHES, Search, first_cover, quick_cover};
use crate::cancel::Cancel;
use crate::floor::Floor;
use crate::floor::coverage::Darkness;
use crate::geometry::{Error, Point};

pub(crate) struct Entry {
    pub step: SolverStep,
    /// The fewest guards so far that see everything.
    pub best: Vec<Point>,
    pub lower_bound: usize,
}

/// It stops after about `most_entries`. The floor has no obstacles.
pub(crate) fn diary(floor: &Floor, most_entries: usize, cancel: Cancel) -> Result<Vec<Entry>, Error> {
    let search = Search::until(cancel);
    let floor = &mut floor.stopped_by(&search.cancel);
    floor.most_extra_patches = MOST_EXTRA_PATCHES;
    let posts = Posts::new(floor, GuardKind::Point);
    let entries = RefCell::new(Vec::new());
    let write = |step| {
        let best = search.guards().iter().map(|guard| guard.start).collect();
        let [_, lower_bound] = search.bounds();
        entries.borrow_mut().push(Entry { step, best, lower_bound });
        if entries.borrow().len() >= most_entries {
            search.cancel.cancel();
        }
    };
    // A step that was cut short would tell of something that never was.
    let listener = |step| {
        if !search.is_over() {
            write(step);
        }
    };

    search.offer(first_cover::guards(floor.mesh(), &posts, |_| true));
    write(SolverStep::Coloured);
    if !search.is_done() {
        search.unless_stopped(quick_cover::complete(&search, floor, &posts, [], Darkness::left_by(floor, [])))?;
        listener(SolverStep::Greedy);
    }
    if !search.is_done() {
        let mut solver = Solver::new(&search, floor, &posts);
        solver.listener = Some(&listener);
        search.unless_stopped(solver.run(&search))?;
    }
    search.finish()?;
    Ok(entries.into_inner())
}
