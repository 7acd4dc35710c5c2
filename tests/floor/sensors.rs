//! Cones, ranges, named sides and rays, held to the oracle.

use linklight::{Boundary, Error, Floor, Region, Sensor, WallId};

use crate::judge::Judge;
use crate::measure::{along, distance_to_segment, heights, leftness};
use crate::plan::Plan;
use crate::sample::{self, Scale};
use crate::support::random::Sampler;
use crate::support::{P, distance, walls};

const HAIR: f64 = 1e-9;
/// A chord of one degree sags by less than this share of the range.
const SAG: f64 = 4e-5;

fn holds(region: &Region<P>, point: P) -> bool {
    let rings = region.holes.iter().chain([&region.outline]);
    rings.flat_map(|ring| heights(ring, point[0])).filter(|&y| y > point[1]).count() % 2 == 1
}

fn probes(sampler: &mut Sampler, plan: &Plan) -> Vec<P> {
    let reach = plan.0[0].iter().flatten().copied().fold(0.0, f64::max);
    (0..40).map(|_| [(); 2].map(|()| (sampler.below(1 << 20) as f64 + 0.3) / 1_048_573.0 * reach)).collect()
}

fn wall(floor: &Floor, id: WallId) -> [P; 2] {
    floor.wall(id).unwrap().map(P::from)
}

fn degrees_off(eye: P, point: P, facing: f64) -> f64 {
    let bearing = (point[1] - eye[1]).atan2(point[0] - eye[0]).to_degrees();
    ((bearing - facing + 180.0).rem_euclid(360.0) - 180.0).abs()
}

/// Each side of the region, with what it is said to lie on.
fn sides(region: &Region<P>) -> Vec<([P; 2], Boundary)> {
    let mut sides = Vec::new();
    for (ring, names) in [&region.outline].into_iter().chain(&region.holes).zip(&region.sides) {
        assert_eq!(ring.len(), names.len());
        sides.extend(walls(ring).zip(names).map(|((&a, &b), &name)| ([a, b], name)));
    }
    sides
}

fn is_named_rightly(judge: &Judge, floor: &Floor, [a, b]: [P; 2], name: Boundary) -> bool {
    let is_on = |[from, to]: [P; 2]| [a, b].iter().all(|&end| distance_to_segment(end, from, to) < HAIR);
    match name {
        Boundary::Wall(id) => is_on(wall(floor, id)),
        _ => distance(a, b) < 1e-6 || !judge.plan.walls().any(|(from, to)| is_on([from, to])),
    }
}

#[test]
fn cones_and_ranges_match_the_oracle() {
    let mut lit = 0;
    for seed in 0..300 {
        let mut sampler = Sampler::new(seed);
        let judge = Judge::new(sample::grid_plan(&mut sampler, Scale::Grid));
        let floor = judge.plan.floor().unwrap();
        let eye = sample::point_on(&mut sampler, &judge.plan, &judge.oracle);
        let range = [1.0, 2.0, 2.5, 5.0, 1e3][sampler.below(5)];
        let facing = 15.0 * sampler.below(48) as f64 - 360.0;
        let width = [30.0, 90.0, 180.0, 270.0, 350.0, 360.0][sampler.below(6)];
        let region = floor.sense(eye, Sensor::default().with_range(range).with_cone(facing, width)).unwrap();
        let case = format!("{} from {eye:?}, {range} {facing} {width}: {region:?}", judge.plan.text());

        let view = judge.oracle.view(eye, eye);
        for point in probes(&mut sampler, &judge.plan) {
            let reach = distance(eye, point) / range;
            let expected = view.holds(point) && reach < 1.0 && degrees_off(eye, point, facing) < width / 2.0;
            assert!(holds(&region, point) == expected || (reach - 1.0).abs() < SAG, "{point:?} in {case}");
            assert_eq!(region.contains(point), holds(&region, point), "{point:?} in {case}");
            lit += usize::from(expected);
        }
        for ([a, b], name) in sides(&region) {
            let middle = along(a, b, 0.5);
            let is_in_place = match name {
                Boundary::Range => (distance(eye, middle) / range - 1.0).abs() < SAG,
                Boundary::Cone => (degrees_off(eye, middle, facing) - width / 2.0).abs() < 1e-6,
                Boundary::Window => distance(a, b) < 1e-6 || leftness(a, b, eye).abs() < 1e-6,
                _ => true,
            };
            assert!(is_in_place && is_named_rightly(&judge, &floor, [a, b], name), "{a:?} {b:?} {name:?} in {case}");
        }
    }
    assert!(lit > 300, "{lit}");
}

