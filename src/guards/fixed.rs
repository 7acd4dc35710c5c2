//! Guards that are confined to corners or to walls, so that the candidates are known beforehand.

use std::collections::{HashMap, HashSet};

use super::dark::{self, Batch};
use super::posts::Posts;
use super::set_cover::{SetCover, transpose};
use super::{Search, quick_cover};
use crate::floor::Floor;
use crate::floor::coverage::{Cell, Darkness, PointView, View};
use crate::geometry::{Error, Point};
use crate::rng::Rng;

/// How far towards a corner of its cell each try at a witness goes. Fewer guards see a point near
/// a corner, but in a thin cell such a point may round to the outside.
const PULLS: [f64; 12] = [0.97, 0.97, 0.97, 0.97, 0.3, 0.3, 0.3, 0.3, 0.3, 0.3, 0.3, 0.3];
/// The share by which a pull varies, which keeps a witness off the lines through two corners.
const JITTER: f64 = 0.01;
/// A row is kept, turned into columns, and copied into both directions of a matrix and its index.
const BYTES_PER_ENTRY: usize = 32;

/// What any cover must do.
#[derive(Default)]
struct Demands {
    /// Each row lists posts of which a cover needs one.
    rows: Vec<Vec<u32>>,
    /// The point that shows each row, if there is one.
    witnesses: Vec<Option<Point>>,
    bytes: usize,
}

impl Demands {
    fn add(&mut self, posts: Vec<u32>, witness: Option<Point>) {
        self.bytes += posts.len() * BYTES_PER_ENTRY;
        self.rows.push(posts);
        self.witnesses.push(witness);
    }

    /// Keeps the shortest rows, which say the most. One that is dropped is found again if it is needed.
    fn shrink_to(&mut self, bytes: usize) {
        let Self { rows, witnesses, .. } = std::mem::take(self);
        let mut all: Vec<(Vec<u32>, Option<Point>)> = rows.into_iter().zip(witnesses).collect();
        all.sort_by_key(|(row, _)| row.len());
        for (row, witness) in all {
            if self.bytes + row.len() * BYTES_PER_ENTRY > bytes {
                break;
            }
            self.add(row, witness);
        }
    }
}

pub(super) fn search(search: &Search, floor: &Floor, posts: &Posts<'_>) -> Result<(), Error> {
    let mut solver = Solver {
        search,
        floor,
        posts,
        demands: Demands::default(),
        chosen: Vec::new(),
        views: HashMap::new(),
        rng: Rng::new(0),
    };
    let mut set_cover = SetCover::new();
    while !search.is_done() {
        let Some(darkness) = solver.judge()? else { break };
        solver.add_demands(&darkness)?;
        if !solver.chosen.is_empty() {
            let members = solver.chosen.iter().map(|&post| (posts.guard(post), &solver.views[&post]));
            quick_cover::complete(search, floor, posts, members, darkness)?;
        }
        if !search.is_done() {
            let Demands { rows, witnesses, .. } = &solver.demands;
            let selection = set_cover.solve(search, &transpose(rows, posts.count()), rows.len(), &solver.chosen);
            let independent = selection.independent_rows.iter().filter_map(|&row| witnesses[row]);
            search.prove(selection.lower_bound, independent.collect());
            solver.chosen = selection.columns;
        }
        if solver.demands.bytes > search.memory_cap {
            solver.demands.shrink_to(search.memory_cap / 2);
            if solver.demands.rows.is_empty() {
                search.stop_for_memory();
            }
        }
    }
    Ok(())
}

struct Solver<'a> {
    search: &'a Search,
    floor: &'a Floor,
    posts: &'a Posts<'a>,
    demands: Demands,
    chosen: Vec<u32>,
    /// Of the chosen posts, and of earlier ones while there is room.
    views: HashMap<u32, View>,
    rng: Rng,
}

impl Solver<'_> {
    /// What the chosen posts leave dark, unless the search is over first.
    fn judge(&mut self) -> Result<Option<Darkness>, Error> {
        let mut bytes: usize = self.views.values().map(View::bytes).sum();
        if bytes > self.search.memory_cap / 2 {
            let chosen: HashSet<&u32> = self.chosen.iter().collect();
            self.views.retain(|post, _| chosen.contains(post));
            bytes = self.views.values().map(View::bytes).sum();
        }
        for &post in &self.chosen {
            if self.search.is_over() || !self.search.claim_memory(bytes) {
                return Ok(None);
            }
            if !self.views.contains_key(&post) {
                let view = View::of_guard(self.floor, self.posts.guard(post))?;
                bytes += view.bytes();
                self.views.insert(post, view);
            }
        }
        Ok(dark::left_by(self.search, self.floor, self.chosen.iter().map(|post| &self.views[post])))
    }

    fn add_demands(&mut self, darkness: &Darkness) -> Result<(), Error> {
        let known = self.demands.rows.len();
        let mut batch = Batch::after(known);
        for (_, cell) in dark::shuffled_cells(darkness, &mut self.rng) {
            if batch.is_full() || self.demands.bytes > self.search.memory_cap || self.search.is_over() {
                break;
            }
            if let Some(witness) = generic_witness(self.floor, &cell, &mut self.rng)? {
                batch.count(&witness.view);
                self.demands.add(self.posts.seeing(&witness), Some(witness.eye));
            }
        }
        if self.demands.rows.len() == known && !darkness.is_gone() {
            // The dark is too thin to hold a witness. It still shows that another guard is needed.
            let chosen: HashSet<&u32> = self.chosen.iter().collect();
            let corners = 0..self.floor.mesh().corners.len();
            let mut others: Vec<u32> = corners.map(|corner| self.posts.at(corner)).collect();
            others.retain(|post| !chosen.contains(post));
            others.sort_unstable();
            others.dedup();
            self.demands.add(others, None);
        }
        Ok(())
    }
}

/// A dark point in line with no two corners that it sees, so that its view has no needle.
fn generic_witness(floor: &Floor, cell: &Cell, rng: &mut Rng) -> Result<Option<PointView>, Error> {
    let corners = cell.corners();
    for pull in PULLS {
        let target = corners[rng.below(corners.len())];
        let aside = corners[rng.below(corners.len())];
        let inner = cell.middle().lerp(aside, 0.5 * rng.share());
        let point = inner.lerp(target, pull * (1.0 - JITTER * rng.share())).into_range();
        if cell.surrounds(point) {
            let witness = PointView::new(floor, point)?;
            if !witness.is_degenerate {
                return Ok(Some(witness));
            }
        }
    }
    Ok(None)
}
