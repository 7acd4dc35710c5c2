use super::{End, Heist};
use crate::cancel::Cancel;
use crate::formats::{built_in, ron};
use crate::geometry::Point;
use crate::level::generate::Terrain;
use crate::level::{Draft, Mission, Move};
use crate::missions::endless::Recipe;
use crate::missions::solutions::{Effort, HeistSolver};
use crate::robot::Arena;

fn rules_of(draft: Draft) -> Heist {
    Heist::new(&Arena::new(draft.check().unwrap()))
}

fn hall(things: &str) -> Heist {
    let text = format!(
        "(mission: Heist, outline: [(0,0),(30,0),(30,12),(0,12)], robot: (2,2), radius: 0.5, goals: [(29,11)], {things})"
    );
    rules_of(ron::parse(&text).unwrap())
}

fn guard_after(rules: &Heist, moves: &[Move]) -> Point {
    let replay = rules.replay(&rules.opening(), moves);
    assert_eq!(replay.end, End::Unseen);
    replay.scene.world.watchers[0].gaze.eye
}

/// What is left of a level, or of the moves, once its idea is taken away.
type Spoiler = (fn(&mut Draft), fn(Move) -> bool);
const NO_WAITS: Spoiler = (|_| {}, |step| !matches!(step, Move::Wait(_)));
const NO_FLASHES: Spoiler = (|_| {}, |step| step != Move::Flash);
const NO_SWITCHES: Spoiler = (|draft| draft.plan.switches.clear(), |_| true);
const NO_TRACKS: Spoiler = (|draft| draft.plan.tracks.clear(), |_| true);
const NO_GLASS: Spoiler = (
    |draft| {
        let shut =
            |pane: crate::level::Pane| crate::level::Door { from: pane.from, to: pane.to, open: false, near: None };
        draft.plan.doors.extend(draft.plan.glass.drain(..).map(shut));
    },
    |_| true,
);

#[test]
fn each_heist_is_won_at_par_and_not_without_its_idea() {
    let ideas: [(&str, &[Spoiler]); 10] = [
        ("night-porter", &[NO_WAITS]),
        ("moth", &[NO_FLASHES]),
        ("shutter", &[NO_SWITCHES]),
        ("showroom", &[NO_GLASS]),
        ("conveyor", &[NO_TRACKS]),
        ("locked-out", &[NO_FLASHES, NO_SWITCHES]),
        ("wreckers", &[NO_FLASHES]),
        ("foghorn", &[NO_SWITCHES]),
        ("armillary", &[NO_TRACKS]),
        ("great-telescope", &[NO_FLASHES, NO_SWITCHES]),
    ];
    for (name, spoilers) in ideas {
        let draft = built_in::named(name).load().unwrap().draft();
        let moves = draft.plan.moves.clone();
        let rules = rules_of(draft.clone());
        let replay = rules.replay(&rules.opening(), &moves);
        assert_eq!((replay.end, replay.made), (End::Escaped, moves.len()), "{name}");
        for &(spoil, allows) in spoilers {
            let mut spoilt = draft.clone();
            spoil(&mut spoilt);
            let rules = rules_of(spoilt);
            let (opening, cancel) = (rules.opening(), Cancel::new());
            let mut solver = HeistSolver::new(&rules, &opening, Effort::Thorough, &cancel).unwrap();
            solver.allows = allows;
            assert_eq!(solver.within(moves.len()).unwrap(), None, "{name}");
        }
    }
}

#[test]
fn every_generated_heist_has_a_guard_and_is_won_by_its_moves() {
    for terrain in Terrain::ALL {
        let draft = Recipe { terrain, seed: 1, corners: 40, mission: Mission::Heist, grade: None }
            .draft(&Cancel::new())
            .unwrap();
        let rules = rules_of(draft.clone());
        assert!(draft.plan.sentries().next().is_some(), "{terrain:?}");
        assert_eq!(rules.replay(&rules.opening(), &draft.plan.moves).end, End::Escaped, "{terrain:?}");
    }
}

