use super::*;
use crate::geometry::Segment;
use crate::level::generate::Terrain;
use crate::level::{Plan, Rail};
use crate::missions::endless::Recipe;
use crate::missions::fixture_tests::{SLIT, THIN_WALL, arena, draft};
use crate::missions::stealth::Stealth;
use crate::support::random::{Family, Sampler};

const FULL_MARKS: Option<Outcome> = Some(Outcome::Won(Stars::Three));

/// Solves a level, and replays what would be stored.
#[track_caller]
fn winning_way(unsolved: Draft, effort: Effort) -> Vec<Point> {
    let arena = arena(solved(&arena(unsolved), effort, &Cancel::new()).unwrap());
    let Plan { solution, timing, .. } = arena.level.plan();
    assert_eq!(Stealth::replay(&arena, solution, timing, 0.0, &Cancel::new()).unwrap().outcome, FULL_MARKS);
    solution.clone()
}

fn standing_guard(x: f64, y: f64) -> Rail {
    let post = Point::new(x, y);
    Rail::new(Segment::new(post, post))
}

#[test]
fn stealth_solutions_go_round_a_thin_wall() {
    for (exit, cells) in [("6.15,2", ""), ("1,1", "6.15,2")] {
        let mut unsolved = draft(Mission::Stealth, THIN_WALL, exit, cells);
        // This puts a point of the grid right against the wall, on the wrong side.
        unsolved.plan.radius = Some(0.55);
        unsolved.plan.robot = Some(Point::new(2.03, 2.0));
        assert!(winning_way(unsolved, Effort::Thorough).iter().any(|stop| stop.y > 6.0));
    }
}

/// No point of the grid is in reach of the cell from its own side, but one is from the other.
#[test]
fn the_search_fetches_a_cell_that_lies_against_a_thin_wall() {
    let mut unsolved = draft(Mission::Stealth, THIN_WALL, "1,1", "6.15,2");
    unsolved.plan.radius = Some(0.55);
    unsolved.plan.robot = Some(Point::new(2.03, 2.0));
    let stops = stealth::searched(&arena(unsolved), Effort::Thorough, &Cancel::new()).unwrap();
    assert!(stops.iter().any(|stop| stop.at.y > 6.0));
}

#[test]
fn an_empty_room_of_any_size_is_solved() {
    let cells = "9,9 20,9 30,9 40,9 50,9 60,9 70,9 80,9";
    winning_way(draft(Mission::Stealth, "0,0 900,0 900,900 0,900", "850,800", cells), Effort::Thorough);
}

#[test]
fn a_guard_is_passed_in_a_huge_room() {
    let outline = "0,0 8.75,0 8.75,-3 3.5,-3 3.5,-6 16.5,-6 16.5,-3 11.25,-3 11.25,0 900,0 900,900 0,900";
    let mut unsolved = draft(Mission::Stealth, outline, "10,2", "");
    unsolved.plan.robot = Some(Point::new(1.0, 1.0));
    unsolved.plan.rails =
        vec![Rail { phase: 0.1, ..Rail::new(Segment::new(Point::new(4.5, -4.5), Point::new(15.5, -4.5))) }];
    let solved = solved(&arena(unsolved.clone()), Effort::Thorough, &Cancel::new()).unwrap();
    assert!(solved.plan.timing[solved.plan.timing.len() - 1] > 2.0, "it must wait for the beam to pass");
    winning_way(unsolved, Effort::Thorough);
}

#[test]
fn a_limit_is_told_apart_from_an_obstacle() {
    let error = |unsolved, effort| solved(&arena(unsolved), effort, &Cancel::new()).unwrap_err();
    let huge = draft(Mission::Stealth, "0,0 900,0 900,900 0,900", "9,9", "");
    assert!(matches!(error(huge, Effort::Quick), MissionError::GaveUp(SearchLimit::Size)));

    let mut watched = draft(Mission::Stealth, THIN_WALL, "11,1", "");
    watched.plan.rails = vec![standing_guard(11.0, 2.0)];
    assert!(matches!(error(watched, Effort::Thorough), MissionError::GaveUp(SearchLimit::Seconds(_))));

    for (mission, goals) in [(Mission::Courier, "10,1"), (Mission::Stealth, "10,1"), (Mission::Survey, "")] {
        assert!(matches!(error(draft(mission, SLIT, goals, ""), Effort::Thorough), MissionError::Obstacle(_)));
    }
}

