//! Routes are short and lie on the floor exactly, in every point type.

use glam::Vec2;
use linklight::{Disc, Floor, Level, NoRoute, link_path, link_route};

use crate::measure::distance_to_segment;
use crate::oracle::Oracle;
use crate::plan::Plan;
use crate::sample::{self, Scale};
use crate::support::random::Sampler;
use crate::support::{P, distance};

fn length(path: &[P]) -> f64 {
    path.windows(2).map(|link| distance(link[0], link[1])).sum()
}

/// A point of a floor that lies on no line through two corners.
fn open_point(sampler: &mut Sampler, floor: &Floor) -> P {
    let reach = floor.outline().iter().map(|corner| corner.x.max(corner.y)).fold(0.0, f64::max);
    loop {
        let point = [(); 2].map(|()| sampler.below(1 << 20) as f64 / 1_048_573.0 * reach);
        if floor.contains(point) {
            return point;
        }
    }
}

#[test]
fn simple_routes_keep_their_count_and_stay_inside() {
    let mut ratios = Vec::new();
    for name in ["museum", "grotto", "hedge-maze", "palace", "snail-shell"] {
        let outline: Vec<P> = Level::load(name).unwrap().outline().iter().map(|&corner| corner.into()).collect();
        let plan = Plan(vec![outline.clone()]);
        let (floor, oracle) = (plan.floor().unwrap(), Oracle::new(&plan));
        let mut sampler = Sampler::new(1);
        for _ in 0..25 {
            let [start, goal] = [(); 2].map(|()| open_point(&mut sampler, &floor));
            let path = link_route(&outline, start, goal).unwrap();
            assert_eq!(path.len() - 1, link_path(&outline, start, goal, |_| {}).unwrap(), "{name} {path:?}");
            assert!(path.windows(2).all(|link| oracle.sees(link[0], link[1])), "{name} {path:?}");
            ratios.push(length(&path) / floor.shortest_path(start, goal).unwrap().length());
        }
    }
    assert!(ratios.iter().all(|&ratio| ratio > 1.0 - 1e-12));
    assert!(ratios.iter().sum::<f64>() / (ratios.len() as f64) < 1.1, "{ratios:?}");
}

#[test]
fn a_far_corner_is_no_place_to_bend() {
    let floor = Plan::parse("0,0 200,0 200,200 4,200 4,4 0,4").floor().unwrap();
    let route = floor.link_route([1.0, 1.0], [5.0, 6.0]).unwrap();
    assert_eq!(route.links(), 2);
    assert!(route.length() < 6.55, "{route:?}");
}

#[test]
fn routes_between_open_points_never_stray() {
    for seed in 0..60 {
        let mut sampler = Sampler::new(seed);
        let floor = sample::grid_plan(&mut sampler, Scale::Grid).floor().unwrap();
        for _ in 0..5 {
            let [start, goal] = [(); 2].map(|()| open_point(&mut sampler, &floor));
            let route = floor.link_route(start, goal).unwrap();
            assert!(!route.strays, "{floor:?} {route:?}");
        }
    }
}

#[test]
fn single_precision_bends_lie_on_the_floor_exactly() {
    let ring = |text| Plan::parse(text).0[0].iter().map(|&[x, y]| Vec2::new(x as f32, y as f32)).collect::<Vec<_>>();
    let floor = Floor::new(&ring("0,0 9.1,0.3 9.3,9.7 0.1,9.2"), &[ring("2.1,1.3 7.7,2.1 6.9,8.3 1.3,7.1")]).unwrap();
    let route = floor.link_route(Vec2::new(0.7, 4.1), Vec2::new(8.3, 5.1)).unwrap();
    assert!(route.links() > 1 && !route.strays);
    assert!(route.path.windows(2).all(|link| floor.sees(link[0], link[1]) == Ok(true)));

    let mut narrow = Vec::new();
    floor.visibility([0.7f32, 4.1], |corner| narrow.push(corner)).unwrap();
    let mut wide = Vec::new();
    floor.visibility([0.7f32, 4.1].map(f64::from), |corner| wide.push(corner.map(|value| value as f32))).unwrap();
    assert_eq!(narrow, wide);
}

#[test]
fn a_disc_clears_every_wall() {
    let plan = Plan::parse("0,0 20,0 20,10 0,10 | 4,1 6,1 6,7 4,7 | 12,3 14,3 14,9 12,9");
    let floor = plan.floor().unwrap();
    let route = Disc::new(&floor, 0.6).unwrap().route([1.0, 2.0], [19.0, 8.0]).unwrap();
    assert_eq!((route.path[0], route.path[route.links()]), ([1.0, 2.0], [19.0, 8.0]));
    for link in route.path.windows(2) {
        assert!(plan.0.concat().iter().all(|&corner| distance_to_segment(corner, link[0], link[1]) >= 0.6));
    }
    assert_eq!(Disc::new(&floor, 1.6).unwrap().route([2.0, 5.0], [17.0, 5.0]), Err(NoRoute::TooNarrow));
    assert_eq!(Disc::new(&floor, f64::NAN).err(), Some(NoRoute::BadRadius));
}
