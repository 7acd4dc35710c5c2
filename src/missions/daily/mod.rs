//! The daily puzzle. It comes from a book that is built in, so it is ready at once, and no later change to a solver
//! can give a date another level. The book is never edited.

mod book;
mod day;
mod mirror;
#[cfg(test)]
mod tests;

use chrono::{Datelike, Weekday};

pub(crate) use day::Day;

use super::endless::{Grade, brief_for};
use crate::level::{Fault, GuardKind, Level, Mission};
#[cfg(feature = "game")]
use crate::picture::Decor;

impl Day {
    pub fn mission(self) -> Mission {
        match self.0.weekday() {
            Weekday::Mon | Weekday::Sat => Mission::Gallery(GuardKind::Vertex),
            Weekday::Thu => Mission::Gallery(GuardKind::Rail),
            Weekday::Tue | Weekday::Fri => Mission::Courier,
            Weekday::Wed | Weekday::Sun => Mission::Heist,
        }
    }

    pub fn grade(self) -> Grade {
        match self.0.weekday() {
            Weekday::Mon | Weekday::Tue | Weekday::Wed | Weekday::Thu => Grade::Medium,
            Weekday::Fri | Weekday::Sat | Weekday::Sun => Grade::Hard,
        }
    }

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
