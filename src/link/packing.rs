//! A level's text, or a run's, as letters that any address may hold: zlib, then Base64 for URLs.

use std::io::Read;

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use flate2::Compression;
use flate2::read::ZlibDecoder;
use flate2::read::ZlibEncoder;

use super::{LinkError, MOST_UNPACKED_BYTES};

fn damaged(field: &'static str) -> LinkError {
    LinkError::Unreadable { field, expected: "whole: it was cut short or changed" }
}

pub(super) fn pack(field: &'static str, text: &str) -> Result<String, LinkError> {
    if text.len() > MOST_UNPACKED_BYTES {
        return Err(LinkError::TooLarge);
    }
    let mut packed = Vec::new();
    ZlibEncoder::new(text.as_bytes(), Compression::best()).read_to_end(&mut packed).map_err(|_| damaged(field))?;
    Ok(URL_SAFE_NO_PAD.encode(packed))
}

pub(super) fn unpack(field: &'static str, letters: &str) -> Result<String, LinkError> {
    let packed = URL_SAFE_NO_PAD.decode(letters).map_err(|_| damaged(field))?;
    let mut bytes = Vec::new();
    ZlibDecoder::new(&packed[..])
        .take(MOST_UNPACKED_BYTES as u64 + 1)
        .read_to_end(&mut bytes)
        .map_err(|_| damaged(field))?;
    if bytes.len() > MOST_UNPACKED_BYTES {
        return Err(LinkError::TooLarge);
    }
    String::from_utf8(bytes).map_err(|_| damaged(field))
}
