mod brute_force;
mod holes;

use std::time::Duration;

use super::posts::Posts;
use super::{Cover, Search};
use crate::cancel::Cancel;
use crate::floor::Floor;
use crate::floor::coverage::{Cell, Darkness, View};
use crate::geometry::Segment;
use crate::level::generate::Terrain;
use crate::level::{GuardKind, Level};
use crate::support::random::{Family, Sampler};

impl Search {
    pub fn lasting(limit: Duration) -> Self {
        Self::until(Cancel::new().with_time_limit(limit))
    }
}

fn solve(floor: &Floor, kind: GuardKind) -> Cover {
    Search::lasting(Duration::from_secs(120)).run(floor, kind).unwrap()
}

fn covers(floor: &Floor, guards: &[Segment]) -> bool {
    let views: Vec<_> = guards.iter().map(|&guard| floor.patches_seen_from(guard).unwrap()).collect();
    Darkness::left_by(floor, &views).is_gone()
}

fn small_levels() -> impl Iterator<Item = Floor> {
    let families = [Family::Grid, Family::Grid, Family::Meander, Family::Spiral, Family::Maze];
    let outlines = (0..150).map(move |seed| Sampler::new(seed).polygon(families[seed as usize % 5]));
    outlines.filter(|outline| outline.len() <= 22).map(|outline| Level::from_outline(&outline).unwrap().floor().clone())
}

#[test]
fn corner_and_rail_guards_match_exhaustive_search() {
    for floor in small_levels() {
        let (mesh, n) = (floor.mesh(), floor.mesh().corners.len());
        for kind in [GuardKind::Vertex, GuardKind::Rail] {
            let posts = Posts::new(&floor, kind);
            let cover = solve(&floor, kind);
            assert!(cover.is_optimal() && covers(&floor, &cover.guards), "{:?}", mesh.corners);
            assert!(cover.guards.iter().all(|guard| (0..n).any(|corner| posts.guard(corner as u32) == *guard)));
            let views: Vec<_> =
                (0..n).map(|corner| floor.patches_seen_from(posts.guard(corner as u32)).unwrap()).collect();
            for team in (0u32..1 << n).filter(|team| team.count_ones() as usize == cover.guards.len() - 1) {
                let chosen = (0..n).filter(|corner| team >> corner & 1 == 1).map(|corner| &views[corner]);
                assert!(!Darkness::left_by(&floor, chosen).is_gone(), "{kind:?} {team:b} {:?}", mesh.corners);
            }
        }
    }
}

#[test]
fn free_guards_cover_and_never_need_more_than_corner_guards() {
    for floor in small_levels() {
        let (free, cornered) = (solve(&floor, GuardKind::Point), solve(&floor, GuardKind::Vertex));
        assert!(covers(&floor, &free.guards) && free.independent_witnesses.len() <= free.lower_bound);
        assert!(free.is_optimal() && free.guards.len() <= cornered.guards.len(), "{:?}", floor.mesh().corners);
    }
}

#[test]
fn a_search_that_is_stopped_at_once_still_has_a_cover() {
    let floor = Level::from_outline(&Terrain::Cave.landscape(1, 90).outline).unwrap().floor().clone();
    for kind in GuardKind::ALL {
        let cancel = Cancel::new();
        cancel.cancel();
        let cover = Search::until(cancel).run(&floor, kind).unwrap();
        assert!(cover.guards.len() <= 30 && !cover.is_optimal() && covers(&floor, &cover.guards));
    }
}

/// Whether `more` guards from `views` light what is left. One of them must see into any dark cell.
fn can_finish(darkness: &Darkness, views: &[View], more: usize) -> bool {
    let helpers = |(triangle, cell): (usize, std::borrow::Cow<'_, Cell>)| -> Vec<&View> {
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
        let floor = level.floor().clone();
        let bound = solve(&floor, GuardKind::Point).lower_bound;
        let grid = (0..17 * 17).map(|index| [index % 17, index / 17].map(|step| f64::from(step) / 2.0).into());
        let places = grid.chain(level.outline().iter().copied()).filter(|&place| level.floor().contains(place));
        let views: Vec<_> = places.map(|place| View::of_guard(&floor, Segment::new(place, place)).unwrap()).collect();
        let darkness = Darkness::left_by(&floor, []);
        assert!(!can_finish(&darkness, &views, bound - 1), "{:?}", level.outline());
        if can_finish(&darkness, &views, bound) {
            tight_bounds.push(bound);
        }
    }
    // On these levels a bound that was one too high would have been caught.
    assert!(tight_bounds.len() > 350 && tight_bounds.iter().any(|&bound| bound >= 4), "{tight_bounds:?}");
}

#[test]
fn a_bound_above_a_cover_ends_the_search_as_a_fault() {
    let floor = Floor::from_outline(&[[0., 0.], [4., 0.], [0., 4.]]).unwrap();
    let search = Search::lasting(Duration::MAX);
    search.prove(2, Vec::new());
    assert_eq!(search.run(&floor, GuardKind::Point).unwrap_err(), crate::Error::BrokenInvariant);
}
