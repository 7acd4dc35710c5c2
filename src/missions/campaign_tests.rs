//! Every mission's stored solution wins with full marks under the real rules, and a bad play loses.

use super::courier::Courier;
use super::endless::Recipe;
use super::gallery::Gallery;
use super::moves::Moves;
use super::solutions::playable_survey;
use super::stealth::{Stealth, Steering};
use super::{Outcome, Stars, winnable};
use crate::cancel::Cancel;
use crate::floor::Disc;
use crate::formats::built_in::{self, BuiltIn};
use crate::geometry::{Point, Segment};
use crate::guards::GuardSearch;
use crate::level::generate::{Landscape, ROBOT_RADIUS, Terrain};
use crate::level::{GuardKind, Level, Mission};
use crate::robot::Arena;

const FULL_MARKS: Option<Outcome> = Some(Outcome::Won(Stars::Three));

fn arenas(mission: Mission, is_wanted: fn(&BuiltIn) -> bool) -> Vec<Arena> {
    let levels = built_in::ALL.iter().filter(|level| is_wanted(level)).map(|built_in| built_in.load().unwrap());
    let arenas: Vec<_> = levels.filter(|level| level.plan().mission == mission).map(Arena::new).collect();
    assert!(arenas.len() >= 6);
    arenas
}

/// With the side lists.
pub(super) fn campaign(mission: Mission) -> Vec<Arena> {
    arenas(mission, |_| true)
}

pub(super) fn side_list(mission: Mission) -> Vec<Arena> {
    arenas(mission, |level| super::campaign::chapter_of(level).is_none())
}

fn with_endless(mission: Mission) -> Vec<Arena> {
    let mut arenas = campaign(mission);
    for terrain in Terrain::ALL {
        for (seed, corners) in [(1, 24), (2, 41)] {
            let draft = Recipe { terrain, seed, corners, mission, grade: None }.draft(&Cancel::new()).unwrap();
            arenas.push(Arena::new(draft.check().unwrap()));
        }
    }
    arenas
}

fn play(arena: &Arena, mut moves: Moves, targets: impl IntoIterator<Item = Point>) -> Moves {
    for target in targets {
        assert!(moves.dash(arena, target));
    }
    moves
}

fn dithering(arena: &Arena, moves: Moves) -> Moves {
    let targets = [arena.start + Point::new(0.2, 0.0), arena.start].into_iter().cycle().take(moves.limit());
    play(arena, moves, targets)
}

#[test]
fn courier_solutions_make_par_even_for_a_wider_robot() {
    for arena in with_endless(Mission::Courier) {
        let name = arena.level.name();
        let courier = Courier::new(&arena, &Cancel::new()).unwrap();
        let targets = arena.level.plan().solution.clone();
        let moves = play(&arena, courier.moves(&arena), targets);
        assert_eq!((courier.outcome(&arena, &moves), moves.count()), (FULL_MARKS, moves.par), "{name}");
        assert_eq!(Courier::new(&arena.widened(), &Cancel::new()).unwrap().best.len() - 1, moves.par, "{name}");
        assert_eq!(courier.outcome(&arena, &dithering(&arena, courier.moves(&arena))), Some(Outcome::Lost), "{name}");
    }
}

#[test]
fn following_the_hints_makes_par() {
    for arena in campaign(Mission::Courier) {
        let courier = Courier::new(&arena, &Cancel::new()).unwrap();
        let mut moves = courier.moves(&arena);
        while courier.outcome(&arena, &moves).is_none() {
            let hint = courier.hint(&arena, &moves, &Cancel::new()).unwrap().unwrap();
            assert!(hint.window.is_none_or(|window| window.distance(hint.target) < 1e-6));
            moves = play(&arena, moves, [hint.target]);
        }
        assert_eq!(courier.outcome(&arena, &moves), FULL_MARKS, "{}", arena.level.name());
    }
}

#[test]
fn survey_solutions_chart_everything() {
    for arena in with_endless(Mission::Survey) {
        let name = arena.level.name();
        let survey = playable_survey(&arena, &Cancel::new()).unwrap();
        assert_eq!(survey.solution, arena.level.plan().solution, "{name}");
        let outcome = |moves: Moves| {
            let map = survey.replay(&arena, &moves.path[1..], &Cancel::new()).unwrap();
            moves.outcome(map.darkness.is_gone())
        };
        assert_eq!(outcome(play(&arena, survey.moves(&arena), survey.solution.clone())), FULL_MARKS, "{name}");
        assert_eq!(outcome(dithering(&arena, survey.moves(&arena))), Some(Outcome::Lost), "{name}");
    }
}

