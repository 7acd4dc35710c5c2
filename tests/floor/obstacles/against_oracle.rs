//! Seeded scenes with flush doors, shared ends and crates that touch, against brute force.

use std::time::Duration;

use linklight::{Disc, Error, Floor, GuardKind, GuardSearch, NoRoute, Sensor};
use rayon::prelude::*;

use super::oracle::Oracle;
use super::scene::Scene;
use crate::measure::along;
use crate::support::random::Sampler;
use crate::support::{P, distance, walls};

/// `LINKLIGHT_SCENES` multiplies the number of scenes. `check` gives how many cases it has held.
fn for_scenes(count: u64, least_cases: usize, check: impl Fn(&Scene, &Floor, &mut Sampler) -> usize + Sync) {
    let factor = std::env::var("LINKLIGHT_SCENES").map_or(1, |factor| factor.parse().unwrap());
    let run = |seed: u64| {
        let mut sampler = Sampler::new(seed);
        let scene = Scene::random(&mut sampler);
        let checked = std::panic::AssertUnwindSafe(|| check(&scene, &scene.floor(), &mut sampler));
        std::panic::catch_unwind(checked).unwrap_or_else(|_| panic!("seed {seed}: Scene::parse({:?})", scene.text()))
    };
    let cases: usize = (0..count * factor).into_par_iter().map(run).sum();
    assert!(cases >= least_cases, "only {cases} cases");
}

fn half_point(scene: &Scene, sampler: &mut Sampler) -> P {
    let [one, other] = [(); 2].map(|()| scene.grid_point(sampler));
    if sampler.below(2) == 0 { one } else { along(one, other, 0.5) }
}

fn plain_point(scene: &Scene, sampler: &mut Sampler) -> P {
    scene.grid_point(sampler).map(|value| value + sampler.below(1 << 30) as f64 / f64::from(1 << 29) - 1.0)
}

fn half_points(scene: &Scene, oracle: &Oracle, sampler: &mut Sampler, tries: usize) -> Vec<P> {
    (0..tries).map(|_| half_point(scene, sampler)).filter(|&point| oracle.contains(point)).collect()
}

#[test]
fn lines_of_sight_and_rays_end_where_a_probe_does() {
    for_scenes(400, 20_000, |scene, floor, sampler| {
        let oracle = Oracle::for_light(scene);
        for point in (0..20).map(|_| half_point(scene, sampler)) {
            assert_eq!(floor.contains(point), oracle.contains(point), "{point:?}");
        }
        let points = half_points(scene, &oracle, sampler, 20);
        for &from in &points {
            for &to in points.iter().filter(|&&to| to != from) {
                let sees = oracle.sees(from, to);
                assert_eq!(floor.sees(from, to), Ok(sees), "{from:?} {to:?}");
                let hit = floor.ray_cast(from, to).unwrap();
                assert_eq!(hit.distance > distance(from, to) - 1e-9, sees, "{from:?} {to:?} {hit:?}");
                if let Some(id) = hit.obstacle {
                    let gaps =
                        walls(floor.obstacle(id).unwrap().corners()).map(|(&a, &b)| gap(hit.point, a.into(), b.into()));
                    assert!(gaps.fold(f64::MAX, f64::min) < 1e-9, "{hit:?}");
                }
            }
        }
        points.len() * points.len()
    });
}

fn gap(point: P, a: P, b: P) -> f64 {
    let share = ((point[0] - a[0]) * (b[0] - a[0]) + (point[1] - a[1]) * (b[1] - a[1])) / distance(a, b).powi(2);
    distance(point, along(a, b, share.clamp(0.0, 1.0)))
}

#[test]
fn a_view_holds_just_what_its_eye_sees() {
    for_scenes(400, 1500, |scene, floor, sampler| {
        let oracle = Oracle::for_light(scene);
        let eyes = half_points(scene, &oracle, sampler, 12);
        for &eye in &eyes {
            let whole = floor.sense(eye, Sensor::default()).unwrap();
            let [range, facing] = [0.5 + sampler.below(6) as f64, 45.0 * sampler.below(8) as f64];
            let cut = floor.sense(eye, Sensor::default().with_range(range).with_cone(facing, 180.0)).unwrap();
            assert!(walls(&whole.outline).all(|(&a, &b)| distance(a, b) > 1e-9), "{eye:?} {whole:?}");
            for point in (0..60).map(|_| plain_point(scene, sampler)) {
                let sees = oracle.sees_plain_point(eye, point);
                assert_eq!(whole.contains(point), sees, "{eye:?} {point:?}");
                let (sin, cos) = facing.to_radians().sin_cos();
                let is_ahead = (point[0] - eye[0]) * cos + (point[1] - eye[1]) * sin > 0.0;
                if (distance(eye, point) / range - 1.0).abs() > 1e-4 {
                    assert_eq!(
                        cut.contains(point),
                        sees && is_ahead && distance(eye, point) < range,
                        "{eye:?} {point:?}"
                    );
                }
            }
        }
        eyes.len()
    });
}

