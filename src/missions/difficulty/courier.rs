//! Simple couriers.

use super::ways::{Slope, Temper, Ways, tour};
use super::{Contest, Finish, Grid, Player};
use crate::cancel::Cancel;
use crate::level::ParcelOrder;
use crate::missions::MissionError;
use crate::missions::courier::Courier;
use crate::rng::Rng;
use crate::robot::Arena;

pub(in crate::missions) struct CourierContest<'a> {
    pub ways: &'a Ways,
    pub start: usize,
    pub parcels: Vec<&'a Slope>,
    pub order: ParcelOrder,
    pub goal: &'a Slope,
    pub par: usize,
}

impl CourierContest<'_> {
    /// How many places a courier has to choose from, but for those by the walls.
    pub const PLACES: usize = 400;
}

/// The contest borrows its places, so it is lent and not returned.
pub(super) fn with_contest(
    arena: &Arena,
    grid: Grid,
    cancel: &Cancel,
    play: impl FnOnce(&mut dyn Contest) -> Result<(), MissionError>,
) -> Result<(), MissionError> {
    let rules = Courier::new(arena, cancel)?;
    // The bends of a best route are among the places, so that no one misses par for want of them.
    let landmarks = [&rules.stops[..], &rules.best[..]].concat();
    let ways = Ways::new(arena, &landmarks, grid.thinned(CourierContest::PLACES), cancel)?;
    let slopes: Vec<Slope> = (0..rules.stops.len()).map(|stop| ways.slope_to(stop)).collect();
    let (goal, parcels) = slopes.split_last().ok_or(MissionError::NoMission)?;
    let mut deliveries = CourierContest {
        ways: &ways,
        start: rules.stops.len(),
        parcels: parcels.iter().collect(),
        order: arena.level.plan().parcel_order,
        goal,
        par: rules.best.len() - 1,
    };
    play(&mut deliveries)
}

impl Contest for CourierContest<'_> {
    fn players(&self) -> &'static [Player] {
        &[Player::Follower, Player::TwoAhead]
    }

    fn play(&mut self, player: Player, rng: &mut Rng) -> Result<Finish, MissionError> {
        let temper = Temper::new(rng);
        let stops = match self.order {
            ParcelOrder::Listed => self.parcels.iter().copied().chain([self.goal]).collect(),
            ParcelOrder::Any => tour(self.start, &self.parcels, self.goal, rng),
        };
        let mut at = self.start;
        let mut count = 0;
        for stop in stops {
            while at != stop.foot {
                count += 1;
                match self.ways.dash(player, at, stop, temper, rng) {
                    Some(end) if count <= self.par + 1 => at = end,
                    _ => return Ok(Finish::Worse),
                }
            }
        }
        Ok(Finish::of(count, self.par))
    }
}