#[test]
fn a_rails_range_holds_all_that_is_seen_within_it() {
    for seed in 0..200 {
        let mut sampler = Sampler::new(seed);
        let judge = Judge::new(sample::grid_plan(&mut sampler, Scale::Grid));
        let floor = judge.plan.floor().unwrap();
        let [from, others @ ..] = [(); 8].map(|()| sample::point_on(&mut sampler, &judge.plan, &judge.oracle));
        let to = others.into_iter().find(|&other| judge.oracle.sees(from, other)).unwrap_or(from);
        let range = [1.0, 2.0, 2.5, 5.0][sampler.below(4)];
        let region = floor.weak_visibility_within(from, to, range).unwrap();
        let case = format!("{} from {from:?} to {to:?}, {range}: {region:?}", judge.plan.text());

        let view = judge.oracle.view(from, to);
        for point in probes(&mut sampler, &judge.plan) {
            let mut eyes = (0..=8).map(|step| along(from, to, f64::from(step) / 8.0));
            let is_sensed = |eye| distance(eye, point) < range * (1.0 - SAG) && floor.sees(eye, point) == Ok(true);
            if holds(&region, point) {
                assert!(view.holds(point) && distance_to_segment(point, from, to) <= range, "{point:?} in {case}");
            } else {
                assert!(!eyes.any(is_sensed), "{point:?} in {case}");
            }
        }
        for (side, name) in sides(&region) {
            // A wall that lies exactly at the range is the range's end too.
            let is_at_range = side.iter().all(|&end| (distance_to_segment(end, from, to) - range).abs() < HAIR);
            let is_right =
                if name == Boundary::Range { is_at_range } else { is_named_rightly(&judge, &floor, side, name) };
            assert!(is_right, "{side:?} {name:?} in {case}");
        }
    }
}

#[test]
fn a_ray_ends_on_the_first_wall_that_stops_it() {
    for seed in 0..300 {
        let mut sampler = Sampler::new(seed);
        let judge = Judge::new(sample::grid_plan(&mut sampler, Scale::Grid));
        let floor = judge.plan.floor().unwrap();
        let [from, through] = [(); 2].map(|()| sample::point_on(&mut sampler, &judge.plan, &judge.oracle));
        if from == through {
            assert_eq!(floor.ray_cast(from, through), Err(Error::NoDirection));
            continue;
        }
        let hit = floor.ray_cast(from, through).unwrap();
        let case = format!("{} from {from:?} through {through:?}: {hit:?}", judge.plan.text());
        let [start, end] = wall(&floor, hit.wall);
        assert!(distance_to_segment(hit.point, start, end) < HAIR, "{case}");
        // Coarse fractions of the way are exactly on the ray.
        let steps = (hit.distance / distance(from, through) * 4096.0).round();
        let [short, past] = [(steps - 1.0).max(0.0), steps + 1.0].map(|steps| along(from, through, steps / 4096.0));
        assert!(judge.oracle.sees(from, short), "{case}");
        assert!(!(judge.oracle.contains(past) && judge.oracle.sees(from, past)), "{case}");
    }
}

#[test]
fn a_range_lost_in_rounding_is_refused() {
    let floor = Plan::parse("0,0 4,0 4,4 0,4").floor().unwrap();
    for range in [1e-17, 1e-300] {
        for eye in [[1.0, 1.0], [0.0, 1.0]] {
            assert_eq!(floor.sense(eye, Sensor::default().with_range(range)), Err(Error::BadRange));
        }
        assert_eq!(floor.weak_visibility_within([1.0, 1.0], [2.0, 1.0], range), Err(Error::BadRange));
    }
    assert!(floor.sense([1.0, 1.0], Sensor::default().with_range(1e-12)).unwrap().area() > 0.0);
}

#[test]
fn bad_limits_are_refused() {
    let floor = Plan::parse("0,0 4,0 4,4 0,4").floor().unwrap();
    for range in [0.0, -1.0, f64::NAN] {
        assert_eq!(floor.sense([1.0, 1.0], Sensor::default().with_range(range)), Err(Error::BadRange));
    }
    for (facing, width) in [(0.0, 0.0), (0.0, 361.0), (f64::INFINITY, 90.0)] {
        assert_eq!(floor.sense([1.0, 1.0], Sensor::default().with_cone(facing, width)), Err(Error::BadCone));
    }
}

#[test]
fn a_corner_just_within_the_range_does_not_light_the_rim() {
    let floor = Plan::parse("763,-99996 50000,50000 -50000,50000").floor().unwrap();
    let seen = floor.sense([0.0, 0.0], Sensor::default().with_range(1e5)).unwrap();
    assert_eq!((seen.area(), seen.outline.len()), (floor.area(), 3));
}