#[test]
fn stealth_solutions_are_never_seen() {
    for arena in with_endless(Mission::Stealth) {
        let plan = arena.level.plan();
        assert!(plan.sentries().next().is_some(), "{}", plan.name);
        let game = Stealth::replay(&arena, &plan.solution, &plan.timing, 0.0, &Cancel::new()).unwrap();
        assert_eq!(game.outcome, FULL_MARKS, "{}", plan.name);
        let way = [&[arena.start], &plan.solution[..]].concat();
        for link in way.windows(2) {
            assert!(arena.dash(link[0], link[1]).distance(link[1]) < 0.05, "{}: {link:?}", plan.name);
        }
    }
}

#[test]
fn walking_up_to_a_guard_loses_and_the_start_is_safe() {
    for arena in campaign(Mission::Stealth) {
        let mut game = Stealth::new(&arena);
        game.advance(30.0, Steering::Heading(Point::default()));
        assert_eq!(game.worst_alarm, 0.0, "{}", arena.level.name());
        let Some(rail) = arena.level.plan().rails.first() else { continue };
        for bend in arena.route(arena.start, rail.from).unwrap() {
            game.advance(8.0, Steering::Towards(bend));
        }
        assert_eq!(game.outcome, Some(Outcome::Lost), "{}", arena.level.name());
    }
}

#[test]
fn the_turn_based_missions_get_harder() {
    for mission in [Mission::Courier, Mission::Survey] {
        let simple: Vec<_> = campaign(mission).into_iter().filter(|arena| arena.level.holes().is_empty()).collect();
        let pars: Vec<_> = simple.iter().map(|arena| arena.level.plan().solution.len()).collect();
        assert!(pars.is_sorted() && pars[0] + 4 <= pars[pars.len() - 1], "{pars:?}");
    }
}

#[test]
fn every_gallery_stores_a_proven_optimum() {
    let mut galleries = 0;
    for level in built_in::ALL.iter().map(|built_in| built_in.load().unwrap()) {
        let Mission::Gallery(kind) = level.plan().mission else { continue };
        let arena = Arena::new(level);
        let gallery = Gallery::new(&arena, kind, &Cancel::new()).unwrap();
        let stored = gallery.stored.clone().unwrap();
        let cover = GuardSearch::new(&gallery.floor, kind, std::time::Duration::MAX).run().unwrap();
        assert_eq!(cover.lower_bound, stored.len(), "{}", arena.level.name());
        assert_eq!(gallery.judge(&arena, &stored, &[], &Cancel::new()).unwrap().outcome(stored.len()), FULL_MARKS);
        let short = gallery.judge(&arena, &stored[1..], &[], &Cancel::new()).unwrap();
        assert!(short.outcome(stored.len()).is_none() && short.percent < 100.0 && !short.dark_spots.is_empty());
        galleries += 1;
    }
    assert!(galleries >= 12);
}

#[test]
fn the_classic_galleries_make_their_points() {
    let load = |name| Level::load(name).unwrap();
    let comb = load("chvatals-comb");
    let cornered = load("corner-star");
    let free = load("free-star");
    assert_eq!(comb.plan().solution.len(), comb.outline().len() / 3);
    assert!(cornered.outline() == free.outline() && free.plan().solution.len() < cornered.plan().solution.len());

    let arena = Arena::new(load("dark-heart"));
    let elbows = arena.level.outline().iter().filter(|corner| (13.3..13.9).contains(&corner.length()));
    let guards: Vec<_> = elbows.map(|&elbow| Segment::new(elbow, elbow)).collect();
    let gallery = Gallery::new(&arena, GuardKind::Point, &Cancel::new()).unwrap();
    let judgement = gallery.judge(&arena, &guards, &[], &Cancel::new()).unwrap();
    let mut dark_corners = judgement.darkness.cells().flat_map(|(_, cell)| cell.corners());
    assert!(
        guards.len() == 3
            && !judgement.darkness.is_gone()
            && dark_corners.all(|corner| arena.floor().room_at(corner) > 0.1)
    );
}

#[test]
fn every_landscape_is_simple_exact_in_size_and_passable() {
    for terrain in Terrain::SIMPLE {
        for (seed, corners) in (0..).zip((8..90).chain([333, 1000])) {
            let Landscape { outline, start, far, .. } = terrain.landscape(seed, corners);
            let level = Level::from_outline(&outline).unwrap_or_else(|error| panic!("{terrain:?} {seed}: {error}"));
            assert_eq!((level.outline(), outline.len()), (&outline[..], corners), "{terrain:?} {seed}");
            let route = Disc::new(level.floor(), 1.2 * ROBOT_RADIUS).unwrap().route(start, far);
            assert!(route.is_ok_and(|route| route.links() > 0), "{terrain:?} {seed}");
        }
    }
}

#[test]
fn no_level_with_a_solution_is_called_unwinnable() {
    for mission in [Mission::Courier, Mission::Stealth, Mission::Survey] {
        for arena in with_endless(mission) {
            let mut draft = arena.level.draft();
            draft.plan.forget_solution();
            let checked = winnable::check(&Arena::new(draft.check().unwrap()), &Cancel::new());
            assert!(checked.is_ok(), "{}: {checked:?}", arena.level.name());
        }
    }
}
