//! Hard must not mean fiddly: whether a solution still makes par when each of its clicks is a little off.

use std::ops::Range;

use crate::cancel::Cancel;
use crate::geometry::{Point, Segment};
use crate::level::{Mission, Move, Plan};
use crate::missions::cameras::Pose;
use crate::missions::courier::Courier;
use crate::missions::gallery::Gallery;
use crate::missions::heist::{End, Heist};
use crate::missions::survey::Survey;
use crate::missions::tidy::tidy;
use crate::missions::{MissionError, Outcome, Stars};
use crate::plane::angles::{bearing, direction};
use crate::rng::Rng;
use crate::robot::Arena;

/// How far off each click is.
pub(crate) const PIXELS: f64 = 4.0;
pub(crate) const TRIALS: usize = 32;
/// A solution is steadied against other and wider slips, so that it is not fitted to those that test it.
const PRACTICE: Range<usize> = TRIALS..3 * TRIALS;
const PRACTICE_PIXELS: f64 = 1.25 * PIXELS;
/// In pixels. A window of 1280 by 720 gives a level at least so much.
const LEVEL_ON_SCREEN: Point = Point::new(1100.0, 540.0);
/// In pixels: the reach within which a guard snaps, and how far from a camera the pointer is when it aims it.
const SNAP_REACH: f64 = 12.0;
const AIMING_DISTANCE: f64 = 100.0;
/// In pixels. The most by which a click is moved in the search for a steadier one.
const WIDEST_SHIFT: f64 = 20.0;

pub(crate) struct Slack<'a> {
    arena: &'a Arena,
    rules: Rules,
    /// In the level's units.
    pixel: f64,
    cancel: &'a Cancel,
}

enum Rules {
    Courier(Courier),
    Survey(Survey),
    Heist(Heist),
    Gallery(Gallery),
    Cameras,
}

/// The length of a pixel, in a level's units.
fn pixel_in(arena: &Arena) -> f64 {
    let size = arena.level.bounds().size();
    (size.x / LEVEL_ON_SCREEN.x).max(size.y / LEVEL_ON_SCREEN.y)
}

impl<'a> Slack<'a> {
    /// `None` for a mission that is not won by clicks.
    pub fn new(arena: &'a Arena, cancel: &'a Cancel) -> Result<Option<Self>, MissionError> {
        let rules = match arena.level.plan().mission {
            Mission::Free | Mission::Stealth => return Ok(None),
            Mission::Courier => Rules::Courier(Courier::new(arena, cancel)?),
            Mission::Survey => Rules::Survey(Survey::unsolved(arena)?),
            Mission::Heist => Rules::Heist(Heist::new(arena)),
            Mission::Gallery(kind) => Rules::Gallery(Gallery::new(arena, kind, cancel)?),
            Mission::Cameras => Rules::Cameras,
        };
        Ok(Some(Self { arena, rules, pixel: pixel_in(arena), cancel }))
    }

    /// Of the [`TRIALS`], those in which a plan's solution loses. It stops counting at `most`.
    pub fn losses(&self, plan: &Plan, most: usize) -> Result<usize, MissionError> {
        self.losses_in(plan, 0..TRIALS, PIXELS, most)
    }

    fn losses_in(&self, plan: &Plan, trials: Range<usize>, pixels: f64, most: usize) -> Result<usize, MissionError> {
        let mut losses = 0;
        for trial in trials {
            self.cancel.check()?;
            if losses == most {
                break;
            }
            let mut rng = Rng::new(trial as u64);
            let slipped = self.slipped(plan, &mut || direction(360.0 * rng.share()) * pixels);
            losses += usize::from(!self.wins(&slipped)?);
        }
        Ok(losses)
    }

    /// A plan with as many moves, whose solution wins as it stands and in every trial. `None` if so many shifts of one
    /// click at a time find none.
    pub fn steadied(&self, plan: &Plan, shifts: usize) -> Result<Option<Plan>, MissionError> {
        let mut rng = Rng::new(0);
        let losses_of = |plan: &Plan, most| self.losses_in(plan, PRACTICE, PRACTICE_PIXELS, most);
        let mut best = plan.clone();
        let mut losses = if self.wins(plan)? { losses_of(plan, PRACTICE.len())? } else { PRACTICE.len() + 1 };
        for _ in 0..shifts {
            if losses == 0 {
                break;
            }
            if let Some(shifted) = self.shifted(&best, &mut rng)
                && self.wins(&shifted)?
            {
                let own = losses_of(&shifted, losses + 1)?;
                if own <= losses {
                    best = shifted;
                    losses = own;
                }
            }
        }
        Ok((losses == 0 && self.losses(&best, 1)? == 0).then_some(best))
    }

