//! Fits the level into the room that the panels leave, and pans and zooms.

use bevy::prelude::*;

use super::Step;
use super::keys::Keys;
use super::pointer::Pointer;
use super::ui::Look;
use crate::floor::Bounds;
use crate::floor::plane::Frame;
use crate::geometry::Point;
use crate::picture::Lens;
use crate::storage::Action;

const MARGIN: f64 = 26.0;
/// Beyond this many times the fit, `f32` meshes would shake.
const MOST_ZOOM: f64 = 2000.0;

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Viewport>().add_systems(Update, steer.in_set(Step::Figures));
}

/// Pixels here are egui's points.
#[derive(Resource)]
pub(super) struct Viewport {
    pub lens: Lens,
    pub frame: Frame,
    /// The part of the window that no panel covers.
    pub room: Bounds,
    subject: Bounds,
    /// It keeps fitting the subject until the player pans or zooms.
    is_fitted: bool,
    /// A new subject is not eased towards, while the panels settle round it.
    frames_to_settle: u8,
}

impl Default for Viewport {
    fn default() -> Self {
        let room = Bounds { min: Point::default(), max: Point::new(1280.0, 720.0) };
        Self {
            lens: Lens::fitting(room, room),
            frame: Frame::of(room),
            room,
            subject: room,
            is_fitted: true,
            frames_to_settle: 0,
        }
    }
}

impl Viewport {
    pub fn show(&mut self, subject: Bounds) {
        (self.subject, self.frame, self.is_fitted) = (subject, Frame::of(subject), true);
        (self.lens, self.frames_to_settle) = (self.fit(), 4);
    }

    /// Fits a subject that has changed shape. The frame stays, as the meshes are built in it.
    pub fn refit(&mut self, subject: Bounds) {
        (self.subject, self.is_fitted) = (subject, true);
    }

    /// A length on screen, in the level's units.
    pub fn units(&self, points: f64) -> f64 {
        points / self.lens.pixels_per_unit
    }

    /// How near the pointer must be to take hold of something.
    pub fn reach(&self) -> f64 {
        self.units(12.0)
    }

    /// Pans just enough to keep a moving point away from the edges.
    pub fn keep_in_view(&mut self, point: Point) {
        let (size, offset) = (self.room.size(), self.lens.to_pixel(point) - self.room.centre());
        let excess = |offset: f64, size: f64| offset.signum() * (offset.abs() - 0.3 * size).max(0.0);
        if !self.is_fitted {
            self.pan(Point::new(-excess(offset.x, size.x), -excess(offset.y, size.y)) * 0.2);
        }
    }

    fn fit(&self) -> Lens {
        Lens::fitting(self.subject, self.room.grown(-MARGIN))
    }

    fn ease_to_fit(&mut self, share: f64) {
        let (now, fit) = (self.lens, self.fit());
        let growth = fit.pixels_per_unit / now.pixels_per_unit;
        let pixel = now.to_pixel(fit.focus);
        let has_arrived = share >= 1.0 || (pixel.distance(fit.pixel) < 0.5 && (growth - 1.0).abs() < 1e-3);
        let eased = Lens {
            pixel: pixel.lerp(fit.pixel, share),
            pixels_per_unit: now.pixels_per_unit * growth.powf(share),
            ..fit
        };
        self.lens = if has_arrived { fit } else { eased };
    }

    fn pan(&mut self, pixels: Point) {
        self.lens.focus = self.lens.to_plane(self.lens.pixel - pixels);
        self.is_fitted = false;
    }

    fn zoom(&mut self, about: Point, steps: f64) {
        let (fit, pixel) = (self.fit().pixels_per_unit, self.lens.to_pixel(about));
        self.lens.pixels_per_unit = (self.lens.pixels_per_unit * 1.25f64.powf(steps)).clamp(fit / 4.0, fit * MOST_ZOOM);
        self.pan(pixel - self.lens.to_pixel(about));
    }
}

fn steer(
    mut viewport: ResMut<Viewport>,
    mut pointer: ResMut<Pointer>,
    keys: Res<Keys>,
    time: Res<Time>,
    look: Res<Look>,
) {
    let (pan, steps) = (std::mem::take(&mut pointer.pan), std::mem::take(&mut pointer.zoom_steps));
    if pan != Point::default() && !pointer.is_claimed {
        viewport.pan(pan);
    }
    if let Some(about) = pointer.hover.filter(|_| steps != 0.0) {
        viewport.zoom(about, steps);
    }
    viewport.is_fitted |= keys.pressed(Action::Fit);
    viewport.frames_to_settle = viewport.frames_to_settle.saturating_sub(1);
    if viewport.is_fitted {
        let is_sudden = look.is_still || viewport.frames_to_settle > 0;
        viewport.ease_to_fit(if is_sudden { 1.0 } else { 1.0 - (-14.0 * time.delta_secs_f64()).exp() });
    }
}
