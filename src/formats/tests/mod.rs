//! Files of each kind that was once misread or refused.

mod doors;
mod drawings;
mod games;
mod limits;
mod lists;
mod maps;
mod pictures;
mod plans;
mod repairs;
mod svg;

use std::path::Path;

use super::finding::Account;
use super::{LoadOptions, source};
use crate::level::{Draft, Level};

fn open_with(name: &str, content: impl AsRef<[u8]>, options: &LoadOptions, picture: &[u8]) -> Result<Level, String> {
    let content = source::content_of(Path::new(name), content.as_ref().to_vec(), options, &|_| Ok(picture.to_vec()));
    let draft = content.and_then(|content| content.floor(options, &mut Account::default()));
    draft.and_then(Draft::check).map_err(|fault| fault.in_file(Path::new(name)).to_string())
}

fn open(name: &str, content: impl AsRef<[u8]>) -> Result<Level, String> {
    open_with(name, content, &LoadOptions::default(), &[])
}

fn open_as(name: &str, content: impl AsRef<[u8]>, change: impl FnOnce(&mut LoadOptions)) -> Result<Level, String> {
    let mut options = LoadOptions::default();
    change(&mut options);
    open_with(name, content, &options, &[])
}

#[track_caller]
fn has_floor(level: Result<Level, String>, area: f64, holes: usize) -> Level {
    let level = level.unwrap();
    assert!((level.area() / area - 1.0).abs() < 4e-3, "{} is not {area}: {:?}", level.area(), level.plan());
    assert_eq!(level.holes().len(), holes, "{:?}", level.plan());
    level
}

#[track_caller]
fn is_refused(level: Result<Level, String>, words: &str) {
    let error = level.unwrap_err();
    assert!(error.contains(words), "{error}");
}

#[track_caller]
fn has_note(level: &Level, words: &str) {
    assert!(level.notes().any(|note| note.contains(words)), "{:?}", level.draft().notes);
}
