//! A level in other units.

use super::{Draft, Move};
use crate::geometry::Point;

impl Draft {
    /// Multiplies every place, length and speed. Times and angles stay.
    pub fn scale(&mut self, factor: f64) {
        let plan = &mut self.plan;
        let mut points: Vec<&mut Point> = self.outline.iter_mut().collect();
        let mut lengths: Vec<&mut f64> = plan.radius.iter_mut().chain(&mut plan.wanted.range).collect();
        points.extend(self.holes.iter_mut().chain(&mut plan.crates).flatten());
        points.extend(&mut plan.robot);
        points.extend([&mut plan.goals, &mut plan.cells, &mut plan.parcels, &mut plan.solution].into_iter().flatten());
        points.extend(plan.rails.iter_mut().flat_map(|rail| [&mut rail.from, &mut rail.to]));
        points.extend(plan.glass.iter_mut().flat_map(|pane| [&mut pane.from, &mut pane.to]));
        points.extend(plan.switches.iter_mut().map(|switch| &mut switch.at));
        points.extend(plan.tracks.iter_mut().map(|track| &mut track.by));
        for patrol in &mut plan.patrols {
            points.extend(&mut patrol.stops);
            lengths.extend([&mut patrol.speed, &mut patrol.range]);
        }
        for camera in &mut plan.cameras {
            points.push(&mut camera.at);
            lengths.push(&mut camera.range);
        }
        for door in &mut plan.doors {
            points.extend([&mut door.from, &mut door.to]);
            lengths.extend(&mut door.near);
        }
        for step in &mut plan.moves {
            if let Move::Dash(x, y) = step {
                lengths.extend([x, y]);
            }
        }
        for point in points {
            *point = *point * factor;
        }
        for length in lengths {
            *length *= factor;
        }
    }
}
