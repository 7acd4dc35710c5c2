//! Rings as a caller gives them.

use linklight::{Floor, FloorError};

use crate::support::{P, points, walls};

/// The outline, then the holes.
#[derive(Clone, Debug)]
pub struct Plan(pub Vec<Vec<P>>);

impl Plan {
    /// Reads rings of "x,y x,y …", split by "|".
    pub fn parse(text: &str) -> Self {
        Self(text.split('|').map(points).collect())
    }

    pub fn text(&self) -> String {
        let ring_text = |ring: &Vec<P>| ring.iter().map(|[x, y]| format!("{x},{y}")).collect::<Vec<_>>().join(" ");
        self.0.iter().map(ring_text).collect::<Vec<_>>().join(" | ")
    }

    pub fn floor(&self) -> Result<Floor, FloorError> {
        Floor::new(&self.0[0], &self.0[1..])
    }

    pub fn walls(&self) -> impl Iterator<Item = (P, P)> {
        self.0.iter().flat_map(|ring| walls(ring)).map(|(&a, &b)| (a, b))
    }

    /// Whether every coordinate is a small integer, so that no near tie can save a link.
    pub fn is_on_grid(&self) -> bool {
        self.0.iter().flatten().flatten().all(|value| value.fract() == 0.0 && value.abs() < 1e3)
    }

    /// Rounding moves a point by this much at most.
    pub fn slack(&self) -> f64 {
        let reach = self.0[0].iter().flatten().fold(0f64, |most, value| most.max(value.abs()));
        8.0 * f64::EPSILON * reach + 1e-12
    }

    /// Each plan with one hole or one corner fewer.
    pub fn smaller(&self) -> Vec<Self> {
        let mut plans = Vec::new();
        for hole in 1..self.0.len() {
            let mut plan = self.clone();
            plan.0.remove(hole);
            plans.push(plan);
        }
        for (ring, corners) in self.0.iter().enumerate() {
            for corner in 0..corners.len() {
                let mut plan = self.clone();
                plan.0[ring].remove(corner);
                plans.push(plan);
            }
        }
        plans
    }
}
