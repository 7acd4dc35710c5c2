//! A plan's doors, glass and crates as a whole: their check, and putting them on the floor.

use super::error::Fitting;
#[cfg(feature = "cli")]
use super::fittings::CrateTrack;
use super::fittings::Pane;
use super::sentries::{DURATIONS, check_length, check_within};
use super::{Fault, Plan};
use crate::floor::{Floor, ObstacleKind};
use crate::geometry::Point;
use crate::words::counted;

/// Cutting them out can take time in the square of this, if all cross one another.
const MOST_FITTING_CORNERS: usize = 20_000;

impl Plan {
    #[cfg(feature = "cli")]
    pub fn track_of(&self, crate_index: usize) -> Option<&CrateTrack> {
        self.tracks.iter().find(|track| track.number == crate_index + 1)
    }

    /// Whether a switch works the door at this index.
    pub fn is_switched(&self, door: usize) -> bool {
        self.switches.iter().any(|switch| switch.doors.contains(&(door + 1)))
    }

    /// Whether any door or crate moves without being clicked or dragged.
    #[cfg(feature = "cli")]
    pub fn has_machinery(&self) -> bool {
        let has_door_switch = self.switches.iter().any(|switch| !switch.doors.is_empty());
        has_door_switch || !self.tracks.is_empty() || self.doors.iter().any(|door| door.near.is_some())
    }

    /// In the order in which the floor has them.
    pub fn fittings(&self) -> impl Iterator<Item = (Fitting, ObstacleKind, Vec<Point>)> {
        let doors = self.doors.iter().enumerate().map(|(index, door)| {
            let kind = if door.open { ObstacleKind::OpenDoor } else { ObstacleKind::ShutDoor };
            (Fitting::Door(index), kind, vec![door.from, door.to])
        });
        let pane =
            |(index, pane): (usize, &Pane)| (Fitting::Pane(index), ObstacleKind::Glass, vec![pane.from, pane.to]);
        let ring = |(index, ring): (usize, &Vec<Point>)| (Fitting::Crate(index), ObstacleKind::Crate, ring.clone());
        doors.chain(self.glass.iter().enumerate().map(pane)).chain(self.crates.iter().enumerate().map(ring))
    }

    /// Such as "2 doors and 1 crate". `None` if it has none of them.
    pub fn fittings_in_words(&self) -> Option<String> {
        let counts = [(self.doors.len(), "door"), (self.glass.len(), "glass pane"), (self.crates.len(), "crate")];
        let mut names: Vec<String> =
            counts.into_iter().filter(|&(count, _)| count > 0).map(|(count, noun)| counted(count, noun)).collect();
        let last = names.pop()?;
        Some(if names.is_empty() { last } else { format!("{} and {last}", names.join(", ")) })
    }

    /// Puts them on a floor. One that is refused is left off, and named.
    pub(super) fn fit_out(&self, floor: &mut Floor) -> Vec<Fault> {
        let mut faults = Vec::new();
        for (fitting, kind, corners) in self.fittings() {
            if let Err(cause) = floor.add_obstacle(kind, &corners) {
                faults.push(Fault::BadFitting { fitting, at: corners.first().copied(), cause });
            }
        }
        faults
    }

    pub(super) fn check_fittings(&self) -> Result<(), String> {
        let corners = 2 * (self.doors.len() + self.glass.len()) + self.crates.iter().map(Vec::len).sum::<usize>();
        if corners > MOST_FITTING_CORNERS {
            return Err(format!("doors, glass and crates have {corners} corners: the limit is {MOST_FITTING_CORNERS}"));
        }
        for (number, door) in (1..).zip(&self.doors) {
            let Some(near) = door.near else { continue };
            check_length("near", near).map_err(|rule| format!("door {number}: {rule}"))?;
        }
        for (number, switch) in (1..).zip(&self.switches) {
            for &door in &switch.doors {
                check_number("door", door, self.doors.len()).map_err(|rule| format!("switch {number}: {rule}"))?;
                if self.doors[door - 1].near.is_some() {
                    return Err(format!("switch {number}: door {door} opens by itself, so no switch can work it"));
                }
            }
        }
        for (index, track) in self.tracks.iter().enumerate() {
            let checked = check_number("crate", track.number, self.crates.len())
                .and(check_within("seconds", track.seconds, DURATIONS))
                .and(check_within("turn", track.turn, -3600.0..=3600.0));
            checked.map_err(|rule| format!("track {}: {rule}", index + 1))?;
            if self.tracks[..index].iter().any(|earlier| earlier.number == track.number) {
                return Err(format!("track {}: crate {} has a track already", index + 1, track.number));
            }
        }
        Ok(())
    }
}

/// For things that are numbered from 1.
pub(super) fn check_number(noun: &str, number: usize, count: usize) -> Result<(), String> {
    if (1..=count).contains(&number) {
        Ok(())
    } else {
        Err(format!("there is no {noun} {number}: the level has {}, numbered from 1", counted(count, noun)))
    }
}
