//! What a guard does about a flash: he turns, walks there, looks round, and goes back.

use crate::geometry::{Point, Segment};
use crate::plane::angles::{bearing, shorter_turn};

/// In seconds. The first gives the robot time to get away.
const FIRST_TURN: f64 = 0.8;
const TURN: f64 = 0.4;
const LOOK_ROUND: f64 = 2.0;
/// A guard who finds no way there looks towards it for so long.
const STARE: f64 = 3.0;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Stance {
    pub at: Point,
    /// In degrees. It runs on past a whole turn.
    pub facing: f64,
}

/// Between two stances he moves and turns evenly.
#[derive(Debug)]
pub(crate) struct Errand {
    /// Each with the second at which it is reached.
    stances: Vec<(f64, Stance)>,
    speed: f64,
    /// The second at which he has looked round.
    turns_back: f64,
    /// There and back.
    pub links: Vec<Segment>,
}

impl Errand {
    /// `there` and `back` are the ends of his links. With none, he only looks towards the flash. He ends facing as at his post.
    pub fn new(start: Stance, flash: Point, [there, back]: [&[Point]; 2], post_facing: f64, speed: f64) -> Self {
        let mut errand = Self { stances: vec![(0.0, start)], speed, turns_back: 0.0, links: Vec::new() };
        errand.turn_to(bearing(there.first().copied().unwrap_or(flash) - start.at), FIRST_TURN);
        errand.walk(there);
        let Stance { at, facing } = errand.last();
        if there.is_empty() {
            errand.add(STARE, Stance { at, facing });
        } else {
            errand.add(LOOK_ROUND, Stance { at, facing: facing + 360.0 });
        }
        errand.turns_back = errand.seconds();
        errand.walk(back);
        errand.turn_to(post_facing, TURN);
        errand
    }

    pub fn seconds(&self) -> f64 {
        self.stances[self.stances.len() - 1].0
    }

    pub fn stance_at(&self, seconds: f64) -> Stance {
        let next = self.stances.partition_point(|&(time, _)| time <= seconds);
        let Some(&(end, to)) = self.stances.get(next) else { return self.last() };
        let (begin, from) = self.stances[next - 1];
        let share = (seconds - begin) / (end - begin);
        Stance { at: from.at.lerp(to.at, share).into_range(), facing: from.facing + share * (to.facing - from.facing) }
    }

    /// Where he has yet to go, until he looks round, or after that until he is back.
    #[cfg(feature = "game")]
    pub fn places_after(&self, seconds: f64) -> Vec<Point> {
        let until = if seconds < self.turns_back { self.turns_back } else { self.seconds() };
        let ahead = self.stances.iter().filter(|&&(time, _)| time > seconds && time <= until);
        ahead.map(|(_, stance)| stance.at).collect()
    }

    fn last(&self) -> Stance {
        self.stances[self.stances.len() - 1].1
    }

    fn add(&mut self, seconds: f64, stance: Stance) {
        self.stances.push((self.seconds() + seconds, stance));
    }

    fn turn_to(&mut self, wanted: f64, seconds: f64) {
        let Stance { at, facing } = self.last();
        let turn = shorter_turn(facing, wanted);
        if turn.abs() > 1e-6 || self.stances.len() == 1 {
            self.add(seconds, Stance { at, facing: facing + turn });
        }
    }

    fn walk(&mut self, bends: &[Point]) {
        for &at in bends {
            let link = Segment::new(self.last().at, at);
            if link.start != link.end {
                self.turn_to(bearing(link.span()), TURN);
                self.add(link.length() / self.speed, Stance { at, facing: self.last().facing });
                self.links.push(link);
            }
        }
    }
}
