//! The built-in levels ask what they are meant to ask.

use std::collections::BTreeSet;

use super::campaign::path;
use super::campaign_tests::{campaign, side_list};
use super::courier::Courier;
use super::origin::Origin;
use super::solutions::playable_survey;
use super::stealth::{Stealth, Steering};
use super::{Outcome, Stars};
use crate::cancel::Cancel;
use crate::geometry::{Point, Segment};
use crate::level::{Draft, Level, Mission, ParcelOrder};
use crate::plane;
use crate::robot::{Arena, lattice};

fn load(id: &str) -> Level {
    crate::formats::built_in::named(id).load().unwrap()
}

/// The side lists' levels among pillars.
fn with_holes(mission: Mission) -> Vec<Arena> {
    side_list(mission).into_iter().filter(|arena| !arena.level.holes().is_empty()).collect()
}

#[test]
fn each_level_of_the_campaign_leads_to_the_next() {
    let played: Vec<_> = std::iter::successors(path().next().map(Origin::BuiltIn), Origin::next).collect();
    assert_eq!(played, path().map(Origin::BuiltIn).collect::<Vec<_>>());
    assert!(path().zip(crate::formats::built_in::ALL).all(|(played, listed)| played == listed));
}

#[test]
fn one_gallery_needs_more_than_a_third_of_its_corners() {
    let level = load("three-for-eight");
    assert!(level.plan().solution.len() > level.rings().corner_count() / 3);
}

/// For the robot's centre.
fn shortest_way(arena: &Arena, from: Point, to: Point) -> Vec<Point> {
    let mut rings = arena.disc().unwrap().room_rings(from).unwrap();
    let room = Draft { outline: rings.remove(0), holes: rings, ..Draft::default() }.check().unwrap();
    room.floor().shortest_path(from, to).unwrap().path
}

/// For each hole, how often a path crosses the line that runs up from it, rightwards less leftwards.
fn windings(arena: &Arena, path: &[Point]) -> Vec<i32> {
    let winding = |hole: &Vec<Point>| {
        let wall = plane::wall_at(hole, 0);
        let root = wall.at(0.437) - wall.span().perp().unit() * 0.01;
        let line = Segment::new(root, root + Point::new(0.0, 1e3));
        let crossing = path.windows(2).filter(|link| line.crosses(Segment::new(link[0], link[1])));
        crossing.map(|link| if link[1].x > link[0].x { 1 } else { -1 }).sum()
    };
    arena.level.holes().iter().map(winding).collect()
}

/// The sides of the holes that routes of so many links can take, with their bends on a lattice one radius fine.
fn ways_round(arena: &Arena, from: Point, to: Point, links: usize) -> BTreeSet<Vec<i32>> {
    let mut places = vec![from, to];
    places.extend(lattice::places(arena, arena.radius).unwrap());
    let mut rings = arena.disc().unwrap().room_rings(from).unwrap();
    let room = Draft { outline: rings.remove(0), holes: rings, ..Draft::default() }.check().unwrap();
    places.retain(|&place| room.floor().contains(place));
    let sees = |one: usize, other: usize| room.floor().holds(places[one], places[other]);

    // The places that are just so many links from an end.
    let layers = |end: usize| {
        let mut layers = vec![vec![end]];
        let mut rest: Vec<usize> = (0..places.len()).filter(|&place| place != end).collect();
        for depth in 0..links {
            let reached = rest.extract_if(.., |place| layers[depth].iter().any(|&near| sees(near, *place))).collect();
            layers.push(reached);
        }
        layers
    };
    let [outward, homeward] = [layers(0), layers(1)];
    let mut ways = vec![(0, BTreeSet::from([windings(arena, &[from])]))];
    for depth in 1..=links {
        let on_a_route = outward[depth].iter().filter(|place| homeward[links - depth].contains(place));
        let ways_to = |&place: &usize| {
            let mut found = BTreeSet::new();
            for (before, ways) in ways.iter().filter(|(before, _)| sees(*before, place)) {
                let added = windings(arena, &[places[*before], places[place]]);
                found.extend(ways.iter().map(|way| way.iter().zip(&added).map(|(a, b)| a + b).collect::<Vec<i32>>()));
            }
            (place, found)
        };
        ways = on_a_route.map(ways_to).collect();
    }
    ways.into_iter().flat_map(|(_, ways)| ways).collect()
}

/// Whether there are routes with the fewest links, and none of them passes the holes as the shortest path does.
fn shortest_side_costs_a_link(arena: &Arena, from: Point, to: Point) -> bool {
    let links = arena.route(from, to).unwrap().len() - 1;
    let ways = ways_round(arena, from, to, links);
    !ways.is_empty() && !ways.contains(&windings(arena, &shortest_way(arena, from, to)))
}

#[test]
fn on_the_shortest_paths_side_of_the_pillars_a_courier_misses_par() {
    for arena in with_holes(Mission::Courier) {
        let stops = [vec![arena.start], Courier::new(&arena, &Cancel::new()).unwrap().stops].concat();
        assert!(
            stops.windows(2).any(|leg| shortest_side_costs_a_link(&arena, leg[0], leg[1])),
            "{}",
            arena.level.name()
        );
    }
}

