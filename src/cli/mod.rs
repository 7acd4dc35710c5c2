//! Arguments and printing.

mod answer;
mod arguments;
mod batch;
mod cameras;
mod contents;
mod convert;
mod guards;
mod homework;
mod interrupt;
mod lab;
#[cfg_attr(not(feature = "game"), allow(dead_code, reason = "only a window reads a launch"))]
mod launch;
mod levels;
mod query_file;
mod question;
mod rating;
mod window;

use std::io::{self, Write};
use std::path::Path;
use std::process::ExitCode;

use clap::{CommandFactory, Parser};

use arguments::{Arguments, Command};
use convert::Existing;
pub(crate) use launch::{Launch, Opening};
use question::{BestRoute, Question, SensorLimits};

use crate::floor::Method;
use crate::formats::{HolePolicy, read_content};
use crate::level::LevelError;
use crate::link::ShareLink;
use crate::missions::origin::Origin;
use crate::words::printable;

const REPLACED: &str = "replaced the file that was there";

/// Why a command stopped.
#[derive(Debug, thiserror::Error)]
pub(crate) enum Failure {
    #[error(transparent)]
    Level(#[from] LevelError),
    #[error("cannot write the output: {0}")]
    Output(#[from] io::Error),
    #[error(transparent)]
    Geometry(#[from] crate::geometry::Error),
    #[error("{0}")]
    Message(String),
}

/// Runs the command line. The layer above supplies the window.
pub(crate) fn run(open_window: fn(Launch) -> Result<(), Failure>) -> ExitCode {
    match dispatch(Arguments::parse().command, open_window) {
        Ok(()) => ExitCode::SUCCESS,
        Err(Failure::Output(error)) if error.kind() == io::ErrorKind::BrokenPipe => ExitCode::SUCCESS,
        Err(failure) => {
            report(format_args!("error: {failure}"));
            ExitCode::FAILURE
        }
    }
}

fn dispatch(command: Option<Command>, open_window: fn(Launch) -> Result<(), Failure>) -> Result<(), Failure> {
    let Some(command) = command else {
        return window::open(open_window, Launch { opening: Opening::Menu, screenshot: None });
    };
    match command {
        Command::Play { level, window, gallery, cameras } => {
            let origin = Origin::of(&level.level, level.shape.load_options(HolePolicy::Keep));
            let mut level = level.open_whole()?;
            if let Some(kind) = gallery {
                level = level.into_gallery(kind);
            }
            let opening =
                if cameras { Opening::Plan(level.into(), origin) } else { Opening::Play(level.into(), origin) };
            window::open(open_window, Launch { opening, screenshot: window.screenshot })
        }
        Command::Open { link, window } => {
            let link = ShareLink::parse(&link).map_err(|error| Failure::Message(error.to_string()))?;
            window::open(open_window, Launch { opening: link.into(), screenshot: window.screenshot })
        }
        Command::Lab(flags) => lab::run(flags, open_window),
        Command::Homework(flags) => homework::set(&flags),
        Command::Judge(flags) => homework::judge(&flags),
        Command::Visibility { query, from, algorithm, range, facing, cone } => batch::run(
            Question::Visibility(algorithm.map(Method::from)),
            &query,
            from.map(|eye| [eye, eye]),
            SensorLimits { range, facing, cone },
        ),
        Command::WeakVisibility { query, ends, range } => {
            let limits = SensorLimits { range, ..SensorLimits::default() };
            batch::run(Question::WeakVisibility { time_limit: ends.time_limit }, &query, ends.pair(), limits)
        }
        Command::Route { query, ends, shortest, radius } => {
            let best = if shortest { BestRoute::Shortest } else { BestRoute::FewestLinks };
            let question = Question::Route { best, radius, time_limit: ends.time_limit };
            batch::run(question, &query, ends.pair(), SensorLimits::default())
        }
        Command::Guards(flags) => cameras::place(&flags),
        Command::Coverage(flags) => cameras::judge(&flags),
        Command::Check { levels, shape } => levels::check(&levels, &shape),
        Command::Contents { level, shape } => contents::run(&level, &shape.load_options(HolePolicy::Keep)),
        Command::Convert { level, out, force } => {
            convert::run(&level.open_whole()?, &out, if force { Existing::Replace } else { Existing::Keep })
        }
        Command::Edit { level, shape, window } => {
            let options = shape.load_options(HolePolicy::Keep);
            let leaves_a_choice =
                |path: &Path| read_content(path, &options).is_ok_and(|content| !content.is_one_shape());
            let opening = match level {
                Some(path) if leaves_a_choice(&path) => Opening::Import(path, options),
                Some(path) => Opening::Edit(Some(Box::new((shape.open_for_repair(&path)?, path)))),
                None => Opening::Edit(None),
            };
            window::open(open_window, Launch { opening, screenshot: window.screenshot })
        }
        Command::Completions { shell } => {
            // Straight to a closed pipe, the generator would panic.
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Arguments::command(), "linklight", &mut script);
            Ok(io::stdout().write_all(&script)?)
        }
        Command::Levels { format } => levels::list(format),
        Command::Generate(flags) => levels::generate(&flags),
        Command::Rate { levels, format } => rating::run(&levels, format),
        Command::Solve { level } => levels::solve(level.open_whole()?),
    }
}

/// A reader that has gone is no failure, and must not hide one.
fn unless_pipe_closed(written: io::Result<()>) -> io::Result<()> {
    match written {
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(()),
        other => other,
    }
}

/// A message for standard error. If that is closed too, there is no one left to tell.
fn report(message: impl std::fmt::Display) {
    let _ = writeln!(io::stderr(), "{}", printable(&message.to_string()));
}

fn report_note(file: &Path, note: &str) {
    report(format_args!("note: {}: {note}", file.display()));
}

/// Runs `write`, and says so if that replaced a file.
fn noting_replacement(file: &Path, write: impl FnOnce() -> Result<(), Failure>) -> Result<(), Failure> {
    let existed = file.exists();
    write()?;
    if existed {
        report_note(file, REPLACED);
    }
    Ok(())
}

#[cfg(not(feature = "game"))]
pub(crate) fn refuse_window(_: Launch) -> Result<(), Failure> {
    Err(Failure::Message("this build has no window: build it with the default `game` feature".into()))
}
