//! What the rules make of one answer, and how that is printed.

use serde_json::json;

use super::reading::Work;
use crate::cancel::Cancel;
use crate::cli::arguments::MarkFormat;
use crate::geometry::Point;
use crate::handover::text_field;
use crate::missions::run::{Disproof, Refusal, Score, judge_witnesses};
use crate::robot::Arena;
use crate::words::{counted, printable};

pub(super) struct Marks {
    /// Of guards, cameras or moves. For a bound alone, of its points.
    count: usize,
    run: Option<Result<Score, Refusal>>,
    bound: Option<Result<usize, Disproof>>,
}

impl Marks {
    /// An error is a clause, and says why the rules could give no verdict.
    pub fn of(Work { run, witnesses }: &Work, arena: &Arena) -> Result<Self, String> {
        let cancel = Cancel::new();
        let mut count = run.as_ref().map_or(witnesses.len(), |run| run.step_count());
        let run = run.as_ref().map(|run| run.judge(arena, &cancel));
        match &run {
            Some(Err(
                refusal @ (Refusal::Malformed(_) | Refusal::OtherMission | Refusal::TooSlow | Refusal::Rules(_)),
            )) => {
                return Err(refusal.to_string());
            }
            // Whatever follows a win is passed over.
            Some(Ok(Score::Dashes { moves, .. } | Score::Heist { moves, .. })) => count = *moves,
            _ => {}
        }
        let bound =
            (!witnesses.is_empty()).then(|| judge_witnesses(arena, witnesses, &cancel).map(|()| witnesses.len()));
        if let Some(Err(
            disproof @ (Disproof::NoGallery | Disproof::TooMany | Disproof::TooSlow | Disproof::Failed(_)),
        )) = &bound
        {
            return Err(disproof.to_string());
        }
        Ok(Self { count, run, bound })
    }

    fn wins(&self) -> bool {
        self.run.as_ref().map_or(self.lower_bound().is_some(), Result::is_ok)
    }

    fn lower_bound(&self) -> Option<usize> {
        self.bound.clone()?.ok()
    }

    /// With a winning run and a bound that meets it.
    fn is_optimal(&self) -> bool {
        matches!(self.run, Some(Ok(_))) && self.lower_bound() == Some(self.count)
    }

    fn unseen(&self) -> Option<Point> {
        if let Some(Err(Refusal::Dark(point))) = self.run { Some(point) } else { None }
    }

    /// Why the run loses, and why the points prove nothing.
    fn faults(&self) -> Option<String> {
        let of_run = self.run.as_ref().and_then(|run| run.as_ref().err()).map(Refusal::to_string);
        let of_bound = self.bound.as_ref().and_then(|bound| bound.as_ref().err());
        let faults: Vec<String> =
            of_run.into_iter().chain(of_bound.map(|fault| format!("no lower bound: {fault}"))).collect();
        (!faults.is_empty()).then(|| faults.join("; "))
    }

    fn text(&self) -> String {
        let run = self.run.as_ref().map(|run| match run {
            Ok(score) => format!("wins with {score}"),
            Err(refusal) => format!("loses: {refusal}"),
        });
        let bound = self.bound.as_ref().map(|bound| match bound {
            Ok(_) if self.is_optimal() => "proves that no fewer can".to_owned(),
            Ok(count) => format!("proves a lower bound of {}", counted(*count, "guard")),
            Err(disproof) => format!("proves no lower bound: {disproof}"),
        });
        run.into_iter().chain(bound).collect::<Vec<_>>().join("; ")
    }
}

pub(super) fn header(format: MarkFormat) -> &'static str {
    if format == MarkFormat::Csv { "answer,wins,count,lower_bound,why\n" } else { "" }
}

pub(super) fn line(name: &str, marks: &Result<Marks, String>, format: MarkFormat) -> String {
    let one_line = |text: &str| printable(text).replace('\n', " ");
    match (format, marks) {
        (MarkFormat::Text, Ok(marks)) => one_line(&format!("{name}: {}", marks.text())),
        (MarkFormat::Text, Err(cause)) => one_line(&format!("{name}: not marked: {cause}")),
        (MarkFormat::Json, Ok(marks)) => json!({
            "answer": name,
            "wins": marks.wins(),
            "count": marks.count,
            "lower_bound": marks.lower_bound(),
            "why": marks.faults(),
            "unseen": marks.unseen().map(|point| [point.x, point.y]),
        })
        .to_string(),
        (MarkFormat::Json, Err(cause)) => json!({"answer": name, "wins": false, "error": cause}).to_string(),
        (MarkFormat::Csv, Ok(marks)) => {
            let bound = marks.lower_bound().map_or(String::new(), |bound| bound.to_string());
            let why = text_field(&marks.faults().unwrap_or_default());
            format!("{},{},{},{bound},{why}", text_field(&one_line(name)), marks.wins(), marks.count)
        }
        (MarkFormat::Csv, Err(cause)) => {
            format!("{},,,,{}", text_field(&one_line(name)), text_field(&one_line(&format!("not marked: {cause}"))))
        }
    }
}
