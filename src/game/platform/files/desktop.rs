//! On a desktop, a file is written where it is asked for.

pub(crate) use crate::disk::write_atomically as export;
pub(crate) use crate::storage::{home, save_level};

/// A message as the player reads it. Here every folder is the player's own.
pub(crate) fn without_inner_folders(message: &str) -> String {
    message.to_owned()
}