/// The narrower the door, the less room is left for rounding.
#[test]
fn a_stored_courier_solution_wins_however_tight_the_door() {
    for step in 0..40 {
        let half_door = 0.507 + 0.0005 * f64::from(step);
        let outline =
            SLIT.replace("2.8", &(3.0 - half_door).to_string()).replace("3.2", &(3.0 + half_door).to_string());
        let arena = arena(draft(Mission::Courier, &outline, "8,0.7", ""));
        let solution = solved(&arena, Effort::Thorough, &Cancel::new()).unwrap().plan.solution;
        let courier = Courier::new(&arena, &Cancel::new()).unwrap();
        assert_eq!(courier.replay(&arena, &solution), FULL_MARKS, "{half_door}");
        assert_eq!(courier.replay(&arena, &solution[..solution.len() - 1]), None);
    }
}

#[test]
fn every_solver_and_recipe_can_be_cancelled() {
    let cancel = Cancel::new();
    cancel.cancel();
    for mission in [Mission::Courier, Mission::Stealth, Mission::Survey, Mission::Gallery(GuardKind::Point)] {
        let arena = arena(draft(mission, THIN_WALL, "11,1", ""));
        assert!(matches!(solved(&arena, Effort::Quick, &cancel), Err(MissionError::Cancelled(_))), "{mission:?}");
        let recipe = Recipe { terrain: Terrain::SIMPLE[0], seed: 1, corners: 40, mission, grade: None };
        assert!(matches!(recipe.draft(&cancel), Err(MissionError::Cancelled(_))), "{mission:?}");
    }
}

#[track_caller]
fn assert_solved(unsolved: Draft) {
    let text = crate::formats::write::ron_text(&unsolved);
    let found =
        solved(&arena(unsolved), Effort::Thorough, &Cancel::new()).unwrap_or_else(|error| panic!("{error}: {text}"));
    assert!(crate::missions::review::review(&arena(found), &Cancel::new()).is_ok(), "{text}");
}

#[test]
fn a_bend_beside_the_goal_and_a_wall_that_is_touched_in_the_middle_are_solved() {
    for text in [
        "(outline: [(0,0),(3,2),(8,0),(6,7),(3,5)], mission: Courier, robot: (5.25,2.5), radius: 0.2, goals: [(1.75,2)])",
        "(outline: [(5,0),(8,0),(6,3),(8,6),(8,8),(5,5),(0,8)], holes: [[(6,2),(4,2),(6,4)]], mission: Gallery(Rail))",
    ] {
        assert_solved(crate::formats::ron::parse(text).unwrap());
    }
}

/// A small floor on a grid, with holes that often touch its walls.
fn random_floor(sampler: &mut Sampler) -> Draft {
    let ring = |corners: Vec<[f64; 2]>| corners.into_iter().map(Point::from).collect();
    let mut draft = Draft { outline: ring(sampler.polygon(Family::Grid)), ..Draft::default() };
    for _ in 0..sampler.below(60) {
        draft.holes.push(ring(sampler.grid_points(3, 9)));
        if draft.checked_rings().is_err() {
            draft.holes.pop();
        }
    }
    draft
}

#[test]
fn every_small_gallery_of_rails_is_solved() {
    for seed in 0..400 {
        let mut draft = random_floor(&mut Sampler::new(seed));
        draft.plan.mission = Mission::Gallery(GuardKind::Rail);
        assert_solved(draft);
    }
}

#[test]
fn every_small_delivery_that_can_be_made_is_solved() {
    let mut count = 0;
    for seed in 0..1500 {
        let mut sampler = Sampler::new(seed);
        let mut draft = random_floor(&mut sampler);
        let floor = draft.clone().check().unwrap().floor().clone();
        let radius = [0.1, 0.2, 0.4][sampler.below(3)];
        let places = sampler.grid_points(40, 33).into_iter().map(|place| Point::from(place) * 0.25);
        let places: Vec<Point> = places.filter(|&place| floor.contains(place)).collect();
        let Some(&start) = places.iter().find(|&&place| floor.wall_index().distance(place) > radius) else { continue };
        // The hard ones lie just out of sight.
        let hidden = places.iter().filter(|&&place| {
            crate::Disc::new(&floor, radius).unwrap().route(start, place).is_ok_and(|route| route.links() > 1)
        });
        let Some(&goal) = hidden.min_by(|one, other| one.distance(start).total_cmp(&other.distance(start))) else {
            continue;
        };
        draft.plan = Plan {
            mission: Mission::Courier,
            robot: Some(start),
            radius: Some(radius),
            goals: vec![goal],
            ..Plan::default()
        };
        assert_solved(draft);
        count += 1;
    }
    assert!(count > 400, "{count}");
}

#[test]
fn a_survey_too_large_to_search_is_solved() {
    for terrain in Terrain::ALL {
        let mut draft = Recipe { terrain, seed: 3, corners: 450, mission: Mission::Free, grade: None }
            .draft(&Cancel::new())
            .unwrap();
        draft.plan.mission = Mission::Survey;
        assert_solved(draft);
    }
}
