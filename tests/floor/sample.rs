//! Seeded small floors whose rings often touch, and points on them.

use crate::measure::along;
use crate::oracle::{Oracle, is_valid};
use crate::plan::Plan;
use crate::support::P;
use crate::support::random::{Family, Sampler};

#[derive(Clone, Copy, Debug)]
pub enum Scale {
    Grid,
    /// What was collinear is now a few ULPs off, and what touched may leave a gap of that width.
    Tenth,
    /// The same, far from the origin.
    Utm,
}

impl Scale {
    fn place(self, [x, y]: P) -> P {
        match self {
            Self::Grid => [x, y],
            Self::Tenth => [x * 0.1, y * 0.1],
            Self::Utm => [x * 0.1 + 512_345.678, y * 0.1 + 5_412_345.9],
        }
    }

    pub fn apply(self, plan: &Plan) -> Plan {
        Plan(plan.0.iter().map(|ring| ring.iter().map(|&corner| self.place(corner)).collect()).collect())
    }
}

fn pick<T: Copy>(sampler: &mut Sampler, choices: &[T]) -> T {
    choices[sampler.below(choices.len())]
}

pub fn outline(sampler: &mut Sampler) -> Vec<P> {
    let side = 4.0 + sampler.below(5) as f64;
    match sampler.below(8) {
        0 | 1 => vec![[0.0, 0.0], [side, 0.0], [side, side], [0.0, side]],
        2 => vec![[0.0, 0.0], [2.0, 0.0], [side, 0.0], [side, 3.0], [side, side], [0.0, side]],
        3 => vec![[0.0, 0.0], [2.0 * side, 0.0], [2.0 * side, 3.0], [0.0, 3.0]],
        4 => sampler.polygon(Family::Spiral).into_iter().map(|corner| corner.map(|value| 2.0 * value)).collect(),
        _ => sampler.polygon(Family::Grid),
    }
}

/// A box or a few corners near one another, often from a corner of the plan. It may be no valid hole.
pub fn hole(sampler: &mut Sampler, plan: &Plan) -> Vec<P> {
    let corners = plan.0.concat();
    let [one, other] = [(); 2].map(|()| pick(sampler, &corners));
    let [x, y] = along(one, other, pick(sampler, &[0.0, 0.3, 0.5, 0.5])).map(|value| value.round() + 0.0);
    if sampler.below(3) == 0 {
        let [width, height] = [(); 2].map(|()| pick(sampler, &[-3.0, -1.0, -1.0, 1.0, 1.0, 2.0]));
        return vec![[x, y], [x + width, y], [x + width, y + height], [x, y + height]];
    }
    let reach = pick(sampler, &[1, 2, 2, 3]);
    let count = pick(sampler, &[2, 2, 2, 3, 4]);
    let mut ring = vec![[x, y]];
    for [right, up] in sampler.grid_points(count, 2 * reach + 1) {
        let corner = [x + right - reach as f64, y + up - reach as f64];
        if !ring.contains(&corner) {
            ring.push(corner);
        }
    }
    let first = sampler.below(ring.len());
    ring.rotate_left(first);
    ring
}

/// On the grid, and valid both there and at the scale.
pub fn grid_plan(sampler: &mut Sampler, scale: Scale) -> Plan {
    const TRIES: usize = 120;
    loop {
        let mut plan = Plan(vec![outline(sampler)]);
        let holes = 1 + sampler.below(6);
        let has_hub = sampler.below(2) == 0;
        for _ in 0..TRIES {
            let mut ring = hole(sampler, &plan);
            // Several rings seldom meet at one point by chance.
            if has_hub && let Some(first_hole) = plan.0.get(1) {
                let shift = [0, 1].map(|axis| first_hole[0][axis] - ring[0][axis]);
                for corner in &mut ring {
                    *corner = [corner[0] + shift[0], corner[1] + shift[1]];
                }
            }
            plan.0.push(ring);
            if !is_valid(&plan) || !is_valid(&scale.apply(&plan)) {
                plan.0.pop();
            }
            if plan.0.len() > holes {
                break;
            }
        }
        if plan.0.len() > 1 {
            return plan;
        }
    }
}

/// A corner, or a point on a wall, on a line through two corners or in the open. It may be off the floor.
pub fn point_near(sampler: &mut Sampler, plan: &Plan) -> P {
    let walls: Vec<(P, P)> = plan.walls().collect();
    let (corner, next) = pick(sampler, &walls);
    let (far, _) = pick(sampler, &walls);
    let on_wall = along(corner, next, pick(sampler, &[0.25, 0.5, 0.75]));
    let in_line = along(corner, far, pick(sampler, &[-1.0, -0.5, -0.25, 0.25, 0.5]));
    let free = along(on_wall, far, pick(sampler, &[0.125, 0.25, 0.5]));
    pick(sampler, &[corner, on_wall, in_line, in_line, free, free])
}

pub fn point_on(sampler: &mut Sampler, plan: &Plan, oracle: &Oracle) -> P {
    if sampler.below(8) == 0 {
        let touches: Vec<P> = oracle.touches().iter().map(|touch| touch.at).collect();
        if !touches.is_empty() {
            return pick(sampler, &touches);
        }
    }
    loop {
        let point = point_near(sampler, plan);
        if oracle.contains(point) {
            return point;
        }
    }
}
