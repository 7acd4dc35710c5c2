//! The files in `tests/fixtures/v1` are never edited: every release must open them whole.

use std::path::Path;

use super::{Action, Progress, Recovery, SaveFile, Settings};
use crate::formats::ron;
use crate::level::Level;
use crate::missions::Stars;

fn folder() -> &'static Path {
    Path::new(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/fixtures/v1"))
}

#[test]
fn version_1_levels_open_whole() {
    for name in ["level.ron", "gallery.ron"] {
        let (level, text) =
            (Level::load(folder().join(name)).unwrap(), std::fs::read_to_string(folder().join(name)).unwrap());
        assert_eq!(ron::write(level.plan()), text.replace('\r', ""));
    }
    assert_eq!(Level::load(folder().join("smallest.ron")).unwrap().outline().len(), 4);
}

#[test]
fn version_1_saves_open_whole() {
    // A save that failed to open would be renamed, so these are copies.
    let home = tempfile::tempdir().unwrap();
    for name in ["progress.ron", "settings.ron"] {
        std::fs::copy(folder().join(name), home.path().join(name)).unwrap();
    }
    let progress = SaveFile::<Progress>::open(Some(home.path())).record;
    assert_eq!(progress.stars.values().copied().collect::<Vec<_>>(), [Stars::Three, Stars::One, Stars::Two]);
    assert!(progress.saved_levels.contains("plans/office.ron"));
    let settings = SaveFile::<Settings>::open(Some(home.path())).record;
    assert!(settings.interface_percent == 125 && settings.full_screen && settings.reduced_motion);
    assert_eq!([Action::Up, Action::Hint, Action::Down].map(|action| settings.key(action)), ["KeyI", "Slash", "KeyS"]);
    let recovery = Recovery::newest(folder()).unwrap();
    assert_eq!((recovery.file.unwrap(), recovery.draft.outline.len()), ("plans/office.ron".into(), 2));
}
