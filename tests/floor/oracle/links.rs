//! The fewest links, by staged illumination with exact windows.
//!
//! A line of sight from a point to a chord can be turned about the point until it meets a corner or
//! an end of the chord. So those lines are all that need trying, and they include those of no width.

use super::chords::Chord;
use super::{Oracle, Triple};
use crate::support::P;

impl Oracle {
    pub fn link_distance(&self, start: P, goal: P) -> usize {
        if start == goal {
            return 0;
        }
        let goal = Triple::point(goal);
        let goal_diagonals = self.chords_to_corners(&goal);
        let mut windows = vec![self.source(start, start)];
        let mut is_reached: Vec<bool> =
            (0..self.wedges.len()).map(|wedge| windows[0].wedges.contains(&wedge)).collect();
        // Invariant: the windows can be reached with fewer than `links` links, and they cover the
        // new border of all that can.
        let mut links = 1;
        while self.sight_lines(&goal, &goal_diagonals, &windows).is_empty() {
            windows = self.next_windows(&windows, &mut is_reached);
            assert!(!windows.is_empty(), "the oracle's light never reaches the goal");
            links += 1;
        }
        links
    }

    /// A border starts where light grazes a corner. If an earlier stage reached that corner, then
    /// all that the corner sees is lit now, and no border starts there.
    fn next_windows(&self, windows: &[Chord], is_reached: &mut [bool]) -> Vec<Chord> {
        let mut next: Vec<Chord> = Vec::new();
        for (index, wedge) in self.wedges.iter().enumerate() {
            if is_reached[index] || !wedge.is_reflex {
                continue;
            }
            let corner = &self.corners[wedge.corner];
            let diagonals = self.diagonals[wedge.corner].get_or_init(|| self.chords_to_corners(corner));
            for chord in self.sight_lines(corner, diagonals, windows) {
                is_reached[index] |= chord.wedges.contains(&index);
                if chord.grazed.contains(&index) && next.iter().all(|known| known.ends != chord.ends) {
                    next.push(chord);
                }
            }
        }
        next
    }

    fn chords_to_corners(&self, point: &Triple) -> Vec<Chord> {
        let others = self.corners.iter().filter(|&corner| corner != point);
        others.flat_map(|corner| self.chords_through(point, corner)).collect()
    }

    /// The chords from a point to any window, through a corner or an end of that window.
    fn sight_lines(&self, point: &Triple, diagonals: &[Chord], windows: &[Chord]) -> Vec<Chord> {
        let meets_any = |chord: &&Chord| windows.iter().any(|window| self.meet(chord, window));
        let mut lines: Vec<Chord> = diagonals.iter().filter(meets_any).cloned().collect();
        for window in windows {
            for end in window.ends.iter().filter(|&end| end != point) {
                lines.extend(self.chords_through(point, end).into_iter().filter(|chord| self.meet(chord, window)));
            }
        }
        lines
    }
}
