//! The search for the fewest cameras, as the library offers it.

use std::num::NonZero;
use std::sync::Arc;
use std::time::Duration;

use web_time::Instant;

use super::Camera;
use super::brief::{Brief, Mount};
use super::pace::Pace;
use super::places::Places;
use super::round::{Length, MOST_CAMERAS, Measured, Searcher};
use crate::cancel::Cancel;
use crate::floor::{Floor, Traffic};
use crate::geometry::Error;
use crate::guards::{Ending, GuardKind, GuardSearch, Placement};
use crate::rng::Rng;

/// With as many cameras, a plan that falls short is news only if it closes this much of what it lacks.
const LEAST_PROGRESS: f64 = 0.002;

/// Cameras that a search has found.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct CameraPlan {
    /// Those that were kept come first, and the others from left to right.
    pub cameras: Vec<Camera>,
    /// The share of the floor that they see, as [`Floor::coverage`] measures it. It is less than was asked for only if
    /// the budget is spent, the search was cut short, or the rest is [out of reach](Ending::OutOfReach).
    pub covered: f64,
    /// No plan with fewer cameras, the kept ones among them, covers the share that was asked for. `None` where nothing is proved.
    pub lower_bound: Option<usize>,
    /// `None` while the search runs.
    pub ending: Option<Ending>,
}

/// A search for the fewest cameras that see a share of a floor. It anneals, so as a rule it proves nothing. Cameras that see
/// all round and for ever, and must see everything, go to a [`GuardSearch`], and get its bound.
///
/// ```
/// use linklight::{CameraSearch, Floor, Mount};
///
/// let floor = Floor::from_outline(&[[0., 0.], [20., 0.], [20., 8.], [0., 8.]])?;
/// let search = CameraSearch::new(&floor, std::time::Duration::from_secs(60));
/// let plan = search.with_range(12.).with_cone(90.).mounted(Mount::Wall).covering(0.95).run()?;
/// assert!(plan.cameras.len() == 2 && plan.covered >= 0.95);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone)]
pub struct CameraSearch {
    floor: Floor,
    time_limit: Duration,
    brief: Brief,
    start: Vec<Camera>,
    seed: u64,
    threads: NonZero<usize>,
    listener: Option<Arc<dyn Fn(CameraPlan) + Send + Sync>>,
}

impl CameraSearch {
    /// For cameras that stand anywhere, see all round to any distance, and cover the whole floor. The search also
    /// ends if the floor's work is [cancelled](Floor::stopped_by).
    pub fn new(floor: &Floor, time_limit: Duration) -> Self {
        let brief =
            Brief { range: None, cone: None, mount: Mount::Anywhere, share: 1.0, budget: usize::MAX, kept: Vec::new() };
        Self {
            floor: floor.clone(),
            time_limit,
            brief,
            start: Vec::new(),
            seed: 0,
            threads: NonZero::<usize>::MIN,
            listener: None,
        }
    }

    /// Each new camera sees no further than this.
    #[must_use]
    pub fn with_range(mut self, range: f64) -> Self {
        self.brief.range = Some(range);
        self
    }

    /// Each new camera sees so many degrees in all, and the search chooses its facing.
    #[must_use]
    pub fn with_cone(mut self, width: f64) -> Self {
        self.brief.cone = Some(width);
        self
    }

    /// Where new cameras may go.
    #[must_use]
    pub fn mounted(mut self, mount: Mount) -> Self {
        self.brief.mount = mount;
        self
    }

    /// The share of the floor to see, above 0 and at most 1.
    #[must_use]
    pub fn covering(mut self, share: f64) -> Self {
        self.brief.share = share;
        self
    }

    /// These stay as they are, and the search adds to them.
    #[must_use]
    pub fn keeping(mut self, cameras: &[Camera]) -> Self {
        self.brief.kept = cameras.to_vec();
        self
    }

    /// It goes on from these, which it may move or take away. They count towards the budget.
    #[cfg(feature = "game")]
    #[must_use]
    pub(crate) fn starting_from(self, cameras: Vec<Camera>) -> Self {
        Self { start: cameras, ..self }
    }