    /// With one click moved. `None` if a level could not store it there.
    fn shifted(&self, plan: &Plan, rng: &mut Rng) -> Option<Plan> {
        let clicks = plan.solution.len() + plan.facings.len() + plan.moves.len();
        let chosen = rng.below(clicks.max(1));
        let shift = direction(360.0 * rng.share()) * (WIDEST_SHIFT * rng.share());
        let mut shifts = (0..).map(|click| if click == chosen { shift } else { Point::default() });
        let mut shifted = self.slipped(plan, &mut || shifts.next().unwrap_or_default());
        if let Some(point) = shifted.solution.get_mut(chosen) {
            *point = self.stored_for(*point)?;
        }
        if let Some(step) = shifted.moves.get_mut(chosen)
            && let Some(target) = step.target()
        {
            *step = Move::dash_to(self.stored_for(target)?);
        }
        for facing in &mut shifted.facings {
            *facing = facing.round();
        }
        Some(shifted)
    }

    /// What a level stores for a click: a guard or a camera where it snaps to, and few decimals.
    fn stored_for(&self, click: Point) -> Option<Point> {
        let click = tidy(click, 10.0 * self.arena.radius);
        let reach = SNAP_REACH * self.pixel;
        let floor = self.arena.floor();
        match &self.rules {
            Rules::Gallery(rules) => rules.place_to_store(rules.snapper.snap(click, reach)?.guard),
            Rules::Cameras => self.arena.level.plan().wanted.place_for(floor, click, reach),
            Rules::Courier(_) | Rules::Survey(_) | Rules::Heist(_) => floor.contains(click).then_some(click),
        }
    }

    /// `slip` gives each click's error in turn, in pixels.
    fn slipped(&self, plan: &Plan, slip: &mut dyn FnMut() -> Point) -> Plan {
        let mut slipped = plan.clone();
        for point in &mut slipped.solution {
            *point = (*point + slip() * self.pixel).into_range();
        }
        for facing in &mut slipped.facings {
            *facing = bearing(direction(*facing) * AIMING_DISTANCE + slip());
        }
        for step in &mut slipped.moves {
            let error = slip();
            *step = match *step {
                Move::Dash(x, y) => Move::dash_to((Point::new(x, y) + error * self.pixel).into_range()),
                Move::Wait(seconds) => Move::wait_of(seconds + error.x / Move::PIXELS_A_SECOND),
                Move::Flash => Move::Flash,
            };
        }
        slipped
    }

    /// Whether its solution wins as clicks, which snap as they do in the game.
    fn wins(&self, plan: &Plan) -> Result<bool, MissionError> {
        let arena = self.arena;
        let reach = SNAP_REACH * self.pixel;
        Ok(match &self.rules {
            Rules::Courier(rules) => rules.replay(arena, &plan.solution) == Some(Outcome::Won(Stars::Three)),
            Rules::Survey(rules) => rules.replay(arena, &plan.solution, self.cancel)?.is_charted,
            Rules::Heist(rules) => escapes(rules, &plan.moves),
            Rules::Gallery(rules) => {
                let snapped = plan.solution.iter().filter_map(|&click| rules.snapper.snap(click, reach));
                let guards: Vec<Segment> = snapped.map(|snap| snap.guard).collect();
                rules.judge(arena, &guards, &[], self.cancel)?.darkness.is_gone()
            }
            Rules::Cameras => {
                let mut poses = Vec::new();
                for (index, &click) in plan.solution.iter().enumerate() {
                    let facing = plan.facings.get(index).copied().unwrap_or(0.0);
                    poses.extend(plan.wanted.place_for(arena.floor(), click, reach).map(|at| Pose { at, facing }));
                }
                plan.wanted.assess(arena.floor(), &poses)?.covered >= plan.wanted.share()
            }
        })
    }
}

fn escapes(rules: &Heist, clicks: &[Move]) -> bool {
    let mut scene = rules.opening();
    for &click in clicks {
        let step = click.target().map_or(click, |aim| Move::dash_to(rules.magnet_for(&scene, aim).unwrap_or(aim)));
        let Some(future) = rules.play(&scene, step) else { return false };
        if future.end != End::Unseen {
            return future.end == End::Escaped;
        }
        scene = future.last().clone();
    }
    false
}
