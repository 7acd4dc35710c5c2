//! The flags that say what to take from a file.

use std::num::NonZero;
use std::path::{Path, PathBuf};

use clap::Args;

use super::{distance, point, tolerance};
use crate::cli::report_note;
use crate::formats::{self, HolePolicy, LoadOptions};
use crate::geometry::{Point, Segment};
use crate::level::{Draft, Fault, Level, LevelError};

const HEADING: &str = "Reading a plan";

#[derive(Args)]
pub(in crate::cli) struct LevelArgument {
    /// A file, or the name of a built-in level
    pub level: PathBuf,
    #[command(flatten)]
    pub shape: ShapeFlags,
    /// Open these doors, which are numbered from 1 as the level lists them
    #[arg(long, value_name = "N,…", value_delimiter = ',')]
    open: Vec<usize>,
    /// Shut these doors
    #[arg(long, value_name = "N,…", value_delimiter = ',')]
    shut: Vec<usize>,
}

#[derive(Args, Clone)]
pub(in crate::cli) struct ShapeFlags {
    /// Take the space that holds this point, and all that its doorways lead to
    #[arg(long, value_name = "X,Y", value_parser = point, allow_hyphen_values = true, help_heading = HEADING)]
    inside: Option<Point>,
    /// Join the space that holds this point to the floor. It may be given several times, as may the next six
    #[arg(long, value_name = "X,Y", value_parser = point, allow_hyphen_values = true, help_heading = HEADING)]
    add_space: Vec<Point>,
    /// Leave out the space that holds this point
    #[arg(long, value_name = "X,Y", value_parser = point, allow_hyphen_values = true, help_heading = HEADING)]
    drop_space: Vec<Point>,
    /// Take only this DXF layer, SVG group or class, or GeoJSON property such as level=0
    #[arg(long, value_name = "NAME", help_heading = HEADING)]
    layer: Vec<String>,
    /// Take this layer too, though it is hidden or does not look like walls
    #[arg(long, value_name = "NAME", help_heading = HEADING)]
    add_layer: Vec<String>,
    /// Leave this layer out
    #[arg(long, value_name = "NAME", help_heading = HEADING)]
    drop_layer: Vec<String>,
    /// Add a wall between two points
    #[arg(long, value_name = "X,Y,X,Y", value_parser = line, allow_hyphen_values = true, help_heading = HEADING)]
    wall: Vec<Segment>,
    /// Open the wall that runs between two points
    #[arg(long, value_name = "X,Y,X,Y", value_parser = line, allow_hyphen_values = true, help_heading = HEADING)]
    doorway: Vec<Segment>,
    /// Close gaps in the walls of up to this width. With 0, not even an entrance is closed
    #[arg(long, value_name = "WIDTH", value_parser = tolerance, help_heading = HEADING)]
    close_gaps: Option<f64>,
    /// Multiply every coordinate. All other flags are in the units that this gives
    #[arg(long, value_name = "FACTOR", value_parser = factor, help_heading = HEADING)]
    scale: Option<f64>,
    /// Judge a map's grey by its brightness, and do not take it for unknown
    #[arg(long, help_heading = HEADING)]
    grey_by_threshold: bool,
    /// Take this shape as it is, from 1. In a map, a picture or a DXF file, the largest is 1
    #[arg(long, value_name = "N", help_heading = HEADING)]
    shape: Option<NonZero<usize>>,
    /// Take the outer ring of a shape that has holes
    #[arg(long, help_heading = HEADING)]
    ignore_holes: bool,
    /// Move walls by up to this much to smooth them, and drop holes no wider than twice this
    #[arg(long, value_name = "TOLERANCE", value_parser = tolerance, help_heading = HEADING)]
    simplify: Option<f64>,
}

impl ShapeFlags {
    pub fn simplifies(&self) -> bool {
        self.simplify.is_some()
    }

