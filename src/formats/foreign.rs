//! Knows the formats that we do not read, so as to say so.

use std::path::Path;

use crate::level::Fault;

pub(super) const FORMATS_READ: &str = "Linklight reads these formats: RON, WKT, GeoJSON, SVG, text DXF, ROS maps (YAML), \
     Moving AI maps, Universal VTT, PNG, JPEG and PGM pictures, AGPLIB's .pol, and lists of coordinates such as CSV";

const SIGNATURES: [(&[u8], &str); 14] = [
    (b"SQLite format 3", "a GeoPackage or another SQLite database"),
    (b"\0\0\x27\x0a", "a shapefile"),
    (b"fgb\x03", "FlatGeobuf"),
    (b"PAR1", "Parquet"),
    (b"AC10", "a DWG drawing"),
    (b"AutoCAD Binary DXF", "a binary DXF"),
    (b"%PDF", "a PDF"),
    (b"%!PS", "PostScript"),
    (b"GIF8", "a GIF picture"),
    (b"II*\0", "a TIFF picture"),
    (b"MM\0*", "a TIFF picture"),
    (b"ISO-10303-21", "an IFC or STEP model"),
    (b"PK\x03\x04", "a spreadsheet or an archive (save it as CSV)"),
    (b"\xd0\xcf\x11\xe0", "a spreadsheet or a document"),
];

/// Some of these are text with numbers in rows, and would pass for a list.
const EXTENSIONS: [&str; 12] = ["obj", "off", "ply", "stl", "pcd", "poly", "node", "mif", "asc", "bmp", "webp", "dbf"];
/// Enough of a file to tell that it is not text.
const SAMPLE_BYTES: usize = 512;

pub(super) fn refusal(what: &str) -> Fault {
    Fault::Other(format!("it is {what}, which is not a format that can be read. {FORMATS_READ}"))
}

pub(super) fn check_signature(bytes: &[u8]) -> Result<(), Fault> {
    match SIGNATURES.iter().find(|(signature, _)| bytes.starts_with(signature)) {
        Some((_, what)) => Err(refusal(what)),
        None => Ok(()),
    }
}

/// For a text that is like no other format, and so would be taken for a list.
pub(super) fn check_list(path: &Path, text: &str) -> Result<(), Fault> {
    let extension = path.extension().unwrap_or_default();
    if let Some(known) = EXTENSIONS.iter().find(|known| extension.eq_ignore_ascii_case(known)) {
        return Err(refusal(&format!("a .{known} file")));
    }
    if text.bytes().take(SAMPLE_BYTES).any(|byte| byte == 0) {
        return Err(refusal("binary data"));
    }
    let is_section = |line: &&str| {
        let name = line.trim().strip_prefix('[').and_then(|rest| rest.strip_suffix(']'));
        name.is_some_and(|name| !name.is_empty() && name.bytes().all(|byte| byte.is_ascii_uppercase()))
    };
    match text.lines().filter(is_section).take(2).collect::<Vec<_>>()[..] {
        [first, _] => Err(refusal(&format!("a file of sections such as {}", crate::words::excerpt(first)))),
        _ => Ok(()),
    }
}
