//! Runs one query or a file of them, and prints the answers in order.

use std::io::{self, BufWriter, Write};

use serde_json::json;

use super::answer::{Query, Question};
use super::arguments::{Format, QueryFlags};
use super::queries::{self, Line};
use super::{Failure, report};
use crate::level::plane;
use crate::picture::svg;

pub(super) fn run(question: Question, flags: &QueryFlags, single: Option<Query>) -> Result<(), Failure> {
    let level = flags.level.open()?;
    let lines: Box<dyn Iterator<Item = _>> = match &flags.queries {
        Some(path) => Box::new(queries::read(path, question.arity())?),
        None => Box::new(single.into_iter().map(|query| Ok(Line { number: 1, query: Ok(query) }))),
    };
    let floor_area = plane::area(level.outline());
    let mut out = BufWriter::new(io::stdout().lock());
    let (mut buffer, mut marks, mut failed) = (Vec::new(), Vec::new(), 0);
    for line in lines {
        let Line { number, query } = line?;
        let answer = query.and_then(|query| question.ask(&level, query, &mut buffer).map_err(|e| e.to_string()));
        match (answer, flags.format) {
            (Ok(answer), Format::Text) => writeln!(out, "{}", answer.text(floor_area))?,
            (Ok(answer), Format::Json) => writeln!(out, "{}", answer.json())?,
            (Ok(answer), Format::Svg) => marks.extend(answer.marks()),
            (Err(cause), format) if flags.queries.is_none() => {
                if format == Format::Json {
                    writeln!(out, "{}", json!({ "error": cause }))?;
                }
                return Err(Failure::Message(format!("{}: {cause}", flags.level.level.display())));
            }
            (Err(cause), format) => {
                failed += 1;
                let error = json!({ "error": format!("line {number}: {cause}") });
                if format == Format::Svg { report(error) } else { writeln!(out, "{error}")? }
            }
        }
    }
    if flags.format == Format::Svg {
        out.write_all(svg::of_level(&level, marks).as_bytes())?;
    }
    out.flush()?;
    if failed == 0 { Ok(()) } else { Err(Failure::Message(format!("{failed} of the queries had no answer"))) }
}
