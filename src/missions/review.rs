//! Whether a mission is fit to play: some way to win it is known, and the one that it stores does win.

use super::courier::Courier;
use super::error::{Impasse, SearchLimit};
use super::gallery::Gallery;
use super::heist::{End, Heist, Replay};
use super::solutions::{self, Effort};
use super::stealth::{SPEED, Stealth};
use super::survey::Survey;
use super::tidy::readable;
use super::{MissionError, Outcome, cameras, winnable};
use crate::cameras::Mount;
use crate::cancel::Cancel;
use crate::geometry::Point;
use crate::level::{GuardKind, Mission, Plan};
use crate::robot::Arena;
use crate::words::percent;

/// Prints as a clause that names the cause and the place.
#[derive(Debug, thiserror::Error)]
pub(crate) enum Flaw {
    #[error("the mission cannot be won: {0}")]
    Unwinnable(Impasse),
    #[error("the stored solution loses: {0}")]
    SolutionLoses(Loss),
    #[error("no way to win is known. None is stored, and the solver gave up: {0}")]
    NoWayKnown(SearchLimit),
    /// The review was cancelled, or could not be finished.
    #[error("the mission could not be checked: {0}")]
    Unchecked(MissionError),
}

#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
pub(crate) enum Loss {
    #[error("it leaves the floor dark at {0}")]
    Dark(Point),
    #[error("it leaves the floor dark at {0}, with each guard on the corner or wall nearest to its point")]
    DarkOnceMoved(Point),
    #[error("it does not deliver at {stop}: its last move ends at {end}")]
    Undelivered { stop: Point, end: Point },
    #[error("it does not deliver at {stop}: the battery is empty after {moves} moves")]
    OutOfMoves { stop: Point, moves: usize },
    #[error("it covers only {}, and leaves the floor dark at {dark}", percent(*covered))]
    FallsShort { covered: f64, dark: Point },
    #[error("the robot is seen at {at}, in move {number}")]
    Seen { at: Point, number: usize },
    #[error("a crate or a door runs into the robot at {at}, in move {number}")]
    Hit { at: Point, number: usize },
    #[error("its moves end at {0}, before the robot has left with all the loot")]
    NoEscape(Point),
    #[error("the robot is caught at {0}")]
    Caught(Point),
    #[error("its timing ends with the robot at {0}, before it has won. The robot drives {SPEED} radii a second")]
    Unfinished(Point),
}

impl Flaw {
    #[cfg(feature = "game")]
    pub fn place(&self) -> Option<Point> {
        match *self {
            Self::Unwinnable(impasse) => Some(impasse.obstacle.place()),
            Self::SolutionLoses(
                Loss::Dark(at)
                | Loss::DarkOnceMoved(at)
                | Loss::Undelivered { stop: at, .. }
                | Loss::OutOfMoves { stop: at, .. }
                | Loss::FallsShort { dark: at, .. }
                | Loss::Seen { at, .. }
                | Loss::Hit { at, .. }
                | Loss::NoEscape(at)
                | Loss::Caught(at)
                | Loss::Unfinished(at),
            ) => Some(at),
            Self::NoWayKnown(SearchLimit::Lookout(at)) => Some(at),
            Self::NoWayKnown(_) | Self::Unchecked(_) => None,
        }
    }
}

impl From<MissionError> for Flaw {
    fn from(error: MissionError) -> Self {
        match error {
            MissionError::Obstacle(impasse) => Self::Unwinnable(impasse),
            MissionError::GaveUp(limit) => Self::NoWayKnown(limit),
            other => Self::Unchecked(other),
        }
    }
}

/// It solves a mission that stores no solution, which can take many seconds.
pub(crate) fn review(arena: &Arena, cancel: &Cancel) -> Result<(), Flaw> {
    let plan = arena.level.plan();
    if plan.stored_steps() > 0 {
        let Some(loss) = loss_of_stored_solution(arena, cancel)? else { return Ok(()) };
        winnable::check(arena, cancel)?;
        return Err(Flaw::SolutionLoses(loss));
    }
    let effort = match plan.mission {
        // Enough guards always do.
        Mission::Free | Mission::Gallery(_) => return Ok(()),
        Mission::Cameras if plan.wanted.mount == Mount::Anywhere || plan.wanted.range.is_none() => return Ok(()),
        // The middle of a room may be out of reach.
        Mission::Cameras => return cameras::check_reach(&arena.level, cancel).map_err(Flaw::from),
        // As the game will, when it opens the level.
        Mission::Survey => Effort::Quick,
        Mission::Courier | Mission::Stealth | Mission::Heist => Effort::Thorough,
    };
    if effort == Effort::Quick {
        winnable::check(arena, cancel)?;
    }
    solutions::solved(arena, effort, cancel)?;
    Ok(())
}

