//! A floor's obstacles, kept so that one can change, and those near a place be found, in O(log k) time.

use std::collections::BTreeMap;

use rstar::primitives::{GeomWithData, Rectangle};
use rstar::{AABB, RTree};
use smallvec::SmallVec;

use super::{Obstacle, ObstacleId, Traffic};
use crate::plane::Bounds;

type Entry = GeomWithData<Rectangle<[f64; 2]>, ObstacleId>;

#[derive(Clone, Default)]
pub(in crate::floor) struct Store {
    by_id: BTreeMap<ObstacleId, Obstacle>,
    boxes: RTree<Entry>,
    ids_given: u64,
    /// How many stop light, and how many stop travel.
    stoppers: [usize; 2],
}

fn entry(id: ObstacleId, bounds: Bounds) -> Entry {
    Entry::new(Rectangle::from_corners(bounds.min.into(), bounds.max.into()), id)
}

impl Store {
    #[inline]
    pub fn stops(&self, traffic: Traffic) -> bool {
        self.stoppers[traffic as usize] > 0
    }

    pub fn get(&self, id: ObstacleId) -> Option<&Obstacle> {
        self.by_id.get(&id)
    }

    /// Oldest first.
    pub fn iter(&self) -> impl Iterator<Item = (ObstacleId, &Obstacle)> {
        self.by_id.iter().map(|(&id, obstacle)| (id, obstacle))
    }

    /// Those that stop some traffic and whose boxes meet a box. They come oldest first, so that no answer depends on
    /// how they came to be where they are.
    pub fn within(&self, bounds: Bounds, traffic: Traffic) -> SmallVec<[(ObstacleId, &Obstacle); 8]> {
        let mut found = SmallVec::<[(ObstacleId, &Obstacle); 8]>::new();
        if !self.stops(traffic) {
            return found;
        }
        for entry in
            self.boxes.locate_in_envelope_intersecting(AABB::from_corners(bounds.min.into(), bounds.max.into()))
        {
            let obstacle = &self.by_id[&entry.data];
            if obstacle.kind.stops(traffic) {
                found.push((entry.data, obstacle));
            }
        }
        found.sort_unstable_by_key(|&(id, _)| id);
        found
    }

    pub(super) fn fresh_id(&mut self) -> ObstacleId {
        self.ids_given += 1;
        ObstacleId(self.ids_given)
    }

    /// Puts an obstacle, or nothing, in the place of whatever has the id.
    pub(super) fn replace(&mut self, id: ObstacleId, new: Option<Obstacle>) {
        let old = self.by_id.remove(&id);
        let [old_bounds, new_bounds] = [&old, &new].map(|obstacle| obstacle.as_ref().map(|obstacle| obstacle.bounds));
        if old_bounds != new_bounds {
            if let Some(bounds) = old_bounds {
                self.boxes.remove(&entry(id, bounds));
            }
            if let Some(bounds) = new_bounds {
                self.boxes.insert(entry(id, bounds));
            }
        }
        for traffic in [Traffic::Light, Traffic::Travel] {
            let count = |obstacle: &Option<Obstacle>| obstacle.iter().filter(|own| own.kind.stops(traffic)).count();
            self.stoppers[traffic as usize] += count(&new);
            self.stoppers[traffic as usize] -= count(&old);
        }
        if let Some(obstacle) = new {
            self.by_id.insert(id, obstacle);
        }
    }
}
