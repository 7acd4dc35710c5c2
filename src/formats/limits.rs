//! How much a file may hold. Each limit is checked before the work that it bounds.

use crate::level::Fault;
pub(crate) use crate::level::{MOST_CORNERS, check_corners};

pub(crate) const MOST_BYTES: u64 = 512 << 20;
pub(super) const MOST_UNPACKED_BYTES: u64 = 128 << 20;
pub(super) const MOST_PIXELS: u64 = 8192 * 8192;
pub(super) const MOST_NESTING: usize = 64;

pub(super) fn too_deep(text: &str, offset: usize) -> Fault {
    Fault::at(text, offset, format!("it is nested more than {MOST_NESTING} deep"))
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Bracketed {
    /// It has no strings, and a corner takes one comma.
    Wkt,
    /// A corner takes up to four commas.
    Json,
}

/// Their parsers recurse, and hold the whole file.
pub(super) fn check_brackets(text: &str, language: Bracketed) -> Result<(), Fault> {
    let commas_per_corner = if language == Bracketed::Json { 4 } else { 1 };
    let mut depth = 0usize;
    let mut commas = 0;
    let mut is_quoted = false;
    let mut is_escaped = false;
    for (offset, byte) in text.bytes().enumerate() {
        match byte {
            _ if is_escaped => is_escaped = false,
            b'\\' if is_quoted => is_escaped = true,
            b'"' if language == Bracketed::Json => is_quoted = !is_quoted,
            _ if is_quoted => {}
            b',' => commas += 1,
            b'(' | b'[' | b'{' if depth == MOST_NESTING => return Err(too_deep(text, offset)),
            b'(' | b'[' | b'{' => depth += 1,
            b')' | b']' | b'}' => depth = depth.saturating_sub(1),
            _ => {}
        }
        check_corners(commas / commas_per_corner)?;
    }
    Ok(())
}
