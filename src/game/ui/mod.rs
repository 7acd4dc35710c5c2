//! The interface's shared parts, on egui.

mod canvas;
mod glyphs;
mod layout;
mod notices;
mod painting;
mod theme;
mod widgets;

use std::ops::Deref;

use bevy::ecs::system::SystemParam;
use bevy::prelude::*;
use bevy_egui::{EguiContext, PrimaryEguiContext, egui};

pub(super) use canvas::Canvas;
pub(super) use layout::bounds_of;
pub(super) use notices::Notice;
pub(super) use painting::Painting;
pub(super) use theme::{Look, Presenting, bold};
pub(super) use widgets::Widgets;

use crate::geometry::Point;
use crate::picture::{Ink, Lens};

pub(super) fn plugin(app: &mut App) {
    app.add_plugins((theme::plugin, notices::plugin));
}

/// egui's context, with the look in force.
#[derive(SystemParam)]
pub(super) struct Gui<'w, 's> {
    context: Single<'w, 's, &'static mut EguiContext, With<PrimaryEguiContext>>,
    pub look: Res<'w, Look>,
}

impl Deref for Gui<'_, '_> {
    type Target = egui::Context;

    fn deref(&self) -> &egui::Context {
        self.context.get()
    }
}

impl Gui<'_, '_> {
    pub fn colour(&self, ink: Ink) -> egui::Color32 {
        theme::colour(ink, self.look.theme)
    }

    /// Draws over the level and under every panel.
    pub fn canvas(&self, lens: Lens) -> Canvas {
        Canvas { painter: self.layer_painter(egui::LayerId::background()), lens, theme: self.look.theme }
    }

    /// Runs from 0 to 1 over and over, unless motion is reduced.
    pub fn beat(&self) -> f32 {
        if self.look.is_still { 0.45 } else { (self.input(|input| input.time) / 1.3).fract() as f32 }
    }

    /// Whether a drop-down is open, so that a click outside it only closes it.
    pub fn had_popup(&self) -> bool {
        egui::Popup::is_any_open(self)
    }
}

pub(super) fn pixel_of(pos: egui::Pos2) -> Point {
    Point::new(pos.x.into(), pos.y.into())
}

pub(super) fn pos_of(pixel: Point) -> egui::Pos2 {
    egui::pos2(pixel.x as f32, pixel.y as f32)
}
