//! Plain lists of coordinates: outlines in `.csv`, `.tsv`, `.txt` and `.dat`, and files of queries.
//!
//! Rows are read one at a time, so that a file of queries streams. What is learnt of the layout
//! from the header or the first row holds for the rest.

mod fields;
mod header;
mod picking;
mod rings;

use std::io::{self, BufRead};

use super::numbers::{self, Number};
use super::text::Lines;
use super::{foreign, wkt};
#[cfg(feature = "cli")]
use crate::words::excerpt;
use fields::Splitter;
pub(super) use rings::read;

/// A quoted field may run over a few lines, but a stray quote must not swallow the file.
const MOST_CONTINUED_LINES: usize = 16;

#[cfg_attr(not(feature = "cli"), allow(dead_code))]
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Wanted {
    /// x and y. An unnamed third number is a height.
    Corners,
    /// Exactly this many numbers, unless a header names them.
    Queries(usize),
}

pub(crate) struct Row {
    pub line: usize,
    /// The first two or four are filled.
    pub numbers: Result<[f64; 4], String>,
    /// All of them, for the columns that are no coordinates.
    pub fields: Vec<String>,
    /// A blank line or a comment came just before it.
    pub follows_break: bool,
}

pub(crate) struct Table<R> {
    pub lines: Lines<R>,
    line: usize,
    wanted: Wanted,
    splitter: Splitter,
    /// The columns that a header names, and how many it has in all.
    named: Option<(Vec<usize>, usize)>,
    /// The header's fields, in lower case.
    header: Vec<String>,
    /// Those of the latest line.
    fields: Vec<String>,
    /// Without a header: the columns that held numbers in the first row.
    numbered: Option<Vec<usize>>,
    decimal_mark: Option<char>,
    has_data: bool,
    has_third_number: bool,
    /// The first and the last line that were passed over as a title.
    title: Option<[usize; 2]>,
    /// The title's last line, which may be a header in words that are not known.
    last_title: Vec<String>,
    /// Why the columns cannot be told. It holds for every row.
    refusal: Option<String>,
}

impl<R: BufRead> Table<R> {
    pub fn new(source: R, wanted: Wanted) -> Self {
        let lines = Lines::new(source);
        let splitter = Splitter::default();
        Self {
            lines,
            line: 0,
            wanted,
            splitter,
            named: None,
            header: Vec::new(),
            fields: Vec::new(),
            numbered: None,
            decimal_mark: None,
            has_data: false,
            has_third_number: false,
            title: None,
            last_title: Vec::new(),
            refusal: None,
        }
    }

    /// What was passed over without being understood.
    pub fn note(&self) -> Option<String> {
        let [first, last] = self.title?;
        if first == last {
            Some(format!("line {first} was skipped as a title"))
        } else {
            Some(format!("lines {first} to {last} were skipped as a title"))
        }
    }

    /// The column that the header calls by one of these names, with or without a unit in brackets.
    pub fn column_named(&self, names: &[&str]) -> Option<usize> {
        self.header
            .iter()
            .position(|field| field.split(['(', '[']).next().is_some_and(|name| names.contains(&name.trim())))
    }

    /// `None` if there is no such column, or if the row leaves it blank.
    #[cfg(feature = "cli")]
    pub fn number_named(&self, row: &Row, name: &str) -> Result<Option<f64>, String> {
        let field = self.column_named(&[name]).and_then(|column| row.fields.get(column));
        let Some(field) = field.filter(|field| !field.is_empty()) else { return Ok(None) };
        match numbers::read(field) {
            Some(number) => Ok(Some(number.value)),
            None => Err(format!("the {name} `{}` is not a number", excerpt(field))),
        }
    }

    /// Names the columns of a row that are neither coordinates nor called by one of these names.
    #[cfg(feature = "cli")]
    pub fn note_on_columns(&self, row: &Row, used: &[&str]) -> Option<String> {
        let mut read = self.coordinate_columns().to_vec();
        read.extend(used.iter().filter_map(|name| self.column_named(&[name])));
        let is_blank = |column: usize| {
            [&self.header, &row.fields].iter().all(|fields| fields.get(column).is_none_or(String::is_empty))
        };
        let name = |column: usize| match self.header.get(column) {
            Some(name) if !name.is_empty() => format!("`{}`", excerpt(name)),
            _ => format!("number {}", column + 1),
        };
        let columns = 0..self.header.len().max(row.fields.len());
        let ignored: Vec<String> =
            columns.filter(|&column| !read.contains(&column) && !is_blank(column)).map(name).collect();
        match &ignored[..] {
            [] => None,
            [only] => Some(format!("column {only} was ignored")),
            _ => Some(format!("columns {} were ignored", ignored.join(", "))),
        }
    }

    fn coordinate_columns(&self) -> &[usize] {
        self.named.as_ref().map(|(columns, _)| columns).or(self.numbered.as_ref()).map_or(&[], Vec::as_slice)
    }

    fn arity(&self) -> usize {
        if let Wanted::Queries(arity) = self.wanted { arity } else { 2 }
    }