/// Of a hundred start times, those from which running the shortest way through the cells is caught.
fn losses_on_the_shortest_way(arena: &Arena) -> usize {
    let plan = arena.level.plan();
    let way = |order: Vec<Point>| {
        let stops = [vec![arena.start], order, plan.goals.clone()].concat();
        stops.windows(2).flat_map(|leg| shortest_way(arena, leg[0], leg[1])).collect::<Vec<Point>>()
    };
    let length = |way: &Vec<Point>| crate::plane::path_length(way);
    let way = super::courier::orders_of(&plan.cells)
        .into_iter()
        .map(way)
        .min_by(|a, b| length(a).total_cmp(&length(b)))
        .unwrap();
    let is_lost = |&start: &usize| {
        let mut game = Stealth { clock: 0.61 * start as f64, ..Stealth::new(arena) };
        for &bend in &way {
            let seconds = game.robot.distance(bend) / (super::stealth::SPEED * arena.radius);
            game.advance(seconds, Steering::Towards(bend));
        }
        assert!(game.outcome.is_some(), "{}", plan.name);
        game.outcome == Some(Outcome::Lost)
    };
    (0..100).filter(is_lost).count()
}

#[test]
fn after_the_first_stealth_level_running_the_shortest_way_loses() {
    for arena in &with_holes(Mission::Stealth)[1..] {
        let losses = losses_on_the_shortest_way(arena);
        assert!(losses >= 90, "{}: {losses}", arena.level.name());
    }
}

#[test]
fn floor_without_stripes_is_never_seen() {
    for arena in with_holes(Mission::Stealth) {
        let plan = arena.level.plan();
        let stripes: Vec<_> = plan.sentries().flat_map(|sentry| sentry.watched(arena.floor()).unwrap()).collect();
        let mut places: Vec<Point> = lattice::places(&arena, 1.37).unwrap();
        places.retain(|&place| !stripes.iter().any(|region| region.contains(place)));
        assert!(places.contains(&arena.start), "{}", plan.name);
        for (sentry, tick) in plan.sentries().flat_map(|sentry| (0..200).map(move |tick| (sentry, tick))) {
            let gaze = sentry.gaze(&arena.level, 0.173 * f64::from(tick));
            assert!(places.iter().all(|&place| !sentry.notices(&arena, gaze, place, 0.0)), "{} {gaze:?}", plan.name);
        }
    }
}

#[test]
fn a_level_with_a_switch_is_lost_without_it() {
    let with_switches: Vec<_> =
        with_holes(Mission::Stealth).into_iter().filter(|arena| !arena.level.plan().switches.is_empty()).collect();
    assert!(!with_switches.is_empty());
    for arena in with_switches {
        let plan = arena.level.plan();
        let mut draft = arena.level.draft();
        draft.plan.switches.clear();
        let unswitched = Arena::new(draft.check().unwrap());
        let game = Stealth::replay(&unswitched, &plan.solution, &plan.timing, 0.0, &Cancel::new()).unwrap();
        assert_ne!(game.outcome, Some(Outcome::Won(Stars::Three)), "{}", plan.name);
    }
}

#[test]
fn parcels_count_only_in_their_order() {
    let arena = Arena::new(load("depot-courier"));
    let courier = Courier::new(&arena, &Cancel::new()).unwrap();
    let mut moves = courier.moves(&arena);
    moves.path.extend(courier.stops.iter().rev());
    assert_eq!((moves.stops_made(&arena), courier.outcome(&arena, &moves)), (1, None));
}

#[test]
fn where_parcels_come_in_any_order_only_one_order_makes_par() {
    let free =
        campaign(Mission::Courier).into_iter().filter(|arena| arena.level.plan().parcel_order == ParcelOrder::Any);
    let mut levels = 0;
    for arena in free {
        let plan = arena.level.plan();
        let makes_par = |order: &Vec<Point>| {
            let mut listed = arena.level.draft();
            listed.plan.parcels.clone_from(order);
            listed.plan.parcel_order = ParcelOrder::Listed;
            let courier = Courier::new(&Arena::new(listed.check().unwrap()), &Cancel::new()).unwrap();
            courier.best.len() - 1 == plan.solution.len()
        };
        assert_eq!(super::courier::orders_of(&plan.parcels).into_iter().filter(makes_par).count(), 1, "{}", plan.name);
        levels += 1;
    }
    assert!(levels >= 3);
}

#[test]
fn a_surveys_hints_lead_to_par() {
    for arena in campaign(Mission::Survey) {
        let survey = playable_survey(&arena, &Cancel::new()).unwrap();
        let mut moves = survey.moves(&arena);
        loop {
            let map = survey.replay(&arena, &moves.path[1..], &Cancel::new()).unwrap();
            if let Some(outcome) = moves.outcome(map.darkness.is_gone()) {
                assert_eq!(outcome, Outcome::Won(Stars::Three), "{}", arena.level.name());
                break;
            }
            assert!(moves.dash(&arena, survey.hint(&arena, &moves, &map).unwrap().target.unwrap()));
        }
    }
}
