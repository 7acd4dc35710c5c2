//! The `contents` command.

use std::io::{self, Write};
use std::path::Path;

use super::Failure;
use crate::formats::finding::{self, Account, LayerUse};
use crate::formats::{self, LoadOptions};
use crate::level::Draft;
use crate::words::{counted, printable};

/// It lists a file in which no floor is found too, since that is when the list is needed.
pub(super) fn run(path: &Path, options: &LoadOptions) -> Result<(), Failure> {
    let content = formats::read_content(path, options).map_err(|fault| fault.in_file(path))?;
    let mut account = Account::default();
    let level = content.floor(options, &mut account).and_then(Draft::check);
    match &level {
        Ok(_) => {
            for note in &content.drawing.notes {
                super::report_note(path, note);
            }
        }
        Err(fault) => super::report_note(path, &fault.to_string()),
    }
    let area = level.ok().map(|level| level.area());
    let mut out = io::stdout().lock();
    for LayerUse { name, figures, used } in account.layers(&content.drawing) {
        writeln!(out, "layer {}: {}, {used} used", printable(&format!("{name:?}")), counted(figures, "figure"))?;
    }
    let shapes = finding::listing(&content.drawing, options, area).map_err(|fault| fault.in_file(path))?;
    for shape in shapes {
        writeln!(out, "shape {shape}")?;
    }
    Ok(())
}
