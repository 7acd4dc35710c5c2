use super::{Darkness, View};
use crate::geometry::{Error, Point, Segment};
use crate::level::Level;
use crate::plane;
use crate::support::exact::Exact;
use crate::support::oracle::Oracle;
use crate::support::random::{Family, Sampler};
use crate::support::{area, points};

fn darkness(outline: &str, guards: &[[f64; 2]]) -> Darkness {
    let floor = Level::from_outline(&points(outline)).unwrap().floor().clone();
    let view = |&guard: &[f64; 2]| View::of_guard(&floor, Segment::new(guard.into(), guard.into())).unwrap();
    Darkness::left_by(&floor, &guards.iter().map(view).collect::<Vec<_>>())
}

#[test]
fn one_view_leaves_dark_just_what_the_oracle_does() {
    let mut checked = 0;
    for seed in 0..1500 {
        let mut sampler = Sampler::new(seed);
        let outline = sampler.polygon([Family::Grid, Family::Meander, Family::Grid, Family::Maze][seed as usize % 4]);
        let (oracle, level) = (Oracle::new(&outline), Level::from_outline(&outline).unwrap());
        let (floor, [a, b]) = (level.floor().clone(), [(); 2].map(|()| sampler.point_in(&outline, &oracle)));
        for [from, to] in [[a, a], [a, b], [outline[0], outline[1]]] {
            let view = View::of_guard(&floor, Segment::new(from.into(), to.into()));
            if !oracle.sees(&Exact::new(from), &Exact::new(to)) {
                assert_eq!(view.err(), Some(Error::SegmentLeaves));
                continue;
            }
            let view = view.unwrap();
            checked += 1;
            let dark: f64 = Darkness::left_by(&floor, [&view]).cells().map(|(_, cell)| cell.area()).sum();
            let expected = plane::area(level.outline()) - area(&oracle.region(from, to));
            assert!((dark - expected).abs() < 1e-8, "{outline:?} {from:?} {to:?}: {dark}, not {expected}");
        }
    }
    assert!(checked > 3500, "{checked}");
}

#[test]
fn every_dark_point_is_seen_by_no_guard() {
    let mut checked = 0;
    for seed in 0..600 {
        let mut sampler = Sampler::new(seed);
        let outline = sampler.polygon(Family::ALL[seed as usize % 6]);
        let (oracle, floor) = (Oracle::new(&outline), Level::from_outline(&outline).unwrap().floor().clone());
        let guards = [(); 3].map(|()| sampler.point_in(&outline, &oracle));
        let views = guards.map(|guard| View::of_guard(&floor, Segment::new(guard.into(), guard.into())).unwrap());
        for point in Darkness::left_by(&floor, &views)
            .cells()
            .filter_map(|(_, cell)| cell.inner_point(|point| floor.is_generic(point)))
        {
            let point = Exact::new(point.into());
            assert!(
                oracle.contains(&point) && guards.iter().all(|&guard| !oracle.sees(&Exact::new(guard), &point)),
                "{seed}"
            );
            checked += 1;
        }
    }
    assert!(checked > 500, "{checked}");
}

#[test]
fn one_ulp_off_a_sight_line_opens_a_sliver() {
    let zed = "-3,-1 -3,-4 6,-4 6,2 9,3 9,6 0,6 0,0";
    assert!(darkness(zed, &[[3.0, 1.0]]).is_gone());
    for y in [1f64.next_up(), 1f64.next_down()] {
        let sliver = darkness(zed, &[[3.0, y]]);
        assert!(!sliver.is_gone() && sliver.percent_lit(72.0) == 99.9 && sliver.spots(1, 0.0, |_| true).len() == 1);
    }
    let wider = darkness(zed, &[[3.0, 1.0 + 1e-12]]);
    let spot: Point = wider.spots(1, 0.0, |_| true)[0];
    assert!(!Oracle::new(&points(zed)).sees(&Exact::new([3.0, 1.0 + 1e-12]), &Exact::new(spot.into())));
}

#[test]
fn two_views_that_meet_along_a_line_leave_no_seam() {
    // The line y = x / 3, named by two different pairs of points. Its crossings are not floats.
    let hall = "-9,-9 0,0 -2,-9 20,-9 20,7 30,7 30,13 20,13 20,20 -9,20";
    let floor = Level::from_outline(&points(hall)).unwrap().floor().clone();
    let sight_line = Segment::new(Point::new(-3.0, -1.0), Point::new(0.0, 0.0));
    let halves = [sight_line, Segment::new(Point::new(27.0, 9.0), Point::new(21.0, 7.0))].map(|limit| View {
        patches: (0..floor.mesh().triangles.len())
            .map(|triangle| super::Patch { triangle, limits: [Some(limit), None, None] })
            .collect(),
    });
    assert!(!Darkness::left_by(&floor, &halves[..1]).is_gone());
    assert!(Darkness::left_by(&floor, &halves).is_gone());
}
