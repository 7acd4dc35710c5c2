//! A deck as text, in a file or in a link. Every later release must read this form, so it has types of its own.

use std::path::Path;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::{Deck, DeckSlide, LONGEST_CAPTION, MOST_SLIDES};
use crate::formats;
use crate::geometry::{Point, Segment};
use crate::lab::{Algorithm, AnswerShown, Experiment};
use crate::level::{Draft, Fault, Level};
use crate::words::excerpt;

const VERSION: u32 = 1;

#[derive(Debug, thiserror::Error)]
pub(crate) enum DeckError {
    #[error(transparent)]
    Unread(#[from] Fault),
    #[error("it is of version {0}, and this Linklight opens decks of version {VERSION}")]
    Version(u32),
    #[error("it has {0} slides, and a deck has from 1 to {MOST_SLIDES}")]
    SlideCount(usize),
    #[error("floor {0}: {1}")]
    Floor(usize, Box<Fault>),
    #[error("slide {0}: {1}")]
    Slide(usize, String),
}

type Corner = (f64, f64);

/// It is read first, so that a later version's new fields are not taken for mistakes.
#[derive(Deserialize)]
struct Heading {
    version: u32,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct DeckFile {
    version: u32,
    #[serde(default)]
    title: String,
    floors: Vec<FloorEntry>,
    slides: Vec<SlideEntry>,
}

#[derive(PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct FloorEntry {
    #[serde(default)]
    name: String,
    outline: Vec<Corner>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    holes: Vec<Vec<Corner>>,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct SlideEntry {
    #[serde(default)]
    caption: String,
    /// From 1.
    floor: usize,
    algorithm: String,
    #[serde(default)]
    step: usize,
    #[serde(default)]
    from: Corner,
    #[serde(default)]
    to: Corner,
    #[serde(default)]
    hide_answer: bool,
}

fn point((x, y): Corner) -> Point {
    Point::new(x, y)
}

impl Deck {
    pub fn open(path: &Path) -> Result<Self, DeckError> {
        Self::parse(&formats::read_text(path)?)
    }

    pub fn parse(text: &str) -> Result<Self, DeckError> {
        let Heading { version } = ron::from_str(text).map_err(formats::ron::syntax_fault)?;
        if version != VERSION {
            return Err(DeckError::Version(version));
        }
        let DeckFile { title, floors, slides, .. } = ron::from_str(text).map_err(formats::ron::syntax_fault)?;
        if !(1..=MOST_SLIDES).contains(&slides.len()) {
            return Err(DeckError::SlideCount(slides.len()));
        }
        let mut levels = Vec::new();
        for (number, floor) in (1..).zip(floors) {
            levels.push(Arc::new(floor.level().map_err(|fault| DeckError::Floor(number, fault.into()))?));
        }
        let read =
            |(number, slide): (usize, SlideEntry)| slide.on(&levels).map_err(|cause| DeckError::Slide(number, cause));
        Ok(Self { title, slides: (1..).zip(slides).map(read).collect::<Result<_, _>>()? })
    }

    /// Every number reads back bit for bit.
    pub fn text(&self) -> String {
        let corner = |point: &Point| (point.x, point.y);
        let ring = |ring: &[Point]| ring.iter().map(corner).collect();
        let mut file = DeckFile { version: VERSION, title: self.title.clone(), floors: Vec::new(), slides: Vec::new() };
        for DeckSlide { caption, experiment: Experiment { level, algorithm, ends }, step, answer } in &self.slides {
            let holes = level.holes().iter().map(|hole| ring(hole)).collect();
            let floor = FloorEntry { name: level.name().to_owned(), outline: ring(level.outline()), holes };
            let index = file.floors.iter().position(|known| *known == floor).unwrap_or(file.floors.len());
            if index == file.floors.len() {
                file.floors.push(floor);
            }
            file.slides.push(SlideEntry {
                caption: caption.clone(),
                floor: index + 1,
                algorithm: algorithm.name().to_owned(),
                step: *step,
                from: corner(&ends.start),
                to: corner(&ends.end),
                hide_answer: *answer == AnswerShown::AtTheEnd,
            });
        }
        let layout = ron::ser::PrettyConfig::new().depth_limit(2).new_line("\n");
        ron::ser::to_string_pretty(&file, layout).expect("RON can hold any string and number") + "\n"
    }
}

impl FloorEntry {
    fn level(self) -> Result<Level, Fault> {
        let ring = |corners: Vec<Corner>| corners.into_iter().map(point).collect();
        Draft {
            outline: ring(self.outline),
            holes: self.holes.into_iter().map(ring).collect(),
            ..Draft::named(&self.name)
        }
        .check()
    }
}

impl SlideEntry {
    fn on(self, levels: &[Arc<Level>]) -> Result<DeckSlide, String> {
        let level = self.floor.checked_sub(1).and_then(|index| levels.get(index));
        let level = level.ok_or_else(|| format!("there is no floor {}", self.floor))?.clone();
        let algorithm = Algorithm::named(&self.algorithm)
            .ok_or_else(|| format!("there is no algorithm `{}`", excerpt(&self.algorithm)))?;
        if self.caption.chars().count() > LONGEST_CAPTION {
            return Err(format!("a caption may have {LONGEST_CAPTION} characters"));
        }
        let ends = Segment::new(point(self.from), point(self.to));
        if !ends.start.is_in_range() || !ends.end.is_in_range() {
            return Err("a point is out of range".into());
        }
        let experiment = Experiment { level, algorithm, ends };
        if experiment.needs_one_ring() {
            return Err(format!("{} cannot run on a floor with holes", algorithm.name()));
        }
        experiment.check().map_err(|error| error.to_string())?;
        let answer = if self.hide_answer { AnswerShown::AtTheEnd } else { AnswerShown::Throughout };
        Ok(DeckSlide { caption: self.caption, experiment, step: self.step, answer })
    }
}