#[test]
fn no_beam_is_too_thin_to_be_crossed() {
    let through_a_slit = "holes: [[(5,8),(15,8),(15,9),(5,9)], [(15.001,8),(25,8),(25,9),(15.001,9)]], \
        cameras: [(at: (15.0005,11), facing: 270, range: 20, cone: 60)]";
    for things in [through_a_slit, "cameras: [(at: (15.1,3), facing: 270, range: 20, cone: 1)]"] {
        let rules = hall(things);
        let replay = rules.replay(&rules.opening(), &[Move::Dash(27.93, 2.0)]);
        assert!(replay.end == End::Seen(0) && (replay.scene.robot.x - 15.0).abs() < 0.2, "{things}");
    }
}

const SENTRY: &str = "patrols: [(stops: [(20,2),(25,2)], way: Still, speed: 6, range: 3)]";

#[test]
fn a_lured_guard_goes_round_glass_to_the_spot_and_back_to_his_post() {
    let rules = hall(&format!("{SENTRY}, glass: [(from: (10,0), to: (10,5))]"));
    let flash = rules.play(&rules.opening(), Move::Flash).unwrap();
    assert_eq!(flash.last().world.watchers[0].errand.as_ref().unwrap().0.links.len(), 4);
    let lure = [Move::Flash, Move::Dash(2.0, 11.0)];
    assert!(guard_after(&rules, &[lure[0], lure[1], Move::Wait(3.5)]).distance(Point::new(2.0, 2.0)) < 1e-9);
    assert_eq!(guard_after(&rules, &[lure[0], lure[1], Move::Wait(10.0)]), Point::new(20.0, 2.0));
}

#[test]
fn a_shut_door_hides_a_flash_and_holds_up_a_guard_until_it_opens() {
    let door = |open| {
        format!(
            "{SENTRY}, doors: [(from: (10,0), to: (10,12), open: {open})], switches: [(at: (2,4), doors: [1], seconds: 6)]"
        )
    };
    assert_eq!(guard_after(&hall(&door(false)), &[Move::Flash, Move::Wait(3.0)]), Point::new(20.0, 2.0));
    let rules = hall(&door(true));
    let shut_out = [Move::Flash, Move::Dash(2.0, 4.0), Move::Dash(2.0, 11.0), Move::Wait(4.0)];
    assert!((10.4..11.0).contains(&guard_after(&rules, &shut_out).x));
    assert!(guard_after(&rules, &[&shut_out[..], &[Move::Wait(2.5)]].concat()).x < 8.0);
}

#[test]
fn guards_who_meet_head_on_pass_without_touching() {
    let rules =
        hall("patrols: [(stops: [(10,8),(24,8)], speed: 3, range: 2), (stops: [(24,8),(10,8)], speed: 3, range: 2)]");
    let future = rules.play(&rules.opening(), Move::Wait(5.0)).unwrap();
    let places = |scene: &super::Scene| [0, 1].map(|index| scene.world.watchers[index].gaze.eye);
    assert!(future.scenes.iter().map(places).all(|[one, other]| one.distance(other) > 0.6));
    let [one, other] = places(future.last());
    assert!(one.x > 20.0 && other.x < 14.0, "{one} {other}");
}

#[test]
fn a_crate_on_a_track_stops_for_no_one() {
    let rules = hall("crates: [[(6,1),(8,1),(8,3),(6,3)]], tracks: [(crate: 1, by: (-5.5,0), seconds: 3)]");
    assert_eq!(rules.replay(&rules.opening(), &[Move::Wait(3.0)]).end, End::Hit);
}

#[test]
fn two_waits_leave_the_world_as_one_of_their_length_does() {
    let rules = hall("patrols: [(stops: [(10,8),(24,9),(20,3)], way: Round, speed: 3, range: 2)]");
    assert_eq!(guard_after(&rules, &[Move::Wait(2.25), Move::Wait(4.5)]), guard_after(&rules, &[Move::Wait(6.75)]));
}

#[test]
fn nothing_is_so_quick_that_it_jumps_over_the_robot() {
    for things in [
        "cameras: [(at: (12,2.3), facing: 180, sweep: 180, seconds: 0.1, range: 20, cone: 2)]",
        "patrols: [(stops: [(2,11),(2,0.1)], speed: 200, range: 0.6, cone: 1)]",
        "crates: [[(1,10),(3,10),(3,10.1),(1,10.1)]], tracks: [(crate: 1, by: (0,-9.9), seconds: 0.1)]",
    ] {
        let rules = hall(things);
        assert_ne!(rules.replay(&rules.opening(), &[Move::Wait(1.0)]).end, End::Unseen, "{things}");
    }
}
