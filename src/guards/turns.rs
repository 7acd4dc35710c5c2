//! The three searches for point guards, and how they share the time and the threads.

use std::time::Duration;

use web_time::Instant;

use super::Search;
use super::free::Solver;
use super::moving::Mover;
use super::posts::Posts;
use super::pricing::Pricer;
use crate::floor::Floor;
use crate::geometry::Error;

/// The set cover has this long to itself. That proves most galleries, and by the same cover for any threads.
const HEAD_START: Duration = Duration::from_millis(400);
const HEAD_START_PER_TRIANGLE: Duration = Duration::from_micros(50);
const FIRST_TURN: Duration = Duration::from_millis(100);
/// After that it gets turns only while the gap is this narrow, with one more for so many guards. It closes no wider one.
const NARROW_GAP: usize = 3;
const GUARDS_PER_NARROW_GAP: usize = 16;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Method {
    SetCover,
    Pricing,
    Moving,
}

/// The searches of one thread. Each is `None` if it is another thread's, or has run out of memory.
struct Crew<'a> {
    whole: &'a Search,
    solver: Option<Solver<'a>>,
    pricer: Option<Pricer<'a>>,
    mover: Option<Mover<'a>>,
}

pub(super) fn search(search: &Search, floor: &Floor, posts: &Posts<'_>) -> Result<(), Error> {
    let mut crew = Crew { whole: search, solver: Some(Solver::new(search, floor, posts)), pricer: None, mover: None };
    crew.take_turn(Method::SetCover, HEAD_START.max(HEAD_START_PER_TRIANGLE * floor.mesh().triangles.len() as u32))?;
    if search.is_done() {
        return Ok(());
    }
    crew.pricer = Some(Pricer::new(search, floor));
    if search.threads.get() == 1 {
        crew.mover = Some(Mover::new(search, floor, search.seed));
    }
    std::thread::scope(|scope| {
        let mut threads = Vec::new();
        for thread in 1..search.threads.get() {
            let seed = search.seed.wrapping_mul(1 << 16).wrapping_add(thread as u64);
            let mover = Some(Mover::new(search, floor, seed));
            threads.push(scope.spawn(move || Crew { whole: search, solver: None, pricer: None, mover }.work()));
        }
        let mut result = crew.work();
        for thread in threads {
            result = result.and(thread.join().unwrap_or_else(|cause| std::panic::resume_unwind(cause)));
        }
        result
    })?;
    if !search.is_done() {
        search.stop_for_memory();
    }
    Ok(())
}

impl Crew<'_> {
    /// Turns grow, so that the set cover loses ever less by being cut short.
    fn work(mut self) -> Result<(), Error> {
        let mut turn = FIRST_TURN;
        while !self.whole.is_done() && (self.solver.is_some() || self.pricer.is_some() || self.mover.is_some()) {
            self.take_turn(Method::Moving, turn)?;
            self.take_turn(Method::Pricing, turn)?;
            let [guards, bound] = self.whole.bounds();
            let is_alone = self.pricer.is_none() && self.mover.is_none();
            if is_alone || guards <= bound + NARROW_GAP + bound / GUARDS_PER_NARROW_GAP {
                self.take_turn(Method::SetCover, turn)?;
            }
            turn = turn.saturating_add(turn / 2);
        }
        Ok(())
    }

    /// A method that runs out of memory is dropped, and leaves its time to the others.
    fn take_turn(&mut self, method: Method, length: Duration) -> Result<(), Error> {
        let mut own = self.whole.relay();
        let started = Instant::now();
        let has_time = |own: &Search| !own.is_done() && started.elapsed() < length;
        let mut result = Ok(());
        match (method, &mut self.solver, &mut self.pricer, &mut self.mover) {
            (Method::SetCover, Some(solver), ..) => {
                own.cancel = own.cancel.with_time_limit(length);
                result = solver.run(&own);
            }
            (Method::Pricing, _, Some(pricer), _) => {
                while result.is_ok() && has_time(&own) {
                    result = pricer.step(&own);
                }
            }
            (Method::Moving, .., Some(mover)) => {
                mover.catch_up(&own);
                while result.is_ok() && has_time(&own) {
                    result = mover.step(&own);
                }
            }
            _ => {}
        }
        if let Err(error) = own.unless_stopped(result) {
            // The other threads are not to search on for nothing.
            self.whole.cancel.cancel();
            return Err(error);
        }
        if own.is_out_of_memory() {
            match method {
                Method::SetCover => self.solver = None,
                Method::Pricing => self.pricer = None,
                Method::Moving => self.mover = None,
            }
        }
        Ok(())
    }
}
