//! Outlines from a seed.
//!
//! Only integer draws and correctly rounded arithmetic are used, so every platform gets the same
//! bits. Every passage is at least two units wide, for a robot of radius one half.

mod rooms;
mod spiral;
mod tree;

use crate::geometry::{Point, Side, side_of};
use crate::rng::Rng;

pub(crate) const ROBOT_RADIUS: f64 = 0.5;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Terrain {
    Cave,
    Office,
    Maze,
    Spiral,
}

pub(crate) struct Landscape {
    /// Simple and counterclockwise.
    pub outline: Vec<Point>,
    /// Two places far apart where the robot fits.
    pub start: Point,
    pub far: Point,
}

impl Terrain {
    pub const ALL: [Self; 4] = [Self::Cave, Self::Office, Self::Maze, Self::Spiral];

    pub fn name(self) -> &'static str {
        match self {
            Self::Cave => "cave",
            Self::Office => "office",
            Self::Maze => "maze",
            Self::Spiral => "spiral",
        }
    }

    pub fn title(self) -> String {
        format!("{self:?}")
    }

    /// Has exactly this many corners, from 8 up.
    pub fn landscape(self, seed: u64, corners: usize) -> Landscape {
        let (mut rng, corners) = (Rng::new(seed), corners.max(8));
        let mut landscape = match self {
            Self::Spiral => spiral::landscape(&mut rng, corners),
            _ => rooms::landscape(&mut rng, self, corners),
        };
        chamfer_up_to(&mut landscape.outline, corners);
        landscape
    }
}

/// Cuts off convex corners, evenly spread, each of which adds one.
pub(crate) fn chamfer_up_to(outline: &mut Vec<Point>, corners: usize) {
    while outline.len() < corners {
        let n = outline.len();
        let neighbours = |index: usize| [outline[(index + n - 1) % n], outline[(index + 1) % n]];
        let is_convex =
            |index: usize| side_of(neighbours(index)[0], outline[index], neighbours(index)[1]) == Side::Left;
        let convex = (0..n).filter(|&index| is_convex(index)).count();
        let (wanted, mut due) = ((corners - n).min(convex), 0);
        let mut cut = Vec::with_capacity(n + wanted);
        for (index, &corner) in outline.iter().enumerate() {
            due += if is_convex(index) { wanted } else { 0 };
            if due < convex {
                cut.push(corner);
                continue;
            }
            due -= convex;
            cut.extend(neighbours(index).map(|neighbour| {
                let mut share = 0.25;
                while share * (neighbour - corner).magnitude() > 1.0 {
                    share /= 2.0;
                }
                corner.lerp(neighbour, share)
            }));
        }
        *outline = cut;
    }
}
