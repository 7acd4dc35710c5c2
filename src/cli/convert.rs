//! The `convert` command.

use std::path::Path;

use super::{Failure, noting_replacement, report_note};
use crate::disk::{create_atomically, write_atomically};
use crate::formats::Format;
use crate::level::{Draft, Level};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Existing {
    Keep,
    Replace,
}

pub(super) fn run(level: &Level, output: &Path, existing: Existing) -> Result<(), Failure> {
    let format = Format::to_write(output);
    let draft = level.draft();
    let Some(text) = format.and_then(|format| format.write(&draft)) else {
        return Err(failure(output, "the name must end in .ron, .wkt, .geojson, .svg, .pol or .csv"));
    };
    noting_replacement(output, || write(output, &text, existing))?;
    if let Some(fittings) = draft.plan.fittings_in_words().filter(|_| format != Some(Format::Ron)) {
        report_note(output, &format!("left out {fittings}: only .ron keeps those"));
    }
    if format != Some(Format::Ron) && draft.plan != Draft::named(level.name()).plan {
        report_note(
            output,
            "only the outline and its holes were written; just .ron keeps the mission, robot, goals and rails",
        );
    }
    Ok(())
}

fn write(output: &Path, text: &str, existing: Existing) -> Result<(), Failure> {
    let written = match existing {
        Existing::Keep => create_atomically(output, text.as_bytes()),
        Existing::Replace => write_atomically(output, text.as_bytes()),
    };
    written.map_err(|error| match error.kind() {
        std::io::ErrorKind::AlreadyExists => failure(output, "the file exists; --force replaces it"),
        _ => failure(output, &format!("cannot write the file: {error}")),
    })
}

fn failure(output: &Path, cause: &str) -> Failure {
    Failure::Message(format!("{}: {cause}", output.display()))
}
