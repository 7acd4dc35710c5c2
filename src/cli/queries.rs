//! Reads a file of queries.

use std::fs::File;
use std::io::{self, BufRead, BufReader};
use std::path::Path;

use super::Failure;
use super::answer::Query;
use crate::geometry::Point;

pub(super) struct Line {
    pub number: usize,
    pub query: Result<Query, String>,
}

pub(super) fn read(path: &Path, arity: usize) -> Result<impl Iterator<Item = Result<Line, Failure>>, Failure> {
    let unreadable = move |error| Failure::Message(format!("{}: cannot read the queries: {error}", path.display()));
    let reader: Box<dyn BufRead> = match path.to_str() {
        Some("-") => Box::new(io::stdin().lock()),
        _ => Box::new(BufReader::new(File::open(path).map_err(unreadable)?)),
    };
    Ok((1..).zip(reader.lines()).filter_map(move |(number, text)| match text {
        Ok(text) if text.trim().is_empty() => None,
        Ok(text) => Some(Ok(Line { number, query: parse(&text, arity) })),
        Err(error) => Some(Err(unreadable(error))),
    }))
}

fn parse(text: &str, arity: usize) -> Result<Query, String> {
    let fields = text.split([' ', '\t', ',']).filter(|field| !field.is_empty());
    let numbers = fields.map(|field| field.parse().map_err(|_| format!("`{field}` is not a number")));
    let numbers: Vec<f64> = numbers.collect::<Result<_, _>>()?;
    if numbers.len() != arity {
        return Err(format!("expected {arity} numbers, found {}", numbers.len()));
    }
    Ok([0, arity - 2].map(|first| Point::new(numbers[first], numbers[first + 1])))
}
