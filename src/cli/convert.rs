//! The `convert` command.

use std::path::Path;

use super::{Failure, report};
use crate::formats::Format;
use crate::level::{Draft, Level};
use crate::storage::{create_atomically, write_atomically};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Existing {
    Keep,
    Replace,
}

pub(super) fn run(level: &Level, output: &Path, existing: Existing) -> Result<(), Failure> {
    let failed = |cause: &dyn std::fmt::Display| Failure::Message(format!("{}: {cause}", output.display()));
    let (format, draft) = (Format::of_name(output), level.plan());
    let text = format
        .and_then(|format| format.write(draft))
        .ok_or_else(|| failed(&"the name must end in .ron, .wkt, .geojson, .svg or .csv"))?;
    let write = if existing == Existing::Replace { write_atomically } else { create_atomically };
    write(output, text.as_bytes()).map_err(|error| match error.kind() {
        std::io::ErrorKind::AlreadyExists => failed(&"the file exists; --force replaces it"),
        _ => failed(&format_args!("cannot write the file: {error}")),
    })?;
    let bare = Draft {
        name: draft.name.clone(),
        outline: draft.outline.clone(),
        notes: draft.notes.clone(),
        ..Draft::default()
    };
    if format != Some(Format::Ron) && *draft != bare {
        report(format_args!(
            "note: {}: only the outline was written; just .ron keeps the mission, robot, goals and rails",
            output.display()
        ));
    }
    Ok(())
}
