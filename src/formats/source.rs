//! From a path or a built-in name to a level.

use std::io::{self, Read};
use std::path::Path;

use std::str::FromStr;

use super::finding::Account;
use super::limits::MOST_UNPACKED_BYTES;
use super::{Content, Format, HolePolicy, LoadOptions, MOST_BYTES, ReadFile, built_in, dxf, foreign, raster, text};
use crate::disk;
use crate::floor::Floor;
use crate::level::{Draft, Fault, Level, LevelError};

const GZIP_SIGNATURE: &[u8] = &[0x1f, 0x8b];

impl Level {
    /// Finds and checks the floor in a file, or takes the built-in level of that name, in O(n log n) time. It reads
    /// RON, WKT, GeoJSON, SVG, DXF, ROS and Moving AI maps, Universal VTT, PNG, JPEG and PGM pictures, `.pol` and
    /// lists of coordinates.
    ///
    /// # Errors
    ///
    /// The error names the file, and the line or the walls at fault. A shape with holes or obstacles is refused,
    /// because [`outline`](Self::outline) would not be its whole floor. [`Floor::load`] takes one.
    pub fn load(path_or_name: impl AsRef<Path>) -> Result<Self, LevelError> {
        let options = LoadOptions { holes: HolePolicy::Refuse, ..LoadOptions::default() };
        let level = open(path_or_name.as_ref(), &options).map_err(|error| match error.fault() {
            Fault::HasHoles(_) => error.with_advice("`Floor::load` takes holes"),
            _ => error,
        })?;
        match level.plan().fittings_in_words() {
            Some(all) => {
                Err(Fault::HasFittings(all).in_file(path_or_name.as_ref()).with_advice("`Floor::load` takes them"))
            }
            None => Ok(level),
        }
    }
}

impl Floor {
    /// Reads a file or a built-in level as [`Level::load`] does, holes and obstacles included. Its [`notes`](Self::notes) say
    /// what was left out, and [`LoadOptions`] offers other choices.
    ///
    /// # Errors
    ///
    /// The error names the file, and the line or the ring at fault.
    pub fn load(path_or_name: impl AsRef<Path>) -> Result<Self, LevelError> {
        LoadOptions::default().load(path_or_name)
    }
}

impl LoadOptions {
    /// [`Floor::load`], with these options.
    ///
    /// # Errors
    ///
    /// Also if an option does not fit the file.
    pub fn load(&self, path_or_name: impl AsRef<Path>) -> Result<Floor, LevelError> {
        Ok(open(path_or_name.as_ref(), self)?.floor().clone().prepared())
    }

    /// Reads a text as `str::parse::<Floor>` does, with these options.
    ///
    /// # Errors
    ///
    /// Those of [`load`](Self::load).
    pub fn parse(&self, text: &str) -> Result<Floor, LevelError> {
        let text = text::with_plain_line_ends(text.trim_start_matches('\u{feff}'));
        Ok(Format::of_content(&text).read(&text, self)?.check()?.floor().clone().prepared())
    }
}

/// Reads any format that can be told from its text, which is all but `.pol`, ROS maps and pictures. The floor's
/// [`notes`](Floor::notes) say what was left out.
///
/// ```
/// let floor: linklight::Floor = "POLYGON ((0 0, 9 0, 9 9, 0 9, 0 0), (4 4, 5 4, 5 5, 4 5, 4 4))".parse()?;
/// assert_eq!(floor.area(), 80.0);
/// # Ok::<(), linklight::LevelError>(())
/// ```
impl FromStr for Floor {
    type Err = LevelError;

    fn from_str(text: &str) -> Result<Self, LevelError> {
        LoadOptions::default().parse(text)
    }
}

pub(crate) fn open(path: &Path, options: &LoadOptions) -> Result<Level, LevelError> {
    read_draft(path, options).and_then(Draft::check).map_err(|fault| fault.in_file(path))
}

pub(super) fn read_draft(path: &Path, options: &LoadOptions) -> Result<Draft, Fault> {
    read_content(path, options)?.floor(options, &mut Account::default())
}

