//! Mends one polygon, and keeps a record of what that changed.

use super::{Polygon, hairline, overlay, segments_of};
use crate::floor::RingFault;
use crate::formats::choice::note_on_choice;
use crate::geometry::{Point, Segment};
use crate::level::{Draft, Fault, Omissions};
use crate::plane::Bounds;
use crate::words::counted;

/// An outline with a slit fills one part. One that is tangled fills several.
const NEARLY_ALL: f64 = 0.98;

#[derive(Default)]
pub(in crate::formats) struct Mender {
    /// If the floor falls into parts, the one that holds this is kept, and otherwise the largest.
    pub inside: Option<Point>,
    pub notes: Vec<String>,
    pub omissions: Omissions,
}

impl Mender {
    pub fn into_draft(self, Polygon { outline, holes }: Polygon) -> Draft {
        Draft { outline, holes, notes: self.notes, omissions: self.omissions, ..Draft::default() }
    }

    /// For an outline that runs in to a courtyard and back along the same line, as one stroke of a pen must.
    pub fn without_slits(&mut self, polygon: Polygon) -> Result<Polygon, Fault> {
        if !matches!(polygon.check(), Err(RingFault::NotSimple { .. })) {
            return Ok(polygon);
        }
        let mut notes = vec!["an outline that runs back along itself was read as the area that it fills".to_owned()];
        let parts = overlay::difference(&polygon.outline, &polygon.holes, &mut notes)?;
        let filled: f64 = parts.iter().map(Polygon::area).sum();
        let is_as_drawn = |part: &Polygon| NEARLY_ALL * filled.max(polygon.area()) <= part.area();
        match parts.into_iter().next().filter(is_as_drawn) {
            Some(whole) => {
                self.notes.append(&mut notes);
                Ok(whole)
            }
            None => Ok(polygon),
        }
    }

    /// Mends holes that cross, overlap or share walls. Any other fault is left for the level's check to name.
    pub fn with_obstacles_merged(&mut self, polygon: Polygon) -> Result<Polygon, Fault> {
        if polygon.holes.is_empty() {
            return Ok(polygon);
        }
        let fault = match polygon.check() {
            Ok(())
            | Err(RingFault::TooFewCorners { .. } | RingFault::OutOfRange { .. } | RingFault::NotSimple { .. }) => {
                return Ok(polygon);
            }
            Err(fault) => fault,
        };
        let parts = overlay::difference(&polygon.outline, &polygon.holes, &mut self.notes)?;
        self.notes.push(format!("obstacles that overlap each other or the outline were merged (first: {fault})"));
        self.chosen_part(parts).ok_or(fault.into())
    }

    /// Each stretch of a line that lies on the floor becomes a thin obstacle.
    pub fn with_free_walls(&mut self, polygon: Polygon, lines: &[Vec<Point>]) -> Result<Polygon, Fault> {
        if lines.is_empty() || polygon.check().is_err() {
            return Ok(polygon);
        }
        for &point in lines.iter().flatten() {
            Fault::in_range(point)?;
        }
        let reach = Bounds::of(&polygon.outline).grown(hairline(&polygon.outline));
        let near: Vec<Segment> =
            lines.iter().flat_map(|line| segments_of(line)).filter_map(|wall| reach.clip(wall)).collect();
        let walls = overlay::stretches_inside(&polygon, &near)?;
        if walls.is_empty() {
            let count = counted(lines.len(), "loose line");
            self.notes.push(format!("{count} off the floor or along its walls changed nothing"));
            return Ok(polygon);
        }
        self.with_thin_walls(polygon, walls)
    }

    /// The polygon's rings may touch themselves.
    pub fn with_thin_walls(&mut self, polygon: Polygon, walls: Vec<Segment>) -> Result<Polygon, Fault> {
        let thickness = hairline(&polygon.outline);
        let Polygon { outline, holes: mut obstacles } = polygon;
        for wall in &walls {
            let along = wall.span().unit() * (thickness / 2.0);
            let [start, end, aside] = [wall.start - along, wall.end + along, along.perp()];
            obstacles.push(vec![start - aside, end - aside, end + aside, start + aside]);
        }
        if !walls.is_empty() {
            let count = counted(walls.len(), "free-standing wall");
            self.notes.push(format!("{count} on the floor got a thickness of {thickness:.2e}"));
        }
        self.omissions.thin_walls = walls;
        self.omissions.thickness = thickness;
        let parts = overlay::difference(&outline, &obstacles, &mut self.notes)?;
        self.chosen_part(parts).ok_or(Fault::Other("the walls leave no floor between them".into()))
    }

    /// Of parts that are listed largest first.
    fn chosen_part(&mut self, mut parts: Vec<Polygon>) -> Option<Polygon> {
        if parts.is_empty() {
            return None;
        }
        let areas: Vec<f64> = parts.iter().map(Polygon::area).collect();
        let index = self.inside.and_then(|point| parts.iter().position(|part| part.holds(point))).unwrap_or(0);
        self.notes.extend(note_on_choice(&areas, index, "separate part"));
        let chosen = parts.swap_remove(index);
        self.omissions.borders.extend(parts.iter().flat_map(Polygon::walls));
        Some(chosen)
    }
}
