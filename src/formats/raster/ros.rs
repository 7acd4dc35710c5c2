//! A ROS occupancy map: YAML that names a picture. Cells are judged by the rules of nav2's map server, from Jazzy on.

use std::collections::HashMap;
use std::path::Path;

use yaml_rust2::parser::{Event, Parser};

use super::picture::{Picture, Pixel};
use super::{UNKNOWN_GREY, free_regions, note_on_grey};
use crate::formats::ReadFile;
use crate::formats::drawing::{Doubt, Drawing};
use crate::formats::foreign;
use crate::formats::options::{Grey, LoadOptions};
use crate::geometry::Point;
use crate::level::Fault;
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
}

impl Rules {
    /// In single precision, as nav2 has it, since a cell that is just at the threshold is free.
    fn is_free(&self, pixel: Pixel) -> bool {
        let shade = shade_of(pixel);
        if self.mode == Mode::Raw {
            return shade == 0;
        }
        let brightness = f32::from(shade) / 255.0;
        let occupancy = if self.is_negated { brightness } else { 1.0 - brightness };
        pixel.opacity == 1.0 && occupancy <= self.free_threshold as f32
    }
}

fn shade_of(pixel: Pixel) -> u8 {
    (255.0 * pixel.brightness).round() as u8
}

pub(in crate::formats) fn looks_like_ros_map(text: &str) -> bool {
    text.len() <= MOST_YAML_BYTES
        && ["image:", "resolution:"].iter().all(|key| text.lines().any(|line| line.starts_with(key)))
}

pub(in crate::formats) fn read_ros_map(
    text: &str,
    options: &LoadOptions,
    beside: ReadFile<'_>,
) -> Result<Drawing, Fault> {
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
    let picture = beside(Path::new(&name)).and_then(|bytes| Picture::decode(&bytes)).map_err(of_picture)?;
    let mut has_free_grey = false;
    let cells = picture.cells(|pixel| {
        let is_grey = options.grey == Grey::Unknown && shade_of(pixel) == UNKNOWN_GREY;
        has_free_grey |= is_grey && rules.is_free(pixel);
        rules.is_free(pixel) && !(is_grey && rules.mode == Mode::Trinary)
    });
    let if_none = if has_free_grey { note_on_grey(UNKNOWN_GREY) } else { "no cell of the map is free".to_owned() };
    let mut drawing = free_regions(cells, options.shape, &if_none)?;
    if has_free_grey && rules.mode == Mode::Trinary {
        drawing.has_unknown_grey = true;
        drawing.note(format!("though `free_thresh` makes it free, {}", note_on_grey(UNKNOWN_GREY)));
    } else if has_free_grey {
        let guess =
            format!("grey {UNKNOWN_GREY} was taken for floor, as the map's `mode` says, though it may be unknown");
        drawing.doubts.push(Doubt::new(guess, "`mode: trinary` in the file leaves it out"));
    }
    let (sin, cos) = yaw.sin_cos();
    let [across, up] = [Point::new(cos, sin) * resolution, Point::new(-sin, cos) * resolution];
    drawing.move_corners(|corner| (Point::new(x, y) + (across * corner.x + up * corner.y)).into_range());
    Ok(drawing)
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
            "true" | "yes" | "y" | "on" => Some(true),
            "false" | "no" | "n" | "off" => Some(false),
            number => number.parse::<i32>().ok().map(|number| number != 0),
        };
        // Cells that are occupied and cells that are unknown are both wall, but a map without it is no map.
        threshold("occupied_thresh")?;
        Ok(Rules {
            mode: if self.0.contains_key("mode") {
                self.value("mode", "trinary, scale or raw", mode)?
            } else {
                Mode::Trinary
            },
            is_negated: self.value("negate", "0 or 1, or a word such as true or no", flag)?,
            free_threshold: threshold("free_thresh")?,
        })
    }
}
