//! Cameras: shares that are known, and plans and bounds held to a judge that only asks `sees`.

use std::num::NonZero;
use std::time::Duration;

use linklight::{Camera, CameraSearch, Cancel, Ending, Error, Floor, Mount, Point, Sensor};

use crate::measure::distance_to_segment;
use crate::sample::{Scale, grid_plan};
use crate::support::random::Sampler;

const AMPLE: Duration = Duration::from_secs(600);

fn hall(width: f64, height: f64) -> Floor {
    Floor::from_outline(&[[0., 0.], [width, 0.], [width, height], [0., height]]).unwrap()
}

fn ranged(at: [f64; 2], range: f64) -> Camera {
    Camera::new(at, Sensor::default().with_range(range))
}

fn watches(floor: &Floor, camera: &Camera, point: Point) -> bool {
    let [x, y] = [point.x - camera.at.x, point.y - camera.at.y];
    let turn = camera.sensor.facing().map_or(0.0, |facing| (y.atan2(x).to_degrees() - facing + 540.0) % 360.0 - 180.0);
    x.hypot(y) <= camera.sensor.range()
        && turn.abs() <= camera.sensor.width() / 2.0
        && floor.sees(camera.at, point).unwrap()
}

/// Evenly spread, and on no line through two corners.
fn points_on(floor: &Floor, count: usize) -> Vec<Point> {
    let low = |axis: fn(&Point) -> f64| floor.outline().iter().map(axis).fold(f64::MAX, f64::min);
    let high = |axis: fn(&Point) -> f64| floor.outline().iter().map(axis).fold(f64::MIN, f64::max);
    let along = |axis: fn(&Point) -> f64, share: f64| low(axis) + share.fract() * (high(axis) - low(axis));
    let all = (1..).map(|step| {
        Point::new(along(|p| p.x, step as f64 * 0.754_877_666), along(|p| p.y, step as f64 * 0.569_840_291))
    });
    all.filter(|&point| floor.contains(point)).take(count).collect()
}

fn share_seen(floor: &Floor, cameras: &[Camera], points: &[Point], times: usize) -> f64 {
    let is_seen = |&&point: &&Point| cameras.iter().filter(|camera| watches(floor, camera, point)).count() >= times;
    points.iter().filter(is_seen).count() as f64 / points.len() as f64
}

#[test]
fn two_discs_cover_what_the_formulas_say_and_never_more() {
    let coverage = hall(10., 10.).coverage(&[ranged([4., 5.], 2.), ranged([6., 5.], 2.)]).unwrap();
    let disc = 4. * std::f64::consts::PI / 100.;
    let lens = (8. * std::f64::consts::FRAC_PI_3 - 12_f64.sqrt()) / 100.;
    for (said, real) in
        [(coverage.covered, 2. * disc - lens), (coverage.covered_twice, lens), (coverage.alone[1], disc - lens)]
    {
        assert!(said <= real && said > real - 2e-5, "{said} {real}");
    }
    assert_eq!((coverage.blind_spots.len(), coverage.blind_spots[0].holes.len()), (1, 1));
}

#[test]
fn the_whole_is_reported_only_if_no_sliver_is_dark() {
    let half = |facing, width| Camera::new([5., 5.], Sensor::default().with_cone(facing, width));
    let floor = hall(10., 10.);
    assert_eq!(floor.covered_by(&[half(0., 180.), half(180., 180.)]), Ok(1.0));
    assert!(floor.covered_by(&[half(0., 180.), half(180., 180. - 1e-9)]).unwrap() < 1.0);
    assert_eq!(floor.covered_by(&[ranged([5., 5.], 7.08)]), Ok(1.0));
    assert!(floor.covered_by(&[ranged([5., 5.], 7.07)]).unwrap() < 1.0);
    assert_eq!(floor.covered_by(&[]), Ok(0.0));
}

