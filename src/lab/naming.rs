//! Corners are numbered from 1, through the outline and then each hole. A wall is named by its two corners.

use crate::geometry::{Point, Segment};
use crate::level::Level;

impl Level {
    pub(super) fn numbered_corners(&self) -> impl Iterator<Item = Point> {
        self.rings().iter().flatten().copied()
    }

    pub(super) fn corner_number(&self, point: Point) -> Option<usize> {
        self.numbered_corners().position(|corner| corner == point).map(|index| index + 1)
    }

    pub(super) fn place_name(&self, point: Point) -> String {
        if let Some(number) = self.corner_number(point) {
            return format!("corner {number}");
        }
        // Enough decimals to tell apart places a hundredth of the level from each other.
        const MOST_DECIMALS: f64 = 12.0;
        let decimals = (2.0 - self.bounds().diagonal().log10()).ceil().clamp(0.0, MOST_DECIMALS) as usize;
        format!("({:.decimals$}, {:.decimals$})", point.x, point.y)
    }

    /// Of a wall or a diagonal. Where rings touch, a point has a number in each, and a wall goes by its own ring's.
    pub(super) fn side_name(&self, side: Segment) -> String {
        let mut first = 1;
        for ring in self.rings().iter() {
            for (index, &corner) in ring.iter().enumerate() {
                let next = (index + 1) % ring.len();
                if side == Segment::new(corner, ring[next]) {
                    return format!("{}–{}", first + index, first + next);
                }
            }
            first += ring.len();
        }
        match [side.start, side.end].map(|end| self.corner_number(end)) {
            [Some(from), Some(to)] => format!("{}–{}", from.min(to), from.max(to)),
            _ => format!("from {}", self.place_name(side.start)),
        }
    }
}
