//! For the editor: what can be read of a broken file, and what saving over one would lose.

use std::path::Path;

use super::content::name_of;
#[cfg(feature = "game")]
use super::ron;
use super::source::{decoded, read_draft, read_file};
use super::{Format, LoadOptions};
use crate::geometry::Point;
use crate::level::{Draft, Fault, LevelError};

/// For the editor: the draft is not checked, and what can be read of broken RON is kept.
pub(crate) fn open_for_repair(path: &Path, options: &LoadOptions) -> Result<Draft, LevelError> {
    let mut draft = match read_draft(path, options) {
        Ok(draft) => draft,
        Err(fault) => salvage(path, &fault).ok_or_else(|| fault.in_file(path))?,
    };
    let count = |draft: &Draft| draft.rings().map(Vec::len).sum::<usize>();
    let before = count(&draft);
    for ring in draft.holes.iter_mut().chain([&mut draft.outline]) {
        ring.retain(|corner| corner.is_in_range());
    }
    if count(&draft) < before {
        draft.notes.push("corners that are out of range were left out".to_owned());
    }
    Ok(draft)
}

/// The rings of a RON file that was refused for this fault. `None` for any other file.
fn salvage(path: &Path, fault: &Fault) -> Option<Draft> {
    if Format::of_name(path) != Some(Format::Ron) {
        return None;
    }
    let text = decoded(read_file(path).ok()?, &mut Vec::new()).ok()?;
    let notes = vec![format!("only the outline and its holes could be read ({fault})")];
    Some(Draft { notes, plan: Draft::named(&name_of(path)).plan, ..rings_in(&text) })
}

/// The outline and the holes of a text that does not parse.
pub(super) fn rings_in(text: &str) -> Draft {
    let field = |name: &str| {
        let (_, rest) = text.split_once(name)?;
        let (_, list) = rest.split_once('[')?;
        list.split(':').next()
    };
    let outline = field("outline").or(field("")).and_then(|list| list.split(']').next());
    let holes = field("holes").into_iter().flat_map(|list| list.split(']')).map(pairs);
    Draft {
        outline: outline.map(pairs).unwrap_or_default(),
        holes: holes.filter(|ring| !ring.is_empty()).collect(),
        ..Draft::default()
    }
}

fn pairs(list: &str) -> Vec<Point> {
    let pair = |piece: &str| {
        let mut numbers = piece
            .split(|character: char| character.is_whitespace() || ",;)".contains(character))
            .filter_map(|word| word.parse().ok());
        Some(Point::new(numbers.next()?, numbers.next()?))
    };
    list.split('(').filter_map(pair).take(super::MOST_CORNERS).collect()
}

/// What writing a level over this file would lose, if anything.
#[cfg(feature = "game")]
pub(crate) fn loss_on_overwrite(path: &Path) -> Option<&'static str> {
    let text = decoded(read_file(path).ok()?, &mut Vec::new()).ok()?;
    if has_comments(&text) {
        Some("its comments")
    } else {
        ron::parse(&text).is_err().then_some("the text that could not be read")
    }
}

#[cfg(any(feature = "game", test))]
pub(super) fn has_comments(text: &str) -> bool {
    let unescaped = text.replace("\\\\", "").replace("\\\"", "");
    unescaped.split('"').step_by(2).any(|code| code.contains("//") || code.contains("/*"))
}
