//! A ROS occupancy map: YAML that names a picture. Cells are judged by map_server's rules.

use std::cell::Cell;
use std::collections::HashMap;
use std::path::Path;

use yaml_rust2::parser::{Event, Parser};

use super::picture::{self, Pixel};
use crate::formats::ReadFile;
use crate::formats::choice::ShapeChoice;
use crate::formats::foreign;
use crate::geometry::Point;
use crate::level::{Draft, Fault};
use crate::words::{excerpt, printable};

const MOST_YAML_BYTES: usize = 1 << 20;

#[derive(Clone, Copy, PartialEq)]
enum Mode {
    Trinary,
    Scale,
    Raw,
}

struct Rules {
    mode: Mode,
    is_negated: bool,
    free_threshold: f64,
    occupied_threshold: f64,
}

impl Rules {
    fn is_free(&self, Pixel { brightness, opacity }: Pixel) -> bool {
        let shade = match (self.mode, opacity) {
            (Mode::Raw, _) => return (brightness * 255.0).round() == 0.0,
            (Mode::Scale, Some(opacity)) if opacity < 1.0 => return false,
            (Mode::Trinary, Some(opacity)) => (3.0 * brightness + opacity) / 4.0,
            _ => brightness,
        };
        let occupancy = if self.is_negated { shade } else { 1.0 - shade };
        occupancy <= self.occupied_threshold && occupancy < self.free_threshold
    }
}

pub(in crate::formats) fn looks_like_ros_map(text: &str) -> bool {
    text.len() <= MOST_YAML_BYTES
        && ["image:", "resolution:"].iter().all(|key| text.lines().any(|line| line.starts_with(key)))
}

pub(in crate::formats) fn read_ros_map(text: &str, choice: ShapeChoice, beside: ReadFile<'_>) -> Result<Draft, Fault> {
    let keys = TopLevelKeys::parse(text)?;
    if !keys.0.contains_key("image") {
        return Err(foreign::refusal("YAML with no `image`, and so no ROS map"));
    }
    let name = keys.value("image", "the name of a picture", |name| Some(name.to_owned()))?;
    let resolution = keys.value("resolution", "a number above 0", |text| finite(text).filter(|&size| size > 0.0))?;
    let [x, y, yaw] = keys.list("origin", "[x, y, yaw]", finite)?;
    let rules = keys.rules()?;

    let of_picture = |fault: Fault| {
        let cause = if matches!(fault, Fault::NotFound { .. }) { "no such file".to_owned() } else { fault.to_string() };
        Fault::Other(format!("its picture `{}`: {cause}", printable(&name)))
    };
    let is_swayed_by_alpha = Cell::new(false);
    let is_free = |pixel: Pixel| {
        let is_free = rules.is_free(pixel);
        if pixel.opacity == Some(1.0) && is_free != rules.is_free(Pixel { opacity: None, ..pixel }) {
            is_swayed_by_alpha.set(true);
        }
        is_free
    };
    let cells = beside(Path::new(&name)).and_then(|bytes| picture::cells(&bytes, is_free)).map_err(of_picture)?;
    let (sin, cos) = yaw.sin_cos();
    let [across, up] = [Point::new(cos, sin) * resolution, Point::new(-sin, cos) * resolution];
    let place = |corner: Point| (Point::new(x, y) + (across * corner.x + up * corner.y)).into_range();
    let mut draft = super::floor_of(cells, choice, "no cell of the map is free", place)?;
    if is_swayed_by_alpha.get() {
        draft.notes.push(
            "as in map_server's trinary mode, alpha was averaged with the colours, which changed some opaque cells"
                .into(),
        );
    }
    Ok(draft)
}

fn finite(text: &str) -> Option<f64> {
    text.parse().ok().filter(|number: &f64| number.is_finite())
}

struct Entry {
    line: usize,
    scalars: Vec<String>,
}

/// The top-level keys. They are read as events, because building the tree would expand aliases without bound.
struct TopLevelKeys(HashMap<String, Entry>);

impl TopLevelKeys {
    fn parse(text: &str) -> Result<Self, Fault> {
        if text.len() > MOST_YAML_BYTES {
            return Err(Fault::Other("a map's YAML may be 1 MiB at most".into()));
        }
        let mut parser = Parser::new_from_str(text);
        let mut keys = HashMap::new();
        let mut open: Option<(String, Entry)> = None;
        let mut depth = 0usize;
        loop {
            let (event, place) =
                parser.next_token().map_err(|error| Fault::Other(format!("the YAML cannot be read: {error}")))?;
            match (event, &mut open) {
                (Event::StreamEnd, _) => return Ok(Self(keys)),
                (Event::Scalar(key, ..), None) if depth == 1 => {
                    open = Some((key, Entry { line: place.line(), scalars: Vec::new() }));
                    continue;
                }
                (Event::Scalar(value, ..), Some((_, entry))) => entry.scalars.push(value),
                (Event::MappingStart(..) | Event::SequenceStart(..), _) => depth += 1,
                (Event::MappingEnd | Event::SequenceEnd, _) => depth = depth.saturating_sub(1),
                _ => {}
            }
            if depth == 1
                && let Some((key, entry)) = open.take()
            {
                let line = entry.line;
                if keys.insert(key.clone(), entry).is_some() {
                    return Err(Fault::Syntax {
                        line,
                        column: None,
                        message: format!("`{}` is given twice", excerpt(&key)),
                    });
                }
            }
        }
    }

    fn list<T, const N: usize>(
        &self,
        key: &str,
        wanted: &str,
        parse: impl Fn(&str) -> Option<T>,
    ) -> Result<[T; N], Fault> {
        let entry =
            self.0.get(key).ok_or_else(|| Fault::Other(format!("the map has no `{key}`, which should be {wanted}")))?;
        let values: Option<Vec<T>> = entry.scalars.iter().map(|text| parse(text)).collect();
        values.and_then(|values| values.try_into().ok()).ok_or_else(|| Fault::Syntax {
            line: entry.line,
            column: None,
            message: format!("`{key}` should be {wanted}, not `{}`", excerpt(&entry.scalars.join(", "))),
        })
    }

    fn value<T>(&self, key: &str, wanted: &str, parse: impl Fn(&str) -> Option<T>) -> Result<T, Fault> {
        self.list(key, wanted, parse).map(|[value]| value)
    }

    fn rules(&self) -> Result<Rules, Fault> {
        let threshold = |key| {
            self.value(key, "a number from 0 to 1", |text| finite(text).filter(|share| (0.0..=1.0).contains(share)))
        };
        let mode = |text: &str| match &text.to_lowercase()[..] {
            "trinary" => Some(Mode::Trinary),
            "scale" => Some(Mode::Scale),
            "raw" => Some(Mode::Raw),
            _ => None,
        };
        let flag = |text: &str| match &text.to_lowercase()[..] {
            "1" | "true" => Some(true),
            "0" | "false" => Some(false),
            _ => None,
        };
        Ok(Rules {
            mode: if self.0.contains_key("mode") {
                self.value("mode", "trinary, scale or raw", mode)?
            } else {
                Mode::Trinary
            },
            is_negated: self.value("negate", "0 or 1", flag)?,
            free_threshold: threshold("free_thresh")?,
            occupied_threshold: threshold("occupied_thresh")?,
        })
    }
}
