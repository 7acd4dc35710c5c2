//! The `homework` and `judge` commands.

mod marks;
mod reading;

use std::io::{self, Write};

use super::arguments::{HomeworkFlags, JudgeFlags};
use super::convert::{self, Existing};
use super::{Failure, unless_pipe_closed};
use crate::formats::Format;
use crate::level::Mission;
use crate::link::{ShareLink, address_of};
use crate::missions::origin::Origin;
use crate::robot::Arena;
use crate::words::counted;
use marks::Marks;

pub(super) fn set(flags: &HomeworkFlags) -> Result<(), Failure> {
    let refusal = |cause: String| Failure::Message(format!("{}: {cause}", flags.out.display()));
    if Format::to_write(&flags.out) != Some(Format::Ron) {
        return Err(refusal("the name must end in .ron".into()));
    }
    let mut draft = flags.task.open()?.into_homework().draft();
    if let Some(brief) = &flags.brief {
        draft.plan.brief.clone_from(brief);
    }
    let level = draft.check().map_err(|fault| refusal(fault.to_string()))?;
    convert::run(&level, &flags.out, if flags.force { Existing::Replace } else { Existing::Keep })?;
    let fragment = ShareLink::Level(Box::new(level), Origin::Unsaved).fragment();
    let fragment = fragment.map_err(|error| refusal(format!("it was written, but has no link: {error}")))?;
    Ok(writeln!(io::stdout(), "{}", address_of(&fragment))?)
}

/// An answer that loses is marked like any other. Only one that cannot be marked makes the command fail, at the end.
pub(super) fn judge(flags: &JudgeFlags) -> Result<(), Failure> {
    let level = flags.task.open()?;
    let arena = Arena::new(if level.plan().mission == Mission::Free { level.into_homework() } else { level });
    let mut out = io::stdout().lock();
    unless_pipe_closed(out.write_all(marks::header(flags.format).as_bytes()))?;
    let mut unmarked = 0;
    for (number, argument) in (1..).zip(&flags.answers) {
        for entry in reading::entries(argument, number, &arena, flags) {
            let marks = entry.work.and_then(|work| Marks::of(&work, &arena));
            unmarked += usize::from(marks.is_err());
            unless_pipe_closed(writeln!(out, "{}", marks::line(&entry.name, &marks, flags.format)))?;
        }
    }
    if unmarked > 0 {
        return Err(Failure::Message(format!("{} could not be marked", counted(unmarked, "answer"))));
    }
    Ok(())
}
