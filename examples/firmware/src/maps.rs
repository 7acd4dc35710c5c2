//! Maps on which rounding and ties decide the answer. All are made at compile time, and lie in flash.

pub type Point = [f64; 2];

pub struct Map {
    pub outline: &'static [Point],
    pub holes: &'static [&'static [Point]],
    pub queries: usize,
}

pub const MOST_CORNERS: usize = 1002;

/// Many of its corners are in line.
const ROOMS: [Point; 18] = [
    [0., 0.],
    [4., 0.],
    [8., 0.],
    [8., 2.],
    [10., 2.],
    [10., 0.],
    [14., 0.],
    [14., 8.],
    [10., 8.],
    [10., 4.],
    [8., 4.],
    [8., 8.],
    [6., 6.],
    [4., 8.],
    [0., 8.],
    [0., 6.],
    [2., 4.],
    [0., 2.],
];
/// The first two touch each other, and the third touches a wall.
const PILLARS: [[Point; 3]; 3] =
    [[[3., 1.], [5., 1.], [4., 3.]], [[4., 3.], [5., 5.], [3., 5.]], [[14., 4.], [12., 5.], [12., 3.]]];

const fn moved<const N: usize>(mut ring: [Point; N], scale: f64, offset: f64) -> [Point; N] {
    let mut index = 0;
    while index < N {
        ring[index] = [ring[index][0] * scale + offset, ring[index][1] * scale + offset];
        index += 1;
    }
    ring
}

/// A saw with teeth of uneven length, over a straight floor.
const fn saw() -> [Point; MOST_CORNERS] {
    let mut ring = [[0.0, 0.0]; MOST_CORNERS];
    ring[1] = [0.1 * MOST_CORNERS as f64, 0.0];
    let mut index = 2;
    while index < MOST_CORNERS {
        let height = if index.is_multiple_of(2) { 1 + index * 7 % 3 } else { 9 + index * 5 % 11 };
        ring[index] = [0.1 * (MOST_CORNERS - index) as f64, 0.3 * height as f64];
        index += 1;
    }
    ring
}

macro_rules! rooms {
    ($scale:expr, $offset:expr) => {
        Map {
            outline: &moved(ROOMS, $scale, $offset),
            holes: &[
                &moved(PILLARS[0], $scale, $offset),
                &moved(PILLARS[1], $scale, $offset),
                &moved(PILLARS[2], $scale, $offset),
            ],
            queries: 24,
        }
    };
}

pub static ALL: [Map; 6] = [
    rooms!(1.0, 0.0),
    rooms!(0.1, 0.7),
    rooms!(0.3, 5e9),
    rooms!(7e39, 0.0),
    rooms!(3e-38, 0.0),
    Map { outline: &saw(), holes: &[&[[50.0, 0.0], [50.1, 0.2], [49.9, 0.2]]], queries: 6 },
];
