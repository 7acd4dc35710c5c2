//! What a point or a segment sees, as exact triangles that may overlap.

use super::chords::Chord;
use super::{Oracle, Triple};
use crate::support::{P, walls};

/// It holds no line of no width.
pub struct View {
    pub triangles: Vec<[P; 3]>,
    sides: Vec<Vec<Triple>>,
}

impl View {
    pub fn holds(&self, point: P) -> bool {
        let point = Triple::point(point);
        self.sides.iter().any(|sides| sides.iter().all(|side| side.side(&point) >= 0))
    }

    /// The corners run counterclockwise.
    fn add(&mut self, corners: [Triple; 3]) {
        self.sides.push(walls(&corners).map(|(a, b)| a.line_to(b)).collect());
        self.triangles.push(corners.each_ref().map(Triple::rounded));
    }
}

impl Oracle {
    /// A seen point sees an end of the segment, or sees the segment at or past a corner.
    pub fn view(&self, a: P, b: P) -> View {
        let source = self.source(a, b);
        let mut apexes = source.ends.to_vec();
        for (index, wedge) in self.wedges.iter().enumerate() {
            if a != b && (wedge.is_reflex || source.wedges.contains(&index)) {
                apexes.push(self.corners[wedge.corner].clone());
            }
        }
        apexes.sort_by(Triple::order);
        apexes.dedup();
        let mut view = View { triangles: Vec::new(), sides: Vec::new() };
        for apex in &apexes {
            self.add_fan(apex, &source, &mut view);
        }
        view
    }

    /// Between two neighbouring lines to corners and ends, all lines through the apex fare alike.
    fn add_fan(&self, apex: &Triple, source: &Chord, view: &mut View) {
        let targets = self.corners.iter().chain(&source.ends).filter(|&target| target != apex);
        let mut directions: Vec<Triple> =
            targets.map(|target| apex.line_to(target).onward()).chain(Triple::axes()).collect();
        directions.sort_by(Triple::order_by_angle);
        directions.dedup_by(|one, other| one.order_by_angle(other).is_eq());
        directions.push(directions[0].negated());
        for sector in directions.windows(2) {
            for chord in self.chords_through(apex, &sector[0].between(&sector[1])) {
                if !self.meet(&chord, source) {
                    continue;
                }
                for (end, wall) in chord.ends.iter().zip(chord.end_walls) {
                    if let Some(wall) = wall.filter(|_| end != apex) {
                        let hit = |direction: &Triple| apex.line_to(direction).meet(&self.walls[wall].line);
                        view.add([apex.clone(), hit(&sector[0]), hit(&sector[1])]);
                    }
                }
            }
        }
    }
}
