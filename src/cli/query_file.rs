//! Reads the rows of `--queries`.

use std::fs::File;
use std::io::{self, BufRead, BufReader, Read};
use std::path::Path;
use std::sync::mpsc::SyncSender;

use super::question::{Query, Question, SensorLimits};
use super::report_note;
use crate::formats::table::{Row, Table, Wanted};
use crate::formats::text;
use crate::geometry::Point;

pub(super) struct QueryRow {
    pub line: usize,
    pub query: Result<Query, String>,
}

/// Rows of so many coordinates, from a file or from standard input.
pub(super) fn open(path: &Path, arity: usize) -> io::Result<Table<impl BufRead + use<>>> {
    let source: Box<dyn Read> =
        if path == Path::new("-") { Box::new(io::stdin()) } else { Box::new(File::open(path)?) };
    Ok(Table::new(BufReader::new(text::unicode(source)?), Wanted::Queries(arity)))
}

/// `limits` holds wherever a row gives none of its own.
pub(super) fn read(
    path: &Path,
    question: Question,
    limits: SensorLimits,
    rows: &SyncSender<QueryRow>,
) -> io::Result<()> {
    let mut table = open(path, question.arity())?;
    let mut has_noted_columns = false;
    while let Some(row) = table.next() {
        let row = row?;
        if !has_noted_columns
            && row.numbers.is_ok()
            && let Some(note) = table.note_on_columns(&row, question.columns())
        {
            report_note(path, &note);
            has_noted_columns = true;
        }
        let query = query_of(&table, &row, question, limits);
        rows.send(QueryRow { line: row.line, query }).map_err(|_| io::ErrorKind::BrokenPipe)?;
    }
    if let Some(note) = table.note() {
        report_note(path, &note);
    }
    Ok(())
}

fn query_of(table: &Table<impl BufRead>, row: &Row, question: Question, usual: SensorLimits) -> Result<Query, String> {
    let [x, y, to_x, to_y] = row.numbers.clone()?;
    let from = Point::new(x, y);
    let to = if question.arity() == 2 { from } else { Point::new(to_x, to_y) };
    let column = |name: &str| if question.columns().contains(&name) { table.number_named(row, name) } else { Ok(None) };
    let limits = SensorLimits {
        range: column("range")?.or(usual.range),
        facing: column("facing")?.or(usual.facing),
        cone: column("cone")?.or(usual.cone),
    };
    Ok(Query { ends: [from, to], limits })
}
