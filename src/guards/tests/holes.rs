//! Small floors on a grid, whose rings often touch.

use std::time::Duration;

use super::brute_force::unseen_sample;
use super::{can_finish, solve};
use crate::floor::Floor;
use crate::floor::coverage::{Darkness, View};
use crate::geometry::{Point, Segment};
use crate::guards::moving::Mover;
use crate::guards::pricing::Pricer;
use crate::guards::{GuardKind, Search};
use crate::level::generate::Terrain;
use crate::support::random::{Family, Sampler};
use crate::support::{P, points};

/// The corners of every floor lie from 0 to this.
const SIDE: usize = 8;

fn random_floor(seed: u64) -> Floor {
    let mut sampler = Sampler::new(seed);
    let outline = if seed.is_multiple_of(2) { sampler.polygon(Family::Grid) } else { points("0,0 6,0 6,6 0,6") };
    let wanted = 1 + sampler.below(5);
    let mut holes: Vec<Vec<P>> = Vec::new();
    for _ in 0..200 {
        let [x, y] = sampler.grid_points(1, SIDE - 1)[0];
        let shape = if sampler.below(3) == 0 { points("0,0 1,0 1,1 0,1") } else { sampler.grid_points(3, 4) };
        holes.push(shape.into_iter().map(|[right, up]| [x + right, y + up]).collect());
        if holes.len() > wanted || Floor::new(&outline, &holes).is_err() {
            holes.pop();
        }
    }
    Floor::new(&outline, &holes).unwrap()
}

fn floors(count: u64) -> impl Iterator<Item = Floor> {
    (0..count).map(random_floor).filter(|floor| !floor.holes().is_empty())
}

fn has_split_wall(floor: &Floor) -> bool {
    floor.mesh().corners.len() > floor.rings().corner_count()
}

fn standing(place: Point) -> Segment {
    Segment::new(place, place)
}

fn view(floor: &Floor, guard: Segment) -> View {
    View::of_guard(floor, guard).unwrap()
}

#[track_caller]
fn assert_covers(floor: &Floor, guards: &[Segment]) {
    assert_eq!(unseen_sample(floor, guards), None, "{floor:?} {guards:?}");
    let views: Vec<View> = guards.iter().map(|&guard| view(floor, guard)).collect();
    assert!(Darkness::left_by(floor, &views).is_gone(), "{floor:?} {guards:?}");
}

#[test]
fn corner_and_rail_guards_match_exhaustive_search() {
    let mut split = 0;
    for floor in floors(200) {
        assert!(unseen_sample(&floor, &[]).is_some());
        split += usize::from(has_split_wall(&floor));
        let corners = floor.rings().walls().map(|wall| standing(wall.start)).collect();
        let walls: Vec<Segment> = floor.rings().walls().collect();
        for (kind, posts) in [(GuardKind::Vertex, corners), (GuardKind::Rail, walls)] {
            let cover = solve(&floor, kind);
            assert!(cover.is_optimal() && cover.guards.iter().all(|guard| posts.contains(guard)), "{floor:?}");
            assert_covers(&floor, &cover.guards);
            let views: Vec<View> = posts.iter().map(|&post| view(&floor, post)).collect();
            let darkness = Darkness::left_by(&floor, []);
            assert!(!can_finish(&darkness, &views, cover.guards.len() - 1), "{kind:?} {floor:?}");
        }
    }
    assert!(split > 50, "{split}");
}

fn views_from_the_grid(floor: &Floor) -> Vec<View> {
    let halves = || (0..=2 * SIDE).map(|step| step as f64 / 2.0);
    let grid = halves().flat_map(|x| halves().map(move |y| Point::new(x, y)));
    grid.filter(|&place| floor.contains(place)).map(|place| view(floor, standing(place))).collect()
}

/// With a guard on every corner, and no bound yet.
fn search_from_all_corners(floor: &Floor) -> Search {
    let search = Search::lasting(Duration::MAX);
    search.offer(floor.mesh().corners.iter().copied().map(standing).collect());
    search
}

#[test]
fn no_team_of_grid_points_beats_the_bound_from_prices() {
    let mut tight = 0;
    let mut count = 0;
    for floor in floors(100) {
        let search = search_from_all_corners(&floor);
        let mut pricer = Pricer::new(&search, &floor);
        for _ in 0..24 {
            pricer.step(&search).unwrap();
        }
        let [_, bound] = search.bounds();
        let (darkness, views) = (Darkness::left_by(&floor, []), views_from_the_grid(&floor));
        assert!(!can_finish(&darkness, &views, bound - 1), "{floor:?}");
        tight += usize::from(can_finish(&darkness, &views, bound));
        count += 1;
    }
    assert!(tight * 10 > count * 7, "{tight} of {count}");
}

#[test]
fn moving_guards_gives_true_covers_and_as_a_rule_the_best() {
    let mut best = 0;
    let mut count = 0;
    for floor in floors(100) {
        let search = search_from_all_corners(&floor);
        let mut mover = Mover::new(&search, &floor, 1);
        for _ in 0..1500 {
            mover.step(&search).unwrap();
        }
        assert_covers(&floor, &search.guards());
        best += usize::from(!can_finish(
            &Darkness::left_by(&floor, []),
            &views_from_the_grid(&floor),
            search.guards().len() - 1,
        ));
        count += 1;
    }
    assert!(best * 10 > count * 8, "{best} of {count}");
}

