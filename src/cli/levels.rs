//! The commands that work on whole levels.

use std::io::{self, Write};
use std::path::PathBuf;

use super::{Failure, report};
use crate::level;

pub(super) fn check(paths: &[PathBuf]) -> Result<(), Failure> {
    let mut failed = 0;
    for path in paths {
        match level::open(path) {
            Ok(level) => writeln!(io::stdout(), "{}: ok, {} corners", path.display(), level.outline().len())?,
            Err(error) if paths.len() == 1 => return Err(error.into()),
            Err(error) => {
                failed += 1;
                report(format_args!("error: {error}"));
            }
        }
    }
    if failed == 0 { Ok(()) } else { Err(Failure::Message(format!("{failed} of {} levels failed", paths.len()))) }
}
