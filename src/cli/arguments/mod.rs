//! The commands and their flags.

mod cameras;
mod homework;
mod levels;
mod reading;

use std::path::PathBuf;
use std::time::Duration;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, Parser, Subcommand, ValueEnum};

use crate::floor::Method;
use crate::geometry::Point;
use crate::lab;
use crate::level::GuardKind;
pub(super) use cameras::{CoverageFlags, GuardFlags, Kind, LensFlags, PlanFormat};
pub(super) use homework::{HomeworkFlags, JudgeFlags, MarkFormat};
pub(super) use levels::{GenerateFlags, ListFormat};
pub(super) use reading::{LevelArgument, ShapeFlags};

/// A game about light and straight lines. With no command, opens the menu.
#[derive(Parser)]
#[command(name = "linklight", version, after_help = "Examples:\n  linklight\n  linklight play museum")]
pub(super) struct Arguments {
    #[command(subcommand)]
    pub command: Option<Command>,
}

#[derive(Subcommand)]
pub(super) enum Command {
    /// Play a level
    #[command(after_help = "Example:\n  linklight play museum")]
    Play {
        #[command(flatten)]
        level: LevelArgument,
        #[command(flatten)]
        window: WindowFlags,
        /// Play it as an art-gallery puzzle, with this kind of guard
        #[arg(long, value_name = "KIND", value_parser = named(&GuardKind::ALL, GuardKind::name))]
        #[arg(num_args = 0..=1, default_missing_value = "point")]
        gallery: Option<GuardKind>,
        /// Plan cameras for it
        #[arg(long, conflicts_with = "gallery")]
        cameras: bool,
    },
    /// Open the level, the answer, the lab step or the deck that a link holds
    #[command(after_help = "Example:\n  linklight open '#v=1&level=museum'")]
    Open {
        /// A whole address, or only the part from # on
        link: String,
        #[command(flatten)]
        window: WindowFlags,
    },
    /// Watch an algorithm run, step by step
    #[command(
        after_help = "Examples:\n  linklight lab --algorithm route\n  linklight lab grotto --from 16,11 --export run.gif\n  linklight lab --deck theorem"
    )]
    Lab(LabFlags),
    /// Set a level as homework, with its best count hidden and its hints off, and print the link for the students
    #[command(after_help = "Example:\n  linklight homework museum homework.ron --gallery vertex")]
    Homework(HomeworkFlags),
    /// Mark answers to a level, one line each
    #[command(after_help = "Example:\n  linklight judge museum 4,4 --gallery point --format json")]
    Judge(JudgeFlags),
    /// Draw a level, or change one
    #[command(after_help = "Example:\n  linklight edit museum")]
    Edit {
        /// A file, even a broken one, or the name of a built-in level
        level: Option<PathBuf>,
        #[command(flatten)]
        shape: ShapeFlags,
        #[command(flatten)]
        window: WindowFlags,
    },
    /// Print the region that a point sees
    #[command(after_help = "Example:\n  linklight visibility museum --from 4,4 --format json")]
    Visibility {
        #[command(flatten)]
        query: QueryFlags,
        /// The viewpoint
        #[arg(long, value_name = "X,Y", value_parser = point, allow_hyphen_values = true)]
        #[arg(required_unless_present = "queries", conflicts_with = "queries")]
        from: Option<Point>,
        /// All give the same region. The default is in-place, or prepared among holes and obstacles
        #[arg(long, value_enum)]
        algorithm: Option<VisibilityAlgorithm>,
        /// See no further than this
        #[arg(long, value_name = "R", allow_hyphen_values = true)]
        range: Option<f64>,
        /// The middle of the cone, counterclockwise from the x axis
        #[arg(long, value_name = "DEGREES", allow_hyphen_values = true)]
        facing: Option<f64>,
        /// The whole width of the cone
        #[arg(long, value_name = "DEGREES", allow_hyphen_values = true)]
        cone: Option<f64>,
    },
    /// Print the region that a segment sees
    #[command(after_help = "Example:\n  linklight weak-visibility museum --from 3,3 --to 8,3")]
    WeakVisibility {
        #[command(flatten)]
        query: QueryFlags,
        #[command(flatten)]
        ends: Ends,
        /// Cut the region to what lies within this distance of the segment
        #[arg(long, value_name = "R", allow_hyphen_values = true)]
        range: Option<f64>,
    },
    /// Print a short path with the fewest straight links
    #[command(after_help = "Example:\n  linklight route museum --from 4,4 --to 36,22 --format svg")]
    Route {
        #[command(flatten)]
        query: QueryFlags,
        #[command(flatten)]
        ends: Ends,
        /// Print the shortest path instead, however many links it has
        #[arg(long)]
        shortest: bool,
        /// Keep this far from the walls, as a round robot must. An end where it does not fit moves by up to 2R
        #[arg(long, value_name = "R", value_parser = distance, allow_hyphen_values = true)]
        radius: Option<f64>,
    },
    /// Print the fewest guards that see everything, or the fewest cameras that see a share
    #[command(after_help = "Examples:\n  linklight guards museum --kind vertex --time-limit 10\n  \
        linklight guards museum --kind wall --range 20 --cone 90 --coverage 80 --time-limit 5 --format svg > plan.svg")]
    Guards(GuardFlags),
    /// Print what given cameras see together, and where they are blind
    #[command(after_help = "Example:\n  linklight coverage museum --guards - --range 12 < cameras.csv")]
    Coverage(CoverageFlags),
    /// Check that levels are valid
    #[command(after_help = "Example:\n  linklight check museum grotto")]
    Check {
        /// Files, or names of built-in levels
        #[arg(required = true, value_name = "LEVEL")]
        levels: Vec<PathBuf>,
        #[command(flatten)]
        shape: ShapeFlags,
    },
    /// List the layers and the shapes of a plan, the likeliest first
    #[command(after_help = "Example:\n  linklight contents museum")]
    Contents {
        /// A file, or the name of a built-in level
        level: PathBuf,
        #[command(flatten)]
        shape: ShapeFlags,
    },
    /// Write a level in another format
    #[command(after_help = "Example:\n  linklight convert museum museum.geojson")]
    Convert {
        #[command(flatten)]
        level: LevelArgument,
        /// Its extension chooses the format: .ron, .wkt, .geojson, .svg, .pol or .csv
        out: PathBuf,
        /// Replace the file if it exists
        #[arg(long)]
        force: bool,
    },
    /// List the built-in levels: name, kind and corners
    #[command(after_help = "Example:\n  linklight levels")]
    Levels {
        /// How to print them
        #[arg(long, value_enum, default_value = "text")]
        format: ListFormat,
    },
    /// Print a level made from a seed, or a day's puzzle
    #[command(after_help = "Examples:\n  linklight generate --kind cave --seed 7 --vertices 200\n  \
        linklight generate --mission courier --difficulty hard --seed 7\n  linklight generate --daily")]
    Generate(GenerateFlags),
    /// Measure how seldom simple players make par, and whether the solution forgives a slip
    #[command(after_help = "Example:\n  linklight rate palace")]
    Rate {
        /// Files, or the names of built-in levels
        #[arg(required = true, value_name = "LEVEL")]
        levels: Vec<PathBuf>,
        /// How to print them
        #[arg(long, value_enum, default_value = "text")]
        format: ListFormat,
    },
    /// Print a mission's level with a solution stored in it
    #[command(after_help = "Example:\n  linklight solve fjord")]
    Solve {
        #[command(flatten)]
        level: LevelArgument,
    },
    /// Print the completion script for a shell
    #[command(after_help = "Example:\n  linklight completions bash > linklight.bash")]
    Completions {
        /// The shell to complete in
        shell: clap_complete::Shell,
    },
}

