//! Sends light through the triangles: cones from a point, and beams from a segment.

mod beams;
pub(super) mod chord;
mod cones;
mod fan;
mod front;
mod wave;

pub(super) use beams::{Beam, Beams, Needles, Onward};
pub(super) use chord::{Chord, LineEnd};
pub(crate) use cones::{Cone, Viewer};
pub(super) use fan::{BATCH, Fan, MeshCone, Scope, WholeView};
pub(super) use wave::Wave;
