//! Guards among shut doors and crates. Each part that they leave of the floor gets guards of its own.

use std::sync::{Arc, Mutex, PoisonError};

use super::posts::Posts;
use super::search::{Cover, Ending, Search};
use super::{Guard, GuardKind, first_cover};
use crate::floor::{Floor, Obstacle, ObstacleKind, Traffic};
use crate::geometry::{Error, Place, Segment};
use crate::plane::Bounds;

/// Shares of the way to the middle of its triangle, by which a guard tries to step off a door.
const STEPS: [f64; 3] = [0.5, 1e-2, 1e-5];

/// The covers of all the parts, whose sum is the whole search's.
struct Tally {
    whole: Search,
    covers: Mutex<Vec<Cover>>,
}

pub(super) fn search(search: &Search, floor: &Floor, kind: GuardKind) -> Result<Cover, Error> {
    let mut parts = floor.stopped_by(&search.cancel).lit_parts()?;
    // Small parts are soon proved, and leave their time to the large ones.
    parts.sort_by_key(|part| part.mesh().corners.len());
    let first = |part: &Floor| Cover {
        guards: first_cover::guards(part.mesh(), &Posts::new(part, kind), |_| true),
        lower_bound: 1,
        ..Cover::default()
    };
    let tally = Arc::new(Tally { whole: search.relay(), covers: Mutex::new(parts.iter().map(first).collect()) });
    tally.update(0, &first(&parts[0]));
    for (index, part) in parts.iter().enumerate() {
        if search.cancel.is_cancelled() {
            break;
        }
        let share = search.cancel.time_left() / (parts.len() - index) as u32;
        let mut own = search.alike(search.cancel.with_time_limit(share));
        let listener = tally.clone();
        own.listener = Some(Arc::new(move |cover| listener.update(index, cover)));
        let mut cover = own.run(part, kind)?;
        if cover.ending == Some(Ending::MemoryCap) {
            search.stop_for_memory();
        }
        if kind == GuardKind::Point {
            step_off_doors(floor, part, &mut cover.guards)?;
        }
        tally.update(index, &cover);
    }
    search.finish()
}

impl Tally {
    fn update(&self, part: usize, cover: &Cover) {
        let mut sum = Cover::default();
        let mut covers = self.covers.lock().unwrap_or_else(PoisonError::into_inner);
        covers[part] = cover.clone();
        for cover in covers.iter() {
            sum.guards.extend(&cover.guards);
            sum.lower_bound += cover.lower_bound;
            sum.independent_witnesses.extend(&cover.independent_witnesses);
        }
        drop(covers);
        self.whole.adopt(sum);
    }
}

/// A guard on a shut door would leave it unclear which side it is there for. It stays only if the cover needs it there.
fn step_off_doors(floor: &Floor, part: &Floor, guards: &mut [Segment]) -> Result<(), Error> {
    let rounding = floor.cutting_doubt(Traffic::Light);
    for index in 0..guards.len() {
        let at = guards[index].start;
        let mut near = floor.obstacles_within(Bounds::of(&[at]).grown(rounding), Traffic::Light);
        let is_on = |door: &Obstacle| door.faces().any(|face| face.distance(at) <= rounding);
        if !near.any(|obstacle| obstacle.kind() == ObstacleKind::ShutDoor && is_on(obstacle)) {
            continue;
        }
        let [a, b, c] = part.mesh().points(part.mesh().surroundings(at, Place::Viewpoint)?.homes[0]);
        for step in STEPS {
            let place = at.lerp(a.lerp(b, 0.5).lerp(c, 1.0 / 3.0), step).into_range();
            let mut team: Vec<Guard> = guards.iter().map(|guard| Guard::at(guard.start)).collect();
            team[index] = Guard::at(place);
            if part.unseen_point(&team) == Ok(None) {
                guards[index] = Segment::new(place, place);
                break;
            }
        }
    }
    Ok(())
}
