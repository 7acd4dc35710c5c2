use super::slack::{Slack, TRIALS};
use super::{Difficulty, Player, RUNS, Trials, measure};
use crate::cancel::Cancel;
use crate::formats::{built_in, ron};
use crate::missions::solutions::{self, Effort};
use crate::robot::Arena;

fn built_in(name: &str) -> Arena {
    Arena::new(built_in::ALL.iter().find(|level| level.id == name).unwrap().load().unwrap())
}

fn written(text: &str) -> Arena {
    Arena::new(ron::parse(text).unwrap().check().unwrap())
}

fn measured(arena: &Arena) -> Difficulty {
    measure(arena, Trials::FULL, &Cancel::new()).unwrap()
}

fn rate_of(player: Player, arena: &Arena) -> f64 {
    let score = measured(arena).scores.into_iter().find(|score| score.player == player).unwrap();
    score.at_par as f64 / RUNS as f64
}

/// A player who never made par would make every level look hard.
#[test]
fn each_player_makes_par_where_his_way_is_the_answer() {
    for (player, name) in [
        (Player::Follower, "corner-shop"),
        (Player::TwoAhead, "tombs-courier"),
        (Player::TwoAhead, "cellar"),
        (Player::TwoAhead, "conveyor"),
        (Player::GapWaiter, "conveyor"),
        (Player::GapWaiter, "back-door"),
        (Player::Nudger, "dome-gallery"),
        (Player::Mirrorer, "dome-gallery"),
    ] {
        assert!(rate_of(player, &built_in(name)) > 0.4, "{player:?} {name}");
    }
    let cameras = written(
        "(mission: Cameras, wanted: (cone: 90, mount: Wall, coverage: 99), outline: [(0,0),(20,0),(20,4),(4,4),(4,20),(0,20)], \
        solution: [(0,0)], facings: [45])",
    );
    assert!(rate_of(Player::Nudger, &cameras) > 0.9);
}

#[test]
fn each_player_misses_par_where_his_way_is_the_trap() {
    for (player, name) in [
        (Player::Follower, "abbey-courier"),
        (Player::Follower, "night-porter"),
        (Player::GapWaiter, "moth"),
        (Player::Nudger, "court-gallery"),
        (Player::Mirrorer, "dark-heart"),
    ] {
        assert!(rate_of(player, &built_in(name)) < 0.05, "{player:?} {name}");
    }
}

#[test]
fn the_noise_varies_the_runs_and_not_the_measure() {
    let arena = built_in("keep");
    assert!((0.1..0.9).contains(&measured(&arena).par_rate()));
    assert_eq!(measured(&arena), measured(&arena));
}

#[test]
fn a_dash_through_a_slot_is_fiddly_and_one_through_a_door_is_not() {
    let losses = |gap: f64| {
        let [low, high] = [8.0 - gap / 2.0, 8.0 + gap / 2.0];
        let arena = written(&format!(
            "(mission: Courier, outline: [(0,0),(14,0),(14,{low}),(22,{low}),(22,0),(30,0),(30,16),(22,16),(22,{high}),\
            (14,{high}),(14,16),(0,16)], robot: (2,8), radius: 0.5, goals: [(26,15)], solution: [(24,8),(26,15)])"
        ));
        let cancel = Cancel::new();
        Slack::new(&arena, &cancel).unwrap().unwrap().losses(arena.level.plan(), TRIALS).unwrap()
    };
    assert!(losses(1.06) > TRIALS / 2 && losses(2.0) == 0);
}

#[test]
fn a_solution_that_grazes_a_corner_is_moved_clear_of_it() {
    let cancel = Cancel::new();
    let arena =
        Arena::new(solutions::solved(&built_in("abbey-courier"), Effort::Quick, &cancel).unwrap().check().unwrap());
    let slack = Slack::new(&arena, &cancel).unwrap().unwrap();
    let steady = slack.steadied(arena.level.plan(), 100).unwrap().unwrap();
    assert!(slack.losses(arena.level.plan(), TRIALS).unwrap() > 0);
    assert_eq!((steady.solution.len(), slack.losses(&steady, TRIALS).unwrap()), (2, 0));
}