    /// `holes` holds unless the flags say otherwise.
    pub fn load_options(&self, holes: HolePolicy) -> LoadOptions {
        let mut options = LoadOptions {
            holes,
            layers: self.layer.clone(),
            added_layers: self.add_layer.clone(),
            dropped_layers: self.drop_layer.clone(),
            inside: self.inside,
            added_spaces: self.add_space.clone(),
            dropped_spaces: self.drop_space.clone(),
            gap_width: self.close_gaps,
            walls: self.wall.clone(),
            doorways: self.doorway.clone(),
            scale: self.scale.unwrap_or(1.0),
            simplify: self.simplify,
            ..LoadOptions::default()
        };
        if let Some(number) = self.shape {
            options = options.with_shape(number.get());
        }
        if self.ignore_holes {
            options = options.without_holes();
        }
        if self.grey_by_threshold {
            options = options.with_grey_by_threshold();
        }
        options
    }

    /// Reports the level's notes on the way.
    pub fn open(&self, path: &Path, holes: HolePolicy) -> Result<Level, LevelError> {
        let level = formats::open(path, &self.load_options(holes)).map_err(with_flag_advice)?;
        for note in level.notes() {
            report_note(path, note);
        }
        Ok(level)
    }

    /// For the editor, which takes a broken level too.
    pub fn open_for_repair(&self, path: &Path) -> Result<Draft, LevelError> {
        formats::salvage::open_for_repair(path, &self.load_options(HolePolicy::Keep)).map_err(with_flag_advice)
    }
}

/// These faults have a remedy in the library too, so the flag is named here.
fn with_flag_advice(error: LevelError) -> LevelError {
    match error.fault() {
        Fault::SeveralShapes { .. } => error.with_advice("choose one with --shape N or --inside X,Y"),
        Fault::HasHoles(_) => error.with_advice("--ignore-holes keeps just its outer ring"),
        _ => error,
    }
}

impl LevelArgument {
    pub fn open(&self) -> Result<Level, LevelError> {
        let level = self.shape.open(&self.level, HolePolicy::Keep)?;
        level.with_doors(&self.open, &self.shut).map_err(|fault| fault.in_file(&self.level))
    }

    /// Its notes have been reported with the simplified level.
    pub fn open_unsimplified(&self) -> Result<Level, LevelError> {
        let options = ShapeFlags { simplify: None, ..self.shape.clone() }.load_options(HolePolicy::Keep);
        let level = formats::open(&self.level, &options)?;
        level.with_doors(&self.open, &self.shut).map_err(|fault| fault.in_file(&self.level))
    }

    /// For a command that uses more than the floor. A door that has been shut may be in the way of something on it.
    pub fn open_whole(&self) -> Result<Level, LevelError> {
        let level = self.open()?;
        if self.shut.is_empty() { Ok(level) } else { level.draft().check().map_err(|fault| fault.in_file(&self.level)) }
    }
}

fn line(text: &str) -> Result<Segment, String> {
    let second_comma = text.match_indices(',').nth(1).map(|(offset, _)| offset);
    let offset = second_comma.ok_or("expected four numbers with commas between them, as in 0,0,3,-1.5")?;
    Ok(Segment::new(point(&text[..offset])?, point(&text[offset + 1..])?))
}

fn factor(text: &str) -> Result<f64, String> {
    distance(text).map_err(|_| "expected a factor above 0".into())
}

#[cfg(all(test, feature = "game"))]
#[test]
fn the_flags_that_are_shown_give_the_same_options() {
    use clap::{Command, FromArgMatches};
    let read = |words: &[String]| {
        let matches = ShapeFlags::augment_args(Command::new("linklight").no_binary_name(true)).get_matches_from(words);
        ShapeFlags::from_arg_matches(&matches).unwrap().load_options(HolePolicy::Keep)
    };
    let line = "--scale 0.001 --shape 2 --layer=-1 --layer it's --add-layer a --drop-layer level=0 --close-gaps 0.9 \
        --wall -1,2,3,-4.5 --doorway 0,0,1,0 --inside -3,4 --add-space 1,1 --drop-space 2,2 --simplify 0.5 \
        --grey-by-threshold --ignore-holes";
    let words: Vec<String> = line.split(' ').map(str::to_owned).collect();
    assert_eq!(read(&words).flags(), words);
    assert_eq!(crate::editing::importing::for_a_shell(&words[4..7]), r"--layer=-1 --layer 'it'\''s'");
}