#[test]
fn crates_are_no_floor_and_shut_doors_hide_it() {
    let mut floor = hall(20., 10.);
    floor.add_crate(&[[0., 0.], [4., 0.], [4., 10.], [0., 10.]]).unwrap();
    floor.add_door([8., 0.], [8., 10.]).unwrap();
    floor.add_glass([15., 0.], [15., 10.]).unwrap();
    let coverage = floor.coverage(&[Camera::new([10., 5.], Sensor::default())]).unwrap();
    assert!((coverage.covered - 0.75).abs() < 1e-6 && (coverage.blind_spots[0].area - 40.).abs() < 1e-5);
    let plan = CameraSearch::new(&floor, AMPLE).mounted(Mount::Wall).run().unwrap();
    assert_eq!((plan.cameras.len(), plan.covered), (2, 1.0));
}

#[test]
fn plans_on_random_floors_cover_what_they_say_from_where_they_may_stand() {
    let mut sampler = Sampler::new(27);
    let plans = std::iter::repeat_with(|| grid_plan(&mut sampler, Scale::Grid)).filter(|plan| plan.floor().is_ok());
    for (case, plan) in plans.take(18).enumerate() {
        let floor = plan.floor().unwrap();
        let mount = [Mount::Anywhere, Mount::Wall, Mount::Corner][case % 3];
        let share = [0.9, 1.0][case % 2];
        // It is stopped after its first round, so that the test does not depend on a clock.
        let cancel = Cancel::new();
        let search = CameraSearch::new(&floor.stopped_by(&cancel), AMPLE).heard_by(move |_| cancel.cancel());
        let search = search.mounted(mount).covering(share).with_cone([100., 360., 200.][case / 6]);
        let found = search.with_range(1.5 * floor.area().sqrt()).run().unwrap();
        let points = points_on(&floor, 3000);
        let coverage = floor.coverage(&found.cameras).unwrap();
        let seen = share_seen(&floor, &found.cameras, &points, 1);
        assert!(found.covered >= share && found.covered == coverage.covered, "{case}: {found:?}");
        assert!((seen - found.covered).abs() < 0.02 && (share < 1.0 || seen == 1.0), "{case}: {seen} {found:?}");
        assert!((share_seen(&floor, &found.cameras, &points, 2) - coverage.covered_twice).abs() < 0.02, "{case}");
        assert!(found.lower_bound.is_none_or(|least| least <= found.cameras.len()));
        for spot in &coverage.blind_spots {
            assert!(spot.area < 1e-3 || share_seen(&floor, &found.cameras, &[spot.place], 1) == 0.0, "{case}");
        }
        for camera in &found.cameras {
            let at: [f64; 2] = camera.at.into();
            assert!(match mount {
                Mount::Wall => plan.walls().any(|(a, b)| distance_to_segment(at, a, b) < 1e-9),
                Mount::Corner => plan.walls().any(|(corner, _)| corner == at),
                _ => floor.contains(at),
            });
        }
    }
}

#[test]
fn no_choice_of_fewer_corners_beats_the_bound() {
    let mut sampler = Sampler::new(5);
    let floors = std::iter::repeat_with(|| grid_plan(&mut sampler, Scale::Grid)).filter_map(|plan| plan.floor().ok());
    let corners_of = |floor: &Floor| [floor.outline().to_vec(), floor.holes().concat()].concat();
    let mut tight = 0;
    for floor in floors.filter(|floor| corners_of(floor).len() <= 12).take(30) {
        let range = (floor.area() / 12.).sqrt();
        let search = CameraSearch::new(&floor, Duration::ZERO).mounted(Mount::Corner).with_range(range);
        let least = search.covering(0.3).run().unwrap().lower_bound.unwrap();
        let points = points_on(&floor, 1000);
        let cameras: Vec<Camera> = corners_of(&floor).into_iter().map(|corner| ranged(corner.into(), range)).collect();
        let best_share = |count: usize| {
            let teams = (0..1_u32 << cameras.len()).filter(|team| team.count_ones() as usize == count);
            let members = |team: u32| {
                (0..cameras.len()).filter(|at| team >> at & 1 == 1).map(|at| cameras[at]).collect::<Vec<_>>()
            };
            teams.map(|team| share_seen(&floor, &members(team), &points, 1)).fold(0., f64::max)
        };
        assert!(best_share(least - 1) < 0.3, "{floor:?}");
        tight += usize::from(best_share(least) >= 0.3);
    }
    // On these floors a bound that was one too high would have been caught.
    assert!(tight >= 3, "{tight}");
}

