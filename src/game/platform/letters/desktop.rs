//! Fontconfig knows which font has a letter. Windows and macOS keep theirs in known places.

use std::process::Command;

use super::SystemFont;

const USUAL_FONTS: [&str; 2] = [r"C:\Windows\Fonts\msyh.ttc", "/System/Library/Fonts/Supplemental/Arial Unicode.ttf"];
/// How a TrueType font, an OpenType font and a collection begin. The interface reads no other kind.
const SIGNATURES: [&[u8]; 3] = [b"\0\x01\0\0", b"OTTO", b"ttcf"];

/// The best one for the first of the letters, which may lack the others.
pub(crate) fn font_with(letters: &str) -> Option<SystemFont> {
    matched(letters.chars().next()?).or_else(|| USUAL_FONTS.into_iter().find_map(|path| read(path, 0)))
}

fn matched(letter: char) -> Option<SystemFont> {
    let pattern = format!("sans:charset={:x}", u32::from(letter));
    let output = Command::new("fc-match").args(["--format=%{index} %{file}", &pattern]).output().ok()?;
    let (index, path) = str::from_utf8(&output.stdout).ok()?.split_once(' ')?;
    // The upper half names a weight of a variable font.
    read(path, index.parse::<u32>().ok()? & 0xffff)
}

fn read(path: &str, index: u32) -> Option<SystemFont> {
    let bytes = std::fs::read(path).ok()?;
    let is_readable = SIGNATURES.iter().any(|signature| bytes.starts_with(signature));
    is_readable.then(|| SystemFont { name: format!("{path} {index}"), bytes, index })
}
