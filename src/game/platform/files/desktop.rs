//! On a desktop, a file is written where it is asked for.

pub(crate) use crate::disk::write_atomically as export;
pub(crate) use crate::storage::{home, save_level};
