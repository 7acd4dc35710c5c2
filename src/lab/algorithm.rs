//! What the lab can run.

use crate::floor::{Floor, Method};
use crate::geometry::observer::Observer;
use crate::geometry::visibility::{constant_space, in_place, read_only};
use crate::geometry::{Error, Point, Segment, route, weak, workspace_len};

#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
pub(crate) enum Algorithm {
    InPlace,
    ReadOnly,
    WeakVisibility,
    Route,
    ConstantSpace,
    Theorem,
    Guards,
    Expansion,
}

/// The algorithms that work in little memory, and report to an observer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
pub(super) enum Routine {
    InPlace,
    ReadOnly,
    WeakVisibility,
    Route,
    ConstantSpace,
}

impl Algorithm {
    pub const ALL: [Self; 8] = [
        Self::InPlace,
        Self::ReadOnly,
        Self::WeakVisibility,
        Self::Route,
        Self::ConstantSpace,
        Self::Theorem,
        Self::Guards,
        Self::Expansion,
    ];

    pub fn name(self) -> &'static str {
        match self {
            Self::InPlace => "in-place",
            Self::ReadOnly => "read-only",
            Self::WeakVisibility => "weak-visibility",
            Self::Route => "route",
            Self::ConstantSpace => "constant-space",
            Self::Theorem => "theorem",
            Self::Guards => "guards",
            Self::Expansion => "expansion",
        }
    }

    pub fn named(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|algorithm| algorithm.name() == name)
    }

    pub fn title(self) -> &'static str {
        match self {
            Self::InPlace => "In place",
            Self::ReadOnly => "Read-only",
            Self::WeakVisibility => "Weak visibility",
            Self::Route => "Route",
            Self::ConstantSpace => "Constant space",
            Self::Theorem => "Art gallery theorem",
            Self::Guards => "Fewest guards",
            Self::Expansion => "Triangular expansion",
        }
    }

    /// The one that the lab opens with.
    pub fn usual_for(floor: &Floor) -> Self {
        if floor.usual_method() == Method::Prepared { Self::ConstantSpace } else { Self::InPlace }
    }

    pub fn has_points(self) -> bool {
        !matches!(self, Self::Theorem | Self::Guards)
    }

    pub fn has_two_points(self) -> bool {
        matches!(self, Self::WeakVisibility | Self::Route)
    }

    /// The paper's algorithms cannot run among holes.
    pub fn takes_holes(self) -> bool {
        !matches!(self, Self::InPlace | Self::ReadOnly | Self::WeakVisibility | Self::Route)
    }
}

impl Routine {
    pub const ALL: [Self; 5] = [Self::InPlace, Self::ReadOnly, Self::WeakVisibility, Self::Route, Self::ConstantSpace];

    pub fn algorithm(self) -> Algorithm {
        match self {
            Self::InPlace => Algorithm::InPlace,
            Self::ReadOnly => Algorithm::ReadOnly,
            Self::WeakVisibility => Algorithm::WeakVisibility,
            Self::Route => Algorithm::Route,
            Self::ConstantSpace => Algorithm::ConstantSpace,
        }
    }

    /// Runs it on a level. The point algorithms look from the start of `ends`, and only the last takes holes.
    pub fn run(
        self,
        outline: &[Point],
        holes: &[Vec<Point>],
        ends: Segment,
        observer: impl Observer,
    ) -> Result<Vec<Point>, Error> {
        let mut answer = Vec::new();
        let mut emit = |point| answer.push(point);
        match self {
            Self::InPlace => {
                let mut cells = outline.to_vec();
                answer.extend_from_slice(in_place::observed(&mut cells, ends.start, observer)?);
            }
            Self::ReadOnly => {
                let mut workspace = vec![0; workspace_len(outline.len())];
                read_only::observed(outline, ends.start, &mut workspace, observer, &mut emit)?;
            }
            Self::ConstantSpace => constant_space::observed(outline, holes, ends.start, observer, &mut emit)?,
            Self::WeakVisibility => weak::observed(outline, ends, observer, &mut emit)?,
            Self::Route => {
                route::observed(outline, ends.start, ends.end, observer, &mut emit)?;
            }
        }
        Ok(answer)
    }
}