    fn next_row(&mut self) -> io::Result<Option<Row>> {
        let mut follows_break = false;
        while let Some(mut text) = self.lines.next().transpose()? {
            self.line += 1;
            let line = self.line;
            for _ in 0..MOST_CONTINUED_LINES {
                if !fields::has_open_quote(&text) {
                    break;
                }
                let Some(more) = self.lines.next() else { break };
                text = text + " " + &more?;
                self.line += 1;
            }
            if let Some(numbers) =
                self.read_line(text.trim_matches(|character: char| character == ' ' || character == '\x1a'))
            {
                self.has_data = true;
                return Ok(Some(Row { line, numbers, fields: std::mem::take(&mut self.fields), follows_break }));
            }
            follows_break = true;
        }
        let is_all_title = !std::mem::replace(&mut self.has_data, true) && self.named.is_none();
        let mut complaint = format!("expected rows of {} numbers, but found none", self.arity());
        if self.wanted == Wanted::Corners {
            complaint += &format!(". {}", foreign::FORMATS_READ);
        }
        Ok(self.title.take_if(|_| is_all_title).map(|[line, _]| Row {
            line,
            numbers: Err(complaint),
            fields: Vec::new(),
            follows_break,
        }))
    }

    /// `None` for a line that is no row.
    fn read_line(&mut self, text: &str) -> Option<Result<[f64; 4], String>> {
        let is_comment = fields::is_comment(text) && !self.is_row_labelled_with_a_hash(text);
        let is_blank = text.chars().all(|character| character.is_whitespace() || ",;\"".contains(character));
        if is_blank || (self.has_data && is_comment) || text.starts_with("sep=") {
            return None;
        }
        if let Some(refusal) = &self.refusal {
            return Some(Err(refusal.clone()));
        }
        let text = if is_comment { text.trim_start_matches(['#', '/']).trim_start() } else { text };
        let fields = self.splitter.split(text);
        let numbers: Vec<Option<Number>> = fields.iter().map(|field| numbers::read(field)).collect();
        if !is_comment
            && self.named.is_none()
            && let Some(numbers) = wkt::numbers_in_row(text)
        {
            return Some(self.take_geometry(numbers, fields));
        }
        if !self.has_data {
            if !is_comment && header::is_numbered_by_pandas(&fields) {
                return self.refuse(header::unknown(&fields, self.arity()));
            }
            if numbers.iter().all(Option::is_none) {
                match header::columns(&fields, self.arity()) {
                    Some(Ok(columns)) if !is_comment || fields.len() <= self.arity() + 2 => {
                        self.named = Some((columns, fields.len()));
                        self.header = fields.iter().map(|field| field.to_lowercase()).collect();
                        self.splitter.settle();
                        return None;
                    }
                    Some(Err(cause)) if !is_comment => return self.refuse(cause),
                    _ => {}
                }
            }
            if is_comment {
                return None;
            }
            if !text.starts_with('#') && self.is_title(&numbers) {
                let first = self.title.map_or(self.line, |[first, _]| first);
                self.title = Some([first, self.line]);
                self.last_title = fields;
                return None;
            }
            let columns: Vec<usize> = (0..numbers.len()).filter(|&column| numbers[column].is_some()).collect();
            if self.named.is_none()
                && self.last_title.len() == fields.len()
                && header::leaves_doubt(&self.last_title, &columns, self.arity())
            {
                return self.refuse(header::unknown(&self.last_title, self.arity()));
            }
        }
        let picked = self.pick(text, &fields, &numbers);
        self.fields = fields;
        Some(picked)
    }

    /// Such as `#1,0,0` under `name,x,y`. A hash with a space after it begins a comment all the same.
    fn is_row_labelled_with_a_hash(&mut self, text: &str) -> bool {
        let Some((columns, width)) = &self.named else { return false };
        if !text.starts_with('#') || text.starts_with("# ") || columns.contains(&0) {
            return false;
        }
        let fields = self.splitter.split(text);
        fields.len() == *width && columns.iter().all(|&column| numbers::read(&fields[column]).is_some())
    }

    fn refuse(&mut self, cause: String) -> Option<Result<[f64; 4], String>> {
        self.title = None;
        self.refusal = Some(cause.clone());
        Some(Err(cause))
    }

    /// For a row whose coordinates are in WKT. The line above the first such row is their header.
    fn take_geometry(&mut self, numbers: Result<Vec<f64>, String>, fields: Vec<String>) -> Result<[f64; 4], String> {
        if !self.has_data && self.last_title.len() == fields.len() {
            self.header = self.last_title.iter().map(|field| field.to_lowercase()).collect();
            self.title = self.title.filter(|[first, last]| first < last);
        }
        self.numbered = Some((0..fields.len()).filter(|&column| wkt::starts_like(&fields[column])).collect());
        self.fields = fields;
        let numbers = numbers?;
        if numbers.len() != self.arity() {
            return Err(format!("expected {} numbers, but the WKT has {}", self.arity(), numbers.len()));
        }
        Ok(std::array::from_fn(|index| numbers.get(index).copied().unwrap_or(0.0)))
    }

    /// Before the data: words with at most a few numbers in them, or a count of corners.
    fn is_title(&self, numbers: &[Option<Number>]) -> bool {
        let count = numbers.iter().flatten().count();
        let starts_with_word = numbers.first().is_some_and(Option::is_none);
        let is_prose = self.splitter.is_by_spaces() && numbers.len() - count >= 2;
        let is_count = self.wanted == Wanted::Corners && numbers.len() == 1;
        if self.named.is_some() {
            count == 0
        } else {
            is_count || (is_prose && count <= 3) || (starts_with_word && count < self.arity())
        }
    }
}

impl<R: BufRead> Iterator for Table<R> {
    type Item = io::Result<Row>;

    fn next(&mut self) -> Option<Self::Item> {
        self.next_row().transpose()
    }
}
