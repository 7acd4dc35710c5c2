//! How the solver closes in on the fewest guards.

use std::sync::Arc;
use std::time::Duration;

use super::Algorithm;
use super::sketch::{MOST_PIECES, Sketch, latest, note_on_failure};
use super::story::{AnswerShown, Slide, Story};
use super::strip::{Strip, StripCell};
use crate::cancel::Cancel;
use crate::floor::coverage::{Darkness, View};
use crate::geometry::{Error, Point, Segment};
use crate::guards::SolverStep;
use crate::guards::diary::{Entry, diary};
use crate::level::Level;
use crate::picture::{Ink, Mark};
use crate::words::counted;

const MOST_STEPS: usize = 300;
const MOST_LARGE_GUARDS: usize = 40;
const TIME_LIMIT: Duration = Duration::from_secs(5);

const CODE: [&str; 7] = [
    "light it all somehow: upper bound",
    "until the two bounds meet:",
    "    find what the witnesses see",
    "    cover them: lower bound",
    "    move guards, and find the dark",
    "    put new witnesses in the dark",
    "    fill the dark: upper bound",
];

pub(super) mod line {
    pub const FIRST_COVER: usize = 0;
    pub const MEET: usize = 1;
    pub const VIEWS: usize = 2;
    pub const COVER: usize = 3;
    pub const DARK: usize = 4;
    pub const WITNESSES: usize = 5;
    pub const FILL: usize = 6;
}

pub(super) struct Solving {
    level: Arc<Level>,
    /// There is one at least. Step 1 tells of the first.
    entries: Vec<Entry>,
}

impl Solving {
    pub fn record(level: Arc<Level>, cancel: &Cancel) -> Result<Self, Error> {
        let entries = diary(level.floor(), MOST_STEPS, cancel.with_time_limit(TIME_LIMIT))?;
        Ok(Self { level, entries })
    }

    fn entries_up_to(&self, step: usize) -> &[Entry] {
        &self.entries[..step.min(self.entries.len())]
    }

    fn entry(&self, step: usize) -> Option<&Entry> {
        self.entries.get(step.checked_sub(1)?)
    }

    /// The witnesses of the latest set cover.
    fn core(&self, step: usize) -> &[Point] {
        let mut steps = self.entries_up_to(step).iter().rev().map(|entry| &entry.step);
        steps.find_map(|step| if let SolverStep::Core(core) = step { Some(&core[..]) } else { None }).unwrap_or(&[])
    }

    /// Draws the floor lit and its dark cells over that. Gives the share that is lit, in percent.
    fn draw_light(&self, guards: &[Point], scene: &mut Vec<Mark>) -> Result<f64, Error> {
        let floor = self.level.floor();
        let view_of = |&guard: &Point| View::of_guard(floor, Segment::new(guard, guard));
        let views: Vec<View> = guards.iter().map(view_of).collect::<Result<_, _>>()?;
        let darkness = Darkness::left_by(floor, &views);
        scene.whole_floor(&self.level, Ink::Seen);
        let cells: Vec<Vec<Point>> = darkness.cells().take(MOST_PIECES).map(|(_, cell)| cell.corners()).collect();
        for cell in cells {
            // A sliver shows only by its border.
            scene.push(Mark::border(&cell, Ink::Pocket, 1.5));
            scene.area(cell, Ink::Floor, 1.0);
        }
        draw_guards(guards, scene);
        Ok(darkness.percent_lit(floor.area()))
    }

    fn draw_best(&self, entry: &Entry, scene: &mut Vec<Mark>) {
        scene.whole_floor(&self.level, Ink::Seen);
        draw_guards(&entry.best, scene);
    }

