//! The pieces of a line that light can follow.

use super::{Oracle, Triple};
use crate::support::P;

/// A closed segment on the floor, which may be a single point.
#[derive(Clone)]
pub(super) struct Chord {
    /// In order.
    pub ends: [Triple; 2],
    pub line: Triple,
    /// The wedges whose tips it holds.
    pub wedges: Vec<usize>,
    /// Those of them that it passes, going on beyond.
    pub grazed: Vec<usize>,
    /// For each end that is no corner, the wall that it lies on.
    pub end_walls: [Option<usize>; 2],
}

enum Contact {
    Corner(usize),
    Wall(usize),
}

impl Chord {
    /// For a point of its line.
    pub fn spans(&self, point: &Triple) -> bool {
        point.is_within(&self.ends[0], &self.ends[1])
    }

    fn holds(&self, point: &Triple) -> bool {
        self.line.side(point) == 0 && self.spans(point)
    }
}

impl Oracle {
    /// A lamp or a rail, which shines into every wedge at each corner that it holds.
    pub(super) fn source(&self, a: P, b: P) -> Chord {
        let mut ends = [a, b].map(Triple::point);
        ends.sort_by(Triple::order);
        let [across, _] = Triple::axes();
        let line = ends[0].line_to(if a == b { &across } else { &ends[1] });
        let mut chord = Chord { ends, line, wedges: Vec::new(), grazed: Vec::new(), end_walls: [None; 2] };
        let is_held = |&wedge: &usize| chord.holds(&self.corners[self.wedges[wedge].corner]);
        chord.wedges = (0..self.wedges.len()).filter(is_held).collect();
        chord
    }

    /// The chords that hold a point, on its line to another point or in a direction.
    pub(super) fn chords_through(&self, point: &Triple, other: &Triple) -> Vec<Chord> {
        let line = point.line_to(other);
        let onward = line.onward();
        let backward = onward.negated();
        let mut chords = Vec::new();
        // The chord that has begun and not yet ended.
        let mut open: Option<Chord> = None;
        for (at, contact) in self.contacts(&line) {
            let (wall, behind, ahead) = match contact {
                Contact::Wall(wall) => (Some(wall), None, None),
                Contact::Corner(corner) => {
                    (None, self.wedge_towards(corner, &backward), self.wedge_towards(corner, &onward))
                }
            };
            let begins = ahead.is_some() || (wall.is_some() && open.is_none());
            if let Some(mut chord) = open.take() {
                chord.wedges.extend(behind);
                if behind.is_some() && behind == ahead {
                    chord.grazed.extend(behind);
                    open = Some(chord);
                    continue;
                }
                chord.ends[1] = at.clone();
                chord.end_walls[1] = wall;
                if chord.spans(point) {
                    chords.push(chord);
                }
            }
            if begins {
                let ends = [at.clone(), at];
                let wedges = Vec::from_iter(ahead);
                open = Some(Chord { ends, line: line.clone(), wedges, grazed: Vec::new(), end_walls: [wall, None] });
            }
        }
        assert!(open.is_none(), "the oracle's line never leaves the floor");
        chords
    }

    fn contacts(&self, line: &Triple) -> Vec<(Triple, Contact)> {
        let sides: Vec<i64> = self.corners.iter().map(|corner| line.side(corner)).collect();
        let mut contacts = Vec::new();
        for (index, corner) in self.corners.iter().enumerate() {
            if sides[index] == 0 {
                contacts.push((corner.clone(), Contact::Corner(index)));
            }
        }
        for (index, wall) in self.walls.iter().enumerate() {
            if sides[wall.start] * sides[wall.end] < 0 {
                contacts.push((line.meet(&wall.line), Contact::Wall(index)));
            }
        }
        contacts.sort_by(|one, other| one.0.order(&other.0));
        contacts
    }

    /// Whether a path can turn from one to the other. At a corner they must share a wedge.
    pub(super) fn meet(&self, one: &Chord, other: &Chord) -> bool {
        let corner = |wedge: &usize| self.wedges[*wedge].corner;
        if one.wedges.iter().any(|mine| other.wedges.iter().any(|theirs| corner(mine) == corner(theirs))) {
            return one.wedges.iter().any(|wedge| other.wedges.contains(wedge));
        }
        match other.ends.each_ref().map(|end| one.line.side(end)) {
            [0, 0] => one.spans(&other.ends[0]) || other.spans(&one.ends[0]),
            [first, second] => {
                first * second <= 0 && other.line.side(&one.ends[0]) * other.line.side(&one.ends[1]) <= 0
            }
        }
    }
}
