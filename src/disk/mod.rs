//! Where files are. That is the system's disk, unless the game runs on a platform that has none.

#[cfg(feature = "cli")]
mod atomic;
#[cfg(feature = "game")]
mod store;

use std::io::{self, Read};
use std::path::Path;

#[cfg(feature = "cli")]
pub(crate) use atomic::{create_atomically, write_atomically};
#[cfg(all(feature = "game", target_family = "wasm"))]
pub(crate) use store::{Disk, install};
#[cfg(feature = "game")]
pub(crate) use store::{Lock, Stamp, disk};

pub(crate) fn open(path: &Path) -> io::Result<Box<dyn Read>> {
    #[cfg(feature = "game")]
    return disk().open(path);
    #[cfg(not(feature = "game"))]
    Ok(Box::new(std::fs::File::open(path)?))
}

/// In bytes. `None` unless it is a plain file.
pub(crate) fn length_of(path: &Path) -> Option<u64> {
    #[cfg(feature = "game")]
    return disk().stamp(path).map(|stamp| stamp.length);
    #[cfg(not(feature = "game"))]
    path.metadata().ok().filter(std::fs::Metadata::is_file).map(|metadata| metadata.len())
}
