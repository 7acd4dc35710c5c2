//! The flags for setting and marking homework.

use std::path::PathBuf;

use clap::{Args, ValueEnum};

use super::{LevelArgument, named};
use crate::level::{GuardKind, Level, LevelError};

#[derive(Args)]
pub(in crate::cli) struct TaskFlags {
    #[command(flatten)]
    level: LevelArgument,
    /// Take it as an art-gallery puzzle, with this kind of guard. A floor with no mission has point guards
    #[arg(long, value_name = "KIND", value_parser = named(&GuardKind::ALL, GuardKind::name))]
    gallery: Option<GuardKind>,
}

#[derive(Args)]
pub(in crate::cli) struct HomeworkFlags {
    #[command(flatten)]
    pub task: TaskFlags,
    /// The .ron file to write, which the answers are later judged against
    pub out: PathBuf,
    /// A line for the students
    #[arg(long, value_name = "TEXT")]
    pub brief: Option<String>,
    /// Replace the file if it exists
    #[arg(long)]
    pub force: bool,
}

#[derive(Args)]
pub(in crate::cli) struct JudgeFlags {
    #[command(flatten)]
    pub task: TaskFlags,
    /// A link; points, as '1,2 3,4'; a file of points; or a file of links, each after its name. `-` is standard input
    #[arg(required = true, value_name = "ANSWER")]
    pub answers: Vec<String>,
    /// Lists of points are lower bounds: no guard may see two of them
    #[arg(long)]
    pub bound: bool,
    /// How to print the marks
    #[arg(long, value_enum, default_value = "text")]
    pub format: MarkFormat,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub(in crate::cli) enum MarkFormat {
    /// One line an answer
    Text,
    /// One object a line
    Json,
    /// A header, then one row an answer
    Csv,
}

impl TaskFlags {
    pub fn open(&self) -> Result<Level, LevelError> {
        let level = self.level.open_whole()?;
        Ok(match self.gallery {
            Some(kind) => level.into_gallery(kind),
            None => level,
        })
    }
}
