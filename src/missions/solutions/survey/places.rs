//! Where a survey's moves may end.

use crate::floor::mesh::Mesh;
use crate::geometry::Point;
use crate::missions::solutions::Effort;
use crate::robot::{Arena, lattice};

/// The lattice's spacing, in robot radii.
const QUICK_SPACING: f64 = 4.0;
const THOROUGH_SPACING: f64 = 2.0;
/// Every pair of places is tried as a move, so a larger lattice is left out.
const MOST_LATTICE_PLACES: usize = 1200;
/// Places are rounded to this part of the radius, which keeps a solution readable.
const NOTCHES_PER_RADIUS: f64 = 4.0;

/// The start, a lattice, and the middles of the triangles and their sides, which line up with every door.
pub(super) fn stopping_places(arena: &Arena, floor: &Mesh, effort: Effort) -> Vec<Point> {
    let wide = arena.widened();
    let spacing = match effort {
        Effort::Quick => QUICK_SPACING,
        Effort::Thorough => THOROUGH_SPACING,
    };
    let mut places = match lattice::places(&wide, arena.radius * spacing) {
        Some(places) if places.len() <= MOST_LATTICE_PLACES => places,
        _ => vec![arena.start],
    };
    let notch = arena.radius / NOTCHES_PER_RADIUS;
    for triangle in 0..floor.triangles.len() {
        let [a, b, c] = floor.points(triangle);
        let side_middle = a.lerp(b, 0.5);
        let centroid = side_middle.lerp(c, 1.0 / 3.0);
        for middle in [side_middle, centroid] {
            let notches = (middle - arena.start) * notch.recip();
            let place = (arena.start + Point::new(notches.x.round(), notches.y.round()) * notch).into_range();
            if arena.floor().room_at(place) > wide.radius && !places.contains(&place) {
                places.push(place);
            }
        }
    }
    places
}
