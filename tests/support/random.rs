//! Seeded small polygons, on grids where degenerate cases are common, and points in them.

use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::exact::Exact;
use super::oracle::{Oracle, clash};
use super::{P, shapes};

pub struct Sampler(pub ChaCha8Rng);

#[derive(Clone, Copy, Debug)]
pub enum Family {
    Grid,
    Spiral,
    Maze,
    /// Corners crowd round the axes, so the boundary weaves across the rays from the origin.
    Meander,
    /// A grid scaled by a tenth: what was collinear is now a few ULPs off.
    NearlyCollinear,
    /// The same, far from the origin, as in UTM metres.
    Utm,
}

impl Sampler {
    pub fn new(seed: u64) -> Self {
        Self(ChaCha8Rng::seed_from_u64(seed))
    }

    pub fn below(&mut self, bound: usize) -> usize {
        self.0.random_range(0..bound as u32) as usize
    }

    pub fn grid_points(&mut self, count: usize, side: usize) -> Vec<P> {
        (0..count).map(|_| [self.below(side) as f64, self.below(side) as f64]).collect()
    }

    pub fn polygon(&mut self, family: Family) -> Vec<P> {
        loop {
            let count = 4 + self.below(12);
            let side = 4 + self.below(6);
            let ring = match family {
                Family::Grid | Family::NearlyCollinear | Family::Utm => self.grid_points(count, side),
                Family::Spiral => shapes::spiral(8 + count).outline,
                Family::Maze => shapes::maze(16 + 20 * (count % 2), self.0.random()).outline,
                Family::Meander => (0..count + 4).map(|_| self.near_an_axis()).collect(),
            };
            let mut ring: Vec<_> = ring.into_iter().map(|corner| family.place(corner)).collect();
            if let Family::Spiral = family {
                let moved = self.below(ring.len());
                ring[moved][self.below(2)] += self.below(3) as f64 - 1.0;
            }
            if self.untangle(&mut ring) {
                let first = self.below(ring.len());
                ring.rotate_left(first);
                if self.below(2) == 0 {
                    ring.reverse();
                }
                return ring;
            }
        }
    }

    fn near_an_axis(&mut self) -> P {
        let along = 1.0 + self.below(8) as f64;
        let across = along * (self.below(5) as f64 - 2.0);
        let along = 16.0 * along;
        [[along, across], [along, across], [-across, along], [-along, -across], [across, -along]][self.below(5)]
    }

    fn untangle(&mut self, ring: &mut Vec<P>) -> bool {
        for _ in 0..60 {
            let Some((one, other)) = clash(ring) else { return true };
            if other == one + 1 || self.below(8) == 0 {
                ring.remove(other);
            } else {
                ring[one + 1..=other].reverse();
            }
            if ring.len() < 4 {
                break;
            }
        }
        false
    }

    /// A corner, a point on a wall or between two corners, or the origin.
    pub fn point_in(&mut self, ring: &[P], oracle: &Oracle) -> P {
        loop {
            let index = self.below(ring.len());
            let [near, far] = [ring[(index + 1) % ring.len()], ring[self.below(ring.len())]];
            let mut towards = |from: P, to: P| {
                let share = (1 + self.below(3)) as f64 / 4.0;
                [0, 1].map(|axis| from[axis] + share * (to[axis] - from[axis]))
            };
            let on_wall = towards(ring[index], near);
            let between = towards(ring[index], far);
            let free = towards(on_wall, far);
            let point = [ring[index], on_wall, between, free, free, [0.0, 0.0]][self.below(6)];
            if oracle.contains(&Exact::new(point)) {
                return point;
            }
        }
    }
}

impl Family {
    pub const ALL: [Self; 6] = [Self::Grid, Self::Spiral, Self::Maze, Self::Meander, Self::NearlyCollinear, Self::Utm];

    fn place(self, [x, y]: P) -> P {
        match self {
            Self::NearlyCollinear => [x * 0.1, y * 0.1],
            Self::Utm => [x * 0.1 + 512_345.678, y * 0.1 + 5_412_345.9],
            _ => [x, y],
        }
    }
}
