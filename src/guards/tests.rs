use std::time::Duration;

use super::quick_cover::guard_at;
use super::{Cover, Search};
use crate::cancel::Cancel;
use crate::floor::coverage::{Cell, Darkness, View};
use crate::floor::prepared::Prepared;
use crate::geometry::Segment;
use crate::level::generate::Terrain;
use crate::level::{GuardKind, Level};
use crate::support::random::{Family, Sampler};

fn solve(prepared: &Prepared, kind: GuardKind) -> Cover {
    Search::lasting(Duration::from_secs(120)).run(prepared, kind).unwrap()
}

fn covers(prepared: &Prepared, guards: &[Segment]) -> bool {
    let views: Vec<_> = guards.iter().map(|&guard| View::of_segment(&prepared.floor, guard).unwrap()).collect();
    Darkness::left_by(&prepared.floor, &views).is_gone()
}

fn small_levels() -> impl Iterator<Item = Prepared> {
    let families = [Family::Grid, Family::Grid, Family::Meander, Family::Spiral, Family::Maze];
    let outlines = (0..150).map(move |seed| Sampler::new(seed).polygon(families[seed as usize % 5]));
    outlines.filter(|outline| outline.len() <= 22).map(|outline| Prepared::new(&Level::from_outline(&outline).unwrap()))
}

#[test]
fn corner_and_rail_guards_match_exhaustive_search() {
    for prepared in small_levels() {
        let (floor, n) = (&prepared.floor, prepared.floor.corners.len());
        for kind in [GuardKind::Vertex, GuardKind::Rail] {
            let cover = solve(&prepared, kind);
            assert!(cover.is_optimal() && covers(&prepared, &cover.guards), "{:?}", floor.corners);
            assert!(cover.guards.iter().all(|guard| (0..n).any(|corner| guard_at(floor, kind, corner) == *guard)));
            let views: Vec<_> =
                (0..n).map(|corner| View::of_segment(floor, guard_at(floor, kind, corner)).unwrap()).collect();
            for team in (0u32..1 << n).filter(|team| team.count_ones() as usize == cover.guards.len() - 1) {
                let chosen = (0..n).filter(|corner| team >> corner & 1 == 1).map(|corner| &views[corner]);
                assert!(!Darkness::left_by(floor, chosen).is_gone(), "{kind:?} {team:b} {:?}", floor.corners);
            }
        }
    }
}

#[test]
fn free_guards_cover_and_never_need_more_than_corner_guards() {
    for prepared in small_levels() {
        let (free, cornered) = (solve(&prepared, GuardKind::Point), solve(&prepared, GuardKind::Vertex));
        assert!(covers(&prepared, &free.guards) && free.independent_witnesses.len() <= free.lower_bound);
        assert!(free.is_optimal() && free.guards.len() <= cornered.guards.len(), "{:?}", prepared.floor.corners);
    }
}

#[test]
fn a_search_that_is_stopped_at_once_still_has_a_cover() {
    let prepared = Prepared::new(&Level::from_outline(&Terrain::Cave.landscape(1, 90).outline).unwrap());
    for kind in GuardKind::ALL {
        let cancel = Cancel::default();
        cancel.cancel();
        let cover = Search::lasting(Duration::MAX).cancelled_by(&cancel).run(&prepared, kind).unwrap();
        assert!(cover.guards.len() <= 30 && !cover.is_optimal() && covers(&prepared, &cover.guards));
    }
}

/// Whether `more` guards from `views` light what is left. One of them must see into any dark cell.
fn can_finish(darkness: &Darkness, views: &[View], more: usize) -> bool {
    let helpers = |(triangle, cell): (usize, &Cell)| -> Vec<&View> {
        let point = cell.inner_point(|_| true).unwrap();
        let holds_point =
            |view: &&View| view.patches.iter().any(|patch| patch.triangle == triangle && patch.holds(point));
        views.iter().filter(holds_point).collect()
    };
    if darkness.is_gone() || more == 0 {
        return darkness.is_gone();
    }
    darkness.cells().map(helpers).min_by_key(Vec::len).unwrap().into_iter().any(|view| {
        let mut rest = darkness.clone();
        rest.light(view);
        can_finish(&rest, views, more - 1)
    })
}

/// On a tight grid, views often share nothing but a corner or a line.
#[test]
fn no_team_of_grid_points_beats_the_lower_bound() {
    let mut tight_bounds = Vec::new();
    let grids = (0..400).map(|seed| Sampler::new(seed).polygon(Family::Grid));
    let winding = (0..60)
        .map(|seed| Sampler::new(seed).polygon([Family::Meander, Family::Maze, Family::Spiral][seed as usize % 3]));
    for outline in grids.chain(winding.filter(|outline| outline.len() <= 40)) {
        let level = Level::from_outline(&outline).unwrap();
        let prepared = Prepared::new(&level);
        let bound = solve(&prepared, GuardKind::Point).lower_bound;
        let grid = (0..17 * 17).map(|index| [index % 17, index / 17].map(|step| f64::from(step) / 2.0).into());
        let places = grid.chain(level.outline().iter().copied()).filter(|&place| level.contains(place));
        let views: Vec<_> =
            places.map(|place| View::of_guard(&prepared, Segment::new(place, place)).unwrap()).collect();
        let darkness = Darkness::left_by(&prepared.floor, []);
        assert!(!can_finish(&darkness, &views, bound - 1), "{:?}", level.outline());
        if can_finish(&darkness, &views, bound) {
            tight_bounds.push(bound);
        }
    }
    // On these levels a bound that was one too high would have been caught.
    assert!(tight_bounds.len() > 350 && tight_bounds.iter().any(|&bound| bound >= 4), "{tight_bounds:?}");
}