/// The set cover cannot finish here, in its time or in this memory.
#[test]
fn in_a_hall_the_other_searches_go_on_when_the_set_cover_runs_out_of_memory() {
    let hall = Terrain::Hall.landscape(1, 200);
    let floor = Floor::new(&hall.outline, &hall.holes).unwrap();
    let corner_guards = solve(&floor, GuardKind::Vertex).guards.len();
    for threads in [1, 2] {
        let mut search = Search::lasting(Duration::MAX);
        search.memory_cap = 3_000_000;
        search.threads = threads.try_into().unwrap();
        let cancel = search.cancel.clone();
        search.listener = Some(std::sync::Arc::new(move |cover| {
            if cover.guards.len() < corner_guards && cover.lower_bound >= 4 {
                cancel.cancel();
            }
        }));
        let cover = search.run(&floor, GuardKind::Point).unwrap();
        assert_eq!(cover.ending, Some(crate::Ending::Cancelled));
        assert_covers(&floor, &cover.guards);
    }
}

#[test]
fn no_team_of_grid_points_beats_the_lower_bound() {
    let mut tight = 0;
    let mut count = 0;
    for floor in floors(150) {
        // A best cover may need a guard where no float is, and then the bounds never meet.
        let cover = Search::lasting(Duration::from_secs(1)).run(&floor, GuardKind::Point).unwrap();
        assert_covers(&floor, &cover.guards);
        assert!(cover.lower_bound <= cover.guards.len(), "{floor:?}");
        let views = views_from_the_grid(&floor);
        let darkness = Darkness::left_by(&floor, []);
        assert!(!can_finish(&darkness, &views, cover.lower_bound - 1), "{floor:?}");
        tight += usize::from(can_finish(&darkness, &views, cover.lower_bound));
        count += 1;
    }
    // On these floors a bound that was one too high would have been caught.
    assert!(tight * 10 > count * 8, "{tight} of {count}");
}

#[test]
fn a_guard_where_rings_touch_sees_every_wedge() {
    // The tip of the hole is on the bottom wall. It sees what lies beside the hole, and the hole's other
    // corners see the rest. So one side of the hole is enough as a rail.
    let floor = Floor::new(&points("0,0 8,0 8,8 0,8"), &[points("4,0 7,3 1,3")]).unwrap();
    for (kind, count) in [(GuardKind::Point, 2), (GuardKind::Vertex, 2), (GuardKind::Rail, 1)] {
        let cover = solve(&floor, kind);
        assert!(cover.is_optimal() && cover.guards.len() == count, "{kind:?} {cover:?}");
        assert_covers(&floor, &cover.guards);
    }
    let beside_the_hole = [Point::new(1.0, 1.0), Point::new(7.0, 1.0)];
    for guard in [standing(Point::new(4.0, 0.0)), Segment::new(Point::new(0.0, 0.0), Point::new(8.0, 0.0))] {
        let darkness = Darkness::left_by(&floor, [&view(&floor, guard)]);
        assert!(darkness.cells().all(|(_, cell)| !beside_the_hole.iter().any(|&point| cell.surrounds(point))));
    }
}

#[test]
fn a_search_that_is_stopped_at_once_has_a_cover_within_the_bound() {
    for floor in floors(200) {
        for kind in GuardKind::ALL {
            let cover = Search::lasting(Duration::ZERO).run(&floor, kind).unwrap();
            assert!(cover.guards.len() <= (floor.rings().corner_count() + 2 * floor.holes().len()) / 3, "{floor:?}");
            assert_covers(&floor, &cover.guards);
        }
    }
}

#[test]
fn at_the_memory_cap_the_cover_and_the_bound_still_hold() {
    let mut stopped = 0;
    for floor in floors(20) {
        for kind in GuardKind::ALL {
            let best = Search::lasting(Duration::from_secs(1)).run(&floor, kind).unwrap();
            for cap in [0, 3000, 30_000] {
                let mut search = Search::lasting(Duration::from_secs(1));
                search.memory_cap = cap;
                let cover = search.run(&floor, kind).unwrap();
                assert_covers(&floor, &cover.guards);
                assert!(cover.lower_bound <= best.guards.len(), "{floor:?}");
                stopped += usize::from(search.is_out_of_memory());
            }
        }
    }
    assert!(stopped > 40, "{stopped}");
}

/// The hub sees through every gap, and each of those cones crosses thousands of triangles.
#[test]
fn a_view_that_outgrows_its_memory_ends_the_search_with_a_cover() {
    let on_circle = |step: u32| {
        let (sin, cos) = (std::f64::consts::PI * f64::from(step) / 6000.0).sin_cos();
        [100.0 * cos, 100.0 * sin]
    };
    let blades: Vec<[P; 3]> = (0..6000).map(|k| [[0.0, 0.0], on_circle(2 * k), on_circle(2 * k + 1)]).collect();
    let floor = Floor::new(&points("-110,-110 110,-110 110,110 -110,110"), &blades).unwrap();
    let hub = standing(Point::default());
    assert!(View::of_guard(&floor, hub).unwrap().patches.len() > crate::guards::MOST_EXTRA_PATCHES);
    let cover = Search::lasting(Duration::MAX).run(&floor, GuardKind::Vertex).unwrap();
    assert_eq!(cover.ending, Some(crate::Ending::MemoryCap));
    assert!((1..=(floor.rings().corner_count() + 2 * blades.len()) / 3).contains(&cover.guards.len()));
}
