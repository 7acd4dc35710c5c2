//! Links to a level, a run, an answer, a lab step or a deck. All of a link is in its fragment, whose format is in `docs/browser.md`.

mod fields;
#[cfg(test)]
mod frozen_links;
mod packing;
mod run_text;
#[cfg(all(test, feature = "game"))]
mod tests;

use std::sync::Arc;

use fields::Fields;

use crate::formats::write::ron_text;
use crate::formats::{built_in, ron};
use crate::geometry::{Error, Segment};
use crate::lab::deck::{Deck, DeckError};
use crate::lab::{Algorithm, AnswerShown, Experiment, Start, presets};
use crate::level::{Draft, Fault, Level};
use crate::missions::daily::Day;
use crate::missions::origin::Origin;
use crate::missions::run::{Answer, Malformed, Run};

/// Where the README's command serves the game.
/// A release is built with the address of its own site.
const USUAL_PAGE: &str = match option_env!("LINKLIGHT_RELEASE_PAGE") {
    Some(page) => page,
    None => "http://localhost:8000/",
};
const MOST_CHARACTERS: usize = 65_536;
const MOST_UNPACKED_BYTES: usize = 1 << 20;

#[cfg_attr(not(feature = "game"), allow(dead_code, reason = "only a window reads all of a link"))]
pub(crate) enum ShareLink {
    Level(Box<Level>, Origin),
    /// The run has yet to be judged.
    Run(Box<Level>, Origin, Run),
    /// It need not be finished.
    Answer(Box<Level>, Origin, Answer),
    /// With its deck, if it has one.
    Lab(Start),
}

/// A link is written in the oldest that can hold it, so that older releases open all that they can.
#[derive(Clone, Copy, PartialEq)]
enum Version {
    One = 1,
    /// Adds runs, answers, dates, decks and the runs of the lab that need a triangulation.
    Two,
}