    /// It adds no more cameras than this. If they cannot cover the share, they cover as much as it can find.
    #[must_use]
    pub fn with_budget(mut self, cameras: usize) -> Self {
        self.brief.budget = cameras;
        self
    }

    /// With the same seed and threads, annealing that ends well within its time limit gives the same plan.
    #[must_use]
    pub fn with_seed(self, seed: u64) -> Self {
        Self { seed, ..self }
    }

    /// Each thread tries each round in its own way, and all go on from the best. With 1, the default, all runs on the caller's.
    #[must_use]
    pub fn with_threads(self, threads: NonZero<usize>) -> Self {
        Self { threads, ..self }
    }

    /// Calls `listener` with each better plan.
    #[must_use]
    pub fn heard_by(self, listener: impl Fn(CameraPlan) + Send + Sync + 'static) -> Self {
        Self { listener: Some(Arc::new(listener)), ..self }
    }

    /// The time limit runs from here. Measuring the last plan may take a little longer.
    ///
    /// # Errors
    ///
    /// [`Error::BadRange`], [`Error::BadCone`], [`Error::BadShare`] and [`Error::TooManyCameras`], and those of
    /// [`Floor::sense`] for a camera that is kept.
    pub fn run(&self) -> Result<CameraPlan, Error> {
        let cancel = self.floor.cancel.with_time_limit(self.time_limit);
        // What is reported must be measured, however the search ends.
        let floor = self.floor.stopped_by(&Cancel::new());
        let cut = floor.cut_for(Traffic::Light)?;
        self.check(cut.area())?;
        if let Some(kind) = self.brief.as_guards(&floor) {
            return self.place_guards(kind, &floor);
        }
        let covered = floor.covered_by(&self.brief.kept)?;
        let mut best = Measured { cameras: self.brief.kept.clone(), covered, is_stuck: false };
        let lower_bound = self.lower_bound(covered, cut.area());
        if !self.start.is_empty() {
            best.cameras.extend(&self.start);
            best.covered = floor.covered_by(&best.cameras)?;
        }
        let searcher = |thread: usize| Searcher {
            places: Places { floor: &floor, brief: &self.brief },
            cut: &cut,
            cancel: &cancel,
            rng: Rng::new(self.seed.wrapping_mul(1 << 16).wrapping_add(thread as u64)),
            witnesses: Vec::new(),
            optimism: 0.0,
        };
        let mut searchers: Vec<Searcher<'_>> = (0..self.threads.get()).map(searcher).collect();
        let mut pace = Pace::default();
        let ending = loop {
            if best.covered >= self.brief.share && best.cameras.len() <= lower_bound {
                break Ending::Proved;
            } else if cancel.is_cancelled() && !cancel.is_late() {
                break Ending::Cancelled;
            } else if pace.has_settled() || self.brief.budget == 0 {
                break if best.is_stuck { Ending::OutOfReach } else { Ending::Settled };
            }
            let Some(length) = pace.next_round(cancel.time_left()) else {
                break if best.is_stuck { Ending::OutOfReach } else { Ending::TimeLimit };
            };
            let started = Instant::now();
            let mut is_news = false;
            for found in run_round(&mut searchers, &best, length)? {
                is_news |= self.is_better(&found, &best, LEAST_PROGRESS);
                if self.is_better(&found, &best, 0.0) {
                    best = found;
                } else if best.cameras.len() == self.brief.kept.len() {
                    best.is_stuck = found.is_stuck;
                }
            }
            pace.note(length, started.elapsed(), is_news);
            if let Some(listener) = self.listener.as_ref().filter(|_| is_news) {
                listener(self.plan_of(&best, lower_bound, None));
            }
        };
        Ok(self.plan_of(&best, lower_bound, Some(ending)))
    }

