//! The cameras that a gallery asks for.

use serde::{Deserialize, Serialize};

use super::sentries::{CONES, check_length, check_within};
use crate::cameras::Mount;

/// The default sees all round and for ever, from anywhere, and must see everything.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct WantedCameras {
    pub range: Option<f64>,
    /// In degrees.
    pub cone: f64,
    pub mount: Mount,
    /// In percent.
    pub coverage: f64,
}

impl Default for WantedCameras {
    fn default() -> Self {
        Self { range: None, cone: 360.0, mount: Mount::Anywhere, coverage: 100.0 }
    }
}

impl WantedCameras {
    /// What the planner and the editor start with.
    #[cfg(feature = "game")]
    pub const USUAL: Self = Self { range: None, cone: 90.0, mount: Mount::Wall, coverage: 95.0 };

    pub(super) fn check(&self) -> Result<(), String> {
        if let Some(range) = self.range {
            check_length("range", range)?;
        }
        check_within("cone", self.cone, CONES)?;
        check_within("coverage", self.coverage, 1.0..=100.0)
    }

    pub fn has_cone(&self) -> bool {
        self.cone < 360.0
    }
}
