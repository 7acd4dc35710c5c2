//! Names in DXF before 2007: the header gives their code page, and escapes stand for the letters that it lacks.

use encoding_rs::Encoding;

/// The header is at the start.
const HEADER_BYTES: usize = 1 << 16;
/// For `\M+`, from 1.
const DOUBLE_BYTE_PAGES: [&str; 5] = ["shift_jis", "big5", "euc-kr", "euc-kr", "gbk"];

pub(in crate::formats) fn declared_code_page(bytes: &[u8]) -> Option<&'static Encoding> {
    let header = String::from_utf8_lossy(&bytes[..bytes.len().min(HEADER_BYTES)]);
    let name = header.split_once("$DWGCODEPAGE")?.1.split_whitespace().nth(1)?.to_ascii_lowercase();
    let label = match name.trim_start_matches("ansi_").trim_start_matches("dos") {
        "932" => "shift_jis".to_owned(),
        "936" => "gbk".to_owned(),
        "949" => "euc-kr".to_owned(),
        "950" => "big5".to_owned(),
        "866" => "ibm866".to_owned(),
        number if number.bytes().all(|byte| byte.is_ascii_digit()) => format!("windows-{number}"),
        other => other.to_owned(),
    };
    Encoding::for_label(label.as_bytes()).filter(|page| page.is_ascii_compatible())
}

/// With each `\U+0416` and `\M+195C7` as its letter.
pub(super) fn unescaped(name: &str) -> String {
    let mut pieces = name.split('\\');
    let mut plain = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        match escape_at(piece) {
            Some((letter, rest)) => plain.extend([&letter, rest]),
            None => plain.extend(["\\", piece]),
        }
    }
    plain
}

/// What follows a backslash: the letter, and the text after it.
fn escape_at(text: &str) -> Option<(String, &str)> {
    let number_at = |start: usize| u16::from_str_radix(text.get(start..start + 4)?, 16).ok();
    match text.get(..2)? {
        "U+" | "u+" => Some((char::from_u32(number_at(2)?.into())?.into(), &text[6..])),
        "M+" | "m+" => {
            let label = DOUBLE_BYTE_PAGES.get(text.get(2..3)?.parse::<usize>().ok()?.checked_sub(1)?)?;
            let bytes = number_at(3)?.to_be_bytes();
            Some((
                Encoding::for_label(label.as_bytes())?.decode_without_bom_handling(&bytes).0.into_owned(),
                &text[7..],
            ))
        }
        _ => None,
    }
}
