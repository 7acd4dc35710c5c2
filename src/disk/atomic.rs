//! Writes a file whole or not at all: the bytes go to a new file beside it, reach the disk, and
//! then take its name.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::Path;

use tempfile::NamedTempFile;

pub(crate) fn write_atomically(path: &Path, bytes: &[u8]) -> io::Result<()> {
    // A link keeps pointing at the file, and the file keeps its permissions.
    let path = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
    let old = fs::metadata(&path).ok();
    if old.as_ref().is_some_and(|old| !old.is_file() || old.permissions().readonly()) {
        return Err(io::Error::new(io::ErrorKind::PermissionDenied, "it is read-only, or not a plain file"));
    }
    let file = write_beside(&path, bytes)?;
    if let Some(old) = old {
        file.as_file().set_permissions(old.permissions())?;
    }
    file.persist(&path)?;
    sync_folder_of(&path)
}

/// Fails if the file exists.
pub(crate) fn create_atomically(path: &Path, bytes: &[u8]) -> io::Result<()> {
    write_beside(path, bytes)?.persist_noclobber(path)?;
    sync_folder_of(path)
}

/// Makes the file's folder first, if there is none.
#[cfg(any(feature = "game", test))]
pub(super) fn write_with_folder(path: &Path, bytes: &[u8]) -> io::Result<()> {
    create_folder(folder_of(path))?;
    write_atomically(path, bytes)
}

#[cfg(any(feature = "game", test))]
pub(super) fn create_folder(folder: &Path) -> io::Result<()> {
    let is_missing = |folder: &&Path| !folder.as_os_str().is_empty() && !folder.exists();
    let missing: Vec<&Path> = folder.ancestors().take_while(is_missing).collect();
    fs::create_dir_all(folder)?;
    for created in missing {
        sync_folder_of(created)?;
    }
    Ok(())
}

#[cfg(feature = "game")]
pub(super) fn rename(from: &Path, to: &Path) -> io::Result<()> {
    fs::rename(from, to)?;
    sync_folder_of(to)
}

fn write_beside(path: &Path, bytes: &[u8]) -> io::Result<NamedTempFile> {
    let mut file =
        tempfile::Builder::new().prefix(".linklight-").make_in(folder_of(path), |path| File::create_new(path))?;
    file.write_all(bytes)?;
    file.as_file().sync_all()?;
    Ok(file)
}

/// A name is part of its folder, so a power cut can undo a rename until the folder has reached the disk too.
fn sync_folder_of(path: &Path) -> io::Result<()> {
    use io::ErrorKind::{InvalidInput, PermissionDenied, Unsupported};
    match File::open(folder_of(path)).and_then(|folder| folder.sync_all()) {
        // Windows cannot open a folder as a file, and some file systems cannot sync one.
        Err(error) if matches!(error.kind(), InvalidInput | PermissionDenied | Unsupported) => Ok(()),
        result => result,
    }
}

pub(super) fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_file_is_replaced_with_nothing_left_beside_it() {
        let home = tempfile::tempdir().unwrap();
        let path = home.path().join("new/deeper/file");
        write_with_folder(&path, b"one").unwrap();
        write_atomically(&path, b"two").unwrap();
        assert_eq!(create_atomically(&path, b"three").unwrap_err().kind(), io::ErrorKind::AlreadyExists);
        assert_eq!(fs::read(&path).unwrap(), b"two");
        assert_eq!(fs::read_dir(folder_of(&path)).unwrap().count(), 1);
    }

    #[test]
    fn a_folder_that_has_gone_is_not_taken_for_synced() {
        let home = tempfile::tempdir().unwrap();
        assert!(sync_folder_of(&home.path().join("gone/file")).is_err());
        assert!(sync_folder_of(Path::new("bare-name")).is_ok());
    }
}