#[derive(Args)]
pub(super) struct LabFlags {
    /// A file, or the name of a built-in level. Without it, the algorithm's first example
    pub level: Option<PathBuf>,
    #[command(flatten)]
    pub shape: ShapeFlags,
    /// The algorithm to run
    #[arg(long, value_parser = named(&lab::Algorithm::ALL, lab::Algorithm::name))]
    pub algorithm: Option<lab::Algorithm>,
    /// The viewpoint, or the start
    #[arg(long, value_name = "X,Y", value_parser = point, allow_hyphen_values = true)]
    pub from: Option<Point>,
    /// The segment's end, or the goal
    #[arg(long, value_name = "X,Y", value_parser = point, allow_hyphen_values = true)]
    pub to: Option<Point>,
    /// A deck's file, or `paper` or `theorem` for one that is built in
    #[arg(long, value_name = "DECK", conflicts_with_all = ["level", "algorithm", "from", "to", "hide_answer"])]
    pub deck: Option<PathBuf>,
    /// Export the chart of time and memory, in place of a step
    #[arg(long, requires = "export", conflicts_with_all = ["level", "algorithm", "from", "to", "deck", "step"])]
    pub chart: bool,
    /// Show the answer only at the last step
    #[arg(long)]
    pub hide_answer: bool,
    /// Export in the light theme, as a deck always is
    #[arg(long, requires = "export")]
    pub light: bool,
    /// The step or the slide to open at. Any number past the end means the last
    #[arg(long, value_name = "N", default_value_t = 0)]
    pub step: usize,
    /// With no window, save the step as .svg or .png, or the whole run as .gif. A deck becomes numbered pictures. Replaces files
    #[arg(long, value_name = "FILE", conflicts_with = "screenshot")]
    pub export: Option<PathBuf>,
    #[command(flatten)]
    pub window: WindowFlags,
}

