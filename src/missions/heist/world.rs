//! All of a heist but the robot. It goes its own way, except for flashes and switches.

use std::sync::Arc;

use super::errand::Errand;
use super::watcher::{ELBOW_ROOM, Watcher};
use super::{Heist, TICK};
use crate::geometry::Point;
use crate::missions::sentries::Sentry;
use crate::missions::tidy::tidy;
use crate::robot::{Arena, Works};

#[derive(Clone)]
pub(crate) struct World {
    pub ticks: u32,
    pub works: Works,
    /// In the order of the level's sentries.
    pub watchers: Vec<Watcher>,
    /// The tick at which the cameras come back on.
    power_back: u32,
}

impl World {
    pub fn new(arena: &Arena) -> Self {
        let watchers = arena.level.plan().sentries().map(|sentry| Watcher::new(&arena.level, sentry)).collect();
        Self { ticks: 0, works: Works::new(arena), watchers, power_back: 0 }
    }

    /// With every obstacle where it now stands.
    pub fn arena(&self) -> &Arc<Arena> {
        self.works.arena()
    }

    pub fn sentries(&self) -> impl Iterator<Item = (Sentry<'_>, &Watcher)> {
        self.arena().level.plan().sentries().zip(&self.watchers)
    }

    /// The seconds until the cameras come back on.
    pub fn power_cut(&self) -> f64 {
        f64::from(self.power_back.saturating_sub(self.ticks)) * TICK
    }

    pub fn is_awake(&self, sentry: Sentry<'_>) -> bool {
        !sentry.is_camera() || self.power_cut() == 0.0
    }

    pub fn tick(&mut self) {
        self.ticks += 1;
        self.works.advance_alone(TICK);
        let arena = self.works.arena();
        let mut guards = 0;
        for (sentry, watcher) in arena.level.plan().sentries().zip(&mut self.watchers) {
            watcher.tick(arena, sentry);
            guards += usize::from(!sentry.is_camera());
        }
        // The guards come before the cameras.
        for second in 1..guards {
            for first in 0..second {
                let [one, other] = [first, second].map(|index| self.watchers[index].gaze.eye);
                if one.distance(other) < ELBOW_ROOM * arena.radius {
                    self.watchers[first].make_room(arena, other, Point::new(-1.0, 0.0));
                    self.watchers[second].make_room(arena, one, Point::new(1.0, 0.0));
                }
            }
        }
    }

    pub fn press(&mut self, switch: usize) {
        match self.arena().level.plan().switches[switch].power_cut() {
            Some(seconds) => self.power_back = self.power_back.max(self.ticks + (seconds / TICK).round() as u32),
            None => self.works.press(switch),
        }
    }

    /// The guards who stand in the lamp's view from a place, by their places among the sentries.
    pub fn reached_from(&self, lamp: Point) -> Vec<usize> {
        let is_reached = |sentry: Sentry<'_>, watcher: &Watcher| {
            !sentry.is_camera() && self.arena().floor().holds(lamp, watcher.gaze.eye)
        };
        self.sentries()
            .enumerate()
            .filter(|(_, (sentry, watcher))| is_reached(*sentry, watcher))
            .map(|(index, _)| index)
            .collect()
    }

    pub fn flash(&mut self, rules: &Heist, lamp: Point) {
        let ways = rules.ways(self);
        let level = &rules.arena.level;
        for index in self.reached_from(lamp) {
            let Some(sentry) = level.plan().sentries().nth(index) else { continue };
            let watcher = &mut self.watchers[index];
            let start = watcher.gaze.eye;
            let post = watcher.post(level, sentry);
            let [mut there, mut back] = [Vec::new(), Vec::new()];
            if sentry.pace() > 0.0 {
                there = bends(&ways, start, lamp).unwrap_or_default();
                let turning_point = there.last().copied().unwrap_or(start);
                // If doors have cut him off from his post, he goes as far as they let him.
                let home =
                    bends(&ways, turning_point, post.eye).or_else(|| bends(&rules.clearest, turning_point, post.eye));
                back = home.unwrap_or_else(|| vec![start, post.eye]);
            }
            watcher.set_off(Errand::new(watcher.stance(), lamp, [&there, &back], post.facing(), sentry.pace()));
        }
    }
}

/// The ends of the fewest links for a guard, who is the robot's size. `None` if no way leads there.
fn bends(ways: &Arena, from: Point, to: Point) -> Option<Vec<Point>> {
    if ways.dash(from, to) == to {
        return Some(vec![to]);
    }
    // He may stand nearer to a wall than a route begins or ends. Its last digits may differ between platforms.
    let route = ways.route(from, to).ok()?.into_iter().filter(|&bend| bend != from && bend != to);
    Some(route.map(|bend| tidy(bend, ways.radius)).chain([to]).collect())
}
