//! A guard or a camera in a heist, tick by tick.

use std::sync::Arc;

use super::TICK;
use super::errand::{Errand, Stance};
use crate::geometry::Point;
use crate::level::Level;
use crate::missions::sentries::{Gaze, Sentry};
use crate::robot::Arena;

/// In robot radii. A guard who has fallen this far behind where he is due has been held up, and his time stands still.
const MOST_LAG: f64 = 2.5;
/// As a multiple of his pace.
const CATCHING_UP: f64 = 1.5;
/// In robot radii, between the middles of two guards.
pub(super) const ELBOW_ROOM: f64 = 1.7;
/// Two who meet head on both keep right, by this share of a push.
const SIDESTEP: f64 = 0.6;

#[derive(Clone)]
pub(crate) struct Watcher {
    pub gaze: Gaze,
    /// The ticks that he has spent on his round. An errand takes him back to where he left it.
    on_duty: u32,
    /// With the ticks that he has spent on it.
    pub errand: Option<(Arc<Errand>, u32)>,
    /// Where his round or his errand has him.
    due: Point,
}

impl Watcher {
    pub fn new(level: &Level, sentry: Sentry<'_>) -> Self {
        let gaze = sentry.gaze(level, 0.0);
        Self { gaze, on_duty: 0, errand: None, due: gaze.eye }
    }

    pub fn stance(&self) -> Stance {
        Stance { at: self.gaze.eye, facing: self.gaze.facing() }
    }

    /// Where he left his round.
    pub fn post(&self, level: &Level, sentry: Sentry<'_>) -> Gaze {
        self.post_after(level, sentry, 0.0)
    }

    /// Where his round would have him so many seconds on.
    pub fn post_after(&self, level: &Level, sentry: Sentry<'_>, seconds: f64) -> Gaze {
        sentry.gaze(level, f64::from(self.on_duty) * TICK + seconds)
    }

    /// The ends of the links that are left of his errand, as far as where he looks round or else back to his post.
    #[cfg(feature = "game")]
    pub fn errand_ahead(&self) -> Option<Vec<Point>> {
        self.errand.as_ref().map(|(errand, ticks)| errand.places_after(f64::from(*ticks) * TICK))
    }

    pub fn set_off(&mut self, errand: Errand) {
        self.errand = Some((Arc::new(errand), 0));
        self.due = self.gaze.eye;
    }

    pub fn tick(&mut self, arena: &Arena, sentry: Sentry<'_>) {
        let at = self.gaze.eye;
        let is_held_up = at.distance(self.due) > MOST_LAG * arena.radius;
        let due = if is_held_up {
            Stance { at: self.due, facing: self.gaze.facing() }
        } else {
            self.advance(&arena.level, sentry)
        };
        let stride = CATCHING_UP * self.due.distance(due.at).max(sentry.pace() * TICK);
        self.due = due.at;
        let way = due.at - at;
        let next = if way.length() <= stride { due.at } else { (at + way.unit() * stride).into_range() };
        let eye = if sentry.is_camera() || next == at { at } else { stepped(arena, at, next) };
        self.gaze = self.gaze.posed(eye, due.facing);
    }

    fn advance(&mut self, level: &Level, sentry: Sentry<'_>) -> Stance {
        if let Some((errand, ticks)) = &mut self.errand {
            *ticks += 1;
            let seconds = f64::from(*ticks) * TICK;
            if seconds < errand.seconds() {
                return errand.stance_at(seconds);
            }
            self.errand = None;
        }
        self.on_duty += 1;
        let post = self.post(level, sentry);
        Stance { at: post.eye, facing: post.facing() }
    }

    /// Steps away from another guard who is too near. `if_together` is the way to go if they are on one spot.
    pub fn make_room(&mut self, arena: &Arena, other: Point, if_together: Point) {
        let at = self.gaze.eye;
        let away = if at == other { if_together } else { (at - other).unit() };
        let push = (ELBOW_ROOM * arena.radius - at.distance(other)) / 2.0;
        self.gaze.eye = arena.slide(at, (away + away.perp() * SIDESTEP) * push);
        if !arena.floor().passes(at, self.gaze.eye) {
            self.gaze.eye = at;
        }
    }
}

/// A round may run along a wall or graze a corner, so only what is straight ahead holds him up.
fn stepped(arena: &Arena, from: Point, to: Point) -> Point {
    let floor = arena.floor();
    let ahead = (to + (to - from).unit() * arena.radius).into_range();
    // Under a crate he sees nothing, and walks on.
    let is_under_crate = !floor.contains(from) && floor.bare().passes(from, to);
    if floor.passes(from, ahead) || is_under_crate {
        return to;
    }
    if floor.passes(from, to) && !floor.bare().passes(from, ahead) {
        return to;
    }
    let slid = arena.slide(from, to - from);
    if floor.passes(from, slid) { slid } else { from }
}
