//! Sets text in the largest type that fits its room.

use std::sync::Arc;

use bevy_egui::egui::{Color32, FontId, Galley, Painter, Vec2};

/// `sizes` run from the largest down. The last is taken even if it is too large.
pub(crate) fn fitted(painter: &Painter, text: &str, colour: Color32, sizes: &[f32], room: Vec2) -> Arc<Galley> {
    let laid_out = |size| painter.layout(text.into(), FontId::proportional(size), colour, room.x);
    let fitting = sizes.iter().map(|&size| laid_out(size)).find(|galley| galley.size().y <= room.y);
    fitting.unwrap_or_else(|| laid_out(sizes[sizes.len() - 1]))
}
