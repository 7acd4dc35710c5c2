//! Runs one query or a file of them, on every core, and prints the answers in order.

use std::fs::File;
use std::io::{self, BufReader, BufWriter, Read, Write};
use std::path::Path;
use std::sync::mpsc::{self, SyncSender};
use std::thread;

use rayon::prelude::*;
use serde_json::json;

use super::answer::{Answer, Query, Question};
use super::arguments::{OutputFormat, QueryFlags};
use super::{Failure, patience, report, report_note};
use crate::formats::table::{Row, Table, Wanted};
use crate::formats::text;
use crate::geometry::Point;
use crate::level::Level;
use crate::picture::{Mark, svg};

/// Queries are answered a chunk at a time. At worst, a chunk's answers have this many corners in all.
const CORNERS_A_CHUNK: usize = 4 << 20;
const LONGEST_CHUNK: usize = 2048;
const OUTPUT_BUFFER_BYTES: usize = 64 << 10;

enum Printout {
    Line(String),
    Marks(Vec<Mark>),
    Refusal(String),
}

struct Printer {
    out: BufWriter<io::StdoutLock<'static>>,
    format: OutputFormat,
    marks: Vec<Mark>,
    refusals: usize,
}

pub(super) fn run(question: Question, flags: &QueryFlags, single: Option<Query>) -> Result<(), Failure> {
    let level = flags.level.open()?;
    question.check(&level).map_err(|cause| Failure::Message(format!("{}: {cause}", flags.level.level.display())))?;
    let out = BufWriter::with_capacity(OUTPUT_BUFFER_BYTES, io::stdout().lock());
    let mut printer = Printer { out, format: flags.format, marks: Vec::new(), refusals: 0 };
    if let Some(query) = single {
        match question.ask(&level, query, &mut Vec::new()) {
            Ok(answer) => printer.print(Printout::of(answer, flags.format, level.area()))?,
            Err(cause) => {
                if flags.format == OutputFormat::Json {
                    printer.print(Printout::Refusal(cause.to_string()))?;
                }
                return Err(Failure::Message(format!("{}: {cause}", flags.level.level.display())));
            }
        }
    }
    if let Some(path) = &flags.queries {
        stream(question, &level, path, &mut printer)?;
    }
    let Printer { mut out, format, marks, refusals } = printer;
    if format == OutputFormat::Svg {
        out.write_all(svg::of_level(&level, marks).as_bytes())?;
    }
    out.flush()?;
    if refusals == 0 { Ok(()) } else { Err(Failure::Message(format!("{refusals} of the queries had no answer"))) }
}

/// A chunk is whatever has been read so far, so a program that sends one query at a time gets each answer at once.
fn stream(question: Question, level: &Level, path: &Path, printer: &mut Printer) -> Result<(), Failure> {
    let chunk_len =
        (CORNERS_A_CHUNK / level.rings().corner_count()).min(LONGEST_CHUNK).max(rayon::current_num_threads());
    let (sender, rows) = mpsc::sync_channel(chunk_len);
    let source = path.to_owned();
    let format = printer.format;
    let floor_area = level.area();
    // Not scoped: if the output closes, the program ends without waiting for more input.
    let reader = thread::spawn(move || read_rows(&source, question.arity(), &sender));
    let printout = |buffer: &mut Vec<Point>, Row { line, numbers, .. }: Row| {
        let query = numbers.map(|numbers| question.query_of(numbers));
        match query.and_then(|query| question.ask(level, query, buffer).map_err(|error| error.to_string())) {
            Ok(answer) => Printout::of(answer, format, floor_area),
            Err(cause) => Printout::Refusal(format!("line {line}: {cause}")),
        }
    };
    while let Ok(first) = rows.recv() {
        let chunk: Vec<Row> = [first].into_iter().chain(rows.try_iter()).take(chunk_len).collect();
        let printouts: Vec<Printout> = chunk.into_par_iter().map_init(Vec::new, printout).collect();
        for printout in printouts {
            printer.print(printout)?;
        }
        printer.out.flush()?;
        if patience::is_interrupted() {
            return Err(Failure::Message("interrupted".into()));
        }
    }
    let outcome = reader.join().unwrap_or_else(|cause| std::panic::resume_unwind(cause));
    outcome.map_err(|error| Failure::Message(format!("{}: cannot read the queries: {error}", path.display())))
}

fn read_rows(path: &Path, arity: usize, rows: &SyncSender<Row>) -> io::Result<()> {
    let source: Box<dyn Read> =
        if path == Path::new("-") { Box::new(io::stdin()) } else { Box::new(File::open(path)?) };
    let mut table = Table::new(BufReader::new(text::unicode(source)?), Wanted::Queries(arity));
    for row in &mut table {
        rows.send(row?).map_err(|_| io::ErrorKind::BrokenPipe)?;
    }
    if let Some(note) = table.note() {
        report_note(path, &note);
    }
    Ok(())
}

impl Printout {
    fn of(answer: Answer, format: OutputFormat, floor_area: f64) -> Self {
        if format == OutputFormat::Svg {
            Self::Marks(answer.marks())
        } else {
            Self::Line(answer.line(format, floor_area))
        }
    }
}

impl Printer {
    fn print(&mut self, printout: Printout) -> io::Result<()> {
        if let Printout::Refusal(_) = printout {
            self.refusals += 1;
        }
        match printout {
            Printout::Line(line) => writeln!(self.out, "{line}")?,
            Printout::Marks(marks) => self.marks.extend(marks),
            Printout::Refusal(cause) if self.format == OutputFormat::Svg => report(cause),
            Printout::Refusal(cause) => writeln!(self.out, "{}", json!({ "error": cause }))?,
        }
        Ok(())
    }
}
