//! Shortest paths, against a graph of all the corners that see one another.

use linklight::Floor;

use crate::judge::Judge;
use crate::sample::{self, Scale};
use crate::support::random::Sampler;
use crate::support::{P, distance};

/// Floyd and Warshall's method.
fn least_lengths(nodes: &[P], sees: impl Fn(P, P) -> bool) -> Vec<Vec<f64>> {
    let link = |a, b| if sees(a, b) { distance(a, b) } else { f64::INFINITY };
    let mut least: Vec<Vec<f64>> = nodes.iter().map(|&a| nodes.iter().map(|&b| link(a, b)).collect()).collect();
    for by in 0..nodes.len() {
        for from in 0..nodes.len() {
            for to in 0..nodes.len() {
                least[from][to] = least[from][to].min(least[from][by] + least[by][to]);
            }
        }
    }
    least
}

/// Every path on one floor, so that later ones use the tangents that earlier ones found. Gives how many bend.
fn check_all_pairs(floor: &Floor, nodes: &[P], sees: impl Fn(P, P) -> bool) -> usize {
    let mut bent = 0;
    for (&start, row) in nodes.iter().zip(least_lengths(nodes, &sees)) {
        for (&goal, least) in nodes.iter().zip(row) {
            let route = floor.shortest_path(start, goal).unwrap();
            assert!((route.length() - least).abs() < 1e-9, "{floor:?} {route:?} {least}");
            assert!(!route.strays && route.path.windows(2).all(|link| floor.sees(link[0], link[1]) == Ok(true)));
            bent += usize::from(route.links() > 1);
        }
    }
    bent
}

#[test]
fn they_match_the_graph_on_small_grids() {
    let mut bent = 0;
    for seed in 0..120 {
        let mut sampler = Sampler::new(seed);
        let judge = Judge::new(sample::grid_plan(&mut sampler, Scale::Grid));
        let floor = judge.plan.floor().unwrap();
        let ends = [(); 2].map(|()| sample::point_on(&mut sampler, &judge.plan, &judge.oracle));
        let route = floor.shortest_path(ends[0], ends[1]).unwrap();
        assert!(route.path.windows(2).all(|link| judge.oracle.sees(link[0], link[1])), "{route:?}");
        assert_eq!(judge.keeps_to_one_side_of_touches(&route.path), Ok(()));
        // The graph would pass between rings that touch.
        if judge.oracle.touches().is_empty() {
            let nodes = [&ends[..], &judge.plan.0.concat()].concat();
            bent += check_all_pairs(&floor, &nodes, |a, b| judge.oracle.sees(a, b));
        }
    }
    assert!(bent >= 500, "{bent}");
}

/// A corner looks only so far at first, and here most links are longer than that.
#[test]
fn they_match_the_graph_in_a_long_corridor() {
    for seed in 0..6 {
        let mut sampler = Sampler::new(seed);
        let mut pillars = Vec::new();
        for place in 1..20 {
            let [x, y] = [(200 * place + sampler.below(150)) as f64, 1.0 + sampler.below(3) as f64];
            let [width, height] = [(); 2].map(|()| 1.0 + sampler.below(2) as f64);
            pillars.push(vec![[x, y], [x + width, y], [x + width, y + height], [x, y + height]]);
        }
        let outline = [[0.0, 0.0], [4200.0, 0.0], [4200.0, 6.0], [0.0, 6.0]];
        let floor = Floor::new(&outline, &pillars).unwrap();
        let nodes = [&outline[..], &pillars.concat()].concat();
        assert!(check_all_pairs(&floor, &nodes, |a, b| floor.sees(a, b).unwrap()) > 1000);
    }
}

#[test]
fn the_corners_of_a_straight_wall_are_no_bends() {
    let mut block: Vec<P> = (0..=5000).map(|x| [f64::from(x), 0.0]).collect();
    block.extend([[5000.0, 9.0], [0.0, 9.0]]);
    let floor = Floor::new(&[[-5.0, -5.0], [5005.0, -5.0], [5005.0, 20.0], [-5.0, 20.0]], &[block]).unwrap();
    let mut path = [[-1.0, 1.0], [0.0, 0.0], [5000.0, 0.0], [5001.0, 1.0]];
    assert_eq!(floor.shortest_path(path[0], path[3]).unwrap().path, path);
    path.reverse();
    assert_eq!(floor.shortest_path(path[0], path[3]).unwrap().path, path);
}
