//! Runs one query or a file of them, and prints the answers in order.

use std::fs::File;
use std::io::{self, BufReader, BufWriter, Read, Write};
use std::path::Path;

use serde_json::json;

use super::answer::{Query, Question};
use super::arguments::{Format, QueryFlags};
use super::{Failure, report};
use crate::geometry::Point;
use crate::level::formats::table::{Row, Table, Wanted};
use crate::level::formats::text;
use crate::level::plane;
use crate::picture::svg;

pub(super) fn run(question: Question, flags: &QueryFlags, single: Option<Query>) -> Result<(), Failure> {
    let level = flags.level.open()?;
    let floor_area = plane::area(level.outline());
    let mut out = BufWriter::new(io::stdout().lock());
    let (mut buffer, mut marks, mut failed) = (Vec::new(), Vec::new(), 0);
    let mut ask = |query: Query| question.ask(&level, query, &mut buffer).map_err(|error| error.to_string());
    let mut print = |answer: Result<super::answer::Answer, String>| match answer {
        Ok(answer) if flags.format == Format::Svg => Ok(marks.extend(answer.marks())),
        Ok(answer) => writeln!(out, "{}", answer.line(flags.format, floor_area)),
        Err(cause) if flags.format == Format::Svg => Ok(report(cause)),
        Err(cause) => writeln!(out, "{}", json!({ "error": cause })),
    };
    if let Some(query) = single {
        match ask(query) {
            Ok(answer) => print(Ok(answer))?,
            Err(cause) => {
                if flags.format == Format::Json {
                    print(Err(cause.clone()))?;
                }
                return Err(Failure::Message(format!("{}: {cause}", flags.level.level.display())));
            }
        }
    }
    if let Some(path) = &flags.queries {
        let unreadable = |error| Failure::Message(format!("{}: cannot read the queries: {error}", path.display()));
        let mut table = Table::new(BufReader::new(open(path).map_err(unreadable)?), Wanted::Queries(question.arity()));
        for row in &mut table {
            let Row { line, numbers } = row.map_err(unreadable)?;
            let answer = numbers
                .and_then(|numbers| ask([0, question.arity() - 2].map(|x| Point::new(numbers[x], numbers[x + 1]))));
            failed += usize::from(answer.is_err());
            print(answer.map_err(|cause| format!("line {line}: {cause}")))?;
        }
        table.note().into_iter().for_each(|note| report(format_args!("note: {}: {note}", path.display())));
    }
    if flags.format == Format::Svg {
        out.write_all(svg::of_level(&level, marks).as_bytes())?;
    }
    out.flush()?;
    if failed == 0 { Ok(()) } else { Err(Failure::Message(format!("{failed} of the queries had no answer"))) }
}

fn open(path: &Path) -> io::Result<impl Read> {
    let source: Box<dyn Read> =
        if path == Path::new("-") { Box::new(io::stdin()) } else { Box::new(File::open(path)?) };
    text::unicode(source)
}
