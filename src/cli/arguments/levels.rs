//! The flags of the commands that make and list levels.

use clap::{Args, ValueEnum};

use super::named;
use crate::level::Mission;
use crate::level::generate::Terrain;
use crate::missions::daily::Day;
use crate::missions::endless::Grade;

const TODAY: &str = "today";

#[derive(Args)]
pub(in crate::cli) struct GenerateFlags {
    /// The kind of place
    #[arg(long, value_parser = named(&Terrain::ALL, Terrain::name), required_unless_present_any = ["daily", "difficulty"])]
    pub kind: Option<Terrain>,
    /// The same seed gives the same level on every platform
    #[arg(long, default_value_t = 0)]
    pub seed: u64,
    /// The number of corners, from 8 to 1000000
    #[arg(long, value_name = "N", default_value_t = 80, value_parser = clap::value_parser!(u32).range(8..=1_000_000))]
    pub vertices: u32,
    /// Set a mission in it, with a solution. That takes 24 to 160 corners
    #[arg(long, default_value = "free", value_parser = named(&Mission::ALL, Mission::name))]
    pub mission: Mission,
    /// Search small floors for a puzzle that is so hard for simple players
    #[arg(long, value_parser = named(&Grade::ALL, Grade::name), requires = "mission", conflicts_with_all = ["kind", "vertices"])]
    pub difficulty: Option<Grade>,
    /// Print today's puzzle, or that of a date, with a solution
    #[arg(long, value_name = "YYYY-MM-DD", num_args = 0..=1, default_missing_value = TODAY, value_parser = day)]
    #[arg(conflicts_with_all = ["kind", "seed", "vertices", "mission", "difficulty"])]
    pub daily: Option<Day>,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub(in crate::cli) enum ListFormat {
    /// One line a level
    Text,
    /// One object a line
    Json,
}

fn day(text: &str) -> Result<Day, String> {
    match text {
        #[cfg(not(target_family = "wasm"))]
        TODAY => Ok(Day::local()),
        _ => text.parse(),
    }
}