#[test]
fn a_rail_sees_just_what_some_point_of_it_does() {
    for_scenes(400, 1000, |scene, floor, sampler| {
        let oracle = Oracle::for_light(scene);
        let points = half_points(scene, &oracle, sampler, 24);
        let rails: Vec<&[P]> =
            points.windows(2).filter(|ends| ends[0] != ends[1] && oracle.sees(ends[0], ends[1])).collect();
        for ends in &rails {
            let seen = floor.weak_visibility(ends[0], ends[1]).unwrap_or_else(|error| panic!("{ends:?}: {error}"));
            for point in (0..40).map(|_| plain_point(scene, sampler)) {
                assert_eq!(seen.contains(point), is_seen_from(scene, &oracle, ends, point), "{ends:?} {point:?}");
            }
        }
        rails.len()
    });
}

/// What a point sees of the rail begins and ends on lines through corners, so one look between each two will do.
fn is_seen_from(scene: &Scene, oracle: &Oracle, ends: &[P], point: P) -> bool {
    let cross = |a: P, b: P| (a[0] - point[0]) * (b[1] - point[1]) - (a[1] - point[1]) * (b[0] - point[0]);
    let share_at = |corner: P| cross(corner, ends[0]) / (cross(corner, ends[0]) - cross(corner, ends[1]));
    let mut shares: Vec<f64> =
        scene.corners().into_iter().map(share_at).filter(|share| (0.0..1.0).contains(share)).collect();
    shares.extend([0.0, 1.0]);
    shares.sort_by(f64::total_cmp);
    let mut looks = shares
        .windows(2)
        .filter(|pair| pair[1] - pair[0] > 1e-9)
        .map(|pair| along(ends[0], ends[1], pair[0].midpoint(pair[1])));
    // Where things touch on the rail, it sees every side.
    let eyes: Vec<P> = scene.corners().into_iter().filter(|&corner| gap(corner, ends[0], ends[1]) < 1e-9).collect();
    eyes.iter().chain(ends).any(|&eye| oracle.sees_plain_point(eye, point))
        || looks.any(|place| oracle.plainly_sees(point, along(place, point, 1e-10)))
}

#[test]
fn routes_exist_just_where_a_probe_gets_through() {
    for_scenes(250, 800, |scene, floor, sampler| {
        let oracle = Oracle::for_travel(scene);
        let points = half_points(scene, &oracle, sampler, 12);
        for ends in points.windows(2) {
            let [shortest, fewest] = [floor.shortest_path(ends[0], ends[1]), floor.link_route(ends[0], ends[1])];
            let Some(length) = oracle.shortest(scene, ends[0], ends[1]) else {
                assert_eq!([shortest, fewest], [Err(Error::NoWay), Err(Error::NoWay)], "{ends:?}");
                continue;
            };
            let [shortest, fewest] =
                [shortest, fewest].map(|route| route.unwrap_or_else(|error| panic!("{ends:?}: {error}")));
            assert!((shortest.length() - length).abs() < 1e-9, "{ends:?} {shortest:?} {length}");
            assert!(
                fewest.links() <= shortest.links() && fewest.length() > length - 1e-9,
                "{ends:?} {fewest:?} {shortest:?}"
            );
            assert_eq!(fewest.links() <= 1, oracle.sees(ends[0], ends[1]), "{ends:?} {fewest:?}");
        }
        points.len().saturating_sub(1)
    });
}

#[test]
fn no_place_in_the_open_saves_a_link() {
    for_scenes(250, 400, |scene, floor, sampler| {
        let oracle = Oracle::for_travel(scene);
        let places: Vec<P> =
            (0..120).map(|_| plain_point(scene, sampler)).filter(|&at| oracle.is_plainly_open(at)).collect();
        let mut reached = places[..places.len().min(1)].to_vec();
        let mut links = 0;
        let mut rest = places[reached.len()..].to_vec();
        while !reached.is_empty() {
            reached =
                rest.extract_if(.., |&mut to| reached.iter().any(|&from| oracle.plainly_sees(from, to))).collect();
            links += 1;
            for &goal in reached.iter().take(2) {
                let route = floor.link_route(places[0], goal).unwrap();
                assert!(route.links() <= links && !route.strays, "{route:?}");
                let sides = [scene.doors.clone(), scene.glass.clone()].concat();
                let is_off_doors =
                    |&bend: &P| sides.iter().all(|ends| gap(bend, ends[0], ends[1]) > 0.0 || ends.contains(&bend));
                assert!(route.path.iter().all(is_off_doors), "{route:?}");
            }
        }
        links
    });
}

