//! A versioned RON file that is never overwritten unless it was understood.

use std::path::{Path, PathBuf};
use std::{fs, io};

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use super::write_atomically;

const CURRENT_VERSION: u32 = 1;

pub(crate) trait Record: Default + Serialize + DeserializeOwned {
    const FILE: &str;
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(try_from = "u32", into = "u32")]
pub(super) struct SaveVersion;

impl TryFrom<u32> for SaveVersion {
    type Error = String;

    fn try_from(version: u32) -> Result<Self, String> {
        (version == CURRENT_VERSION).then_some(Self).ok_or(format!("version {version} is from another Linklight"))
    }
}

impl From<SaveVersion> for u32 {
    fn from(_: SaveVersion) -> Self {
        CURRENT_VERSION
    }
}

/// Trouble is reported, and never stops play: the record lives on in memory.
pub(crate) struct SaveFile<R> {
    pub record: R,
    path: Option<PathBuf>,
    pub reports: Vec<String>,
}

impl<R: Record> SaveFile<R> {
    pub fn open(home: Option<&Path>) -> Self {
        let mut file = Self { record: R::default(), path: home.map(|home| home.join(R::FILE)), reports: Vec::new() };
        file.record = file.read().unwrap_or_default();
        file
    }

    /// The change is also applied to what is on disk now, which another window may have added to.
    pub fn change(&mut self, change: impl Fn(&mut R)) {
        change(&mut self.record);
        let mut on_disk = self.read();
        on_disk.iter_mut().for_each(change);
        let Some(path) = &self.path else { return };
        let text =
            ron::ser::to_string_pretty(on_disk.as_ref().unwrap_or(&self.record), ron::ser::PrettyConfig::default());
        let folder = path.parent().map_or(Ok(()), fs::create_dir_all);
        if let Err(error) =
            folder.and(text.map_err(io::Error::other)).and_then(|text| write_atomically(path, text.as_bytes()))
        {
            self.reports.push(format!("Cannot save {}: {error}. You can play on.", path.display()));
        }
    }

    fn read(&mut self) -> Option<R> {
        let path = self.path.clone()?;
        let cause = match fs::read(&path) {
            Err(error) if matches!(error.kind(), io::ErrorKind::NotFound | io::ErrorKind::NotADirectory) => {
                return None;
            }
            Err(error) => error.to_string(),
            Ok(bytes) => match ron::de::from_bytes(bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(&bytes)) {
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

fn set_aside(path: &Path) -> io::Result<PathBuf> {
    let mut names = (1..10_000).map(|number| path.with_extension(format!("set-aside-{number}.ron")));
    let aside = names.find(|name| name.symlink_metadata().is_err()).ok_or(io::ErrorKind::AlreadyExists)?;
    fs::rename(path, &aside).map(|()| aside)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::missions::Stars;
    use crate::storage::{Action, Progress, Settings};

    #[test]
    fn two_windows_keep_each_others_best_stars() {
        let home = tempfile::tempdir().unwrap();
        let open = || SaveFile::<Progress>::open(Some(&home.path().join("new")));
        let (mut one, mut other) = (open(), open());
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
            let mut file = SaveFile::<Progress>::open(Some(home.path()));
            file.change(|progress| progress.award("fjord", Stars::One));
            let aside = format!("progress.set-aside-{number}.ron");
            assert!(file.reports.len() == 1 && file.reports[0].contains(&aside), "{:?}", file.reports);
            assert_eq!(fs::read(home.path().join(aside)).unwrap(), bytes);
        }
    }

    #[test]
    fn a_folder_that_cannot_be_written_does_not_stop_play() {
        let blocker = tempfile::NamedTempFile::new().unwrap();
        let mut file = SaveFile::<Settings>::open(Some(&blocker.path().join("home")));
        file.change(|settings| settings.bind(Action::Up, "KeyS".into()));
        assert_eq!([Action::Up, Action::Down].map(|action| file.record.key_cap(action)), ["S", "W"]);
        assert!(file.reports[0].starts_with("Cannot save"));
    }
}
