//! A date.

use std::fmt;
use std::str::FromStr;

use chrono::{Datelike, NaiveDate};

use crate::words::excerpt;

/// It is written as YYYY-MM-DD.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, serde::Serialize, serde::Deserialize)]
#[serde(try_from = "String", into = "String")]
pub(crate) struct Day(pub NaiveDate);

impl Day {
    /// The Monday of the book's first page, on which the archive begins.
    pub const FIRST: Self = Self(NaiveDate::from_ymd_opt(2026, 11, 2).expect("it is a date"));

    /// Today, in this computer's time zone.
    #[cfg(not(target_family = "wasm"))]
    pub fn local() -> Self {
        Self(chrono::Local::now().date_naive())
    }
}

impl fmt::Display for Day {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{:04}-{:02}-{:02}", self.0.year(), self.0.month(), self.0.day())
    }
}

impl FromStr for Day {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        // Any other spelling could be day first or month first.
        let day = text.parse().ok().map(Self).filter(|day| day.to_string() == text && text.len() == "YYYY-MM-DD".len());
        day.ok_or_else(|| format!("`{}` is not a date of the form YYYY-MM-DD", excerpt(text)))
    }
}

impl TryFrom<String> for Day {
    type Error = String;

    fn try_from(text: String) -> Result<Self, String> {
        text.parse()
    }
}

impl From<Day> for String {
    fn from(day: Day) -> Self {
        day.to_string()
    }
}
