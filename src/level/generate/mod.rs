//! Floors from a seed.
//!
//! Only integer draws and correctly rounded arithmetic are used, so every platform gets the same
//! bits. Every passage is at least two units wide, for a robot of radius one half.

pub(crate) mod chambers;
mod obstacles;
mod rooms;
mod spiral;
mod tree;

use crate::geometry::{Point, Side, side_of};
use crate::rng::Rng;

pub(crate) const ROBOT_RADIUS: f64 = 0.5;
/// A single room of a cave has this many.
const FEWEST_CORNERS: usize = 8;
/// A chamfer takes at most this share of a wall, so the two at its ends never meet.
const CHAMFER_SHARE: f64 = 0.25;
const LONGEST_CHAMFER: f64 = 1.0;

#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
pub(crate) enum Terrain {
    Cave,
    Office,
    Maze,
    Spiral,
    Hall,
    City,
    Warehouse,
    Archipelago,
}

pub(crate) struct Landscape {
    /// Simple and counterclockwise.
    pub outline: Vec<Point>,
    /// Each clockwise.
    pub holes: Vec<Vec<Point>>,
    /// Two places far apart where the robot fits.
    pub start: Point,
    pub far: Point,
}

impl Terrain {
    pub const ALL: [Self; 8] = [
        Self::Cave,
        Self::Office,
        Self::Maze,
        Self::Spiral,
        Self::Hall,
        Self::City,
        Self::Warehouse,
        Self::Archipelago,
    ];
    /// Those without holes.
    pub const SIMPLE: [Self; 4] = [Self::Cave, Self::Office, Self::Maze, Self::Spiral];

    pub fn name(self) -> &'static str {
        match self {
            Self::Cave => "cave",
            Self::Office => "office",
            Self::Maze => "maze",
            Self::Spiral => "spiral",
            Self::Hall => "hall",
            Self::City => "city",
            Self::Warehouse => "warehouse",
            Self::Archipelago => "archipelago",
        }
    }

    pub fn title(self) -> String {
        format!("{self:?}")
    }

    /// Has exactly this many corners, from 8 up.
    pub fn landscape(self, seed: u64, corners: usize) -> Landscape {
        let mut rng = Rng::new(seed);
        let corners = corners.max(FEWEST_CORNERS);
        let mut landscape = match self {
            Self::Spiral => spiral::landscape(&mut rng, corners),
            Self::Cave | Self::Office | Self::Maze => rooms::landscape(&mut rng, self, corners),
            Self::Hall => obstacles::hall(&mut rng, corners),
            Self::City => obstacles::city(&mut rng, corners),
            Self::Warehouse => obstacles::warehouse(&mut rng, corners),
            Self::Archipelago => obstacles::archipelago(&mut rng, corners),
        };
        let in_holes: usize = landscape.holes.iter().map(Vec::len).sum();
        chamfer_up_to(&mut landscape.outline, corners - in_holes);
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
        let wanted = (corners - n).min(convex);
        // Each convex corner earns `wanted`, and a cut costs `convex`, which spreads the cuts evenly.
        let mut due = 0;
        let mut cut = Vec::with_capacity(n + wanted);
        for (index, &corner) in outline.iter().enumerate() {
            if is_convex(index) {
                due += wanted;
            }
            if due < convex {
                cut.push(corner);
                continue;
            }
            due -= convex;
            for neighbour in neighbours(index) {
                cut.push(chamfer_end(corner, neighbour));
            }
        }
        *outline = cut;
    }
}

/// The share is a power of two, so that the point lies exactly on the wall.
fn chamfer_end(corner: Point, neighbour: Point) -> Point {
    let mut share = CHAMFER_SHARE;
    while share * (neighbour - corner).magnitude() > LONGEST_CHAMFER {
        share /= 2.0;
    }
    corner.lerp(neighbour, share)
}
