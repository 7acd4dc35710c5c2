//! A page for each weekday, with a level on each line. A week takes the same line of every page.

use chrono::Weekday;

use super::mirror::Mirror;
use crate::formats::ron;
use crate::level::{Draft, Fault};

/// The lines of a page.
pub(super) const WEEKS: i64 = 26;

pub(super) fn page(weekday: Weekday) -> &'static str {
    match weekday {
        Weekday::Mon => include_str!("../../../levels/daily/monday.txt"),
        Weekday::Tue => include_str!("../../../levels/daily/tuesday.txt"),
        Weekday::Wed => include_str!("../../../levels/daily/wednesday.txt"),
        Weekday::Thu => include_str!("../../../levels/daily/thursday.txt"),
        Weekday::Fri => include_str!("../../../levels/daily/friday.txt"),
        Weekday::Sat => include_str!("../../../levels/daily/saturday.txt"),
        Weekday::Sun => include_str!("../../../levels/daily/sunday.txt"),
    }
}

/// Each time through the book, its levels are seen in the next mirror. The weeks run back from 0 too.
pub(super) fn draft(week: i64, weekday: Weekday) -> Result<Draft, Fault> {
    let line = page(weekday).lines().nth(week.rem_euclid(WEEKS) as usize).expect("a page has a line for each week");
    let reading = week.div_euclid(WEEKS).rem_euclid(Mirror::ALL.len() as i64);
    let mut draft = ron::parse(line)?;
    Mirror::ALL[reading as usize].turn(&mut draft);
    Ok(draft)
}
