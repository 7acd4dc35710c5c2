//! What the menus say of a daily puzzle.

use crate::missions::daily::Day;
use crate::storage::PlayerProgress;

pub(crate) fn mission(day: Day) -> String {
    let (initial, rest) = day.mission().name().split_at(1);
    initial.to_uppercase() + rest
}

pub(crate) fn mission_and_grade(day: Day) -> String {
    format!("{} · {}", mission(day), day.grade().title())
}

/// There is nothing to say of a streak that has not begun.
pub(crate) fn streak(progress: &PlayerProgress, today: Day) -> Option<String> {
    let days = progress.streak(today);
    (days > 0).then(|| format!("{days}-day streak"))
}
