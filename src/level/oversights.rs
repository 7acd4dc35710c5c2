//! What is allowed in a level's doors, glass and crates, but is most likely not meant.

use super::{Level, Mission};
use crate::floor::{ObstacleKind, Traffic};
use crate::geometry::Point;
use crate::plane::Bounds;
use crate::words::three_figures;

/// As a share of the level's diagonal. No one can see so small a gap on a screen.
const HAIRLINE: f64 = 1e-4;

pub(crate) struct Oversight {
    /// A clause.
    pub text: String,
    #[cfg_attr(not(feature = "game"), expect(dead_code, reason = "only the editor marks it"))]
    pub at: Option<Point>,
}

impl Level {
    pub(crate) fn oversights(&self) -> Vec<Oversight> {
        let mut found = Vec::new();
        for (fitting, _, ends) in self.plan.fittings().filter(|&(_, kind, _)| kind != ObstacleKind::Crate) {
            for end in ends {
                if let Some(gap) = self.hairline_gap_at(end) {
                    let text = format!(
                        "{fitting} stops {} short of a wall at {end}, so light and routes get past it",
                        three_figures(gap)
                    );
                    found.push(Oversight { text, at: Some(end) });
                }
            }
        }
        if self.plan.has_machinery() && !matches!(self.plan.mission, Mission::Free | Mission::Stealth) {
            let text = format!("doors and crates stand still in a {} mission", self.plan.mission.name());
            found.push(Oversight { text, at: None });
        }
        found
    }

    /// A gap as thin as a rounding lets no route through.
    fn hairline_gap_at(&self, end: Point) -> Option<f64> {
        let widest = HAIRLINE * self.floor.bounds().diagonal();
        let walls = self.floor.wall_index().within(Bounds::of(&[end]).grown(widest));
        let gap = walls.map(|near| near.wall.distance(end)).reduce(f64::min)?;
        let is_open =
            gap > self.floor.cutting_tolerance(Traffic::Travel) / 2.0 && gap < widest && self.floor.contains(end);
        is_open.then_some(gap)
    }
}
