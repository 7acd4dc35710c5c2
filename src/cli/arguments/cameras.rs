//! The flags of `guards` and `coverage`.

use std::path::PathBuf;
use std::time::Duration;

use clap::{Args, ValueEnum};

use super::{LevelArgument, OutputFormat, distance, seconds};
use crate::level::GuardKind;

#[derive(Args)]
pub(in crate::cli) struct GuardFlags {
    #[command(flatten)]
    pub level: LevelArgument,
    /// Where they may stand
    #[arg(long, value_enum, default_value_t = Kind::Point)]
    pub kind: Kind,
    /// After this, or on Ctrl-C, print the best cover so far
    #[arg(long, value_name = "SECONDS", default_value = "60", value_parser = seconds)]
    pub time_limit: Duration,
    /// How to print the answer
    #[arg(long, value_enum, default_value_t = PlanFormat::Text)]
    pub format: PlanFormat,
    #[command(flatten)]
    pub lens: LensFlags,
    /// Cover at least this share of the floor. The default is 100
    #[arg(long, value_name = "PERCENT", value_parser = share, allow_hyphen_values = true)]
    pub coverage: Option<f64>,
    /// Keep these cameras, and add to them. The file is as for `coverage --guards`
    #[arg(long, value_name = "FILE")]
    pub keep: Option<PathBuf>,
    /// Add at most so many cameras, and cover the most with them
    #[arg(long, value_name = "N")]
    pub budget: Option<usize>,
    /// Another seed may give another plan
    #[arg(long)]
    pub seed: Option<u64>,
}

#[derive(Args)]
pub(in crate::cli) struct CoverageFlags {
    #[command(flatten)]
    pub level: LevelArgument,
    /// One camera a line, or `-` for standard input. A header may name x, y, name, range, facing and cone
    #[arg(long, value_name = "FILE")]
    pub guards: PathBuf,
    #[command(flatten)]
    pub lens: LensFlags,
    /// How to print the answer
    #[arg(long, value_enum, default_value_t = PlanFormat::Text)]
    pub format: PlanFormat,
}

#[derive(Args, Clone, Copy)]
pub(in crate::cli) struct LensFlags {
    /// A camera sees no further than this
    #[arg(long, value_name = "R", value_parser = distance, allow_hyphen_values = true)]
    pub range: Option<f64>,
    /// The whole width of a camera's cone
    #[arg(long, value_name = "DEGREES", value_parser = cone, allow_hyphen_values = true)]
    pub cone: Option<f64>,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub(in crate::cli) enum Kind {
    /// Anywhere
    Point,
    /// On corners only
    Vertex,
    /// Patrolling whole walls
    Rail,
    /// Anywhere on a wall
    Wall,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub(in crate::cli) enum PlanFormat {
    /// A summary
    Text,
    /// One object
    Json,
    /// A page to print
    Svg,
    /// The same, as pixels
    Png,
    /// The places, as one geometry
    Wkt,
    /// For a map
    Geojson,
    /// A list that `coverage` reads
    Csv,
}

impl GuardFlags {
    /// `None` if any flag speaks of cameras, which are printed with what they cover.
    pub fn as_plain_guards(&self) -> Option<GuardKind> {
        let has_lens = self.lens.range.is_some() || self.lens.cone.is_some();
        let is_plain = !has_lens && self.coverage.is_none() && self.budget.is_none() && self.keep.is_none();
        match self.kind {
            Kind::Point if is_plain => Some(GuardKind::Point),
            Kind::Vertex if is_plain => Some(GuardKind::Vertex),
            Kind::Rail if is_plain && self.plain_format().is_some() => Some(GuardKind::Rail),
            _ => None,
        }
    }

    /// `None` if guards are printed as cameras are.
    pub fn plain_format(&self) -> Option<OutputFormat> {
        match self.format {
            PlanFormat::Text => Some(OutputFormat::Text),
            PlanFormat::Json => Some(OutputFormat::Json),
            PlanFormat::Wkt => Some(OutputFormat::Wkt),
            PlanFormat::Geojson => Some(OutputFormat::Geojson),
            PlanFormat::Svg if self.kind == Kind::Rail => Some(OutputFormat::Svg),
            PlanFormat::Svg | PlanFormat::Png | PlanFormat::Csv => None,
        }
    }
}

fn share(text: &str) -> Result<f64, String> {
    match text.strip_suffix('%').unwrap_or(text).parse::<f64>() {
        Ok(percent) if percent > 0.0 && percent <= 100.0 => Ok(percent / 100.0),
        _ => Err("expected a percentage above 0 and at most 100".into()),
    }
}

fn cone(text: &str) -> Result<f64, String> {
    match text.parse::<f64>() {
        Ok(width) if width > 0.0 && width <= 360.0 => Ok(width),
        _ => Err("expected degrees above 0 and at most 360".into()),
    }
}
