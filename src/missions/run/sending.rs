//! Records a drive, and makes a winning run small enough for a link.

use super::drive::place_between;
use super::{Refusal, Run, Score, ScoredRun, Waypoint};
use crate::cancel::Cancel;
use crate::missions::stealth::{SPEED, Stealth};
use crate::missions::tidy::tidy;
use crate::robot::Arena;

const MILLISECONDS: f64 = 1000.0;
/// In robot radii: how far a drive that is sent may stray from the one that was made. Each is tried in turn.
const SLACKS: [f64; 4] = [0.2, 0.05, 0.01, 0.002];
/// In seconds. A drive that is sent ends this near the moment at which the real one did.
const SAME_TIME: f64 = 0.1;

/// Where the robot has been, as it is driven.
#[derive(Clone, Default)]
pub(crate) struct Track(pub Vec<Waypoint>);

impl Track {
    pub fn record(&mut self, state: &Stealth) {
        // A wait, however long, takes two waypoints.
        if let [.., before, last] = self.0[..]
            && before.at == state.robot
            && last.at == state.robot
        {
            self.0.pop();
        }
        self.0.push(Waypoint { second: state.clock, at: state.robot });
    }
}

impl ScoredRun {
    /// The run as it is to be sent. A drive is cut down to as few waypoints as still give about the same score.
    pub fn to_send(&self, arena: &Arena) -> Result<Run, Refusal> {
        let Run::Drive(track) = &self.run else {
            self.run.check()?;
            return Ok(self.run.clone());
        };
        let mut best = None;
        for slack in SLACKS {
            let mut waypoints = thinned(track, slack * arena.radius, arena.radius);
            waypoints.extend(waypoints.last().and_then(|&last| onto_the_exit(arena, last)));
            let run = Run::Drive(waypoints);
            match run.judge(arena, &Cancel::new()) {
                Ok(score) if is_as_good(score, self.score) => return Ok(run),
                Ok(_) => best = Some(run),
                Err(refusal @ Refusal::Malformed(_)) => return best.ok_or(refusal),
                Err(_) => {}
            }
        }
        best.ok_or(Refusal::Unrepeatable)
    }
}

/// A drive ends just as the exit comes within reach, and rounding may leave it short of that.
fn onto_the_exit(arena: &Arena, last: Waypoint) -> Option<Waypoint> {
    let &exit = arena.level.plan().goals.first()?;
    Some(Waypoint { second: last.second + last.at.distance(exit) / (SPEED * arena.radius), at: exit })
}

fn is_as_good(again: Score, first: Score) -> bool {
    match (again, first) {
        (Score::Stealth { alarm_percent, seconds }, Score::Stealth { alarm_percent: first_alarm, seconds: first }) => {
            alarm_percent <= first_alarm && (seconds - first).abs() <= SAME_TIME
        }
        _ => false,
    }
}

/// Few waypoints, with short numbers, that at each moment are within `slack` of the track. This is Douglas and
/// Peucker's method, with distances taken at equal times.
fn thinned(track: &[Waypoint], slack: f64, radius: f64) -> Vec<Waypoint> {
    let mut kept = track[..track.len().min(1)].to_vec();
    // The stretches that are left, with the earliest on top. Each begins at a waypoint that is kept already.
    let mut stretches = vec![track];
    while let Some(stretch) = stretches.pop() {
        let &[from, ref between @ .., to] = stretch else { continue };
        let strays = between.iter().map(|waypoint| waypoint.at.distance(place_between(from, to, waypoint.second)));
        match (1..).zip(strays).max_by(|one, other| one.1.total_cmp(&other.1)) {
            Some((furthest, stray)) if stray > slack => stretches.extend([&stretch[furthest..], &stretch[..=furthest]]),
            _ => kept.push(to),
        }
    }
    for waypoint in &mut kept {
        waypoint.second = (waypoint.second * MILLISECONDS).round() / MILLISECONDS;
        waypoint.at = tidy(waypoint.at, radius);
    }
    kept
}
