//! Open floors with obstacles, one to a plot. Plots are a passage apart, so any shape in one will do.

use super::Landscape;
use crate::geometry::Point;
use crate::plane::Bounds;
use crate::rng::Rng;

/// Between the plots and the outline. The corners that get chamfered leave a passage all the same.
const MARGIN: f64 = 3.5;
/// Floors are about as much wider than high as a screen is.
const ASPECT: f64 = 1.6;
const BOX_CORNERS: usize = 4;
/// Twelve directions, counterclockwise, that need no sine. The last has length 1, and the rest about that.
const COMPASS: [[f64; 2]; 12] = [
    [0.875, 0.5],
    [0.5, 0.875],
    [0.0, 1.0],
    [-0.5, 0.875],
    [-0.875, 0.5],
    [-1.0, 0.0],
    [-0.875, -0.5],
    [-0.5, -0.875],
    [0.0, -1.0],
    [0.5, -0.875],
    [0.875, -0.5],
    [1.0, 0.0],
];

/// The least and the greatest of each length. Each column and each row draws its own.
struct Plots {
    width: [f64; 2],
    height: [f64; 2],
    passage: [f64; 2],
    usual_corners: f64,
}

pub(super) fn hall(rng: &mut Rng, corners: usize) -> Landscape {
    let size = rng.quarters(1.5, 2.5);
    let passage = rng.quarters(3.5, 5.0);
    let plots = Plots { width: [size; 2], height: [size; 2], passage: [passage; 2], usual_corners: 5.0 };
    plots.fill(rng, corners, |rng, plot| match rng.below(4) {
        0 => in_plot(
            plot,
            &[[0.25, 0.], [0.75, 0.], [1., 0.25], [1., 0.75], [0.75, 1.], [0.25, 1.], [0., 0.75], [0., 0.25]],
        ),
        1 => in_plot(plot, &[[0.5, 0.], [1., 0.5], [0.5, 1.], [0., 0.5]]),
        _ => whole(plot),
    })
}

pub(super) fn city(rng: &mut Rng, corners: usize) -> Landscape {
    let plots = Plots { width: [5.0, 11.0], height: [4.0, 8.0], passage: [2.5, 4.0], usual_corners: 5.5 };
    plots.fill(rng, corners, |rng, plot| {
        let [x, y] = [(); 2].map(|()| (3 + rng.below(3)) as f64 / 8.0);
        let mut shares = match rng.below(5) {
            0 | 1 => vec![[0., 0.], [1., 0.], [1., y], [x, y], [x, 1.], [0., 1.]],
            2 => vec![[0., 0.], [1., 0.], [1., y], [x, 1.], [0., 1.]],
            3 => vec![[0., 0.], [1., 0.], [1., 1.], [0.75, 1.], [0.75, y], [0.25, y], [0.25, 1.], [0., 1.]],
            _ => return whole(plot),
        };
        for _ in 0..rng.below(4) {
            for share in &mut shares {
                *share = [1.0 - share[1], share[0]];
            }
        }
        // A narrow courtyard would be a passage that is too thin.
        if shares.len() == 8 && plot.size().x.min(plot.size().y) < 5.0 { whole(plot) } else { in_plot(plot, &shares) }
    })
}

pub(super) fn warehouse(rng: &mut Rng, corners: usize) -> Landscape {
    let plots = Plots { width: [7.0, 13.0], height: [1.5, 2.0], passage: [2.5, 3.25], usual_corners: 4.0 };
    plots.fill(rng, corners, |rng, plot| {
        // Most shelves fill their plot. The others leave a bay at one end.
        let [from, to] = [[0., 1.], [0., 1.], [0., 1.], [0., 0.625], [0.375, 1.], [0.375, 0.625]][rng.below(6)];
        in_plot(plot, &[[from, 0.], [to, 0.], [to, 1.], [from, 1.]])
    })
}

pub(super) fn archipelago(rng: &mut Rng, corners: usize) -> Landscape {
    let plots = Plots { width: [6.0, 12.0], height: [6.0, 10.0], passage: [2.25, 2.25], usual_corners: 8.0 };
    let mut landscape = plots.fill(rng, corners - corners / 6, |rng, plot| {
        let size = [0.25, 0.375, 0.5, 0.5][rng.below(4)];
        let [x, y] = [(); 2].map(|()| size + (1.0 - 2.0 * size) * rng.quarters(0.0, 1.0));
        let mut shares = Vec::new();
        let mut bearing = rng.below(2);
        while let Some([east, north]) = COMPASS.get(bearing) {
            let reach = size * (11 + rng.below(6)) as f64 / 16.0;
            shares.push([x + east * reach, y + north * reach]);
            bearing += 1 + rng.below(2);
        }
        in_plot(plot, &shares)
    });
    let spare = corners - landscape.holes.iter().map(Vec::len).sum::<usize>() - BOX_CORNERS;
    landscape.outline = coast(rng, &landscape.outline, spare / BOX_CORNERS);
    landscape
}

