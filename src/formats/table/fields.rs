//! Cuts a line into fields.

use csv_core::{ReadFieldResult, Reader, ReaderBuilder};

pub(super) const DECIMAL_COMMA_ADVICE: &str =
    "If the commas are decimal, split the columns with semicolons or tabs; for extra columns, add a header row";

#[derive(Default)]
pub(super) struct Splitter {
    /// That of the latest line. `None` is any run of spaces and commas.
    delimiter: Option<u8>,
    /// A header has shown the delimiter.
    is_settled: bool,
    /// Kept because it is slow to build.
    quoted: Option<(u8, Box<Reader>)>,
}

fn outside_quotes(text: &str) -> impl Iterator<Item = &str> {
    text.split('"').step_by(2)
}

/// A spreadsheet's error, such as `#DIV/0!`, is a spoilt row and no comment.
pub(super) fn is_comment(text: &str) -> bool {
    let Some(rest) = text.strip_prefix('#') else { return text.starts_with("//") };
    let (word, after) = rest.split_at(rest.find([',', ';', '\t', '|', ' ']).unwrap_or(rest.len()));
    let is_error =
        word.ends_with(['!', '?']) && word.contains(char::is_uppercase) && !word.contains(char::is_lowercase);
    let is_overflow =
        word.len() > 2 && word.bytes().all(|byte| byte == b'#') && !after.is_empty() && !after.starts_with(' ');
    !(is_error || is_overflow || ["N/A", "NV", "N/D", "N/B"].contains(&word))
}

pub(super) fn has_open_quote(text: &str) -> bool {
    let opens_field = |(before, _): (&str, &str)| before.is_empty() || before.ends_with([',', ';', '\t']);
    text.matches('"').count() % 2 == 1 && text.replace("\"\"", "").rsplit_once('"').is_some_and(opens_field)
}

impl Splitter {
    pub fn settle(&mut self) {
        self.is_settled = true;
    }

    pub fn is_by_spaces(&self) -> bool {
        self.delimiter.is_none()
    }

    pub fn is_by_semicolons(&self) -> bool {
        self.delimiter == Some(b';')
    }

    pub fn may_have_split_numbers(&self) -> bool {
        matches!(self.delimiter, None | Some(b','))
    }

    pub fn split(&mut self, text: &str) -> Vec<String> {
        let has =
            |delimiter: u8| outside_quotes(text).any(|part| part.trim_matches('\t').contains(char::from(delimiter)));
        if !(self.is_settled && self.delimiter.is_some_and(has)) {
            self.delimiter = [b';', b'\t', b'|', b','].into_iter().find(|&delimiter| has(delimiter));
        }
        let fields = match self.delimiter {
            Some(delimiter) if text.contains('"') => self.split_quoted(text, delimiter),
            Some(delimiter) => text.split(char::from(delimiter)).map(|field| field.trim().to_owned()).collect(),
            None => Vec::new(),
        };
        // Typed by hand: "1,2 3,4", or "(1, 2)".
        let is_loose = |field: &String| {
            let is_numeric = |word: &str| word.trim_matches(['(', ')', '[', ']', ',']).parse::<f64>().is_ok();
            !is_numeric_alone(field) && !field.is_empty() && field.split_whitespace().all(is_numeric)
        };
        if self.delimiter.is_some() && (self.is_by_semicolons() || text.contains('"') || !fields.iter().any(is_loose)) {
            return fields;
        }
        self.delimiter = None;
        let words = text.split(|character: char| character.is_whitespace() || character == ',');
        let is_unit = |word: &&str| {
            word.starts_with(['(', '['])
                && word.ends_with([')', ']'])
                && !word.contains(|digit: char| digit.is_ascii_digit())
        };
        words
            .filter(|word| !is_unit(word))
            .map(|word| word.trim_matches(['(', ')', '[', ']', '"']))
            .filter(|word| !word.is_empty())
            .map(str::to_owned)
            .collect()
    }

    fn split_quoted(&mut self, text: &str, delimiter: u8) -> Vec<String> {
        self.quoted.take_if(|(known, _)| *known != delimiter);
        let (_, reader) =
            self.quoted.get_or_insert_with(|| (delimiter, Box::new(ReaderBuilder::new().delimiter(delimiter).build())));
        reader.reset();
        let line = format!("{text}\n");
        let mut rest = line.as_bytes();
        let mut buffer = vec![0; line.len() + 1];
        let mut fields = Vec::new();
        loop {
            let (result, read, written) = reader.read_field(rest, &mut buffer);
            rest = &rest[read..];
            fields.push(String::from_utf8_lossy(&buffer[..written]).trim().trim_matches('"').to_owned());
            if result != (ReadFieldResult::Field { record_end: false }) {
                return fields;
            }
        }
    }
}

fn is_numeric_alone(field: &str) -> bool {
    field.parse::<f64>().is_ok() || (!field.contains([' ', '(', ')', '[', ']']) && !field.ends_with(','))
}