#[test]
fn rounding_opens_no_gap() {
    for_scenes(250, 300, |scene, floor, sampler| {
        let oracle = Oracle::for_travel(scene);
        let places: Vec<P> =
            (0..16).map(|_| plain_point(scene, sampler)).filter(|&at| oracle.is_plainly_open(at)).collect();
        // What touched now misses or crosses by a rounding.
        let (sin, cos) = (sampler.below(360) as f64).sin_cos();
        let offset = [0.0, 512_345.678][sampler.below(2)];
        let place = |[x, y]: P| [0.1 * (x * cos - y * sin) + offset, 0.1 * (x * sin + y * cos)];
        let turned = scene.mapped(place);
        if scene.plan.0.len() > 1 || turned.plan.floor().is_err() {
            return 0;
        }
        let turned = turned.floor();
        for ends in places.windows(2) {
            let expected = floor.shortest_path(ends[0], ends[1]).map(|route| route.length());
            let found = turned.shortest_path(place(ends[0]), place(ends[1])).map(|route| 10.0 * route.length());
            match (expected, found) {
                (Ok(expected), Ok(found)) => assert!((expected - found).abs() < 1e-5, "{ends:?} {expected} {found}"),
                _ => assert_eq!(expected, found, "{ends:?}"),
            }
            assert_eq!(turned.link_route(place(ends[0]), place(ends[1])).is_ok(), expected.is_ok());
            let areas =
                [floor.weak_visibility(ends[0], ends[1]), turned.weak_visibility(place(ends[0]), place(ends[1]))];
            match areas.map(|seen| seen.map(|seen| seen.area())) {
                [Ok(expected), Ok(found)] => {
                    assert!((expected - 100.0 * found).abs() < 1e-4, "{ends:?} {expected} {found}")
                }
                [expected, found] => assert_eq!(expected, found, "{ends:?}"),
            }
        }
        places.len()
    });
}

#[test]
fn a_disc_keeps_clear_of_every_obstacle() {
    const RADIUS: f64 = 0.11;
    for_scenes(120, 200, |scene, floor, sampler| {
        let oracle = Oracle::for_travel(scene);
        let disc = Disc::new(floor, RADIUS).unwrap();
        let places: Vec<P> =
            (0..16).map(|_| plain_point(scene, sampler)).filter(|&at| oracle.is_plainly_open(at)).collect();
        let mut routes = 0;
        for ends in places.windows(2) {
            let has_way = floor.shortest_path(ends[0], ends[1]).is_ok();
            match disc.route(ends[0], ends[1]) {
                Ok(route) => {
                    assert!(has_way, "{ends:?}");
                    for link in route.path.windows(2) {
                        assert!(oracle.plainly_sees(link[0], link[1]), "{route:?}");
                        assert!(
                            scene.corners().iter().all(|&corner| gap(corner, link[0], link[1]) > RADIUS),
                            "{route:?}"
                        );
                    }
                    routes += 1;
                }
                Err(NoRoute::NoWay) => assert!(!has_way, "{ends:?}"),
                Err(error) => assert_eq!(error, NoRoute::TooNarrow, "{ends:?}"),
            }
        }
        routes
    });
}

#[test]
fn guards_of_every_kind_see_all_that_is_left() {
    for_scenes(45, 1000, |scene, floor, sampler| {
        let oracle = Oracle::for_light(scene);
        let kind = [GuardKind::Point, GuardKind::Vertex, GuardKind::Rail][sampler.below(3)];
        let places: Vec<P> =
            (0..100).map(|_| plain_point(scene, sampler)).filter(|&at| oracle.is_plainly_open(at)).collect();
        let found = match GuardSearch::new(floor, kind, Duration::from_millis(300)).run() {
            Err(Error::NoFloorLeft) if places.is_empty() => return 0,
            found => found.unwrap(),
        };
        assert!(found.lower_bound <= found.guards.len());
        assert_eq!(floor.unseen_point(&found.guards), Ok(None), "{kind:?} {found:?}");
        let views: Vec<_> = found.guards.iter().flat_map(|&guard| floor.seen_by(guard).unwrap()).collect();
        for &place in &places {
            assert!(views.iter().any(|view| view.contains(place.into())), "{kind:?} {place:?} {found:?}");
        }
        places.len()
    });
}