fn loss_of_stored_solution(arena: &Arena, cancel: &Cancel) -> Result<Option<Loss>, MissionError> {
    let Plan { mission, wanted, solution, timing, moves, .. } = arena.level.plan();
    let dark_spots = match *mission {
        Mission::Free => Vec::new(),
        Mission::Survey => {
            let map = Survey::unsolved(arena)?.replay(arena, solution, cancel)?;
            map.darkness.spots(usize::from(!map.is_charted), 0.0, |_| true)
        }
        Mission::Gallery(kind) => {
            let gallery = Gallery::new(arena, kind, cancel)?;
            if gallery.stored.is_some() {
                return Ok(None);
            }
            gallery.judge(arena, &gallery.guards_stored_as(solution), &[], cancel)?.dark_spots
        }
        Mission::Heist => {
            let rules = Heist::new(arena);
            let Replay { scene, end, made } = rules.replay(&rules.opening(), moves);
            let at = readable(arena, scene.robot);
            return Ok(match end {
                End::Escaped => None,
                End::Unseen => Some(Loss::NoEscape(at)),
                End::Seen(_) => Some(Loss::Seen { at, number: made }),
                End::Hit => Some(Loss::Hit { at, number: made }),
            });
        }
        Mission::Cameras => {
            let seen = wanted.assess(&arena.floor().stopped_by(cancel), &cameras::stored(&arena.level))?;
            // A sliver may be too thin to have a place.
            let dark = readable(arena, seen.blind_spots.first().copied().unwrap_or(solution[0]));
            return Ok((seen.covered < wanted.share()).then_some(Loss::FallsShort { covered: seen.covered, dark }));
        }
        Mission::Courier => {
            let courier = Courier::new(arena, cancel)?;
            let moves = courier.play(arena, solution);
            let Some(&stop) = moves.stops_left(arena).first() else { return Ok(None) };
            let stop = readable(arena, courier.stops[stop]);
            return Ok(Some(match courier.outcome(arena, &moves) {
                Some(Outcome::Lost) => Loss::OutOfMoves { stop, moves: moves.count() },
                _ => Loss::Undelivered { stop, end: readable(arena, moves.position()) },
            }));
        }
        Mission::Stealth => {
            let end = Stealth::replay(arena, solution, timing, 0.0, cancel)?;
            return Ok(match end.outcome {
                Some(Outcome::Won(_)) => None,
                Some(Outcome::Lost) => Some(Loss::Caught(readable(arena, end.robot))),
                None => Some(Loss::Unfinished(readable(arena, end.robot))),
            });
        }
    };
    let moves_guards = matches!(mission, Mission::Gallery(GuardKind::Vertex | GuardKind::Rail));
    let loss = if moves_guards { Loss::DarkOnceMoved } else { Loss::Dark };
    Ok(dark_spots.first().map(|&spot| loss(readable(arena, spot))))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::formats::{built_in, ron};
    use crate::missions::fixture_tests::arena;

    fn flaw(text: &str) -> String {
        review(&arena(ron::parse(text).unwrap()), &Cancel::new()).unwrap_err().to_string()
    }

    #[test]
    fn every_built_in_level_passes_and_fails_with_half_its_solution() {
        for built_in in built_in::ALL {
            let mut draft = built_in.load().unwrap().draft();
            assert!(review(&arena(draft.clone()), &Cancel::new()).is_ok(), "{}", built_in.id);
            let half = draft.plan.solution.len() / 2;
            draft.plan.solution.truncate(half);
            draft.plan.timing.truncate(half);
            draft.plan.facings.truncate(half);
            let half_the_moves = draft.plan.moves.len() / 2;
            draft.plan.moves.truncate(half_the_moves);
            if half + half_the_moves > 0 {
                let flaw = review(&arena(draft), &Cancel::new());
                assert!(matches!(flaw, Err(Flaw::SolutionLoses(_))), "{}: {flaw:?}", built_in.id);
            }
        }
    }

    #[test]
    fn a_watched_exit_has_no_known_way_and_a_dash_for_it_is_caught() {
        let level = "mission: Stealth, outline: [(0,0),(30,0),(30,3),(0,3)], robot: (1,1.5), radius: 0.5, \
            goals: [(28,1.5)], cameras: [(at: (29.5,1.5), facing: 180, range: 25, cone: 120)]";
        assert!(flaw(&format!("({level})")).starts_with("no way to win is known"));
        let dash = flaw(&format!("({level}, solution: [(28,1.5)], timing: [5])"));
        assert!(dash.starts_with("the stored solution loses: the robot is caught at (6."), "{dash}");
    }

    const TWO_ROOMS: &str =
        "outline: [(0,0),(6,0),(6,2.5),(6.2,2.5),(6.2,0),(12,0),(12,6),(6.2,6),(6.2,3.5),(6,3.5),(6,6),(0,6)]";

    #[test]
    fn a_losing_solution_is_told_why() {
        let courier = |solution| {
            flaw(&format!(
                "(mission: Courier, robot: (1,1), radius: 0.3, goals: [(11,1)], solution: {solution}, {TWO_ROOMS})"
            ))
        };
        assert!(courier("[(3,3)]").ends_with("its last move ends at (3, 3)"));
        assert!(
            courier("[(3,3),(1,1),(3,3),(1,1),(3,3),(1,1),(3,3),(1,1),(3,3)]").contains("the battery is empty after")
        );
        assert!(
            flaw(&format!("(mission: Gallery(Vertex), solution: [(2,3),(10,3)], {TWO_ROOMS})")).contains("nearest")
        );
    }

    #[test]
    fn a_door_between_two_rows_of_the_grid_is_found_from_any_start() {
        let things = "goals: [(11,1)], cameras: [(at: (6.1,3.5), facing: 270, range: 8, cone: 120)], switches: [(at: (4,4), seconds: 6)]";
        for start in ["(1,1)", "(1,1.5)", "(4,5)"] {
            let level = format!("(mission: Stealth, robot: {start}, radius: 0.3, {things}, {TWO_ROOMS})");
            review(&arena(ron::parse(&level).unwrap()), &Cancel::new()).unwrap();
        }
    }

    #[test]
    fn a_goal_just_behind_a_gap_names_the_gap() {
        let outline = "[(0,0),(6,0),(6,2.6),(6.05,2.6),(6.05,0),(12,0),(12,6),(6.05,6),(6.05,3.4),(6,3.4),(6,6),(0,6)]";
        let said =
            flaw(&format!("(mission: Courier, robot: (2,3), radius: 0.5, goals: [(6.6,3)], outline: {outline})"));
        assert!(said.contains("goal at (6.6, 3): the gap from (6") && said.ends_with("is too narrow"), "{said}");
    }
}
