//! Rings as CSV.

use crate::geometry::point::Shortest;
use crate::level::Draft;

pub(super) fn write(draft: &Draft) -> String {
    let has_holes = !draft.holes.is_empty();
    let mut text = if has_holes { "ring,x,y\n" } else { "x,y\n" }.to_owned();
    for (index, ring) in draft.rings().enumerate() {
        for corner in ring {
            if has_holes {
                text += &format!("{index},");
            }
            text += &format!("{},{}\n", Shortest(corner.x), Shortest(corner.y));
        }
    }
    text
}
