//! Links to a level or a lab step. All of a link is in its fragment, whose format is in `docs/browser.md`.

mod fields;
mod packing;
#[cfg(all(test, feature = "game"))]
mod tests;

use std::sync::Arc;

use fields::Fields;

#[cfg(feature = "game")]
use crate::formats::write::ron_text;
use crate::formats::{built_in, ron};
use crate::geometry::{Error, Segment};
use crate::lab::{Algorithm, Experiment, Start, presets};
#[cfg(feature = "game")]
use crate::level::Draft;
use crate::level::{Fault, Level};
use crate::missions::origin::Origin;

const VERSION: &str = "1";
const MOST_CHARACTERS: usize = 65_536;
const MOST_UNPACKED_BYTES: usize = 1 << 20;

pub(crate) enum ShareLink {
    Level(Box<Level>, Origin),
    Lab(Start),
}

#[derive(Debug, thiserror::Error)]
pub(crate) enum LinkError {
    #[error("a link may have {MOST_CHARACTERS} characters after its #, and this has {0}")]
    TooLong(usize),
    #[error("a link may hold a level of {MOST_UNPACKED_BYTES} bytes, and this one is larger")]
    TooLarge,
    #[error("the link is of version {0:?}, and this Linklight opens version {VERSION}")]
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
}

impl ShareLink {
    /// Whatever comes before a `#` is passed over.
    pub fn parse(address: &str) -> Result<Self, LinkError> {
        let fragment = address.trim().split_once('#').map_or(address.trim(), |(_, fragment)| fragment);
        if fragment.len() > MOST_CHARACTERS {
            return Err(LinkError::TooLong(fragment.len()));
        }
        let mut fields = Fields::of(fragment);
        let version = fields.require("v")?;
        if version != VERSION {
            return Err(LinkError::Version(fields::shortened(&version)));
        }
        let (level, origin) = read_level(&mut fields)?;
        let link = match fields.take("lab") {
            Some(algorithm) => Self::Lab(read_lab_step(level, &algorithm, &mut fields)?),
            None => Self::Level(Box::new(level), origin),
        };
        fields.finish()?;
        Ok(link)
    }

    /// With its `#`.
    #[cfg(feature = "game")]
    pub fn fragment(&self) -> Result<String, LinkError> {
        let rest = match self {
            Self::Level(level, Origin::BuiltIn(named)) if named.load().is_ok_and(|own| own == **level) => {
                format!("level={}", named.id)
            }
            Self::Level(level, _) => format!("data={}", packing::pack(&ron_text(&level.draft()))?),
            Self::Lab(Start { experiment: Experiment { level, algorithm, ends }, step, .. }) => {
                let Draft { outline, holes, .. } = level.draft();
                let data = packing::pack(&ron_text(&Draft { outline, holes, ..Draft::named(level.name()) }))?;
                let [from, to] = [ends.start, ends.end].map(|point| format!("{:?},{:?}", point.x, point.y));
                format!("lab={}&step={step}&from={from}&to={to}&data={data}", algorithm.name())
            }
        };
        let fragment = format!("v={VERSION}&{rest}");
        if fragment.len() > MOST_CHARACTERS {
            return Err(LinkError::TooLong(fragment.len()));
        }
        Ok(format!("#{fragment}"))
    }
}

/// A name is looked up among the built-in levels alone, so a link can never open a file.
fn read_level(fields: &mut Fields) -> Result<(Level, Origin), LinkError> {
    if let Some(id) = fields.take("level") {
        let found = built_in::ALL.iter().find(|level| level.id == id);
        let named = found.ok_or(LinkError::Unreadable { field: "level", expected: "the name of a built-in level" })?;
        return Ok((named.load()?, Origin::BuiltIn(named)));
    }
    let text = packing::unpack(&fields.require("data")?)?;
    Ok((ron::parse(&text)?.check()?, Origin::Unsaved))
}

fn read_lab_step(level: Level, name: &str, fields: &mut Fields) -> Result<Start, LinkError> {
    let algorithm = Algorithm::ALL.into_iter().find(|algorithm| algorithm.name() == name);
    let algorithm = algorithm.ok_or(LinkError::Unreadable { field: "lab", expected: "the name of an algorithm" })?;
    let ends = Segment::new(fields.point("from")?, fields.point("to")?);
    let experiment = Experiment { level: Arc::new(level), algorithm, ends };
    experiment.check()?;
    let preset = presets::ALL.iter().position(|preset| {
        let own = preset.experiment();
        (own.algorithm, own.ends) == (algorithm, ends) && own.level == experiment.level
    });
    Ok(Start { experiment, preset, step: fields.count("step")? })
}