    /// Draws a step between the first and the last, and gives its sentence.
    fn tell(&self, step: usize, entry: &Entry, scene: &mut Vec<Mark>) -> Result<String, Error> {
        let upper = entry.best.len();
        let lower = entry.lower_bound;
        let before = self.entry(step - 1);
        let has_improved = before.is_some_and(|before| upper < before.best.len());
        let core = self.core(step);
        if matches!(entry.step, SolverStep::Coloured | SolverStep::Greedy | SolverStep::Filled) {
            self.draw_best(entry, scene);
        }
        Ok(match &entry.step {
            SolverStep::Coloured => format!(
                "Fisk's colouring lights the floor with {}. That is an upper bound: no more are needed.",
                counted(upper, "guard")
            ),
            SolverStep::Greedy if has_improved => {
                format!(
                    "A greedy try puts each guard on a corner that sees much of the dark. It needs only {upper}, so the upper bound falls."
                )
            }
            SolverStep::Greedy => {
                format!(
                    "A greedy try puts each guard on a corner that sees much of the dark. It needs no fewer, so the bound stays at {upper}."
                )
            }
            SolverStep::Core(_) if core.is_empty() => {
                "The first witnesses are the tips of ears, and this floor's triangles have none.".into()
            }
            SolverStep::Covered(_) if core.is_empty() => "With no witnesses yet, the set cover places no guard.".into(),
            SolverStep::Judged(guards) if guards.is_empty() => "With no guard, all of the floor is dark.".into(),
            SolverStep::Core(_) => {
                scene.witnesses(&self.level, core)?;
                let is_first =
                    before.is_some_and(|before| matches!(before.step, SolverStep::Coloured | SolverStep::Greedy));
                let which = if is_first {
                    "The tips of the ears are the first witnesses"
                } else {
                    "Witnesses that the moved guards could not see are now covered too"
                };
                format!("{which}: {} in all. A guard must stand somewhere in the view of each.", core.len())
            }
            SolverStep::Covered(guards) => {
                scene.witnesses(&self.level, core)?;
                draw_guards(guards, scene);
                let bound = format!("The witnesses alone need at least {lower}, and so does the floor.");
                if lower == upper {
                    format!("{bound} That is as many as the best guards so far.")
                } else {
                    format!("A set cover puts {} where the views overlap. {bound}", counted(guards.len(), "guard"))
                }
            }
            SolverStep::Judged(guards) => {
                let moved = "The guards are moved to see as many witnesses as they can.";
                match self.draw_light(guards, scene)? {
                    100.0 => format!("{moved} They leave nothing dark."),
                    lit => {
                        format!("{moved} They light {lit}% of the floor, and the part outlined in purple stays dark.")
                    }
                }
            }
            SolverStep::Witnessed(points) => {
                if let Some(Entry { step: SolverStep::Judged(guards), .. }) = before {
                    self.draw_light(guards, scene)?;
                }
                for &point in latest(points) {
                    scene.dot(point, Ink::Goal, 7.0);
                }
                format!("The dark shows what the witnesses missed, so it gets {} more of them.", points.len())
            }
            SolverStep::Filled if has_improved => {
                format!(
                    "With guards added for any dark, and idle ones dropped, {upper} see everything. The upper bound falls."
                )
            }
            SolverStep::Filled => {
                format!("Adding guards for the dark does no better than these {upper}, so the search goes on.")
            }
        })
    }
}

fn draw_guards(guards: &[Point], scene: &mut Vec<Mark>) {
    for &guard in latest(guards) {
        scene.dot(guard, Ink::Robot, if guards.len() <= MOST_LARGE_GUARDS { 9.0 } else { 3.0 });
    }
}

fn conclusion(last: &Entry) -> String {
    let [lower, upper] = [last.lower_bound, last.best.len()];
    if lower == upper {
        format!("The bounds meet. The floor is lit by {}, and no fewer can light it.", counted(upper, "guard"))
    } else {
        format!(
            "The lab stops here, with between {lower} and {upper} guards needed. The guards command searches for longer."
        )
    }
}

impl Story for Solving {
    fn pseudocode(&self) -> Vec<&'static str> {
        CODE.into()
    }

    fn last_step(&self) -> usize {
        self.entries.len() + 1
    }

    fn line(&self, step: usize) -> usize {
        match self.entry(step).map(|entry| &entry.step) {
            None if step > 0 => line::MEET,
            None | Some(SolverStep::Coloured | SolverStep::Greedy) => line::FIRST_COVER,
            Some(SolverStep::Core(_)) => line::VIEWS,
            Some(SolverStep::Covered(_)) => line::COVER,
            Some(SolverStep::Judged(_)) => line::DARK,
            Some(SolverStep::Witnessed(_)) => line::WITNESSES,
            Some(SolverStep::Filled) => line::FILL,
        }
    }

    fn slide(&self, step: usize, _: AnswerShown) -> Slide {
        let latest = self.entries_up_to(step).last();
        let mut scene = Vec::new();
        let sentence = match (self.entry(step), latest) {
            (Some(entry), _) => self.tell(step, entry, &mut scene).unwrap_or_else(note_on_failure),
            (None, Some(last)) => {
                self.draw_best(last, &mut scene);
                conclusion(last)
            }
            (None, None) => Algorithm::Guards.question().into(),
        };
        let lower = latest.map_or(1, |entry| entry.lower_bound);
        let upper = latest.map(|entry| entry.best.len());
        let variables = vec![
            ("lower bound", lower.to_string()),
            ("upper bound", upper.map_or("–".into(), |upper| upper.to_string())),
            ("witnesses covered", self.core(step).len().to_string()),
        ];
        let legend = vec![(Ink::Watch, "too few"), (Ink::Floor, "not known"), (Ink::Goal, "enough")];
        let strip = Strip::new("Numbers of guards", legend, self.entries[0].best.len(), |entries| {
            let count = entries.start + 1;
            let is_enough = upper.is_some_and(|upper| count >= upper);
            let ink = if count < lower {
                Ink::Watch
            } else if is_enough {
                Ink::Goal
            } else {
                Ink::Floor
            };
            StripCell::new(ink, count.to_string(), None)
        });
        Slide { sentence, line: self.line(step), variables, scene, strip }
    }

    fn question(&self, step: usize) -> Option<String> {
        match self.entry(step)?.step {
            SolverStep::Covered(_) => Some("How few guards can stand so that each view holds one?".into()),
            SolverStep::Judged(_) => Some("Will these guards leave any of the floor dark?".into()),
            _ => None,
        }
    }
}
