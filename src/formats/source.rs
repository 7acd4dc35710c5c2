//! From a path or a built-in name to a level.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use super::{Format, ImportOptions, MOST_BYTES, built_in, ron, text};
use crate::level::{Draft, Fault, Level, LevelError};

impl Level {
    /// Reads and checks a file with one shape in it, or takes the built-in level of that name, in
    /// O(n log n) time. It reads RON, WKT, GeoJSON, SVG, `.pol` and lists of coordinates.
    ///
    /// # Errors
    ///
    /// The error names the file, and the line or the walls at fault.
    pub fn load(path_or_name: impl AsRef<Path>) -> Result<Self, LevelError> {
        open(path_or_name.as_ref(), ImportOptions::STRICT)
    }
}

pub(crate) fn open(path: &Path, options: ImportOptions) -> Result<Level, LevelError> {
    read_draft(path, options).and_then(Draft::check).map_err(|fault| fault.in_file(path))
}

/// For the editor: the draft is not checked, and what can be read of broken RON is kept.
pub(crate) fn open_for_repair(path: &Path, options: ImportOptions) -> Result<Draft, LevelError> {
    let mut draft = match read_draft(path, options) {
        Ok(draft) => draft,
        Err(fault) => salvage(path, &fault).ok_or_else(|| fault.in_file(path))?,
    };
    let count = draft.outline.len();
    draft.outline.retain(|corner| corner.is_in_range());
    if draft.outline.len() < count {
        draft.notes.push("corners that are out of range were left out".to_owned());
    }
    Ok(draft)
}

/// The outline of a RON file that was refused for this fault. `None` for any other file.
fn salvage(path: &Path, fault: &Fault) -> Option<Draft> {
    if Format::of_name(path) != Some(Format::Ron) {
        return None;
    }
    let text = read_text(path, &mut Vec::new()).ok()?;
    let notes = vec![format!("only the outline could be read ({fault})")];
    Some(named_after(path, Draft { outline: ron::salvage(&text), notes, ..Draft::default() }))
}

/// What writing a level over this file would lose, if anything.
pub(crate) fn loss_on_overwrite(path: &Path) -> Option<&'static str> {
    let text = read_text(path, &mut Vec::new()).ok()?;
    if ron::has_comments(&text) {
        Some("its comments")
    } else {
        ron::parse(&text).is_err().then_some("the text that could not be read")
    }
}

fn read_draft(path: &Path, options: ImportOptions) -> Result<Draft, Fault> {
    let mut notes = Vec::new();
    let text = match built_in::named_by(path) {
        Some(level) => level.text.into(),
        None => read_text(path, &mut notes)?,
    };
    let mut draft = Format::of_name(path).unwrap_or_else(|| Format::of_content(&text)).read(&text, options)?;
    draft.notes.append(&mut notes);
    Ok(named_after(path, draft))
}

fn named_after(path: &Path, mut draft: Draft) -> Draft {
    if draft.name.is_empty() {
        draft.name = path.file_stem().unwrap_or_default().to_string_lossy().into_owned();
    }
    draft
}

fn read_text(path: &Path, notes: &mut Vec<String>) -> Result<String, Fault> {
    let file = File::open(path).map_err(|error| match error.kind() {
        io::ErrorKind::NotFound => {
            Fault::NotFound { suggestion: built_in::closest(&path.to_string_lossy()).map(str::to_owned) }
        }
        _ => error.into(),
    })?;
    let size = file.metadata()?.len();
    let mut bytes = Vec::new();
    // A pipe has no size beforehand.
    if size > MOST_BYTES || text::unicode(file)?.take(MOST_BYTES + 1).read_to_end(&mut bytes)? as u64 > MOST_BYTES {
        return Err(Fault::Other(format!("the file is larger than the limit of {} MiB", MOST_BYTES >> 20)));
    }
    let (text, code_page) = text::decode(&bytes);
    if let Some(page) = code_page {
        notes.push(format!("the file is not UTF-8, so its text was read as {}", page.name()));
    }
    Ok(text::with_plain_line_ends(&text).into_owned())
}