#[derive(Args)]
pub(super) struct WindowFlags {
    /// Save the window once it has drawn, then exit
    #[arg(long, value_name = "FILE.png")]
    pub screenshot: Option<PathBuf>,
}

#[derive(Args)]
pub(super) struct QueryFlags {
    #[command(flatten)]
    pub level: LevelArgument,
    /// Read one query a line from a file, or from standard input for `-`
    #[arg(long, value_name = "FILE")]
    pub queries: Option<PathBuf>,
    /// How to print each answer
    #[arg(long, value_enum, default_value_t = OutputFormat::Text)]
    pub format: OutputFormat,
}

#[derive(Args)]
pub(super) struct Ends {
    /// The start
    #[arg(long, value_name = "X,Y", value_parser = point, allow_hyphen_values = true)]
    #[arg(required_unless_present = "queries", conflicts_with = "queries")]
    from: Option<Point>,
    /// The end
    #[arg(long, value_name = "X,Y", value_parser = point, allow_hyphen_values = true)]
    #[arg(required_unless_present = "queries", conflicts_with = "queries")]
    to: Option<Point>,
    /// Give up on a query after this long, and say what is proved. The default is 60, or none for the paper's algorithms
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    pub time_limit: Option<Duration>,
}

impl Ends {
    pub fn pair(&self) -> Option<[Point; 2]> {
        Some([self.from?, self.to?])
    }
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub(super) enum OutputFormat {
    /// A one-line summary
    Text,
    /// One object a line
    Json,
    /// One picture
    Svg,
    /// One geometry a line
    Wkt,
    /// One feature a line
    Geojson,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub(super) enum VisibilityAlgorithm {
    /// O(1) extra words, overwriting a copy of the outline
    InPlace,
    /// O(√n) extra words, leaving the outline as it is
    ReadOnly,
    /// O(1) extra words, among holes too, and a pass for each corner of the region
    ConstantSpace,
    /// Triangulates the level once, and is the fastest for many queries
    Prepared,
}

impl From<VisibilityAlgorithm> for Method {
    fn from(algorithm: VisibilityAlgorithm) -> Self {
        match algorithm {
            VisibilityAlgorithm::InPlace => Self::InPlace,
            VisibilityAlgorithm::ReadOnly => Self::ReadOnly,
            VisibilityAlgorithm::ConstantSpace => Self::ConstantSpace,
            VisibilityAlgorithm::Prepared => Self::Prepared,
        }
    }
}

fn point(text: &str) -> Result<Point, String> {
    let number = |text: &str| text.trim().parse().map_err(|_| format!("`{text}` is not a number"));
    let (x, y) = text.split_once(',').ok_or("expected two numbers with a comma between them, as in 3,-1.5")?;
    Ok(Point::new(number(x)?, number(y)?))
}

fn tolerance(text: &str) -> Result<f64, String> {
    match text.parse::<f64>() {
        Ok(tolerance @ 0.0..f64::INFINITY) => Ok(tolerance),
        _ => Err("expected a distance, 0 or more".into()),
    }
}

fn distance(text: &str) -> Result<f64, String> {
    match text.parse::<f64>() {
        Ok(distance) if distance > 0.0 && distance.is_finite() => Ok(distance),
        _ => Err("expected a distance above 0".into()),
    }
}

fn seconds(text: &str) -> Result<Duration, String> {
    match text.parse::<f64>() {
        Ok(seconds @ 0.0..) => Ok(Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX)),
        _ => Err("expected a number of seconds, 0 or more".into()),
    }
}

/// Parses a type from a lower layer, which knows nothing of clap.
fn named<T: Copy + Send + Sync>(all: &'static [T], name: fn(T) -> &'static str) -> impl TypedValueParser<Value = T> {
    PossibleValuesParser::new(all.iter().map(|&value| name(value)))
        .try_map(move |chosen| all.iter().copied().find(|&value| name(value) == chosen).ok_or("no such value"))
}
