//! From bytes to text, for levels and queries alike.

use std::borrow::Cow;
use std::io::{self, BufRead, BufReader, Read};

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, UTF_16BE, UTF_16LE};
use encoding_rs_io::DecodeReaderBytesBuilder;

const LONGEST_LINE: usize = 1 << 20;

/// Drops a byte-order mark, and turns UTF-16 into UTF-8. Other bytes pass as they are.
pub(crate) fn unicode(source: impl Read) -> io::Result<impl Read> {
    let mut source = BufReader::new(source);
    let unmarked = match *source.fill_buf()? {
        [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..] => {
            return Err(io::Error::other("it is UTF-32; save it as UTF-8"));
        }
        [b'P', b'K', 3, 4, ..] | [0xd0, 0xcf, 0x11, 0xe0, ..] => {
            return Err(io::Error::other("it is a spreadsheet or an archive; save it as CSV"));
        }
        [0, 0, ..] => return Err(io::Error::other(format!("it is not a text file. {}", super::foreign::FORMATS_READ))),
        // Without a mark, UTF-16 shows by the zero in its first character.
        [1..=255, 0, ..] => Some(UTF_16LE),
        [0, 1..=255, ..] => Some(UTF_16BE),
        _ => None,
    };
    Ok(DecodeReaderBytesBuilder::new().encoding(unmarked).utf8_passthru(true).strip_bom(true).build(source))
}

/// Also gives the code page that was guessed, if the text is not UTF-8. They all agree on digits
/// and punctuation, so a wrong guess can spoil only a name.
pub(crate) fn decode(bytes: &[u8]) -> (Cow<'_, str>, Option<&'static Encoding>) {
    const SAMPLE: usize = 1 << 16;
    let first_stray = match str::from_utf8(bytes) {
        Ok(text) => return (text.into(), None),
        Err(error) => error.valid_up_to(),
    };
    let start = bytes[..first_stray].iter().rposition(|&byte| byte < b'0').unwrap_or(0);
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(&bytes[start..bytes.len().min(first_stray + SAMPLE)], false);
    let code_page = detector.guess(None, Utf8Detection::Deny);
    (code_page.decode_without_bom_handling(bytes).0, Some(code_page))
}

pub(crate) fn with_plain_line_ends(text: &str) -> Cow<'_, str> {
    if text.contains('\r') { text.replace("\r\n", "\n").replace('\r', "\n").into() } else { text.into() }
}

/// Lines that end in LF, CRLF or CR, one at a time.
pub(crate) struct Lines<R> {
    pub source: R,
    follows_return: bool,
}

impl<R: BufRead> Lines<R> {
    pub fn new(source: R) -> Self {
        Self { source, follows_return: false }
    }

    fn read(&mut self) -> io::Result<Option<String>> {
        let mut line = Vec::new();
        loop {
            let buffer = self.source.fill_buf()?;
            if std::mem::take(&mut self.follows_return) && buffer.starts_with(b"\n") {
                self.source.consume(1);
                continue;
            }
            let end = buffer.iter().position(|byte| b"\r\n".contains(byte));
            line.extend_from_slice(&buffer[..end.unwrap_or(buffer.len())]);
            let is_over = buffer.is_empty();
            let used = end.map_or(buffer.len(), |end| end + 1);
            self.follows_return = end.is_some_and(|end| buffer[end] == b'\r');
            self.source.consume(used);
            if line.len() > LONGEST_LINE {
                return Err(io::Error::other("a line is longer than 1 MiB"));
            } else if end.is_some() || is_over {
                return Ok((!is_over || !line.is_empty()).then(|| decode(&line).0.into_owned()));
            }
        }
    }
}

impl<R: BufRead> Iterator for Lines<R> {
    type Item = io::Result<String>;

    fn next(&mut self) -> Option<Self::Item> {
        self.read().transpose()
    }
}
