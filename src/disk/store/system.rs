//! The operating system's files.

use std::fs::{self, File};
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::time::SystemTime;

use super::{Disk, Lock, Stamp};
use crate::disk::atomic;

pub(super) struct System;

struct LockedFile(File);

impl Drop for LockedFile {
    /// Closing alone would leave the lock with a child process that is just starting.
    fn drop(&mut self) {
        let _ = self.0.unlock();
    }
}

impl Disk for System {
    fn open(&self, path: &Path) -> io::Result<Box<dyn Read>> {
        Ok(Box::new(File::open(path)?))
    }

    fn write(&self, path: &Path, bytes: &[u8]) -> io::Result<()> {
        atomic::write_with_folder(path, bytes)
    }

    fn rename(&self, from: &Path, to: &Path) -> io::Result<()> {
        atomic::rename(from, to)
    }

    fn remove(&self, path: &Path) -> io::Result<()> {
        fs::remove_file(path)
    }

    fn list(&self, folder: &Path) -> Vec<PathBuf> {
        let Ok(entries) = fs::read_dir(folder) else { return Vec::new() };
        entries.flatten().map(|entry| entry.path()).collect()
    }

    fn stamp(&self, path: &Path) -> Option<Stamp> {
        let metadata = fs::metadata(path).ok().filter(fs::Metadata::is_file)?;
        let since_epoch = metadata.modified().ok()?.duration_since(SystemTime::UNIX_EPOCH);
        let modified = since_epoch.unwrap_or_else(|earlier| earlier.duration());
        Some(Stamp { modified, length: metadata.len() })
    }

    fn is_taken(&self, path: &Path) -> bool {
        path.symlink_metadata().is_ok()
    }

    fn absolute(&self, path: &Path) -> io::Result<PathBuf> {
        std::path::absolute(path)
    }

    fn canonical(&self, path: &Path) -> io::Result<PathBuf> {
        path.canonicalize()
    }

    fn lock(&self, path: &Path) -> io::Result<Lock> {
        atomic::create_folder(atomic::folder_of(path))?;
        let file = File::options().write(true).create(true).truncate(false).open(path)?;
        file.try_lock()?;
        Ok(Box::new(LockedFile(file)))
    }

    fn user_number(&self) -> u32 {
        std::process::id()
    }
}
