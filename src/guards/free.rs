//! Guards that may stand anywhere.
//!
//! The set cover is the dear step, and its cost grows with the square of its rows. So a witness
//! becomes a row, and joins the *core*, only when no guard can be moved to see it.

use std::collections::HashSet;

use super::dark::{self, Batch};
use super::posts::Posts;
use super::set_cover::SetCover;
use super::team::Team;
use super::witnesses::Witnesses;
use super::{Search, quick_cover};
use crate::floor::Floor;
use crate::floor::coverage::{Cell, Darkness, PointView};
use crate::geometry::{Error, Point, Segment};
use crate::plane;
use crate::rng::Rng;

/// How often guards are moved and judged before the set cover is solved again.
const MENDING_PASSES: usize = 6;

/// What the search has just done, for those who watch it.
#[cfg_attr(not(feature = "cli"), allow(dead_code))]
pub(crate) enum SolverStep {
    /// The first cover, and the second.
    Coloured,
    Greedy,
    /// The witnesses that the next set cover is for.
    Core(Vec<Point>),
    /// The guards that it placed. There are none if its bound has ended the search.
    Covered(Vec<Point>),
    /// The guards, once they have been moved.
    Judged(Vec<Point>),
    /// New witnesses, in the dark that those left.
    Witnessed(Vec<Point>),
    /// Guards were added until nothing was dark, and the result was offered.
    Filled,
}

pub(super) struct Solver<'a> {
    floor: &'a Floor,
    posts: &'a Posts<'a>,
    witnesses: Witnesses<'a>,
    set_cover: SetCover,
    guards: Vec<PointView>,
    /// The triangles from here on have yet to give their first witnesses.
    next_triangle: usize,
    rng: Rng,
    pub listener: Option<&'a dyn Fn(SolverStep)>,
}

/// What moving guards has failed to mend since the last set cover.
#[derive(Default)]
struct Failures {
    witnesses: HashSet<u32>,
    /// Their triangles, which need no more witnesses for now.
    triangles: HashSet<usize>,
    /// The witnesses that a new member of the core sees. Many lie in the same shadow, and would add little.
    near_new_core: HashSet<u32>,
}

impl<'a> Solver<'a> {
    pub fn new(search: &Search, floor: &'a Floor, posts: &'a Posts<'a>) -> Self {
        let witnesses = Witnesses::new(floor);
        let rng = Rng::new(search.seed);
        Self {
            floor,
            posts,
            witnesses,
            set_cover: SetCover::new(),
            guards: Vec::new(),
            next_triangle: 0,
            rng,
            listener: None,
        }
    }

    fn tell(&self, step: impl FnOnce() -> SolverStep) {
        if let Some(listener) = self.listener {
            listener(step());
        }
    }

    fn witnesses_among(&self, ids: impl IntoIterator<Item = u32>) -> Vec<Point> {
        ids.into_iter().map(|id| self.witnesses.get(id).point).collect()
    }

    /// Until the search is done. A later call goes on from there.
    pub fn run(&mut self, search: &Search) -> Result<(), Error> {
        self.add_first_witnesses(search)?;
        while !search.is_done() {
            let present = std::mem::take(&mut self.guards);
            self.tell(|| {
                SolverStep::Core(self.witnesses_among(self.witnesses.core_of(&Vec::from_iter(self.witnesses.ids()))))
            });
            self.guards = self.cover_core(search, present)?;
            self.tell(|| SolverStep::Covered(self.guards.iter().map(|guard| guard.eye).collect()));
            if !search.is_done() {
                self.make_room(search)?;
                let placed = std::mem::take(&mut self.guards);
                self.guards = self.mend(search, placed)?;
            }
        }
        Ok(())
    }

    /// The tips of the triangulation's ears are the points that fewest places see.
    fn add_first_witnesses(&mut self, search: &Search) -> Result<(), Error> {
        let mesh = self.floor.mesh();
        for triangle in &mesh.triangles[self.next_triangle..] {
            if search.is_over() || self.witnesses.bytes() > search.memory_cap / 2 {
                break;
            }
            self.next_triangle += 1;
            for side in 0..3 {
                let tip = mesh.corners[triangle.corners[side] as usize];
                let is_ear = triangle.across[side].is_none() && triangle.across[(side + 2) % 3].is_none();
                if is_ear && !self.witnesses.has(tip) {
                    let id = self.witnesses.add(&PointView::new(self.floor, tip)?);
                    self.witnesses.make_core(id);
                }
            }
        }
        Ok(())
    }

    /// Few guards that see the whole core, with the present ones kept where nothing is better.
    fn cover_core(&mut self, search: &Search, present: Vec<PointView>) -> Result<Vec<PointView>, Error> {
        let Some(sets) = self.witnesses.maximal_sets(search) else { return Ok(present) };
        let seen_of_core = |guard| self.witnesses.core_of(&self.witnesses.seen_by(guard));
        let columns: Vec<Vec<u32>> = present.iter().map(seen_of_core).chain(sets).collect();
        let present_columns: Vec<u32> = (0..present.len() as u32).collect();
        let selection = self.set_cover.solve(search, &columns, self.witnesses.len(), &present_columns);
        let independent = selection.independent_rows.iter().map(|&id| self.witnesses.get(id as u32).point);
        search.prove(selection.lower_bound, independent.collect());

        let mut present: Vec<Option<PointView>> = present.into_iter().map(Some).collect();
        let mut guards = Vec::new();
        let mut bytes = 0;
        for column in selection.columns.into_iter().map(|column| column as usize) {
            if search.is_done() || !search.claim_memory(bytes) {
                break;
            }
            let guard = if let Some(kept) = present.get_mut(column).and_then(Option::take) {
                kept
            } else if let Some(place) = self.witnesses.place_seeing(&columns[column], &mut self.rng) {
                PointView::new(self.floor, place)?
            } else {
                continue;
            };
            bytes += guard.view.bytes();
            guards.push(guard);
        }
        Ok(guards)
    }

