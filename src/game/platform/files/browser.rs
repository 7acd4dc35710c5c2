//! In a browser, the disk is the page's local storage and the files that the player has opened.

use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::time::Duration;

use crate::disk::{self, Disk, Lock, Stamp};
use crate::formats::write::ron_text;
use crate::game::platform::page;
use crate::level::Draft;
use crate::storage;

struct PageStorage;

struct PageLock(String);

pub(crate) fn install() {
    disk::install(&PageStorage);
}

pub(crate) fn home() -> Option<PathBuf> {
    Some(PathBuf::new())
}

pub(crate) fn export(path: &Path, bytes: &[u8]) -> io::Result<()> {
    page::download(&path.file_name().unwrap_or_default().to_string_lossy(), bytes);
    Ok(())
}

/// The download comes first, so that the work is safe even if the storage is full.
pub(crate) fn save_level(path: &Path, draft: &Draft) -> io::Result<()> {
    export(path, ron_text(draft).as_bytes())?;
    storage::save_level(path, draft).map_err(|cause| io::Error::other(format!("it was downloaded, but {cause}")))
}

fn name_of(path: &Path) -> String {
    path.to_string_lossy().into_owned()
}

impl Drop for PageLock {
    fn drop(&mut self) {
        page::unlock(&self.0);
    }
}

impl Disk for PageStorage {
    fn open(&self, path: &Path) -> io::Result<Box<dyn Read>> {
        let missing = || io::Error::new(io::ErrorKind::NotFound, "it was not among the files that were opened");
        Ok(Box::new(io::Cursor::new(page::read(&name_of(path)).ok_or_else(missing)?)))
    }

    fn write(&self, path: &Path, bytes: &[u8]) -> io::Result<()> {
        match page::write(&name_of(path), str::from_utf8(bytes).map_err(io::Error::other)?) {
            Some(cause) => Err(io::Error::other(cause)),
            None => Ok(()),
        }
    }

    fn rename(&self, from: &Path, to: &Path) -> io::Result<()> {
        self.write(to, &self.read(from)?)?;
        self.remove(from)
    }

    fn remove(&self, path: &Path) -> io::Result<()> {
        page::remove(&name_of(path));
        Ok(())
    }

    fn list(&self, folder: &Path) -> Vec<PathBuf> {
        page::paths().into_iter().map(PathBuf::from).filter(|path| path.parent() == Some(folder)).collect()
    }

    fn stamp(&self, path: &Path) -> Option<Stamp> {
        let [milliseconds, length] = page::stamp(&name_of(path))?.try_into().ok()?;
        Some(Stamp { modified: Duration::from_millis(milliseconds as u64), length: length as u64 })
    }

    fn is_taken(&self, path: &Path) -> bool {
        self.stamp(path).is_some()
    }

    fn absolute(&self, path: &Path) -> io::Result<PathBuf> {
        Ok(path.to_owned())
    }

    fn canonical(&self, path: &Path) -> io::Result<PathBuf> {
        if self.is_taken(path) { Ok(path.to_owned()) } else { Err(io::ErrorKind::NotFound.into()) }
    }

    fn lock(&self, path: &Path) -> io::Result<Lock> {
        let name = name_of(path);
        if page::lock(&name) { Ok(Box::new(PageLock(name))) } else { Err(io::ErrorKind::WouldBlock.into()) }
    }

    fn user_number(&self) -> u32 {
        page::tab_number()
    }
}

/// A message as the player reads it, who knows nothing of the folders in which the page keeps files apart.
pub(crate) fn without_inner_folders(message: &str) -> String {
    let mut shown = message.to_owned();
    for path in page::paths() {
        if let Some((_, name)) = path.split_once('/') {
            shown = shown.replace(&path, name);
        }
    }
    shown
}
