//! Answers do not depend on how a polygon is placed or written down.

use linklight::{link_route, visibility_polygon, weak_visibility_polygon};

use crate::judge::{read_only, same_region};
use crate::support::P;
use crate::support::oracle::Oracle;
use crate::support::random::{Family, Sampler};

struct Change {
    name: &'static str,
    point: fn(P) -> P,
    order: fn(&mut [P]),
}

const CHANGES: [Change; 6] = [
    Change { name: "a quarter turn", point: |[x, y]| [-y, x], order: |_| {} },
    Change { name: "a mirror", point: |[x, y]| [-x, y], order: |_| {} },
    Change { name: "another first corner", point: |point| point, order: |ring| ring.rotate_left(2) },
    Change { name: "reversed order", point: |point| point, order: <[P]>::reverse },
    Change { name: "scaling up", point: |point| point.map(|value| value * 2f64.powi(110)), order: |_| {} },
    Change { name: "scaling down", point: |point| point.map(|value| value * 2f64.powi(-70)), order: |_| {} },
];

#[test]
fn regions_and_link_counts_survive_every_change() {
    for seed in 0..900 {
        let mut sampler = Sampler::new(seed);
        let ring = sampler.polygon(Family::ALL[seed as usize % Family::ALL.len()]);
        let oracle = Oracle::new(&ring);
        let [a, b] = [(); 2].map(|()| sampler.point_in(&ring, &oracle));
        let regions =
            |ring: &[P], a, b| [visibility_polygon(ring, a), read_only(ring, a), weak_visibility_polygon(ring, a, b)];
        for Change { name, point, order } in CHANGES {
            let mut changed: Vec<_> = ring.iter().copied().map(point).collect();
            order(&mut changed);
            let links = link_route(&changed, point(a), point(b)).unwrap().len();
            assert_eq!(links, link_route(&ring, a, b).unwrap().len(), "{name} of {ring:?}, {a:?}, {b:?}");
            for (before, after) in regions(&ring, a, b).into_iter().zip(regions(&changed, point(a), point(b))) {
                assert_eq!(before.as_ref().err(), after.as_ref().err());
                let (Ok(before), Ok(after)) = (before, after) else { continue };
                let mut expected: Vec<_> = before.into_iter().map(point).collect();
                if name == "a mirror" {
                    expected.reverse();
                }
                // A corner that the boundary runs straight through may come or go.
                let is_straight = |corner: &P| changed.contains(corner) && !after.contains(corner);
                expected.retain(|corner| !is_straight(corner));
                assert_eq!(same_region(&after, &expected, &changed), Ok(()), "{name} of {ring:?}, {a:?}, {b:?}");
            }
        }
    }
}