    /// Ends the search if the core alone leaves too little room to go on.
    fn make_room(&mut self, search: &Search) -> Result<(), Error> {
        if self.witnesses.bytes() > search.memory_cap {
            self.witnesses.keep_only_core()?;
            search.claim_memory(self.witnesses.bytes() * 4 / 3);
        }
        Ok(())
    }

    /// Moves guards, judges them and adds witnesses in the dark, a few times over. Then offers a cover.
    fn mend(&mut self, search: &Search, mut guards: Vec<PointView>) -> Result<Vec<PointView>, Error> {
        let mut failures = Failures::default();
        for pass in 1..=MENDING_PASSES {
            let mut team = Team::new(self.floor, guards, &self.witnesses);
            self.take_on_unseen(search, &mut team, &mut failures)?;
            let views = team.guards().iter().map(|guard| &guard.view);
            let Some(darkness) = dark::left_by(search, self.floor, views) else { return Ok(team.into_guards()) };
            self.tell(|| SolverStep::Judged(team.guards().iter().map(|guard| guard.eye).collect()));
            let known = self.witnesses.len();
            self.add_witnesses(search, &team, &darkness, &failures)?;
            guards = team.into_guards();

            let is_unchanged = self.witnesses.len() == known;
            if !is_unchanged {
                self.tell(|| SolverStep::Witnessed(self.witnesses_among(self.witnesses.ids().skip(known))));
            }
            if is_unchanged || pass == MENDING_PASSES {
                let dark_triangle = darkness.cells().next().map(|(triangle, _)| triangle);
                let members = guards.iter().map(|guard| (Segment::new(guard.eye, guard.eye), &guard.view));
                quick_cover::complete(search, self.floor, self.posts, members, darkness)?;
                self.tell(|| SolverStep::Filled);
                if let Some(triangle) = dark_triangle.filter(|_| is_unchanged && failures.triangles.is_empty()) {
                    // The dark is too thin to hold a witness. Guards that are placed afresh may not leave it.
                    guards.retain(|guard| guard.view.patches_in(triangle).is_empty());
                }
                break;
            }
        }
        Ok(guards)
    }

    /// Those that fewest places see go first.
    fn take_on_unseen(&mut self, search: &Search, team: &mut Team<'_>, failures: &mut Failures) -> Result<(), Error> {
        let is_open = |&id: &u32| !team.sees_witness(id) && !failures.witnesses.contains(&id);
        let mut unseen: Vec<u32> = self.witnesses.ids().filter(is_open).collect();
        unseen.sort_by_key(|&id| self.witnesses.get(id).triangles.len());
        for id in unseen.into_iter().take_while(|_| !search.is_over()) {
            if team.sees_witness(id) || team.take_on(id, &self.witnesses, &mut self.rng)? {
                continue;
            }
            failures.witnesses.insert(id);
            let witness = self.witnesses.get(id);
            if witness.is_core {
                continue;
            }
            failures.triangles.insert(witness.home);
            if !failures.near_new_core.contains(&id) {
                failures.near_new_core.extend(self.witnesses.seen_by(&PointView::new(self.floor, witness.point)?));
                self.witnesses.make_core(id);
            }
        }
        Ok(())
    }

    /// At most one to a triangle.
    fn add_witnesses(
        &mut self,
        search: &Search,
        team: &Team<'_>,
        darkness: &Darkness,
        failures: &Failures,
    ) -> Result<(), Error> {
        let mut served = failures.triangles.clone();
        let mut batch = Batch::after(self.witnesses.core_count());
        for (triangle, cell) in dark::shuffled_cells(darkness, &mut self.rng) {
            if batch.is_full() || self.witnesses.bytes() > search.memory_cap || search.is_over() {
                break;
            }
            if !served.contains(&triangle)
                && let Some(witness) = self.witness_in(team, triangle, &cell)?
            {
                served.insert(triangle);
                batch.count(&witness.view);
                self.witnesses.add(&witness);
            }
        }
        Ok(())
    }

    /// A point on the boundary is best: its view is bounded by exactly the lines that tight guards need.
    fn witness_in(&self, team: &Team<'_>, triangle: usize, cell: &Cell) -> Result<Option<PointView>, Error> {
        let mesh = self.floor.mesh();
        let points = mesh.points(triangle);
        let mut tries: Vec<_> = points.into_iter().filter(|corner| cell.corners().contains(corner)).collect();
        for side in 0..3 {
            if mesh.triangles[triangle].across[side].is_none() {
                tries.extend(cell.point_on(plane::wall_at(&points, side)));
            }
        }
        tries.extend(cell.inner_point(|point| !self.witnesses.has(point)));
        // A point on a wall is rounded, and may miss a thin triangle.
        for point in tries.into_iter().filter(|&point| mesh.holds(triangle, point) && !self.witnesses.has(point)) {
            let witness = PointView::new(self.floor, point)?;
            if !team.sees(&witness) {
                return Ok(Some(witness));
            }
        }
        Ok(None)
    }
}
