//! The daily puzzle. It comes from a book that is built in, so it is ready at once, and no later change to a solver
//! can give a date another level. The book is never edited.

mod book;
mod day;
mod mirror;
#[cfg(test)]
mod tests;
#[cfg(any(test, feature = "game"))]
mod weekdays;

use chrono::Datelike;

pub(crate) use day::Day;

use super::endless::brief_for;
use crate::level::{Fault, Level};
#[cfg(feature = "game")]
use crate::picture::Decor;

impl Day {
    /// A week is spent in one place.
    #[cfg(feature = "game")]
    pub fn decor(self) -> Decor {
        let places = &super::campaign::CHAPTERS[super::campaign::PROLOGUE + 1..];
        places[self.week().rem_euclid(places.len() as i64) as usize].decor
    }

    /// With its solution.
    pub fn level(self) -> Result<Level, Fault> {
        let mut draft = book::draft(self.week(), self.0.weekday())?;
        draft.plan.name = format!("Daily {self}");
        draft.plan.brief = brief_for(&draft.plan).into();
        draft.check()
    }

    fn week(self) -> i64 {
        (self.0 - Self::FIRST.0).num_days().div_euclid(7)
    }
}