    fn place_guards(&self, kind: GuardKind, floor: &Floor) -> Result<CameraPlan, Error> {
        let does_start_do = !self.start.is_empty() && floor.covered_by(&self.start)? == 1.0;
        let start = does_start_do.then(|| self.start.clone());
        let plan_of = move |cover: Placement| {
            let mut cameras = cover.cameras();
            cameras.sort_by(|one, other| one.at.x.total_cmp(&other.at.x));
            let cameras = start.clone().filter(|start| start.len() <= cameras.len()).unwrap_or(cameras);
            CameraPlan { cameras, covered: 1.0, lower_bound: Some(cover.lower_bound), ending: cover.ending }
        };
        let mut search =
            GuardSearch::new(&self.floor, kind, self.time_limit).with_seed(self.seed).with_threads(self.threads);
        if let Some(listener) = self.listener.clone() {
            let plan_of = plan_of.clone();
            search = search.heard_by(move |cover| listener(plan_of(cover)));
        }
        search.run().map(plan_of)
    }

    fn check(&self, floor_area: f64) -> Result<(), Error> {
        let Brief { range, cone, share, budget, ref kept, .. } = self.brief;
        if range.is_some_and(|range| range.is_nan() || range <= 0.0) {
            Err(Error::BadRange)
        } else if cone.is_some_and(|width| !(width > 0.0 && width <= 360.0)) {
            Err(Error::BadCone)
        } else if !(share > 0.0 && share <= 1.0) {
            Err(Error::BadShare)
        } else if (share * floor_area / self.brief.most_area()).min(budget as f64) + kept.len() as f64
            > MOST_CAMERAS as f64
        {
            Err(Error::TooManyCameras)
        } else {
            Ok(())
        }
    }

    /// No new camera adds more than its whole sector. `covered` is what those that are kept cover.
    fn lower_bound(&self, covered: f64, floor_area: f64) -> usize {
        // More than a share is understated by.
        const DOUBT: f64 = 1e-4;
        let kept = self.brief.kept.len();
        let lacking = self.brief.share - if kept == 0 { 0.0 } else { covered + DOUBT };
        if lacking <= 0.0 {
            return kept;
        }
        let sectors = lacking * floor_area / self.brief.most_area() * (1.0 - 1e-9);
        kept + sectors.ceil().clamp(1.0, MOST_CAMERAS as f64) as usize
    }

    /// One that covers the share beats one that does not. Among those that do, fewer cameras win, and otherwise more floor.
    fn is_better(&self, one: &Measured, other: &Measured, least_progress: f64) -> bool {
        let share = self.brief.share;
        match [one.covered >= share, other.covered >= share] {
            [true, true] if one.cameras.len() == other.cameras.len() => {
                least_progress == 0.0 && one.covered > other.covered
            }
            [true, true] => one.cameras.len() < other.cameras.len(),
            [false, false] => one.covered - other.covered > least_progress * (share - other.covered),
            [is_enough, _] => is_enough,
        }
    }

    fn plan_of(&self, best: &Measured, lower_bound: usize, ending: Option<Ending>) -> CameraPlan {
        // That one more camera is needed than none is worth telling only if one does.
        let is_proved = lower_bound > self.brief.kept.len() + 1 || ending == Some(Ending::Proved);
        let mut cameras = best.cameras.clone();
        cameras[self.brief.kept.len()..].sort_by(|one, other| one.at.x.total_cmp(&other.at.x));
        CameraPlan { cameras, covered: best.covered, lower_bound: is_proved.then_some(lower_bound), ending }
    }
}

fn run_round(searchers: &mut [Searcher<'_>], start: &Measured, length: Length) -> Result<Vec<Measured>, Error> {
    if let [only] = searchers {
        return Ok(vec![only.round(start, length)?]);
    }
    std::thread::scope(|scope| {
        let threads: Vec<_> =
            searchers.iter_mut().map(|searcher| scope.spawn(move || searcher.round(start, length))).collect();
        threads
            .into_iter()
            .map(|thread| thread.join().unwrap_or_else(|cause| std::panic::resume_unwind(cause)))
            .collect()
    })
}
