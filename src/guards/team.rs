//! Point guards that are moved, one at a time, to take on more witnesses.

use super::set_cover::transpose;
use super::witnesses::Witnesses;
use crate::floor::Floor;
use crate::floor::coverage::PointView;
use crate::geometry::Error;
use crate::rng::Rng;

pub(super) struct Team<'a> {
    floor: &'a Floor,
    guards: Vec<PointView>,
    /// For each triangle, the guards that see into it, or did before they moved.
    near: Vec<Vec<u32>>,
    /// For each guard, the witnesses that it sees.
    duties: Vec<Vec<u32>>,
    /// For each witness, the guards that see it.
    watchers: Vec<Vec<u32>>,
}

impl<'a> Team<'a> {
    pub fn new(floor: &'a Floor, guards: Vec<PointView>, witnesses: &Witnesses<'_>) -> Self {
        let duties: Vec<Vec<u32>> = guards.iter().map(|guard| witnesses.seen_by(guard)).collect();
        let watchers = transpose(&duties, witnesses.len());
        let mut team = Self { floor, guards, near: vec![Vec::new(); floor.mesh().triangles.len()], duties, watchers };
        for guard in 0..team.guards.len() {
            team.note_triangles(guard as u32);
        }
        team
    }

    pub fn guards(&self) -> &[PointView] {
        &self.guards
    }

    pub fn into_guards(self) -> Vec<PointView> {
        self.guards
    }

    pub fn sees_witness(&self, id: u32) -> bool {
        !self.watchers[id as usize].is_empty()
    }

    pub fn sees(&self, point: &PointView) -> bool {
        let mut near = point.homes.iter().flat_map(|&home| &self.near[home]);
        near.any(|&guard| self.guards[guard as usize].view.holds(point))
    }

    /// Moves some guard so that it sees a witness, and still sees those that no one else does.
    /// Tells whether one could.
    pub fn take_on(&mut self, id: u32, witnesses: &Witnesses<'_>, rng: &mut Rng) -> Result<bool, Error> {
        let triangles = witnesses.get(id).triangles.iter();
        let mut near: Vec<u32> = triangles.flat_map(|&triangle| &self.near[triangle as usize]).copied().collect();
        near.sort_unstable();
        near.dedup();
        rng.shuffle(&mut near);
        for guard in near {
            let mut wanted = vec![id];
            wanted.extend(self.duties[guard as usize].iter().filter(|&&duty| self.watchers[duty as usize].len() == 1));
            let Some(place) = witnesses.place_seeing(&wanted, rng) else { continue };
            let moved = PointView::new(self.floor, place)?;
            let duties = witnesses.seen_by(&moved);
            if wanted.iter().all(|wanted| duties.binary_search(wanted).is_ok()) {
                self.replace(guard, moved, duties);
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn replace(&mut self, guard: u32, moved: PointView, duties: Vec<u32>) {
        for &id in &self.duties[guard as usize] {
            self.watchers[id as usize].retain(|&watcher| watcher != guard);
        }
        for &id in &duties {
            self.watchers[id as usize].push(guard);
        }
        self.duties[guard as usize] = duties;
        self.guards[guard as usize] = moved;
        self.note_triangles(guard);
    }

    fn note_triangles(&mut self, guard: u32) {
        for patch in &self.guards[guard as usize].view.patches {
            if !self.near[patch.triangle].contains(&guard) {
                self.near[patch.triangle].push(guard);
            }
        }
    }
}
