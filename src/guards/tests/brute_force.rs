//! Checks a cover on sample points, with no triangles and no views.
//!
//! A sample is in line with no two corners, so a line of sight to it is clear unless it crosses a wall.

use crate::floor::Floor;
use crate::geometry::{Point, Segment, Side};
use crate::plane::{self, Bounds};
use crate::rng::Rng;

const SPREAD_SAMPLES: usize = 300;
/// Small shadows lie against corners, so each corner gets samples within these distances.
const NEAR_A_CORNER: [f64; 6] = [0.5, 0.5, 0.1, 0.1, 0.01, 0.01];

pub fn unseen_sample(floor: &Floor, guards: &[Segment]) -> Option<Point> {
    let walls: Vec<Segment> = floor.rings().walls().collect();
    let bounds = Bounds::of(floor.outline());
    let mut rng = Rng::new(1);
    let mut sample_in =
        |bounds: Bounds| bounds.min + Point::new(bounds.size().x * rng.share(), bounds.size().y * rng.share());
    let mut samples: Vec<Point> = (0..SPREAD_SAMPLES).map(|_| sample_in(bounds)).collect();
    for wall in &walls {
        samples.extend(NEAR_A_CORNER.map(|reach| sample_in(Bounds::of(&[wall.start]).grown(reach))));
    }
    samples.retain(|&sample| floor.rings().iter().filter(|ring| plane::encloses(ring, sample)).count() == 1);
    samples.retain(|&sample| plane::encloses(floor.outline(), sample));
    samples.into_iter().find(|&sample| !guards.iter().any(|&guard| sees(&walls, guard, sample)))
}

fn sees(walls: &[Segment], guard: Segment, sample: Point) -> bool {
    let mut corners = walls.iter().map(|wall| wall.start).chain([guard.start]);
    let is_clear = |eye: Point| !walls.iter().any(|wall| wall.crosses(Segment::new(eye, sample)));
    if corners.any(|corner| guard.holds(corner) && is_clear(corner)) {
        return true;
    }
    if guard.side(sample) != Side::Left {
        return false;
    }
    // Whether the sample sees a point of the rail changes only on its lines through corners.
    let crossings = walls.iter().filter_map(|wall| guard.line_crossing(Segment::new(sample, wall.start)));
    let mut fractions: Vec<f64> = crossings.map(|crossing| guard.fraction_of(crossing).clamp(0.0, 1.0)).collect();
    fractions.sort_by(f64::total_cmp);
    fractions.windows(2).filter(|pair| pair[1] - pair[0] > 1e-9).any(|pair| {
        let sight = Segment::new(guard.at(pair[0].midpoint(pair[1])), sample);
        !walls.iter().any(|&wall| wall != guard && wall.crosses(sight))
    })
}