pub(crate) fn read_content(path: &Path, options: &LoadOptions) -> Result<Content, Fault> {
    let bytes = match built_in::named_by(path) {
        Some(level) => level.text.into(),
        None => read_file(path)?,
    };
    content_of(path, bytes, options, &read_file)
}

/// `read` gives the other files that this one names.
pub(super) fn content_of(
    path: &Path,
    bytes: Vec<u8>,
    options: &LoadOptions,
    read: ReadFile<'_>,
) -> Result<Content, Fault> {
    options.check()?;
    let bytes = unpacked(bytes)?;
    if raster::is_picture(&bytes) {
        return Ok(Content::of_drawing(raster::read_picture(&bytes, options)?, options).named_after(path));
    }
    foreign::check_signature(&bytes)?;
    let mut notes = Vec::new();
    let text = decoded(bytes, &mut notes)?;
    let format = Format::of_name(path).unwrap_or_else(|| Format::of_content(&text));
    let is_called_a_map = path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("map"));
    let format =
        if format == Format::Table && is_called_a_map && text.starts_with("type") { Format::GridMap } else { format };
    if format == Format::Table {
        foreign::check_list(path, &text)?;
    }
    let mut content = format.content_of(&text, options, &|name| read(&path.with_file_name("").join(name)))?;
    content.drawing.notes.append(&mut notes);
    Ok(content.named_after(path))
}

/// Of a file that is no level, in whatever encoding it has.
#[cfg(feature = "cli")]
pub(crate) fn read_text(path: &Path) -> Result<String, Fault> {
    let bytes = read_file(path).map_err(|fault| match fault {
        Fault::NotFound { .. } => Fault::Other("there is no such file".into()),
        other => other,
    })?;
    Ok(super::text::with_plain_line_ends(&super::text::decode(&bytes).0).into_owned())
}

pub(super) fn read_file(path: &Path) -> Result<Vec<u8>, Fault> {
    let file = disk::open(path).map_err(|error| match error.kind() {
        io::ErrorKind::NotFound => {
            Fault::NotFound { suggestion: built_in::closest(&path.to_string_lossy()).map(str::to_owned) }
        }
        _ => error.into(),
    })?;
    let size = disk::length_of(path).unwrap_or(0);
    let mut bytes = Vec::new();
    // A pipe has no size beforehand.
    if size > MOST_BYTES || file.take(MOST_BYTES + 1).read_to_end(&mut bytes)? as u64 > MOST_BYTES {
        return Err(Fault::Other(format!("the file is larger than the limit of {} MiB", MOST_BYTES >> 20)));
    }
    Ok(bytes)
}

fn unpacked(bytes: Vec<u8>) -> Result<Vec<u8>, Fault> {
    if !bytes.starts_with(GZIP_SIGNATURE) {
        return Ok(bytes);
    }
    let mut plain = Vec::new();
    flate2::read::MultiGzDecoder::new(&bytes[..]).take(MOST_UNPACKED_BYTES + 1).read_to_end(&mut plain)?;
    if plain.len() as u64 > MOST_UNPACKED_BYTES {
        return Err(Fault::Other(format!("it unpacks to more than the limit of {} MiB", MOST_UNPACKED_BYTES >> 20)));
    }
    Ok(plain)
}

pub(super) fn decoded(raw: Vec<u8>, notes: &mut Vec<String>) -> Result<String, Fault> {
    let mut bytes = Vec::with_capacity(raw.len());
    text::unicode(io::Cursor::new(raw))?.read_to_end(&mut bytes)?;
    if let Some(page) = dxf::declared_code_page(&bytes).filter(|_| str::from_utf8(&bytes).is_err()) {
        return Ok(text::with_plain_line_ends(&page.decode_without_bom_handling(&bytes).0).into_owned());
    }
    let (text, code_page) = text::decode(&bytes);
    if let Some(page) = code_page {
        notes.push(format!("the file is not UTF-8, so its text was read as {}", page.name()));
    }
    Ok(text::with_plain_line_ends(&text).into_owned())
}
