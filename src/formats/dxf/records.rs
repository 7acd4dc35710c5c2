//! Cuts a DXF into records. Only the sections with geometry, layers and clipping are kept, so a fault elsewhere does no harm.

use crate::formats::limits::MOST_CORNERS;
use crate::level::Fault;
use crate::words::excerpt;

/// The meaning of a value, as the DXF reference numbers it.
pub(super) type Code = u16;

pub(super) const NAME: Code = 2;
pub(super) const LAYER: Code = 8;
pub(super) const FLAGS: Code = 70;
const KIND: Code = 0;
const COMMENT: Code = 999;

/// An entity, or an entry of a table.
#[derive(Clone, Copy)]
pub(super) struct Record<'a> {
    pub kind: &'a str,
    pub line: usize,
    /// Its other lines: a code, then a value, and so on.
    pub body: &'a str,
}

#[derive(Default)]
pub(super) struct Sections<'a> {
    pub tables: Vec<Record<'a>>,
    pub blocks: Vec<Record<'a>>,
    pub entities: Vec<Record<'a>>,
    pub objects: Vec<Record<'a>>,
}

impl<'a> Record<'a> {
    pub fn fault(&self, message: &str) -> Fault {
        Fault::Syntax { line: self.line, column: None, message: format!("{}: {message}", excerpt(self.kind)) }
    }

    pub fn pairs(&self) -> impl Iterator<Item = (Code, &'a str)> {
        let mut lines = self.body.lines();
        std::iter::from_fn(move || Some((lines.next()?.trim().parse().ok()?, lines.next()?.trim())))
    }

    /// What comes before the first group of this code, and then a part for each such group.
    pub fn parts_from(&self, code: Code) -> impl Iterator<Item = Self> + use<'a> {
        let mut starts = vec![0];
        let mut offset = 0;
        for (index, line) in self.body.split_inclusive('\n').enumerate() {
            if index % 2 == 0 && line.trim().parse() == Ok(code) {
                starts.push(offset);
            }
            offset += line.len();
        }
        starts.push(offset);
        let whole = *self;
        (1..starts.len()).map(move |index| Self { body: &whole.body[starts[index - 1]..starts[index]], ..whole })
    }

    pub fn text(&self, code: Code) -> Option<&'a str> {
        self.pairs().find(|&(other, _)| other == code).map(|(_, value)| value)
    }

    pub fn parse(&self, value: &str) -> Result<f64, Fault> {
        let number = value.parse().ok().filter(|number: &f64| number.is_finite());
        number.ok_or_else(|| self.fault(&format!("`{}` is not a number", excerpt(value))))
    }

    pub fn number(&self, code: Code) -> Result<f64, Fault> {
        self.parse(self.text(code).ok_or_else(|| self.fault(&format!("group {code} is missing")))?)
    }

    pub fn number_or(&self, code: Code, usual: f64) -> Result<f64, Fault> {
        self.text(code).map_or(Ok(usual), |value| self.parse(value))
    }

    pub fn numbers(&self, code: Code) -> Result<Vec<f64>, Fault> {
        self.pairs().filter(|&(other, _)| other == code).map(|(_, value)| self.parse(value)).collect()
    }

    /// The x has the code, and the y that plus ten.
    pub fn point(&self, code: Code) -> Result<kurbo::Point, Fault> {
        Ok(kurbo::Point::new(self.number(code)?, self.number(code + 10)?))
    }

    /// All that have this code.
    pub fn points(&self, code: Code) -> Result<Vec<kurbo::Point>, Fault> {
        Ok(self.numbers(code)?.into_iter().zip(self.numbers(code + 10)?).map(kurbo::Point::from).collect())
    }

    pub fn has_flag(&self, code: Code, bits: u32) -> Result<bool, Fault> {
        Ok(self.number_or(code, 0.0)? as u32 & bits != 0)
    }
}

pub(in crate::formats) fn starts_like(text: &str) -> bool {
    let mut lines = text.lines().map(str::trim);
    while let (Some(code), Some(value)) = (lines.next(), lines.next()) {
        if code.parse() != Ok(COMMENT) {
            return code.parse() == Ok(KIND) && value == "SECTION";
        }
    }
    false
}

pub(super) fn sections(text: &str) -> Result<Sections<'_>, Fault> {
    let mut sections = Sections::default();
    let mut section: Option<Record<'_>> = None;
    let mut section_name = "";
    for record in records(text)? {
        match (record.kind, section_name) {
            ("SECTION", _) => {
                section = Some(record);
                section_name = record.text(NAME).unwrap_or_default();
            }
            ("ENDSEC", _) => {
                section = None;
                section_name = "";
            }
            (_, "TABLES") => sections.tables.push(record),
            (_, "BLOCKS") => sections.blocks.push(record),
            (_, "ENTITIES") => sections.entities.push(record),
            ("DICTIONARY" | "SPATIAL_FILTER", "OBJECTS") => sections.objects.push(record),
            _ => {}
        }
    }
    match section {
        Some(open) => Err(open.fault("the file ends inside this section, so it may have been cut short")),
        None => Ok(sections),
    }
}

fn records(text: &str) -> Result<Vec<Record<'_>>, Fault> {
    let mut records: Vec<Record<'_>> = Vec::new();
    let mut lines = text.trim_end().split_inclusive('\n');
    let mut body_start = 0;
    let mut offset = 0;
    for line in (1..).step_by(2) {
        let (Some(code), Some(value)) = (lines.next(), lines.next()) else { break };
        offset += code.len() + value.len();
        match code.trim().parse::<Code>() {
            Ok(KIND) if value.trim() == "EOF" => break,
            Ok(KIND) if records.len() == 2 * MOST_CORNERS => return Err(Fault::TooManyCorners),
            Ok(KIND) => {
                records.push(Record { kind: value.trim(), line: line + 1, body: "" });
                body_start = offset;
            }
            Ok(_) => {
                if let Some(last) = records.last_mut() {
                    last.body = &text[body_start..offset];
                }
            }
            Err(_) => {
                let message = format!("expected a DXF group code, found `{}`", excerpt(code.trim()));
                return Err(Fault::Syntax { line, column: None, message });
            }
        }
    }
    Ok(records)
}
