//! A versioned RON file that is never overwritten unless it was understood.

use std::io;
use std::path::{Path, PathBuf};

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use crate::disk::disk;

const BYTE_ORDER_MARK: &[u8] = "\u{feff}".as_bytes();
const MOST_SET_ASIDE: u32 = 10_000;

pub(crate) trait SaveRecord: Default + Serialize + DeserializeOwned {
    const FILE: &str;
}

/// Each file counts its own versions, so that an older release still opens those that have not changed. A version only
/// adds fields, each with a default, so the earlier ones open as they are.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(try_from = "u32", into = "u32")]
pub(crate) struct SaveVersion<const CURRENT: u32>;

impl<const CURRENT: u32> TryFrom<u32> for SaveVersion<CURRENT> {
    type Error = String;

    fn try_from(version: u32) -> Result<Self, String> {
        if (1..=CURRENT).contains(&version) {
            Ok(Self)
        } else {
            Err(format!("version {version} is from another Linklight"))
        }
    }
}

impl<const CURRENT: u32> From<SaveVersion<CURRENT>> for u32 {
    fn from(_: SaveVersion<CURRENT>) -> Self {
        CURRENT
    }
}

/// Trouble is reported, and never stops play: the record lives on in memory.
pub(crate) struct SaveFile<R> {
    pub record: R,
    path: Option<PathBuf>,
    pub reports: Vec<String>,
    /// The changes that the disk has refused so far.
    unwritten: Vec<Box<dyn Fn(&mut R) + Send + Sync>>,
}

impl<R: SaveRecord> SaveFile<R> {
    pub fn open(home: Option<&Path>) -> Self {
        let mut file = Self {
            record: R::default(),
            path: home.map(|home| home.join(R::FILE)),
            reports: Vec::new(),
            unwritten: Vec::new(),
        };
        if let Some(record) = file.read() {
            file.record = record;
        }
        file
    }

    /// The change is also applied to what is on disk now, which another window may have added to.
    pub fn change(&mut self, change: impl Fn(&mut R) + Send + Sync + 'static) {
        change(&mut self.record);
        self.unwritten.push(Box::new(change));
        if let Err(error) = self.write_changes()
            && let Some(path) = &self.path
        {
            self.reports.push(format!("Cannot save {}: {error}. You can play on.", path.display()));
        }
    }

    pub fn is_behind(&self) -> bool {
        !self.unwritten.is_empty()
    }

    /// Writes what was refused before, if there is room now. The failure has been reported already.
    pub fn retry(&mut self) {
        if self.is_behind() {
            let _ = self.write_changes();
        }
    }

    fn write_changes(&mut self) -> io::Result<()> {
        let mut on_disk = self.read();
        if let Some(record) = &mut on_disk {
            for change in &self.unwritten {
                change(record);
            }
        }
        if let Some(path) = &self.path {
            write(path, on_disk.as_ref().unwrap_or(&self.record))?;
        }
        self.unwritten.clear();
        Ok(())
    }

    fn read(&mut self) -> Option<R> {
        let path = self.path.clone()?;
        let cause = match disk().read(&path) {
            Err(error) if matches!(error.kind(), io::ErrorKind::NotFound | io::ErrorKind::NotADirectory) => {
                return None;
            }
            Err(error) => error.to_string(),
            Ok(bytes) => match ron::de::from_bytes(bytes.strip_prefix(BYTE_ORDER_MARK).unwrap_or(&bytes)) {
                Ok(record) => return Some(record),
                Err(error) => format!("line {}: {}", error.span.end.line, error.code),
            },
        };
        let fate = match set_aside(&path) {
            Ok(aside) => format!("It is kept as {}.", aside.file_name().unwrap_or_default().display()),
            Err(_) => {
                self.path = None;
                "It is left as it is, and nothing will be saved over it.".into()
            }
        };
        self.reports.push(format!("Cannot read {} ({cause}). {fate}", path.display()));
        None
    }
}

fn write(path: &Path, record: &impl Serialize) -> io::Result<()> {
    let text = ron::ser::to_string_pretty(record, ron::ser::PrettyConfig::default()).map_err(io::Error::other)?;
    disk().write(path, text.as_bytes())
}

fn set_aside(path: &Path) -> io::Result<PathBuf> {
    let mut names = (1..MOST_SET_ASIDE).map(|number| path.with_extension(format!("set-aside-{number}.ron")));
    let aside = names.find(|name| !disk().is_taken(name)).ok_or(io::ErrorKind::AlreadyExists)?;
    disk().rename(path, &aside)?;
    Ok(aside)
}

#[cfg(test)]
mod tests {
    use std::fs;

    use super::*;
    use crate::missions::Stars;
    use crate::storage::PlayerProgress;

    #[test]
    fn two_windows_keep_each_others_best_stars() {
        let home = tempfile::tempdir().unwrap();
        let open = || SaveFile::<PlayerProgress>::open(Some(&home.path().join("new")));
        let mut one = open();
        let mut other = open();
        one.change(|progress| progress.award("fjord", Stars::Three));
        other.change(|progress| progress.award("fjord", Stars::One));
        other.change(|progress| progress.award("crypt", Stars::Two));
        assert_eq!(open().record.stars.into_values().collect::<Vec<_>>(), [Stars::Two, Stars::Three]);
    }

    #[test]
    fn damaged_and_newer_saves_are_set_aside_and_reported() {
        let home = tempfile::tempdir().unwrap();
        let saves: [&[u8]; 4] = [b"(version: 1, stars: {", b"(version: 2, stars: {}, hats: 3)", b"\xff\0", b""];
        for (number, bytes) in (1..).zip(saves) {
            fs::write(home.path().join("progress.ron"), bytes).unwrap();
            let mut file = SaveFile::<PlayerProgress>::open(Some(home.path()));
            file.change(|progress| progress.award("fjord", Stars::One));
            let aside = format!("progress.set-aside-{number}.ron");
            assert!(file.reports.len() == 1 && file.reports[0].contains(&aside), "{:?}", file.reports);
            assert_eq!(fs::read(home.path().join(aside)).unwrap(), bytes);
        }
    }

    #[test]
    fn what_was_refused_is_written_once_there_is_room_beside_another_windows_stars() {
        let folder = tempfile::tempdir().unwrap();
        let home = folder.path().join("home");
        fs::write(&home, "in the way").unwrap();
        let open = || SaveFile::<PlayerProgress>::open(Some(&home));
        let mut file = open();
        file.change(|progress| progress.award("fjord", Stars::Three));
        fs::remove_file(&home).unwrap();
        open().change(|progress| progress.award("crypt", Stars::Two));
        file.retry();
        assert_eq!(open().record.stars.into_values().collect::<Vec<_>>(), [Stars::Two, Stars::Three]);
    }

    #[test]
    fn a_folder_that_cannot_be_written_does_not_stop_play() {
        let blocker = tempfile::NamedTempFile::new().unwrap();
        let mut file = SaveFile::<PlayerProgress>::open(Some(&blocker.path().join("home")));
        file.change(|progress| progress.award("fjord", Stars::One));
        assert_eq!(file.record.stars["fjord"], Stars::One);
        assert!(file.reports[0].starts_with("Cannot save"));
    }
}
