//! What the player does to a plan, as changes to the options that it is read with.

use crate::formats::finding::Account;
use crate::formats::{Content, Grey, HolePolicy, LoadOptions, ShapeChoice};
use crate::geometry::point::Shortest;
use crate::geometry::{Point, Segment};
use crate::level::Draft;
use crate::plane;
use crate::words::six_figures;

/// To find the earlier click that a new one takes back, so many are tried. Each costs a reading.
const MOST_CLICKS_TRIED: usize = 6;

fn holds(floor: &Draft, point: Point) -> bool {
    floor.rings().filter(|ring| plane::encloses(ring, point)).count() % 2 == 1
}

/// Why a click changes nothing.
#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error, serde::Serialize, serde::Deserialize)]
pub(crate) enum IdleClick {
    #[error("That space is all of the floor. Draw a wall to cut a part off.")]
    WholeFloor,
    #[error("That place is open to the outside, or in a wall. Close wider gaps, or draw a wall across the opening.")]
    Unenclosed,
    #[error("That space does not touch the floor. Join it with a doorway, or click it again to take it alone.")]
    Apart(Point),
}

impl LoadOptions {
    /// With the space at a point dropped if it is floor, and else added. One that lies apart takes the floor's place,
    /// but only if the click before, which `refused` tells of, was in it too.
    pub(crate) fn after_click(
        &self,
        content: &Content,
        point: Point,
        refused: Option<IdleClick>,
    ) -> Result<Self, IdleClick> {
        let is_floor =
            |options: &Self| content.floor(options, &mut Account::default()).ok().map(|floor| holds(&floor, point));
        let floor_now = is_floor(self);
        let was_floor = floor_now == Some(true);
        let changed = |change: &dyn Fn(&mut Self)| {
            let mut options = self.clone();
            change(&mut options);
            options
        };
        let mut trials = Vec::new();
        if was_floor {
            for index in (0..self.added_spaces.len()).rev().take(MOST_CLICKS_TRIED) {
                trials.push(changed(&|options| _ = options.added_spaces.remove(index)));
            }
            trials.push(changed(&|options| options.dropped_spaces.push(point)));
        } else {
            for index in (0..self.dropped_spaces.len()).rev().take(MOST_CLICKS_TRIED) {
                trials.push(changed(&|options| _ = options.dropped_spaces.remove(index)));
            }
            trials.push(changed(&|options| options.added_spaces.push(point)));
        }
        if let Some(options) = trials.into_iter().find(|options| is_floor(options) == Some(!was_floor)) {
            return Ok(options);
        } else if was_floor {
            return Err(IdleClick::WholeFloor);
        }
        let alone = self.clone().with_only_the_space_at(point);
        let space = content.floor(&alone, &mut Account::default()).map_err(|_| IdleClick::Unenclosed)?;
        let is_confirmed = matches!(refused, Some(IdleClick::Apart(earlier)) if holds(&space, earlier));
        if is_confirmed || floor_now.is_none() { Ok(alone) } else { Err(IdleClick::Apart(point)) }
    }

    pub(crate) fn with_only_the_space_at(self, point: Point) -> Self {
        Self {
            inside: Some(point),
            shape: ShapeChoice::Likeliest,
            added_spaces: Vec::new(),
            dropped_spaces: Vec::new(),
            ..self
        }
    }

    pub(crate) fn take_layer(&mut self, name: &str) {
        if self.dropped_layers.iter().any(|dropped| dropped == name) {
            self.dropped_layers.retain(|dropped| dropped != name);
        } else if !self.added_layers.iter().any(|added| added == name) {
            self.added_layers.push(name.to_owned());
        }
    }

    pub(crate) fn leave_layer(&mut self, name: &str) {
        if self.added_layers.iter().any(|added| added == name) {
            self.added_layers.retain(|added| added != name);
        } else {
            self.layers.retain(|wanted| wanted != name);
            self.dropped_layers.push(name.to_owned());
        }
    }

    /// The points that were clicked may lie in no space of that layer.
    pub(crate) fn take_only_layer(&mut self, name: &str) {
        self.layers = vec![name.to_owned()];
        self.added_layers.clear();
        self.dropped_layers.clear();
        self.inside = None;
        self.added_spaces.clear();
        self.dropped_spaces.clear();
    }

    /// So that a line of this length comes to be of that one. All that was pointed at stays where it is on the plan.
    pub(crate) fn rescale(&mut self, drawn_length: f64, true_length: f64) {
        let scale = six_figures(self.scale * true_length / drawn_length).parse().unwrap_or(self.scale);
        let factor = scale / self.scale;
        self.scale = scale;
        let scaled = |value: f64| format!("{:.11e}", value * factor).parse().unwrap_or(value * factor);
        let ends = self.walls.iter_mut().chain(&mut self.doorways).flat_map(|line| [&mut line.start, &mut line.end]);
        for point in self.inside.iter_mut().chain(&mut self.added_spaces).chain(&mut self.dropped_spaces).chain(ends) {
            *point = Point::new(scaled(point.x), scaled(point.y));
        }
        for length in self.gap_width.iter_mut().chain(&mut self.simplify) {
            *length = scaled(*length);
        }
    }

    /// The words of a command line that give these options.
    pub(crate) fn flags(&self) -> Vec<String> {
        let number = |value: f64| Shortest(value).to_string();
        let place = |point: &Point| format!("{},{}", number(point.x), number(point.y));
        let ends = |line: &Segment| format!("{},{}", place(&line.start), place(&line.end));
        let shape = if let ShapeChoice::Numbered(shape) = self.shape { Some(shape.to_string()) } else { None };
        let valued: [(&str, Vec<String>); 12] = [
            ("--scale", Some(self.scale).filter(|&scale| scale != 1.0).map(number).into_iter().collect()),
            ("--shape", shape.into_iter().collect()),
            ("--layer", self.layers.clone()),
            ("--add-layer", self.added_layers.clone()),
            ("--drop-layer", self.dropped_layers.clone()),
            ("--close-gaps", self.gap_width.map(number).into_iter().collect()),
            ("--wall", self.walls.iter().map(ends).collect()),
            ("--doorway", self.doorways.iter().map(ends).collect()),
            ("--inside", self.inside.iter().map(place).collect()),
            ("--add-space", self.added_spaces.iter().map(place).collect()),
            ("--drop-space", self.dropped_spaces.iter().map(place).collect()),
            ("--simplify", self.simplify.map(number).into_iter().collect()),
        ];
        let mut words = Vec::new();
        for (flag, values) in valued {
            for value in values {
                if flag.ends_with("layer") && value.starts_with('-') {
                    words.push(format!("{flag}={value}"));
                } else {
                    words.extend([flag.to_owned(), value]);
                }
            }
        }
        if self.grey == Grey::ByThreshold {
            words.push("--grey-by-threshold".to_owned());
        }
        if self.holes == HolePolicy::Ignore {
            words.push("--ignore-holes".to_owned());
        }
        words
    }
}

/// A layer's name stays one word, and stays text, in a shell.
pub(crate) fn for_a_shell(words: &[String]) -> String {
    let quoted = |word: &String| {
        let is_plain =
            !word.is_empty() && word.chars().all(|letter| letter.is_alphanumeric() || "-_.,=+".contains(letter));
        if is_plain { word.clone() } else { format!("'{}'", word.replace('\'', r"'\''")) }
    };
    words.iter().map(quoted).collect::<Vec<_>>().join(" ")
}
