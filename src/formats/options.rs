//! What to take from a file that leaves a choice.

use super::choice::ShapeChoice;
use super::repair;
use crate::geometry::{Point, Segment, Vertex};
use crate::level::{Draft, Fault};
use crate::words::counted;

/// What to take from a file that leaves a choice. The default is what [`Floor::load`](crate::Floor::load) does.
///
/// ```
/// let two_rooms = "MULTIPOLYGON (((0 0, 1 0, 0 1, 0 0)), ((2 0, 6 0, 6 4, 2 4, 2 0)))";
/// let floor = linklight::LoadOptions::default().with_largest_shape().parse(two_rooms)?;
/// assert_eq!(floor.area(), 16.0);
/// assert_eq!(floor.notes().collect::<Vec<_>>(), ["of 2 shapes the largest was taken"]);
/// # Ok::<(), linklight::LevelError>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "cli", derive(serde::Serialize, serde::Deserialize))]
pub struct LoadOptions {
    pub(crate) shape: ShapeChoice,
    pub(crate) holes: HolePolicy,
    /// If there are none, all that are shown and could be walls.
    pub(crate) layers: Vec<String>,
    pub(crate) added_layers: Vec<String>,
    pub(crate) dropped_layers: Vec<String>,
    /// A point of the space to take.
    pub(crate) inside: Option<Point>,
    pub(crate) added_spaces: Vec<Point>,
    pub(crate) dropped_spaces: Vec<Point>,
    /// Gaps up to this wide are closed. With 0, entrances are left open too.
    pub(crate) gap_width: Option<f64>,
    pub(crate) walls: Vec<Segment>,
    /// Each runs along a wall, where that is to be open.
    pub(crate) doorways: Vec<Segment>,
    /// It comes first, so all other places and lengths are in the scaled units.
    pub(crate) scale: f64,
    pub(crate) grey: Grey,
    /// How far walls may move to be smoother.
    pub(crate) simplify: Option<f64>,
}

impl Default for LoadOptions {
    fn default() -> Self {
        Self {
            shape: ShapeChoice::Likeliest,
            holes: HolePolicy::Keep,
            layers: Vec::new(),
            added_layers: Vec::new(),
            dropped_layers: Vec::new(),
            inside: None,
            added_spaces: Vec::new(),
            dropped_spaces: Vec::new(),
            gap_width: None,
            walls: Vec::new(),
            doorways: Vec::new(),
            scale: 1.0,
            grey: Grey::Unknown,
            simplify: None,
        }
    }
}

/// How to read the flat grey in which a robot's map shows what it has not seen.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
pub(crate) enum Grey {
    Unknown,
    ByThreshold,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
pub(crate) enum HolePolicy {
    Keep,
    /// With a note.
    Ignore,
    /// For a caller that takes the outline for the whole floor.
    Refuse,
}

impl LoadOptions {
    /// Takes the shape of this number, from 1. In a map, a picture or a DXF file, the largest is 1.
    #[must_use]
    pub fn with_shape(self, number: usize) -> Self {
        Self { shape: ShapeChoice::Numbered(number), ..self }
    }

    /// Takes the largest of several shapes as it is, where the default looks for the likeliest floor among them.
    #[must_use]
    pub fn with_largest_shape(self) -> Self {
        Self { shape: ShapeChoice::Largest, ..self }
    }

    /// Takes the outer ring alone.
    #[must_use]
    pub fn without_holes(self) -> Self {
        Self { holes: HolePolicy::Ignore, ..self }
    }

    /// Takes this layer, and no others but those that are named too. An SVG group or class is a layer, and so is a
    /// GeoJSON property with its value, such as `level=0`.
    #[must_use]
    pub fn with_layer(mut self, name: impl Into<String>) -> Self {
        self.layers.push(name.into());
        self
    }

    /// Moves walls by up to `tolerance` to smooth them, and drops holes no wider than twice that. Rings that touch
    /// stay touching.
    #[must_use]
    pub fn with_simplify(self, tolerance: f64) -> Self {
        Self { simplify: Some(tolerance), ..self }
    }

    /// Leaves this layer out.
    #[must_use]
    pub fn without_layer(mut self, name: impl Into<String>) -> Self {
        self.dropped_layers.push(name.into());
        self
    }

    /// Takes the space that holds this point, with all that its doorways lead to.
    ///
    /// ```
    /// let halves = "MULTILINESTRING ((0 0, 9 0, 9 4, 0 4, 0 0), (2 0, 2 4))";
    /// assert_eq!(linklight::LoadOptions::default().with_point_inside([1.0, 1.0]).parse(halves)?.area(), 8.0);
    /// # Ok::<(), linklight::LevelError>(())
    /// ```
    #[must_use]
    pub fn with_point_inside(self, point: impl Vertex) -> Self {
        Self { inside: Some(Point::of(point)), ..self }
    }

    /// Closes gaps in the walls of up to this width. With 0, not even an entrance is closed.
    #[must_use]
    pub fn with_gaps_closed(self, width: f64) -> Self {
        Self { gap_width: Some(width), ..self }
    }

    /// Multiplies every coordinate. The places and lengths of the other options are in the units that this gives.
    #[must_use]
    pub fn with_scale(self, factor: f64) -> Self {
        Self { scale: factor, ..self }
    }

    /// Judges the grey of a map by its brightness like any other shade, where the default takes it for unknown.
    #[must_use]
    pub fn with_grey_by_threshold(self) -> Self {
        Self { grey: Grey::ByThreshold, ..self }
    }

    pub(super) fn check(&self) -> Result<(), Fault> {
        if !(self.scale > 0.0 && self.scale.is_finite()) {
            return Err(Fault::Other(format!("the scale must be a factor above 0, not {}", self.scale)));
        }
        for (name, distance) in [("tolerance", self.simplify), ("width of a gap", self.gap_width)] {
            if let Some(distance) = distance.filter(|distance| !(0.0..f64::INFINITY).contains(distance)) {
                return Err(Fault::Other(format!("the {name} must be a distance of 0 or more, not {distance}")));
            }
        }
        let ends = self.walls.iter().chain(&self.doorways).flat_map(|line| [&line.start, &line.end]);
        for &point in self.inside.iter().chain(&self.added_spaces).chain(&self.dropped_spaces).chain(ends) {
            Fault::in_range(point)?;
        }
        Ok(())
    }

    /// Whether a shape has to be cut up into spaces to meet them.
    pub(super) fn needs_spaces(&self) -> bool {
        self.gap_width > Some(0.0)
            || !(self.added_spaces.is_empty() && self.dropped_spaces.is_empty() && self.doorways.is_empty())
    }

    /// The last steps, for a floor from any format.
    pub(super) fn apply(&self, mut draft: Draft) -> Result<Draft, Fault> {
        let holes = draft.holes.len();
        match self.holes {
            HolePolicy::Refuse if holes > 0 => return Err(Fault::HasHoles(holes)),
            HolePolicy::Ignore if holes > 0 => {
                draft.holes.clear();
                draft.notes.push(format!("the outer ring was kept, without its {}", counted(holes, "hole")));
            }
            _ => {}
        }
        if let Some(tolerance) = self.simplify {
            repair::simplify(&mut draft, tolerance)?;
        }
        Ok(draft)
    }
}