/// Adds bays to each side of a box.
fn coast(rng: &mut Rng, corners: &[Point], bays: usize) -> Vec<Point> {
    let mut coast = Vec::new();
    for side in crate::plane::walls(corners) {
        coast.push(side.start);
        let length = side.span().magnitude();
        let along = Point::new(side.span().x / length, side.span().y / length);
        // A bay that is shallower than it is wide is no narrow passage.
        let bays = bays.min((length / MARGIN) as usize);
        let deepest = (length / (bays + 1) as f64).min(MARGIN);
        for bay in 1..=bays {
            let distance = (4.0 * length * bay as f64 / (bays + 1) as f64).floor() / 4.0;
            coast.push(side.start + along * distance - along.perp() * rng.quarters(0.5, deepest));
        }
    }
    coast
}

impl Plots {
    /// Has at most this many corners, and a hole. `obstacle` gives a counterclockwise ring in a plot.
    fn fill(
        &self,
        rng: &mut Rng,
        corners: usize,
        mut obstacle: impl FnMut(&mut Rng, Bounds) -> Vec<Point>,
    ) -> Landscape {
        let mut left = corners.saturating_sub(BOX_CORNERS).max(BOX_CORNERS);
        let columns = self.columns(rng, left as f64 / self.usual_corners);
        let mut holes = Vec::new();
        let mut top = MARGIN;
        while left >= BOX_CORNERS {
            let bottom = if holes.is_empty() { top } else { top + rng.quarters(self.passage[0], self.passage[1]) };
            top = bottom + rng.quarters(self.height[0], self.height[1]);
            for &[west, east] in &columns {
                if left < BOX_CORNERS {
                    break;
                }
                let plot = Bounds { min: Point::new(west, bottom), max: Point::new(east, top) };
                let mut hole = obstacle(rng, plot);
                if hole.len() > left && !holes.is_empty() {
                    // The corners that are left over go to the outline.
                    left = 0;
                    break;
                } else if hole.len() > left {
                    hole = whole(plot);
                }
                left -= hole.len();
                hole.reverse();
                holes.push(hole);
            }
        }
        let max = Point::new(columns[columns.len() - 1][1] + MARGIN, top + MARGIN);
        let inset = Point::new(MARGIN, MARGIN) * 0.5;
        Landscape { outline: whole(Bounds { min: Point::default(), max }), holes, start: inset, far: max - inset }
    }

    /// The west and the east side of each.
    fn columns(&self, rng: &mut Rng, plots: f64) -> Vec<[f64; 2]> {
        let pitch = |[least, most]: [f64; 2]| least + most + self.passage[0] + self.passage[1];
        let count = (plots * ASPECT * pitch(self.height) / pitch(self.width)).sqrt().round().max(1.0);
        let mut columns = Vec::new();
        let mut west = MARGIN;
        for _ in 0..count as usize {
            let east = west + rng.quarters(self.width[0], self.width[1]);
            columns.push([west, east]);
            west = east + rng.quarters(self.passage[0], self.passage[1]);
        }
        columns
    }
}

fn whole(plot: Bounds) -> Vec<Point> {
    in_plot(plot, &[[0., 0.], [1., 0.], [1., 1.], [0., 1.]])
}

fn in_plot(plot: Bounds, shares: &[[f64; 2]]) -> Vec<Point> {
    shares.iter().map(|[x, y]| plot.min + Point::new(x * plot.size().x, y * plot.size().y)).collect()
}

#[cfg(test)]
mod tests {
    use crate::floor::Floor;
    use crate::level::generate::Terrain;

    #[test]
    fn each_kind_is_a_floor_of_the_size_asked_with_passages_two_wide() {
        for terrain in Terrain::ALL.into_iter().filter(|terrain| !Terrain::SIMPLE.contains(terrain)) {
            for (seed, corners) in (0..).zip((8..90).chain([400])) {
                let landscape = terrain.landscape(seed, corners);
                let floor = Floor::new(&landscape.outline, &landscape.holes).unwrap();
                assert_eq!(floor.rings().corner_count(), corners, "{terrain:?} {seed}");
                assert!(!floor.holes().is_empty() && floor.contains(landscape.start) && floor.contains(landscape.far));
                for (index, hole) in floor.holes().iter().enumerate() {
                    let others = floor.rings().iter().enumerate().filter(|&(ring, _)| ring != index + 1);
                    for wall in others.flat_map(|(_, ring)| crate::plane::walls(ring)) {
                        assert!(hole.iter().all(|&corner| wall.distance(corner) >= 2.0), "{terrain:?} {seed}");
                    }
                }
            }
        }
    }
}