#[derive(Debug, thiserror::Error)]
pub(crate) enum LinkError {
    #[error("a link may have {MOST_CHARACTERS} characters after its #, and this has {0}")]
    TooLong(usize),
    #[error("a link may hold a level or a run of {MOST_UNPACKED_BYTES} bytes, and this one is larger")]
    TooLarge,
    #[error("the link is of version {0:?}, and this Linklight opens versions 1 and 2")]
    Version(String),
    #[error("the link has no `{0}=`")]
    Missing(&'static str),
    #[error("the link has {0:?} twice, or where it has no meaning")]
    Stray(String),
    #[error("the link's `{field}=` is not {expected}")]
    Unreadable { field: &'static str, expected: &'static str },
    #[error("the link's level cannot be opened: {0}")]
    Level(#[from] Fault),
    #[error("the link's points cannot be used: {0}")]
    Points(#[from] Error),
    #[error("the link's run cannot be played: {0}")]
    Run(#[from] Malformed),
    #[error("the link's deck cannot be opened: {0}")]
    Deck(#[from] DeckError),
    #[error("the link names {0}, and the first daily puzzle is that of {first}", first = Day::FIRST)]
    TooEarly(Day),
}

impl ShareLink {
    /// Whatever comes before a `#` is passed over.
    pub fn parse(address: &str) -> Result<Self, LinkError> {
        let fragment = address.trim().split_once('#').map_or(address.trim(), |(_, fragment)| fragment);
        if fragment.len() > MOST_CHARACTERS {
            return Err(LinkError::TooLong(fragment.len()));
        }
        let mut fields = Fields::of(fragment);
        let version = match fields.require("v")?.as_str() {
            "1" => Version::One,
            "2" => Version::Two,
            other => return Err(LinkError::Version(fields::shortened(other))),
        };
        if version == Version::Two
            && let Some(letters) = fields.take("deck")
        {
            let deck = Deck::parse(&packing::unpack("deck", &letters)?)?;
            let start = Start::of_deck(deck, fields.count("slide")?.saturating_sub(1));
            return fields.finish().map(|()| Self::Lab(start));
        }
        let (level, origin) = read_level(&mut fields, version)?;
        let link = if let Some(algorithm) = fields.take("lab") {
            Self::Lab(read_lab_step(level, &algorithm, &mut fields)?)
        } else if version == Version::Two
            && let Some(letters) = fields.take("run")
        {
            Self::Run(Box::new(level), origin, run_text::read("run", &packing::unpack("run", &letters)?)?)
        } else if version == Version::Two
            && let Some(letters) = fields.take("answer")
        {
            Self::Answer(Box::new(level), origin, read_answer(&letters, &mut fields)?)
        } else {
            Self::Level(Box::new(level), origin)
        };
        fields.finish()?;
        Ok(link)
    }

    /// With its `#`.
    pub fn fragment(&self) -> Result<String, LinkError> {
        let (version, rest) = match self {
            Self::Level(level, origin) => level_field(level, origin)?,
            Self::Run(level, origin, run) => {
                let (_, level) = level_field(level, origin)?;
                (Version::Two, format!("{level}&run={}", packing::pack("run", &run_text::write(run))?))
            }
            Self::Answer(level, origin, Answer { run, witnesses }) => {
                let (_, level) = level_field(level, origin)?;
                let mut rest = format!("{level}&answer={}", packing::pack("answer", &run_text::write(run))?);
                if !witnesses.is_empty() {
                    rest +=
                        &format!("&witnesses={}", packing::pack("witnesses", &run_text::write_witnesses(witnesses))?);
                }
                (Version::Two, rest)
            }
            Self::Lab(Start { deck: Some((deck, index)), .. }) => {
                (Version::Two, format!("slide={}&deck={}", index + 1, packing::pack("deck", &deck.text())?))
            }
            Self::Lab(Start { experiment: Experiment { level, algorithm, ends }, step, answer, .. }) => {
                let Draft { outline, holes, .. } = level.draft();
                let data = packing::pack("data", &ron_text(&Draft { outline, holes, ..Draft::named(level.name()) }))?;
                let [from, to] = [ends.start, ends.end].map(|point| format!("{:?},{:?}", point.x, point.y));
                let hiding = if *answer == AnswerShown::AtTheEnd { "&hide=answer" } else { "" };
                let is_new = matches!(algorithm, Algorithm::Theorem | Algorithm::Guards | Algorithm::Expansion);
                let version = if is_new || !hiding.is_empty() { Version::Two } else { Version::One };
                (version, format!("lab={}&step={step}{hiding}&from={from}&to={to}&data={data}", algorithm.name()))
            }
        };
        let fragment = format!("v={}&{rest}", version as u8);
        if fragment.len() > MOST_CHARACTERS {
            return Err(LinkError::TooLong(fragment.len()));
        }
        Ok(format!("#{fragment}"))
    }
}

/// A level that is just as its origin has it goes by its name or its date. Homework goes without its solution.
fn level_field(level: &Level, origin: &Origin) -> Result<(Version, String), LinkError> {
    Ok(match origin {
        _ if level.plan().homework => (
            Version::One,
            format!("data={}", packing::pack("data", &ron_text(&level.clone().into_homework().draft()))?),
        ),
        Origin::BuiltIn(named) if origin.holds(level) => (Version::One, format!("level={}", named.id)),
        Origin::Daily(day) if origin.holds(level) => (Version::Two, format!("day={day}")),
        _ => (Version::One, format!("data={}", packing::pack("data", &ron_text(&level.draft()))?)),
    })
}

/// A name is looked up among the built-in levels alone, so a link can never open a file.
fn read_level(fields: &mut Fields, version: Version) -> Result<(Level, Origin), LinkError> {
    if version == Version::Two
        && let Some(date) = fields.take("day")
    {
        let day: Day =
            date.parse().map_err(|_| LinkError::Unreadable { field: "day", expected: "a date, as YYYY-MM-DD" })?;
        if day < Day::FIRST {
            return Err(LinkError::TooEarly(day));
        }
        return Ok((day.level()?, Origin::Daily(day)));
    }
    if let Some(id) = fields.take("level") {
        let found = built_in::ALL.iter().find(|level| level.id == id);
        let named = found.ok_or(LinkError::Unreadable { field: "level", expected: "the name of a built-in level" })?;
        return Ok((named.load()?, Origin::BuiltIn(named)));
    }
    let text = packing::unpack("data", &fields.require("data")?)?;
    Ok((ron::parse(&text)?.check()?, Origin::Unsaved))
}

fn read_lab_step(level: Level, name: &str, fields: &mut Fields) -> Result<Start, LinkError> {
    let algorithm =
        Algorithm::named(name).ok_or(LinkError::Unreadable { field: "lab", expected: "the name of an algorithm" })?;
    let ends = Segment::new(fields.point("from")?, fields.point("to")?);
    let experiment = Experiment { level: Arc::new(level.without_fittings()), algorithm, ends };
    experiment.check()?;
    let preset = presets::ALL.iter().position(|preset| {
        let own = preset.experiment();
        (own.algorithm, own.ends) == (algorithm, ends) && own.level == experiment.level
    });
    let answer = match fields.take("hide").as_deref() {
        None => AnswerShown::Throughout,
        Some("answer") => AnswerShown::AtTheEnd,
        Some(_) => return Err(LinkError::Unreadable { field: "hide", expected: "`answer`" }),
    };
    Ok(Start { preset, step: fields.count("step")?, answer, ..Start::of(experiment) })
}

fn read_answer(letters: &str, fields: &mut Fields) -> Result<Answer, LinkError> {
    let run = run_text::read("answer", &packing::unpack("answer", letters)?)?;
    let witnesses = match fields.take("witnesses") {
        Some(letters) => run_text::read_witnesses(&packing::unpack("witnesses", &letters)?)?,
        None => Vec::new(),
    };
    Ok(Answer { run, witnesses })
}

/// The whole address of a fragment. `LINKLIGHT_PAGE` says where the game is served.
#[cfg_attr(target_family = "wasm", allow(dead_code))]
pub(crate) fn address_of(fragment: &str) -> String {
    std::env::var("LINKLIGHT_PAGE").unwrap_or(USUAL_PAGE.into()) + fragment
}