/// The thinnest place to be is between an arc and its chord, so corners are put there at every bearing.
#[test]
fn corners_near_the_range_leave_a_valid_region_of_the_right_size() {
    let on_circle =
        |degrees: f64, radius: f64| [radius * degrees.to_radians().cos(), radius * degrees.to_radians().sin()];
    for step in 0..1440 {
        let bearing = 0.25 * f64::from(step) + 0.187;
        let near = [1.0 - 1e-5, 1.0 - 1e-12, 1.0, 1.0 + 1e-12, 1.0 + 1e-7][step as usize % 5];
        let triangle = [on_circle(bearing, near), on_circle(bearing + 120.0, 0.7), on_circle(bearing + 240.0, 0.7)];
        let room = Floor::from_outline(&triangle).unwrap();
        let seen = room.sense([0.0, 0.0], Sensor::default().with_range(1.0)).unwrap();
        assert!((seen.area() - room.area()).abs() < 1e-9, "{bearing} {near}: {}", seen.area());

        let pillar = [on_circle(bearing, near), on_circle(bearing + 9.0, 1.5), on_circle(bearing - 9.0, 1.5)];
        let hall = Floor::new(&[[-2.0, -2.0], [2.0, -2.0], [2.0, 2.0], [-2.0, 2.0]], &[pillar]).unwrap();
        let seen = hall.sense([0.0, 0.0], Sensor::default().with_range(1.0)).unwrap();
        assert!((seen.area() / std::f64::consts::PI - 1.0).abs() < 2.0 * SAG, "{bearing} {near}: {}", seen.area());
        assert!(near > 1.0 - 1e-6 || Floor::new(&seen.outline, &seen.holes).is_ok(), "{bearing}: {seen:?}");
    }
}

#[test]
fn a_rails_range_keeps_a_part_that_joins_it_at_a_point() {
    let floor = Plan::parse("0,0 6,0 6,6 0,6 | 3,0 2,2 4,3 | 2,2 1,2 1,3 2,3").floor().unwrap();
    let area = floor.weak_visibility_within([2.0, 2.0], [3.0, 0.0], 1.0).unwrap().area();
    assert!((area - 3.503).abs() < 5e-4, "{area}");
}

#[test]
fn a_range_keeps_every_wedge_where_a_rail_ends_on_touching_rings() {
    let mut checked = 0;
    for seed in 0..600 {
        let mut sampler = Sampler::new(seed);
        let judge = Judge::new(sample::grid_plan(&mut sampler, Scale::Grid));
        let floor = judge.plan.floor().unwrap();
        for touch in judge.oracle.touches() {
            let others = [(); 8].map(|()| sample::point_on(&mut sampler, &judge.plan, &judge.oracle));
            let to = others.into_iter().find(|&other| judge.oracle.sees(touch.at, other)).unwrap_or(touch.at);
            let range = [0.5, 1.0, 2.0][sampler.below(3)];
            let region = floor.weak_visibility_within(touch.at, to, range).unwrap();
            for step in 0..24 {
                let (sin, cos) = (15.0 * f64::from(step) + 1.3).to_radians().sin_cos();
                let point = [touch.at[0] + 0.9 * range * cos, touch.at[1] + 0.9 * range * sin];
                if floor.sees(touch.at, point) == Ok(true) {
                    assert!(region.contains(point), "{point:?} {} {:?} {to:?} {range}", judge.plan.text(), touch.at);
                    checked += 1;
                }
            }
        }
    }
    assert!(checked > 5000, "{checked}");
}

/// Turning a room leaves its walls a rounding off the angles that a cone is given in.
#[test]
fn a_cone_that_faces_into_its_wall_sees_nothing_at_any_angle() {
    for degrees in 0..360 {
        let (sin, cos) = f64::from(degrees).to_radians().sin_cos();
        let turned = |[x, y]: P| [x * cos - y * sin, x * sin + y * cos];
        let room = [[0.0, 0.0], [8.0, 0.0], [8.0, 8.0], [0.0, 8.0]].map(turned);
        let floor = Floor::from_outline(&room).unwrap();
        for (facing, width) in [(90.0, 180.0), (0.0, 180.0), (45.0, 270.0), (45.0, 60.0)] {
            let cone = Sensor::default().with_cone(f64::from(degrees) + facing, width);
            for sensor in [cone, cone.with_range(2.0)] {
                let seen = floor.sense(room[2], sensor).unwrap();
                assert!(seen.outline.is_empty() && seen.area().to_bits() == 0, "{degrees} {sensor:?}: {seen:?}");
            }
        }
    }
}
