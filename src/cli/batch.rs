//! Runs one query or a file of them, on every core, and prints the answers in order.

use std::fs::File;
use std::io::{self, BufReader, BufWriter, Read, Write};
use std::path::Path;
use std::sync::mpsc::{self, SyncSender};
use std::thread;

use rayon::prelude::*;
use serde_json::json;

use super::answer::{Answer, Query, Question, Subject};
use super::arguments::{Format, QueryFlags};
use super::{Failure, report};
use crate::formats::table::{Row, Table, Wanted};
use crate::formats::text;
use crate::geometry::Point;
use crate::picture::{Mark, svg};

/// Queries are answered a chunk at a time. At worst, a chunk's answers have this many corners in all.
const CORNERS_A_CHUNK: usize = 4 << 20;
const LONGEST_CHUNK: usize = 2048;

enum Reply {
    Line(String),
    Marks(Vec<Mark>),
    Refusal(String),
}

struct Printer {
    out: BufWriter<io::StdoutLock<'static>>,
    format: Format,
    marks: Vec<Mark>,
    refusals: usize,
}

pub(super) fn run(question: Question, flags: &QueryFlags, single: Option<Query>) -> Result<(), Failure> {
    let subject = Subject::new(flags.level.open()?);
    let out = BufWriter::with_capacity(1 << 16, io::stdout().lock());
    let mut printer = Printer { out, format: flags.format, marks: Vec::new(), refusals: 0 };
    if let Some(query) = single {
        match question.ask(&subject, query, &mut Vec::new()) {
            Ok(answer) => printer.print(Reply::of(answer, flags.format, &subject))?,
            Err(cause) => {
                if flags.format == Format::Json {
                    printer.print(Reply::Refusal(cause.to_string()))?;
                }
                return Err(Failure::Message(format!("{}: {cause}", flags.level.level.display())));
            }
        }
    }
    if let Some(path) = &flags.queries {
        stream(question, &subject, path, &mut printer)?;
    }
    let Printer { mut out, format, marks, refusals } = printer;
    if format == Format::Svg {
        out.write_all(svg::of_level(&subject.level, marks).as_bytes())?;
    }
    out.flush()?;
    if refusals == 0 { Ok(()) } else { Err(Failure::Message(format!("{refusals} of the queries had no answer"))) }
}

/// A chunk is whatever has been read so far, so a program that sends one query at a time gets each answer at once.
fn stream(question: Question, subject: &Subject, path: &Path, printer: &mut Printer) -> Result<(), Failure> {
    let chunk_len =
        (CORNERS_A_CHUNK / subject.level.outline().len()).min(LONGEST_CHUNK).max(rayon::current_num_threads());
    let ((sender, rows), source, format) = (mpsc::sync_channel(chunk_len), path.to_owned(), printer.format);
    // Not scoped: if the output closes, the program ends without waiting for more input.
    let reader = thread::spawn(move || read_rows(&source, question.arity(), &sender));
    let reply = |buffer: &mut Vec<Point>, Row { line, numbers }: Row| {
        let query = numbers.map(|numbers| [0, question.arity() - 2].map(|x| Point::new(numbers[x], numbers[x + 1])));
        match query.and_then(|query| question.ask(subject, query, buffer).map_err(|error| error.to_string())) {
            Ok(answer) => Reply::of(answer, format, subject),
            Err(cause) => Reply::Refusal(format!("line {line}: {cause}")),
        }
    };
    while let Ok(first) = rows.recv() {
        let chunk: Vec<Row> = [first].into_iter().chain(rows.try_iter()).take(chunk_len).collect();
        let replies: Vec<Reply> = chunk.into_par_iter().map_init(Vec::new, reply).collect();
        replies.into_iter().try_for_each(|reply| printer.print(reply))?;
        printer.out.flush()?;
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
    table.note().into_iter().for_each(|note| report(format_args!("note: {}: {note}", path.display())));
    Ok(())
}

impl Reply {
    fn of(answer: Answer, format: Format, subject: &Subject) -> Self {
        if format == Format::Svg {
            Self::Marks(answer.marks())
        } else {
            Self::Line(answer.line(format, subject.floor_area))
        }
    }
}

impl Printer {
    fn print(&mut self, reply: Reply) -> io::Result<()> {
        self.refusals += usize::from(matches!(reply, Reply::Refusal(_)));
        match reply {
            Reply::Line(line) => writeln!(self.out, "{line}")?,
            Reply::Marks(marks) => self.marks.extend(marks),
            Reply::Refusal(cause) if self.format == Format::Svg => report(cause),
            Reply::Refusal(cause) => writeln!(self.out, "{}", json!({ "error": cause }))?,
        }
        Ok(())
    }
}
