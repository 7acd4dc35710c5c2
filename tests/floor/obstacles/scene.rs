//! A floor with obstacles, as a caller gives them, and seeded ones on a grid so small that most things touch.

use linklight::Floor;

use crate::oracle::is_valid;
use crate::plan::Plan;
use crate::sample;
use crate::support::random::Sampler;
use crate::support::{P, points};

#[derive(Clone, Debug)]
pub struct Scene {
    pub plan: Plan,
    pub doors: Vec<Vec<P>>,
    pub glass: Vec<Vec<P>>,
    pub crates: Vec<Vec<P>>,
}

impl Scene {
    /// Rings as for a plan, then lists of "door …", "glass …" and "crate …", all split by ";".
    pub fn parse(text: &str) -> Self {
        let items: Vec<&str> = text.split(';').map(str::trim).collect();
        let named = |name| items.iter().filter_map(|item| item.strip_prefix(name)).map(points).collect();
        Self { plan: Plan::parse(items[0]), doors: named("door"), glass: named("glass"), crates: named("crate") }
    }

    pub fn text(&self) -> String {
        let mut text = self.plan.text();
        for (name, list) in [("door", &self.doors), ("glass", &self.glass), ("crate", &self.crates)] {
            for corners in list {
                text += &format!("; {name} {}", Plan(vec![corners.clone()]).text());
            }
        }
        text
    }

    pub fn floor(&self) -> Floor {
        let mut floor = self.plan.floor().unwrap();
        for door in &self.doors {
            floor.add_door(door[0], door[1]).unwrap();
        }
        for pane in &self.glass {
            floor.add_glass(pane[0], pane[1]).unwrap();
        }
        for ring in &self.crates {
            floor.add_crate(ring).unwrap();
        }
        floor
    }

    pub fn corners(&self) -> Vec<P> {
        [&self.plan.0, &self.doors, &self.glass, &self.crates].into_iter().flatten().flatten().copied().collect()
    }

    pub fn mapped(&self, place: impl Fn(P) -> P) -> Self {
        let map = |rings: &[Vec<P>]| rings.iter().map(|ring| ring.iter().map(|&at| place(at)).collect()).collect();
        Self {
            plan: Plan(map(&self.plan.0)),
            doors: map(&self.doors),
            glass: map(&self.glass),
            crates: map(&self.crates),
        }
    }

    pub fn random(sampler: &mut Sampler) -> Self {
        let plan = match sampler.below(2) {
            0 => Plan(vec![sample::outline(sampler)]),
            _ => sample::grid_plan(sampler, sample::Scale::Grid),
        };
        let mut scene = Self { plan, doors: Vec::new(), glass: Vec::new(), crates: Vec::new() };
        for _ in 0..1 + sampler.below(6) {
            match sampler.below(5) {
                0 => scene.glass.push(scene.stick(sampler)),
                1 | 2 => scene.doors.push(scene.stick(sampler)),
                _ => scene.crates.push(scene.ring(sampler)),
            }
        }
        scene
    }

    /// As often as not a corner of something.
    pub fn grid_point(&self, sampler: &mut Sampler) -> P {
        let corners = self.corners();
        let [x, y] = corners[sampler.below(corners.len())];
        match sampler.below(4) {
            0 | 1 => [x, y],
            _ => [x + sampler.below(5) as f64 - 2.0, y + sampler.below(5) as f64 - 2.0],
        }
    }

    pub fn stick(&self, sampler: &mut Sampler) -> Vec<P> {
        loop {
            let from = self.grid_point(sampler);
            let other = self.grid_point(sampler);
            let to = [other, other, [from[0], other[1]], [other[0], from[1]]][sampler.below(4)];
            if from != to {
                return vec![from, to];
            }
        }
    }

    pub fn ring(&self, sampler: &mut Sampler) -> Vec<P> {
        loop {
            let ring = sample::hole(sampler, &Plan(vec![self.corners()]));
            if ring.len() >= 3 && is_valid(&Plan(vec![ring.clone()])) {
                return ring;
            }
        }
    }
}
