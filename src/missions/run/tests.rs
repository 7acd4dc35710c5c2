use super::*;
use crate::cancel::Cancel;
use crate::formats::{built_in, ron};
use crate::level::Mission;
use crate::missions::gallery::Gallery;
use crate::missions::stealth::{Stealth, Steering};
use crate::missions::{Outcome, cameras};
use crate::robot::Arena;

const ELL: &str = "outline: [(0, 0), (8, 0), (8, 3), (3, 3), (3, 8), (0, 8)]";
const TRIP: &str = "radius: 0.2, robot: (1, 7), goals: [(7, 1)]";
/// It looks along the foot of the ell.
const WATCH: &str = "cameras: [(at: (7.9, 2.9), facing: 190, range: 9, cone: 170)]";

fn ell(plan: &str) -> Arena {
    Arena::new(ron::parse(&format!("({plan}, {ELL})")).unwrap().check().unwrap())
}

fn stored_run(arena: &Arena) -> Option<Run> {
    let plan = arena.level.plan();
    Some(match plan.mission {
        Mission::Free => return None,
        Mission::Courier | Mission::Survey => Run::Dashes(plan.solution.clone()),
        Mission::Heist => Run::Heist(plan.moves.clone()),
        Mission::Gallery(kind) => Run::Guards(Gallery::new(arena, kind, &Cancel::new()).unwrap().stored?),
        Mission::Cameras => Run::Cameras(cameras::stored(&arena.level)),
        Mission::Stealth => {
            Run::Drive(plan.timing.iter().zip(&plan.solution).map(|(&second, &at)| Waypoint { second, at }).collect())
        }
    })
}

#[test]
fn each_built_in_solution_wins_as_a_run() {
    for named in built_in::ALL {
        let arena = Arena::new(named.load().unwrap());
        if let Some(Err(refusal)) = stored_run(&arena).map(|run| run.judge(&arena, &Cancel::new())) {
            panic!("{}: {refusal}", named.id);
        }
    }
}

#[test]
fn a_run_that_does_not_win_is_told_why() {
    let at = Point::new;
    let standing = |x, y| Run::Guards(vec![Segment::new(at(x, y), at(x, y))]);
    let camera = |x, y| Run::Cameras(vec![Pose { at: at(x, y), facing: 45.0 }]);
    let drive = |stops: &[(f64, f64, f64)]| {
        Run::Drive(stops.iter().map(|&(second, x, y)| Waypoint { second, at: at(x, y) }).collect())
    };
    let courier = format!("mission: Courier, {TRIP}");
    let heist = format!("mission: Heist, {TRIP}, {WATCH}");
    let stealth = format!("mission: Stealth, {TRIP}, {WATCH}");
    let wanted = "mission: Cameras, wanted: (cone: 90, mount: Wall, coverage: 99)";
    for (plan, run, cause) in [
        (courier.as_str(), Run::Dashes(vec![at(1.0, 1.0)]), "before the mission is done"),
        (&courier, Run::Dashes(vec![at(1.0, 7.0)]), "move 1 goes nowhere"),
        (&courier, Run::Dashes([at(1.0, 1.0), at(1.0, 7.0)].repeat(5)), "out of moves"),
        (&courier, Run::Dashes(vec![at(1.0, 1.0); 501]), "may have 500"),
        (&courier, Run::Dashes(vec![at(f64::NAN, 1.0)]), "step 1 has a number"),
        (&courier, standing(1.0, 1.0), "another kind"),
        (&heist, Run::Heist(vec![Move::Dash(1.0, 1.0)]), "seen in move 1"),
        (&heist, Run::Heist(vec![Move::Flash, Move::Wait(1e9)]), "step 2 has a number"),
        (&stealth, drive(&[(3.0, 1.0, 1.0), (9.0, 1.0, 1.0)]), "fills the alarm"),
        // No robot is so fast, and a wall is in the way.
        (&stealth, drive(&[(0.0, 7.0, 1.0)]), "before the mission is done"),
        (&stealth, drive(&[(2.0, 1.0, 6.0), (1.0, 1.0, 7.0)]), "step 2 has a number"),
        (&stealth, drive(&[(f64::INFINITY, 1.0, 6.0)]), "longer than"),
        ("mission: Gallery(Point)", standing(7.0, 1.0), "dark"),
        ("mission: Gallery(Point)", standing(7.0, 7.0), "guard 1, at (7, 7), is not on the floor"),
        ("mission: Gallery(Point)", Run::Guards(vec![Segment::new(at(0.0, 0.0), at(8.0, 0.0))]), "stand still"),
        ("mission: Gallery(Vertex)", standing(1.0, 1.0), "not on a corner"),
        ("mission: Gallery(Rail)", Run::Guards(vec![Segment::new(at(1.0, 1.0), at(7.0, 1.0))]), "one whole wall"),
        (wanted, camera(0.01, 0.01), "where no camera may be"),
        (wanted, camera(4.0, 0.0), "see only"),
    ] {
        let refusal = run.judge(&ell(plan), &Cancel::new()).unwrap_err().to_string();
        assert!(refusal.contains(cause), "{plan}: {refusal}");
    }
}

