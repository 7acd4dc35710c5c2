//! The daily puzzle. It comes from a book that is built in, so it is ready at once, and no later change to a solver
//! can give a date another level. The book is never edited.

mod day;

use chrono::{Datelike, Weekday};

pub(crate) use day::Day;

use super::endless::Grade;
use crate::formats::ron;
use crate::level::{Fault, GuardKind, Level, Mission};

impl Day {
    pub fn mission(self) -> Mission {
        match self.0.weekday() {
            Weekday::Mon | Weekday::Thu | Weekday::Sat => Mission::Courier,
            Weekday::Tue | Weekday::Fri => Mission::Gallery(GuardKind::Vertex),
            Weekday::Wed | Weekday::Sun => Mission::Heist,
        }
    }

    pub fn grade(self) -> Grade {
        match self.0.weekday() {
            Weekday::Mon | Weekday::Tue | Weekday::Wed => Grade::Medium,
            Weekday::Thu | Weekday::Fri | Weekday::Sat | Weekday::Sun => Grade::Hard,
        }
    }

    #[cfg(feature = "game")]
    pub fn decor(self) -> crate::picture::Decor {
        crate::picture::Decor::Workshop
    }

    /// With its solution.
    pub fn level(self) -> Result<Level, Fault> {
        let text = match self.mission() {
            Mission::Courier => include_str!("../../../levels/palace.ron"),
            Mission::Heist => include_str!("../../../levels/moth.ron"),
            _ => include_str!("../../../levels/keep.ron"),
        };
        let mut draft = ron::parse(text)?;
        draft.plan.name = format!("Daily {self}");
        draft.check()
    }
}
