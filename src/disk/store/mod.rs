//! All that the game does with files, on the system's disk or on one that a platform installs.

mod system;

use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::sync::OnceLock;
use std::time::Duration;

use serde::{Deserialize, Serialize};

static INSTALLED: OnceLock<&'static dyn Disk> = OnceLock::new();

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Stamp {
    /// How far its last change lies from the start of 1970.
    pub modified: Duration,
    pub length: u64,
}

/// It is lifted when it is dropped, or when its program dies.
pub(crate) type Lock = Box<dyn Send + Sync>;

pub(crate) trait Disk: Sync {
    fn open(&self, path: &Path) -> io::Result<Box<dyn Read>>;
    /// Whole or not at all. It makes the file's folder if there is none.
    fn write(&self, path: &Path, bytes: &[u8]) -> io::Result<()>;
    fn rename(&self, from: &Path, to: &Path) -> io::Result<()>;
    fn remove(&self, path: &Path) -> io::Result<()>;
    /// A folder that does not exist is empty.
    fn list(&self, folder: &Path) -> Vec<PathBuf>;
    /// `None` unless it is a plain file.
    fn stamp(&self, path: &Path) -> Option<Stamp>;
    /// By anything, even a link that leads nowhere.
    fn is_taken(&self, path: &Path) -> bool;
    /// A name that means the same from any folder. The file need not exist.
    fn absolute(&self, path: &Path) -> io::Result<PathBuf>;
    /// The one name that all names of an existing file come to.
    fn canonical(&self, path: &Path) -> io::Result<PathBuf>;
    /// Fails with `WouldBlock` if another program holds it.
    fn lock(&self, path: &Path) -> io::Result<Lock>;
    /// Tells this program from others that use the disk at the same time.
    fn user_number(&self) -> u32;

    fn read(&self, path: &Path) -> io::Result<Vec<u8>> {
        let mut bytes = Vec::new();
        self.open(path)?.read_to_end(&mut bytes)?;
        Ok(bytes)
    }
}

pub(crate) fn disk() -> &'static dyn Disk {
    INSTALLED.get().copied().unwrap_or(&system::System)
}

/// Only the first call counts.
#[cfg(target_family = "wasm")]
pub(crate) fn install(disk: &'static dyn Disk) {
    INSTALLED.get_or_init(|| disk);
}
