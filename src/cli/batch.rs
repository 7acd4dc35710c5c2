//! Runs one query or a file of them, on every core, and prints the answers in order.

use std::io::{self, BufWriter, Write};
use std::path::Path;
use std::sync::mpsc;
use std::thread;

use rayon::prelude::*;
use serde_json::json;

use super::answer::Answer;
use super::arguments::{OutputFormat, QueryFlags};
use super::interrupt::CTRL_C;
use super::query_file::{self, QueryRow};
use super::question::{Inquiry, Query, Question, Refusal, SensorLimits};
use super::{Failure, report, unless_pipe_closed};
use crate::geometry::Point;
use crate::picture::{Mark, svg};

/// Queries are answered a chunk at a time. At worst, a chunk's answers have this many corners in all.
const CORNERS_A_CHUNK: usize = 4 << 20;
const LONGEST_CHUNK: usize = 2048;
const OUTPUT_BUFFER_BYTES: usize = 64 << 10;

enum Printout {
    Line(String),
    Marks(Vec<Mark>),
    Refusal { message: String, cause: Refusal },
}

struct Printer {
    out: BufWriter<io::StdoutLock<'static>>,
    format: OutputFormat,
    marks: Vec<Mark>,
    refusals: usize,
}

pub(super) fn run(
    question: Question,
    flags: &QueryFlags,
    single: Option<[Point; 2]>,
    limits: SensorLimits,
) -> Result<(), Failure> {
    let level = flags.level.open()?;
    let inquiry = Inquiry::new(question, &level)
        .map_err(|cause| Failure::Message(format!("{}: {cause}", flags.level.level.display())))?;
    let out = BufWriter::with_capacity(OUTPUT_BUFFER_BYTES, io::stdout().lock());
    let mut printer = Printer { out, format: flags.format, marks: Vec::new(), refusals: 0 };
    if let Some(ends) = single {
        match inquiry.attend(|| inquiry.ask(Query { ends, limits }, &mut Vec::new())) {
            Ok(answer) => printer.print(Printout::of(answer, flags.format, level.area()))?,
            Err(cause) => {
                if flags.format == OutputFormat::Json {
                    unless_pipe_closed(
                        printer.print(Printout::Refusal { message: cause.to_string(), cause: cause.clone() }),
                    )?;
                }
                return Err(Failure::Message(format!("{}: {cause}", flags.level.level.display())));
            }
        }
    }
    if let Some(path) = &flags.queries {
        match stream(&inquiry, limits, path, &mut printer) {
            Err(Failure::Output(error)) => unless_pipe_closed(Err(error))?,
            other => other?,
        }
    }
    let Printer { mut out, format, marks, refusals } = printer;
    if format == OutputFormat::Svg {
        unless_pipe_closed(out.write_all(svg::of_level(&level, marks).as_bytes()))?;
    }
    unless_pipe_closed(out.flush())?;
    if refusals == 0 { Ok(()) } else { Err(Failure::Message(format!("{refusals} of the queries had no answer"))) }
}

/// A chunk is whatever has been read so far, so a program that sends one query at a time gets each answer at once.
fn stream(inquiry: &Inquiry, limits: SensorLimits, path: &Path, printer: &mut Printer) -> Result<(), Failure> {
    let Inquiry { question, ref floor, .. } = *inquiry;
    let chunk_len =
        (CORNERS_A_CHUNK / floor.rings().corner_count()).min(LONGEST_CHUNK).max(rayon::current_num_threads());
    let (sender, rows) = mpsc::sync_channel(chunk_len);
    let source = path.to_owned();
    let format = printer.format;
    let floor_area = floor.area();
    // Not scoped: if the output closes, the program ends without waiting for more input.
    let reader = thread::spawn(move || query_file::read(&source, question, limits, &sender));
    let printout = |buffer: &mut Vec<Point>, QueryRow { line, query }: QueryRow| match query
        .map_err(Refusal::from)
        .and_then(|query| inquiry.ask(query, buffer))
    {
        Ok(answer) => Printout::of(answer, format, floor_area),
        Err(cause) => Printout::Refusal { message: format!("line {line}: {cause}"), cause },
    };
    while let Ok(first) = rows.recv() {
        let chunk: Vec<QueryRow> = [first].into_iter().chain(rows.try_iter()).take(chunk_len).collect();
        let printouts: Vec<Printout> = inquiry.attend(|| chunk.into_par_iter().map_init(Vec::new, printout).collect());
        printer.refusals += printouts.iter().filter(|printout| matches!(printout, Printout::Refusal { .. })).count();
        for printout in printouts {
            printer.print(printout)?;
        }
        printer.out.flush()?;
        if CTRL_C.is_cancelled() {
            return Err(Failure::Message("interrupted".into()));
        }
    }
    let outcome = reader.join().unwrap_or_else(|cause| std::panic::resume_unwind(cause));
    outcome.map_err(|error| Failure::Message(format!("{}: cannot read the queries: {error}", path.display())))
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
        match printout {
            Printout::Line(line) => writeln!(self.out, "{line}")?,
            Printout::Marks(marks) => self.marks.extend(marks),
            Printout::Refusal { message, .. } if self.format == OutputFormat::Svg => report(message),
            Printout::Refusal { message, cause } => {
                let mut reply = json!({ "error": message });
                if let Refusal::NoWay(_) = cause {
                    reply["no_way"] = json!(true);
                }
                if self.format == OutputFormat::Geojson {
                    // GDAL takes only features, and scripts read the member at the top.
                    reply = json!({ "type": "Feature", "geometry": null, "properties": reply, "error": message });
                }
                writeln!(self.out, "{reply}")?;
            }
        }
        Ok(())
    }
}
