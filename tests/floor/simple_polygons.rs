//! With no holes, the general methods agree with the paper's, and the two oracles with each other.

use linklight::{link_route, visibility_polygon, weak_visibility_polygon};

use crate::judge::{Judge, Query, shrunk};
use crate::plan::Plan;
use crate::support::oracle::Oracle;
use crate::support::random::{Family, Sampler};
use crate::support::{P, area, distance, walls};

fn perimeter(ring: &[P]) -> f64 {
    walls(ring).map(|(&a, &b)| distance(a, b)).sum()
}

fn agree(family: Family, seed: u64) {
    let mut sampler = Sampler::new(seed);
    let ring = sampler.polygon(family);
    let simple_oracle = Oracle::new(&ring);
    let plan = Plan(vec![ring.clone()]);
    let floor = plan.floor().unwrap();
    let judge = Judge::new(plan.clone());
    let is_exact = !matches!(family, Family::NearlyCollinear | Family::Utm);
    for _ in 0..4 {
        let [a, b] = [(); 2].map(|()| sampler.point_in(&ring, &simple_oracle));
        let context = format!("{} from {a:?} to {b:?}", plan.text());
        let compare = |general: &[P], papers: &[P]| {
            let slack = 4.0 * plan.slack() * (perimeter(&ring) + ring.len() as f64);
            assert!((area(general) - area(papers)).abs() <= slack, "{context}: {general:?}");
            assert!(!is_exact || (perimeter(general) - perimeter(papers)).abs() <= slack, "{context}: {general:?}");
        };

        let mut view = Vec::new();
        floor.visibility(a, |corner| view.push(corner)).unwrap();
        compare(&view, &visibility_polygon(&ring, a).unwrap());

        match (floor.weak_visibility(a, b), weak_visibility_polygon(&ring, a, b)) {
            (Ok(general), Ok(papers)) => {
                assert!(general.holes.is_empty(), "{context}");
                compare(&general.outline, &papers);
            }
            (general, papers) => assert_eq!(general.err(), papers.err(), "{context}"),
        }

        assert_eq!(judge.oracle.link_distance(a, b), simple_oracle.link_distance(a, b), "{context}");
        assert!(judge.judge(Query::Route(a, b)).is_ok(), "{}", shrunk(&plan, Query::Route(a, b)));
        if is_exact {
            assert_eq!(floor.link_route(a, b).unwrap().path.len(), link_route(&ring, a, b).unwrap().len(), "{context}");
        }
    }
}

#[test]
fn every_family_agrees() {
    for seed in 0..40 {
        for family in Family::ALL {
            agree(family, seed);
        }
    }
}
