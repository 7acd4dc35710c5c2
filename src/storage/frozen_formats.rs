//! The files in `tests/fixtures` are never edited: every release must open them whole. The settings are
//! tested where they are defined, in the game.

use std::path::Path;

use super::{PlayerProgress, Recovery, SaveFile};
use crate::editing::edits::Polyline;
use crate::formats::ron;
use crate::formats::write::ron_text;
use crate::level::Level;
use crate::missions::Stars;

fn folder() -> &'static Path {
    Path::new(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/fixtures/v1"))
}

#[test]
fn version_1_levels_open_whole() {
    for name in ["level.ron", "gallery.ron"] {
        let level = Level::load(folder().join(name)).unwrap();
        let text = std::fs::read_to_string(folder().join(name)).unwrap();
        assert_eq!(ron_text(&level.draft()), text.replace('\r', ""));
    }
    assert_eq!(Level::load(folder().join("smallest.ron")).unwrap().outline().len(), 4);
}

#[test]
fn version_1_saves_open_whole() {
    // A save that failed to open would be renamed, so these are copies.
    let home = tempfile::tempdir().unwrap();
    std::fs::create_dir(home.path().join("recovery")).unwrap();
    for name in ["progress.ron", "recovery/1-1.ron"] {
        std::fs::copy(folder().join(name), home.path().join(name)).unwrap();
    }
    let progress = SaveFile::<PlayerProgress>::open(Some(home.path())).record;
    assert_eq!(progress.stars.values().copied().collect::<Vec<_>>(), [Stars::Three, Stars::One, Stars::Two]);
    assert!(progress.saved_levels.contains("plans/office.ron"));
    let recovery = Recovery::claim_newest(home.path(), |_, reason| panic!("{reason}")).unwrap();
    assert_eq!(recovery.file.unwrap().path, Path::new("plans/office.ron"));
    assert_eq!(recovery.draft.outline.len(), 2);
}

#[test]
fn version_2_files_open_whole() {
    let folder = folder().with_file_name("v2");
    let text = std::fs::read_to_string(folder.join("level.ron")).unwrap();
    assert_eq!(ron_text(&ron::parse(&text).unwrap().check().unwrap().draft()), text.replace('\r', ""));

    let home = tempfile::tempdir().unwrap();
    std::fs::copy(folder.join("progress.ron"), home.path().join("progress.ron")).unwrap();
    let progress = SaveFile::<PlayerProgress>::open(Some(home.path())).record;
    assert_eq!((progress.stars["abbey-courier"], progress.distances["abbey-courier"]), (Stars::Three, 38.25));
}

#[test]
fn a_version_2_recovery_copy_opens_with_what_was_being_drawn() {
    let home = tempfile::tempdir().unwrap();
    std::fs::create_dir(home.path().join("recovery")).unwrap();
    std::fs::copy(folder().with_file_name("v2").join("recovery/1-1.ron"), home.path().join("recovery/1-1.ron"))
        .unwrap();
    let recovery = Recovery::claim_newest(home.path(), |_, reason| panic!("{reason}")).unwrap();
    assert_eq!((recovery.tracing, recovery.draft.plan.crates[0].len()), (Some(Polyline::Crate(0)), 2));
}

#[test]
fn version_3_levels_open_whole() {
    for name in ["heist.ron", "cameras.ron", "courier.ron"] {
        let text = std::fs::read_to_string(folder().with_file_name("v3").join(name)).unwrap();
        assert_eq!(ron_text(&ron::parse(&text).unwrap().check().unwrap().draft()), text.replace('\r', ""));
    }
}

#[test]
fn version_3_progress_opens_whole_and_is_written_as_it_was() {
    let fixture = folder().with_file_name("v3").join("progress.ron");
    let home = tempfile::tempdir().unwrap();
    let copy = home.path().join("progress.ron");
    std::fs::copy(&fixture, &copy).unwrap();
    let mut file = SaveFile::<PlayerProgress>::open(Some(home.path()));
    assert_eq!(file.record.days.values().map(|won| won.stars).collect::<Vec<_>>(), [Stars::Three, Stars::Two]);
    assert_eq!(file.record.streak("2026-12-03".parse().unwrap()), 1);
    file.change(|_| {});
    let [written, frozen] = [copy, fixture].map(|path| std::fs::read_to_string(path).unwrap().replace('\r', ""));
    assert_eq!(written, frozen.trim_end());
}
