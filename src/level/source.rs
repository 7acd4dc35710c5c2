//! From a path or a built-in name to a level.

use std::path::Path;
use std::{fs, io};

use super::{Draft, Fault, Level, LevelError, built_in, ron_file};

pub(crate) fn open(path: &Path) -> Result<Level, LevelError> {
    read_draft(path).and_then(Draft::check).map_err(|fault| fault.in_file(path))
}

fn read_draft(path: &Path) -> Result<Draft, Fault> {
    let name = path.to_string_lossy();
    let mut draft = match built_in::named_by(path) {
        Some(level) => ron_file::parse(level.text)?,
        None => match fs::read_to_string(path) {
            Ok(text) => ron_file::parse(&text)?,
            Err(error) if error.kind() == io::ErrorKind::NotFound => {
                return Err(Fault::NotFound { suggestion: built_in::closest(&name).map(str::to_owned) });
            }
            Err(error) => return Err(error.into()),
        },
    };
    if draft.name.is_empty() {
        draft.name = path.file_stem().unwrap_or_default().to_string_lossy().into_owned();
    }
    Ok(draft)
}
