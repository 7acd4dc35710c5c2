//! What a file holds, at the scale that was asked for, and the way from that to a floor.

use std::path::Path;

use super::choice::ShapeChoice;
use super::drawing::Drawing;
use super::finding::{self, Account};
use super::options::LoadOptions;
use super::repair::Polygon;
use crate::level::{Draft, Fault};

pub(crate) struct Content {
    pub drawing: Drawing,
    /// Of a RON file, whose drawing is just its floor.
    level: Option<Draft>,
}

pub(super) fn name_of(path: &Path) -> String {
    path.file_stem().unwrap_or_default().to_string_lossy().into_owned()
}

impl Content {
    pub(super) fn of_drawing(mut drawing: Drawing, options: &LoadOptions) -> Self {
        drawing.move_corners(|corner| corner * options.scale);
        Self { drawing, level: None }
    }

    pub(super) fn of_level(mut level: Draft, options: &LoadOptions) -> Self {
        level.scale(options.scale);
        let floor = Polygon { outline: level.outline.clone(), holes: level.holes.clone() };
        Self { drawing: Drawing::of_floors([floor]), level: Some(level) }
    }

    /// If it has no name of its own.
    pub(super) fn named_after(mut self, path: &Path) -> Self {
        let name = self.level.as_mut().map_or(&mut self.drawing.title, |level| &mut level.plan.name);
        if name.is_empty() {
            *name = name_of(path);
        }
        self
    }

    /// Whether it leaves nothing to choose.
    #[cfg(feature = "cli")]
    pub fn is_one_shape(&self) -> bool {
        self.drawing.purpose == super::drawing::Purpose::Geometry && self.drawing.figures.len() == 1
    }

    /// A level is taken as it is, unless the options say something of its floor.
    pub fn floor(&self, options: &LoadOptions, account: &mut Account) -> Result<Draft, Fault> {
        let Some(level) = &self.level else {
            return options.apply(finding::floor_of(&self.drawing, options, account)?);
        };
        options.shape.index_among(1, "shape")?;
        let as_it_is = LoadOptions {
            shape: options.shape,
            holes: options.holes,
            scale: options.scale,
            simplify: options.simplify,
            grey: options.grey,
            ..LoadOptions::default()
        };
        let mut level = level.clone();
        if *options == as_it_is {
            level.notes.extend(self.drawing.notes.iter().cloned());
            return options.apply(level);
        }
        level.checked_rings()?;
        let options = LoadOptions { shape: ShapeChoice::Likeliest, ..options.clone() };
        let floor = finding::floor_of(&self.drawing, &options, account)?;
        if (&floor.outline, &floor.holes) != (&level.outline, &level.holes) {
            level.plan.forget_solution();
        }
        options.apply(Draft { plan: level.plan, ..floor })
    }
}