#[test]
fn discs_that_need_not_overlap_are_proved_the_fewest() {
    // Three discs of radius 1 have an area of 9.42, and four of 12.57.
    let plan = CameraSearch::new(&hall(10., 10.), AMPLE).with_range(1.).covering(0.1).run().unwrap();
    assert_eq!((plan.cameras.len(), plan.lower_bound, plan.ending), (4, Some(4), Some(Ending::Proved)));
}

#[test]
fn kept_cameras_stay_and_a_budget_covers_the_most() {
    let kept = ranged([2., 2.], 2.);
    let search = CameraSearch::new(&hall(12., 4.), AMPLE).with_range(2.).keeping(&[kept]).with_budget(2);
    let plan = search.clone().with_threads(NonZero::new(2).unwrap()).run().unwrap();
    assert_eq!((plan.cameras.len(), plan.cameras[0], plan.ending), (3, kept, Some(Ending::Settled)));
    assert!(plan.covered > 0.78 && plan.covered < std::f64::consts::FRAC_PI_4);
    assert_eq!(search.with_budget(0).run().unwrap().cameras, [kept]);
}

#[test]
fn a_kept_camera_that_just_reaches_the_share_proves_nothing_about_a_second() {
    let half = Camera::new([5., 5.], Sensor::default().with_cone(0., 180.));
    let search = CameraSearch::new(&hall(10., 10.), Duration::ZERO).keeping(&[half]);
    let cancel = Cancel::new();
    let one_round = CameraSearch::new(&hall(10., 10.).stopped_by(&cancel), AMPLE).heard_by(move |_| cancel.cancel());
    assert_eq!(one_round.keeping(&[half]).covering(0.5).run().unwrap().lower_bound, None);
    assert_eq!(search.with_range(1e-9).with_budget(1).run().unwrap().lower_bound, Some(50_001));
}

#[test]
fn in_a_crowd_each_camera_still_has_its_own_share() {
    let slice =
        |index: u32| Camera::new([5., 5.], Sensor::default().with_range(4.).with_cone(9. * f64::from(index), 12.));
    let coverage = hall(10., 10.).coverage(&(0..40).map(slice).collect::<Vec<_>>()).unwrap();
    let six_degrees = 16. * std::f64::consts::PI / 60. / 100.;
    assert!(coverage.alone.iter().all(|alone| (alone - six_degrees).abs() < 1e-5), "{:?}", coverage.alone);
}

#[test]
fn a_plan_that_is_enough_is_not_lost_in_trying_for_one_fewer() {
    let search = CameraSearch::new(&hall(20., 8.), AMPLE).with_range(12.).with_cone(90.).mounted(Mount::Wall);
    for seed in 0..8 {
        assert_eq!(search.clone().covering(0.95).with_seed(seed).run().unwrap().cameras.len(), 2, "{seed}");
    }
}

#[test]
fn a_seed_keeps_its_plan() {
    let search =
        CameraSearch::new(&hall(10., 10.), AMPLE).with_range(1.).covering(0.1).with_threads(NonZero::new(2).unwrap());
    let [one, again, other] = [1, 1, 2].map(|seed| search.clone().with_seed(seed).run().unwrap());
    assert!(one == again && one != other);
}

#[test]
fn what_no_wall_can_reach_is_said_to_be_out_of_reach() {
    let plan = CameraSearch::new(&hall(10., 10.), AMPLE).mounted(Mount::Corner).with_range(2.).run().unwrap();
    assert_eq!((plan.cameras.len(), plan.ending), (4, Some(Ending::OutOfReach)));
}

#[test]
fn bad_briefs_are_refused() {
    let search = || CameraSearch::new(&hall(10., 10.), AMPLE);
    assert_eq!(search().with_range(f64::NAN).run(), Err(Error::BadRange));
    assert_eq!(search().with_cone(0.).run(), Err(Error::BadCone));
    assert_eq!(search().covering(1.5).run(), Err(Error::BadShare));
    assert_eq!(search().with_range(1e-3).run(), Err(Error::TooManyCameras));
    assert!(matches!(search().keeping(&[ranged([11., 0.], 1.)]).run(), Err(Error::Outside(_))));
}
