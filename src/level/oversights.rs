//! What is allowed in a level, but is most likely not meant.

use super::error::Fitting;
use super::{Level, Mission};
use crate::floor::{ObstacleKind, Traffic};
use crate::geometry::Point;
use crate::plane::{self, Bounds};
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
        for (fitting, _, ends) in
            self.plan.fittings().filter(|&(_, kind, _)| matches!(kind, ObstacleKind::ShutDoor | ObstacleKind::Glass))
        {
            for end in ends {
                if let Some(gap) = self.hairline_gap_at(end) {
                    let text = format!(
                        "{fitting} stops {} short of what it meets at {end}, which leaves a gap",
                        three_figures(gap)
                    );
                    found.push(Oversight { text, at: Some(end) });
                }
            }
        }
        let within_walls = self.floor.bare();
        for (fitting, _, corners) in self.plan.fittings() {
            let is_moved = matches!(fitting, Fitting::Crate(index) if self.plan.track_of(index).is_some());
            let meets_walls = plane::walls(&corners).any(|side| {
                let mut near = self.floor.wall_index().within(Bounds::of(&[side.start, side.end]));
                near.any(|near| near.wall.contact(side).is_some())
            });
            if is_moved || meets_walls || within_walls.contains(corners[0]) {
                continue;
            }
            let covers_all = corners.len() > 2 && plane::encloses(&corners, self.outline()[0]);
            let fault = if covers_all { "covers the whole floor" } else { "lies wholly off the floor" };
            found.push(Oversight { text: format!("{fitting} {fault}"), at: Some(corners[0]) });
        }
        if self.plan.has_machinery() && self.plan.mission != Mission::Free && !self.plan.mission.has_sentries() {
            let text = format!("doors and crates stand still in a {} mission", self.plan.mission.name());
            found.push(Oversight { text, at: None });
        }
        if self.plan.mission == Mission::Heist && self.plan.cells.is_empty() {
            found.push(Oversight { text: "the heist has no loot, which is placed as cells".into(), at: None });
        }
        found
    }

    /// A gap as thin as a rounding lets no route through.
    fn hairline_gap_at(&self, end: Point) -> Option<f64> {
        let widest = HAIRLINE * self.floor.bounds().diagonal();
        let mut gaps: Vec<f64> = Vec::new();
        let mut own_faces = 2;
        for face in self.floor.faces_within(Bounds::of(&[end]).grown(widest)) {
            // Two of the faces that have this end are its own.
            if own_faces > 0 && [face.start, face.end].contains(&end) {
                own_faces -= 1;
            } else {
                gaps.push(face.distance(end));
            }
        }
        let gap = gaps.into_iter().reduce(f64::min)?;
        let is_open =
            gap > self.floor.cutting_tolerance(Traffic::Travel) / 2.0 && gap < widest && self.floor.contains(end);
        is_open.then_some(gap)
    }
}