#[test]
fn a_drive_at_an_uneven_frame_rate_is_sent_in_few_waypoints_with_its_score() {
    let arena = ell(&format!("mission: Stealth, {TRIP}"));
    let mut state = Stealth::new(&arena);
    let mut track = Track::default();
    for seconds in [0.003, 0.007, 0.0081].into_iter().cycle() {
        // It waits, and then slides down a wall and round its corner.
        let target = if state.clock < 1.0 { arena.start } else { Point::new(7.0, 1.0) };
        state.advance(seconds, Steering::Towards(target));
        track.record(&state);
        if state.outcome.is_some() {
            break;
        }
    }
    assert!(matches!(state.outcome, Some(Outcome::Won(_))) && track.0.len() > 300);
    let sent = ScoredRun { run: Run::Drive(track.0), score: Score::of_stealth(&state) }.to_send(&arena).unwrap();
    let Score::Stealth { alarm_percent: 0, seconds } = sent.judge(&arena, &Cancel::new()).unwrap() else { panic!() };
    assert!(sent.step_count() < 20 && (seconds - state.clock).abs() <= 0.1, "{sent:?}");
}

#[test]
fn the_count_decides_and_scores_that_read_the_same_are_level() {
    let score = |moves, distance| Score::Dashes { moves, distance };
    assert_eq!(score(3, 90.0).against(score(4, 20.0)), Standing::Ahead);
    assert_eq!(score(3, 20.2).against(score(3, 20.0)), Standing::Behind);
    assert_eq!(score(3, 20.02).against(score(3, 20.0)), Standing::Level);
    let cameras = |covered| Score::Cameras { count: 2, covered };
    assert_eq!(cameras(0.99).against(cameras(0.96)), Standing::Ahead);
}

#[test]
fn a_lower_bound_is_judged_exactly_for_each_kind_of_guard() {
    // The views of the two tips touch at (4, 0) if the floor is 2 deep, and are apart if it is any less.
    let judged = |kind: &str, depth: f64, points: &[[f64; 2]]| {
        let y = 2.0 - depth;
        let outline = format!("[(0, {y}), (8, {y}), (8, 4), (6, 2), (2, 2), (0, 4)]");
        let level = ron::parse(&format!("(mission: Gallery({kind}), outline: {outline})")).unwrap().check().unwrap();
        let points: Vec<Point> = points.iter().copied().map(Point::from).collect();
        judge_witnesses(&Arena::new(level), &points, &Cancel::new()).map_err(|disproof| disproof.to_string())
    };
    let tips = [[0.0, 4.0], [8.0, 4.0]];
    assert_eq!(judged("Point", 2.0, &tips), Err("a guard at (4, 0) would see both point 1 and point 2".into()));
    assert_eq!(judged("Point", 2.0 - 1e-9, &tips), Ok(()));
    assert_eq!(judged("Vertex", 2.0, &tips), Ok(()));
    assert!(judged("Rail", 1.0, &tips).unwrap_err().contains("on the wall from (0, 1) to (8, 1)"));
    assert!(judged("Vertex", 1.0, &[[0.0, 4.0], [1.0, 1.5]]).unwrap_err().contains("see both"));
    assert!(judged("Point", 1.0, &[[0.0, 4.0], [0.0, 4.0]]).unwrap_err().contains("see both"));
    assert!(judged("Point", 1.0, &[[0.0, 4.0], [4.0, 3.0]]).unwrap_err().contains("point 2, at (4, 3)"));
}

#[test]
fn glass_a_door_or_a_touching_point_makes_no_false_bound() {
    let hall = "outline: [(0, 0), (20, 0), (20, 12), (0, 12)]";
    let holds = |fittings: &str, points: [[f64; 2]; 2]| {
        let level = ron::parse(&format!("(mission: Gallery(Point), robot: (1, 1), {hall}, {fittings})")).unwrap();
        match judge_witnesses(&Arena::new(level.check().unwrap()), &points.map(Point::from), &Cancel::new()) {
            Ok(()) => true,
            Err(Disproof::Shared { .. }) => false,
            Err(other) => panic!("{other}"),
        }
    };
    let door = |x: u8| format!("(from: ({x}, 0), to: ({x}, 12))");
    assert!(!holds(&format!("glass: [{}]", door(5)), [[2.0, 5.0], [8.0, 5.0]]));
    assert!(!holds(&format!("doors: [{}]", door(5)), [[2.0, 5.0], [8.0, 5.0]]));
    assert!(holds(&format!("doors: [{}, {}]", door(5), door(7)), [[2.0, 5.0], [8.0, 5.0]]));
    let touching = "holes: [[(6, 2), (10, 2), (10, 6), (6, 6)], [(10, 6), (14, 6), (14, 10), (10, 10)]]";
    assert!(!holds(touching, [[9.0, 6.0], [11.0, 6.0]]));
}
