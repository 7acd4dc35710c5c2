//! Exports the saves to one file, and adds those of such a file to the player's.

use std::path::{Path, PathBuf};

use bevy::prelude::*;

use super::{Notice, Saves, Settings, Step};
use crate::game::platform::files;
use crate::game::platform::picker::{Picked, Purpose};
use crate::lab::deck::Deck;
use crate::storage::{BACKUP_EXTENSION, Backup, pack_files, unpack_files};
use crate::words::counted;

/// The player may have new levels.
#[derive(Message)]
pub(crate) struct SavesImported;

pub(super) fn plugin(app: &mut App) {
    app.add_message::<SavesImported>();
    app.add_systems(Update, export.in_set(Step::Rules));
}

fn export(mut picks: MessageReader<Picked>, saves: Res<Saves>, mut notices: MessageWriter<Notice>) {
    for Picked { path, .. } in picks.read().filter(|picked| picked.purpose == Purpose::ExportSaves) {
        let mut left_out = Vec::new();
        notices.write(match write(&saves, path, &mut left_out) {
            Ok(path) if left_out.is_empty() => Notice::news(format!("Saved {}", path.display())),
            Ok(path) => Notice::trouble(format!("Saved {}, but without {}.", path.display(), left_out.join("; "))),
            Err(cause) => Notice::trouble(format!("Cannot export {}: {cause}.", path.display())),
        });
    }
}

fn write(saves: &Saves, path: &Path, left_out: &mut Vec<String>) -> Result<PathBuf, String> {
    let home = saves.home.as_deref();
    let levels = pack_files(files::own_levels(home, &saves.progress.record.saved_levels), left_out);
    let decks = pack_files(files::kept_decks(home), left_out);
    let backup = Backup::new(saves.progress.record.clone(), saves.settings.record.clone(), levels, decks);
    files::export_as(path, BACKUP_EXTENSION, &backup.text()?)
}

pub(super) fn import(
    In(path): In<PathBuf>,
    mut saves: ResMut<Saves>,
    mut notices: MessageWriter<Notice>,
    mut imports: MessageWriter<SavesImported>,
) {
    imports.write(SavesImported);
    notices.write(match Backup::open(&path) {
        Ok(backup) => match merge(&mut saves, backup) {
            Ok(outcome) => Notice::news(outcome),
            Err(cause) => Notice::trouble(format!("Progress is imported, but not every level and deck: {cause}.")),
        },
        Err(cause) => {
            Notice::trouble(format!("Cannot import {}: {cause}. Your saves are as they were.", path.display()))
        }
    });
}

/// Replaces nothing that the player has won, chosen or made. Says what came of it.
fn merge(saves: &mut Saves, backup: Backup<Settings>) -> Result<String, String> {
    let Backup { progress, settings, levels, decks, .. } = backup;
    saves.progress.change(move |own| own.merge(&progress));
    let takes_settings = saves.settings.record == Settings::default() && settings != Settings::default();
    saves.settings.change(move |own| {
        if *own == Settings::default() {
            own.clone_from(&settings);
        }
    });
    let folder = saves.home.as_deref().ok_or("there is no folder for saves")?;
    let home = Some(folder);
    let own_levels = files::own_levels(home, &saves.progress.record.saved_levels);
    let levels = unpack_files(&levels, own_levels, |name| files::fresh_level_path(home, name))?;
    let decks =
        unpack_files(&decks, files::kept_decks(home), |name| files::fresh_deck_path(folder, name, Deck::EXTENSION))?;

    let progress = &saves.progress.record;
    let won = [counted(progress.stars.len(), "level"), counted(progress.days.len(), "daily puzzle")].join(" and ");
    let mut outcome = format!("Saves imported. You have now won {won}, each with the better result.");
    if takes_settings {
        outcome += " The file's settings are in use.";
    }
    if levels + decks > 0 {
        outcome += &format!(" It added {} and {}.", counted(levels, "new level"), counted(decks, "new deck"));
    }
    Ok(outcome)
}
