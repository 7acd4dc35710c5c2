//! The copies that are kept of unsaved work.

use std::io;
use std::path::{Path, PathBuf};
use std::time::Duration;

use serde::{Deserialize, Serialize};
use web_time::SystemTime;

use super::own_levels::ron_files;
use super::{SaveVersion, StampedFile};
use crate::disk::{Lock, Stamp, disk};
use crate::editing::edits::Polyline;
use crate::formats::ron as level_ron;
use crate::formats::write::ron_text;
use crate::level::Draft;

const FOLDER: &str = "recovery";

#[derive(Serialize, Deserialize)]
struct RecoveryText {
    version: SaveVersion<2>,
    /// The file that was being edited.
    file: Option<String>,
    /// That file as the editor knew it. A copy may lack this.
    #[serde(default)]
    stamp: Option<Stamp>,
    level: String,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    tracing: Option<Polyline>,
}

/// The place of one editor's copy, which no other editor is offered while this lives.
///
/// Each write replaces the copy, so the lock is on a file beside it. The system lifts it when its process dies.
pub(crate) struct RecoverySlot {
    path: PathBuf,
    /// A folder that cannot hold locks can still hold work.
    _lock: Option<Lock>,
}

impl RecoverySlot {
    pub fn fresh(home: &Path) -> io::Result<Self> {
        let folder = home.join(FOLDER);
        let now = SystemTime::UNIX_EPOCH.elapsed().map_or(0, |time| time.as_micros());
        let path = folder.join(format!("{now}-{}.ron", disk().user_number()));
        Self::claim(path).ok_or_else(|| io::ErrorKind::AlreadyExists.into())
    }

    /// Gives nothing if another editor holds it.
    fn claim(path: PathBuf) -> Option<Self> {
        match disk().lock(&lock_path(&path)) {
            Err(error) if error.kind() == io::ErrorKind::WouldBlock => None,
            lock => Some(Self { path, _lock: lock.ok() }),
        }
    }

    pub fn keep(&self, draft: &Draft, file: Option<&StampedFile>, tracing: Option<Polyline>) -> io::Result<()> {
        let absolute = file.map(|file| disk().absolute(&file.path)).transpose()?;
        let contents = RecoveryText {
            version: SaveVersion,
            // Work on a file whose name is not Unicode comes back as a new level.
            file: absolute.and_then(|path| path.into_os_string().into_string().ok()),
            stamp: file.and_then(|file| file.stamp),
            level: ron_text(draft),
            tracing,
        };
        let text = ron::to_string(&contents).map_err(io::Error::other)?;
        disk().write(&self.path, text.as_bytes())
    }

    /// A copy that cannot be removed is only offered again.
    pub fn discard(&self) {
        let _ = disk().remove(&self.path);
        let _ = disk().remove(&lock_path(&self.path));
    }
}

fn lock_path(copy: &Path) -> PathBuf {
    copy.with_extension("lock")
}

/// Unsaved work that no running editor holds.
pub(crate) struct Recovery {
    pub slot: RecoverySlot,
    pub draft: Draft,
    pub file: Option<StampedFile>,
    /// The ring or the patrol that was being drawn.
    pub tracing: Option<Polyline>,
    /// How long ago the copy was written, if the clock can tell.
    pub age: Option<Duration>,
}

impl Recovery {
    /// Each newer copy that cannot be read is reported, with the reason, and left as it is.
    pub fn claim_newest(home: &Path, mut report: impl FnMut(&Path, String)) -> Option<Self> {
        for path in ron_files(&home.join(FOLDER)).into_iter().rev() {
            let Some(slot) = RecoverySlot::claim(path.clone()) else { continue };
            match disk().read(&path) {
                Ok(bytes) => match Self::parse(&bytes, slot) {
                    Ok(recovery) => return Some(recovery),
                    Err(reason) => report(&path, reason),
                },
                // Its editor has just saved the work, and gone.
                Err(error) if error.kind() == io::ErrorKind::NotFound => {}
                Err(error) => report(&path, error.to_string()),
            }
        }
        None
    }

    fn parse(bytes: &[u8], slot: RecoverySlot) -> Result<Self, String> {
        let RecoveryText { file, stamp, level, tracing, .. } =
            ron::de::from_bytes(bytes).map_err(|error| error.to_string())?;
        let written_at = disk().stamp(&slot.path).map(|stamp| SystemTime::UNIX_EPOCH + stamp.modified);
        Ok(Self {
            draft: level_ron::parse(&level).map_err(|fault| fault.to_string())?,
            file: file.map(|path| StampedFile { path: path.into(), stamp }),
            age: written_at.and_then(|time| time.elapsed().ok()),
            tracing,
            slot,
        })
    }
}

#[cfg(test)]
mod tests {
    use std::fs;

    use super::*;

    fn newest(home: &Path) -> Option<Recovery> {
        Recovery::claim_newest(home, |path, reason| panic!("{path:?}: {reason}"))
    }

    #[test]
    fn a_damaged_copy_is_reported_and_kept_and_hides_no_other() {
        let home = tempfile::tempdir().unwrap();
        RecoverySlot::fresh(home.path()).unwrap().keep(&Draft::default(), None, None).unwrap();
        let damaged = home.path().join(FOLDER).join("9-9.ron");
        fs::write(&damaged, "(version: 2, level: \"(outl").unwrap();
        let mut reports = Vec::new();
        let offered = Recovery::claim_newest(home.path(), |path, reason| reports.push((path.to_owned(), reason)));
        assert!(offered.is_some() && damaged.exists());
        assert!(
            matches!(&reports[..], [(path, reason)] if *path == damaged && reason.starts_with("1:")),
            "{reports:?}"
        );
    }

    #[test]
    fn a_copy_is_offered_to_one_editor_and_only_once_its_own_has_gone() {
        let home = tempfile::tempdir().unwrap();
        let slot = RecoverySlot::fresh(home.path()).unwrap();
        for _ in 0..2 {
            slot.keep(&Draft::default(), None, None).unwrap();
            assert!(newest(home.path()).is_none());
        }
        drop(slot);
        let offered = newest(home.path()).unwrap();
        assert!(newest(home.path()).is_none());
        offered.slot.discard();
        assert_eq!(fs::read_dir(home.path().join(FOLDER)).unwrap().count(), 0);
    }

    #[test]
    fn a_copy_remembers_how_its_file_was() {
        let home = tempfile::tempdir().unwrap();
        let path = home.path().join("room.ron");
        fs::write(&path, "before").unwrap();
        RecoverySlot::fresh(home.path())
            .unwrap()
            .keep(&Draft::default(), Some(&StampedFile::now(&path)), None)
            .unwrap();
        let has_changed = || newest(home.path()).unwrap().file.unwrap().has_changed();
        assert!(!has_changed());
        fs::write(&path, "changed elsewhere").unwrap();
        assert!(has_changed());
    }
}
