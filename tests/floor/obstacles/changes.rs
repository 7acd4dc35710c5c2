//! A floor that has been changed again and again answers as one that is built afresh.

use linklight::{Disc, Floor, ObstacleId, ObstacleKind, Sensor};

use super::scene::Scene;
use crate::support::P;
use crate::support::random::Sampler;

fn afresh(scene: &Scene, changed: &Floor) -> Floor {
    let mut floor = scene.plan.floor().unwrap();
    for (_, obstacle) in changed.obstacles() {
        let corners = obstacle.corners();
        let id = match obstacle.kind() {
            ObstacleKind::Crate => floor.add_crate(corners),
            ObstacleKind::Glass => floor.add_glass(corners[0], corners[1]),
            _ => floor.add_door(corners[0], corners[1]),
        };
        if obstacle.kind() == ObstacleKind::OpenDoor {
            floor.open_door(id.unwrap()).unwrap();
        }
    }
    floor
}

fn change(scene: &Scene, floor: &mut Floor, sampler: &mut Sampler) {
    let obstacles: Vec<(ObstacleId, ObstacleKind)> =
        floor.obstacles().map(|(id, obstacle)| (id, obstacle.kind())).collect();
    let stick = scene.stick(sampler);
    let (sin, cos) = [0.0, sampler.below(1000) as f64][sampler.below(2)].sin_cos();
    let ring = scene.ring(sampler);
    let [x0, y0] = ring[0];
    let turn = |&[x, y]: &P| [x0 + (x - x0) * cos - (y - y0) * sin, y0 + (x - x0) * sin + (y - y0) * cos];
    let ring: Vec<P> = ring.iter().map(turn).collect();
    let done = match obstacles.get(sampler.below(14)) {
        None => match sampler.below(3) {
            0 => floor.add_door(stick[0], stick[1]).map(drop),
            1 => floor.add_glass(stick[0], stick[1]).map(drop),
            _ => floor.add_crate(&ring).map(drop),
        },
        Some(&(id, kind)) => match (sampler.below(4), kind) {
            (0, _) => floor.remove_obstacle(id),
            (_, ObstacleKind::Crate) => floor.move_obstacle(id, &ring),
            (1, _) | (_, ObstacleKind::Glass) => floor.move_obstacle(id, &stick),
            (_, ObstacleKind::OpenDoor) => floor.shut_door(id),
            _ => floor.open_door(id),
        },
    };
    done.unwrap();
}

/// All but the obstacles' ids, which differ.
fn answers(floor: &Floor, [from, to]: [P; 2], has_disc: bool) -> String {
    let view = floor.sense(from, Sensor::default().with_range(3.0)).map(|seen| seen.outline);
    let hit = floor.ray_cast(from, to).map(|hit| (hit.point, hit.wall, hit.obstacle.is_some()));
    let rail = floor.weak_visibility(from, to).map(|seen| (seen.outline, seen.holes));
    let routes = [floor.link_route(from, to), floor.shortest_path(from, to)];
    let disc = has_disc.then(|| Disc::new(floor, 0.1).unwrap().route(from, to));
    let text = format!("{:?} {view:?} {hit:?} {rail:?} {routes:?} {disc:?}", floor.sees(from, to));
    assert!(!text.contains("Broken"), "{floor:?} {from:?} {to:?}: {text}");
    text
}

fn make_changes(scenes: u64, changes_each: usize) {
    for seed in 0..scenes {
        let mut sampler = Sampler::new(seed);
        let scene = Scene::random(&mut sampler);
        let mut floor = scene.floor();
        for step in 0..changes_each {
            let ends =
                [(); 2].map(|()| scene.grid_point(&mut sampler).map(|value| value + 0.25 * sampler.below(3) as f64));
            let earlier = (step % 10 == 0).then(|| (floor.clone(), answers(&floor, ends, false)));
            change(&scene, &mut floor, &mut sampler);
            let has_disc = step % 20 == 0;
            assert_eq!(
                answers(&floor, ends, has_disc),
                answers(&afresh(&scene, &floor), ends, has_disc),
                "{seed} {step}"
            );
            if let Some((clone, before)) = earlier {
                assert_eq!(answers(&clone, ends, false), before, "a clone has changed");
            }
        }
    }
}

#[test]
fn a_run_of_changes_leaves_what_a_fresh_build_gives() {
    make_changes(10, 100);
}

#[test]
#[ignore = "100,000 changes take about a minute"]
fn a_long_run_of_changes() {
    make_changes(100, 1000);
}
