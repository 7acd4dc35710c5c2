//! What each weekday's page holds, for the menus to tell without opening it.

use chrono::{Datelike, Weekday};

use super::Day;
use crate::level::{GuardKind, Mission};
use crate::missions::endless::Grade;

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
}
