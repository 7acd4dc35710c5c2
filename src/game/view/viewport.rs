//! Fits the level into the room that the panels leave, and pans and zooms.

use bevy::prelude::*;

use super::Look;
use crate::game::app::{LevelOpened, Step};
use crate::game::platform::pace::KeepAwake;
use crate::geometry::Point;
use crate::picture::Lens;
use crate::plane::{Bounds, Frame};

const MARGIN: f64 = 26.0;
const USUAL_REACH: f64 = 12.0;
const ZOOM_A_STEP: f64 = 1.25;
const LEAST_ZOOM: f64 = 0.25;
/// Beyond this many times the fit, `f32` meshes would shake.
const MOST_ZOOM: f64 = 2000.0;
/// Panels take a few frames to find their sizes.
const FRAMES_TO_SETTLE: u8 = 4;
/// The way left to the fit shrinks by a factor of e this many times a second.
const EASING_RATE: f64 = 14.0;
/// A followed point may stray this share of the room from its middle.
const FOLLOW_SLACK: f64 = 0.3;
/// The share of any further straying that each frame makes up.
const FOLLOW_SHARE: f64 = 0.2;
/// However fast it goes, it strays no further than this.
const FOLLOW_LIMIT: f64 = 0.44;

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Viewport>();
    app.add_systems(Update, (show_opened_level, fit_when_turned, keep_fitted).chain().in_set(Step::Camera));
}

/// Pixels here are egui's points.
#[derive(Resource)]
pub(crate) struct Viewport {
    pub lens: Lens,
    /// The part of the window that no panel covers.
    pub room: Bounds,
    /// How near the pointer must be to take hold of something.
    pub reach_in_points: f64,
    /// Meshes are built in it, so that `f32` is enough at any offset.
    pub(super) frame: Frame,
    subject: Bounds,
    /// It keeps fitting the subject until the player pans or zooms.
    is_fitted: bool,
    /// A new subject is neither shown nor eased towards, while the panels settle round it.
    frames_to_settle: u8,
    /// Zooming does not lose this point.
    followed: Option<Point>,
}

impl Default for Viewport {
    fn default() -> Self {
        let room = Bounds { min: Point::default(), max: Point::new(1280.0, 720.0) };
        Self {
            lens: Lens::fitting(room, room),
            frame: Frame::of(room),
            room,
            reach_in_points: USUAL_REACH,
            subject: room,
            is_fitted: true,
            frames_to_settle: 0,
            followed: None,
        }
    }
}

impl Viewport {
    pub fn show(&mut self, subject: Bounds) {
        self.followed = None;
        self.refit(subject);
        self.frame = Frame::of(subject);
        self.lens = self.fitted_lens();
        self.frames_to_settle = FRAMES_TO_SETTLE;
    }

    /// Fits a subject that has changed shape. The frame stays, as the meshes are built in it.
    pub fn refit(&mut self, subject: Bounds) {
        self.subject = subject;
        self.fit();
    }

    /// The fit is not yet to be trusted, since the panels of a new screen have yet to say what room they leave.
    pub fn is_settling(&self) -> bool {
        self.frames_to_settle > 0
    }

    pub fn is_fitted(&self) -> bool {
        self.is_fitted
    }

    pub fn fit(&mut self) {
        self.is_fitted = true;
    }

    /// How near the pointer must be to take hold of something, in the level's units.
    pub fn reach(&self) -> f64 {
        self.reach_in_points / self.lens.pixels_per_unit
    }

    /// The part of the plane that is in the room.
    pub fn in_view(&self) -> Bounds {
        Bounds::of(&[self.lens.to_plane(self.room.min), self.lens.to_plane(self.room.max)])
    }

    /// Pans just enough to keep a moving point away from the edges.
    pub fn keep_in_view(&mut self, point: Point) {
        self.followed = Some(point);
        if !self.is_fitted {
            self.pan(self.straying(point, FOLLOW_SLACK) * -FOLLOW_SHARE);
            self.pan(self.straying(point, FOLLOW_LIMIT) * -1.0);
        }
    }

    /// In pixels, how far a point is beyond a share of the room from its middle.
    fn straying(&self, point: Point, share: f64) -> Point {
        let size = self.room.size();
        let offset = self.lens.to_pixel(point) - self.room.centre();
        let excess = |offset: f64, size: f64| offset.signum() * (offset.abs() - share * size).max(0.0);
        Point::new(excess(offset.x, size.x), excess(offset.y, size.y))
    }

    /// Where the followed point is, or else the middle of the room.
    pub fn focus_pixel(&self) -> Point {
        self.followed.map_or(self.room.centre(), |point| self.lens.to_pixel(point))
    }

    /// For a cursor that has gone this far past the edge of the room. A fitted level has no more to show.
    pub fn push_edge(&mut self, pixels: Point) {
        if !self.is_fitted {
            self.pan(pixels * -1.0);
        }
    }

    /// The steps of `zoom` that enlarge by this factor.
    pub fn steps_for(factor: f64) -> f64 {
        factor.log(ZOOM_A_STEP)
    }

    pub fn pan(&mut self, pixels: Point) {
        self.lens.focus = self.lens.to_plane(self.lens.pixel - pixels);
        self.is_fitted = false;
    }

    pub fn zoom(&mut self, about: Point, steps: f64) {
        let fitted = self.fitted_lens().pixels_per_unit;
        let pixel = self.lens.to_pixel(about);
        // A player who has panned away from it means to look elsewhere.
        let followed = self.followed.filter(|&point| self.in_view().holds(point));
        let wanted = self.lens.pixels_per_unit * ZOOM_A_STEP.powf(steps);
        self.lens.pixels_per_unit = wanted.clamp(fitted * LEAST_ZOOM, fitted * MOST_ZOOM);
        self.pan(pixel - self.lens.to_pixel(about));
        if let Some(point) = followed {
            self.pan(self.straying(point, FOLLOW_LIMIT) * -1.0);
        }
    }

    /// What a fitted level may fill.
    pub fn room_to_fit(&self) -> Bounds {
        self.room.grown(-MARGIN)
    }

    fn fitted_lens(&self) -> Lens {
        Lens::fitting(self.subject, self.room_to_fit())
    }

    fn ease_to_fit(&mut self, share: f64) {
        let fitted = self.fitted_lens();
        let growth = fitted.pixels_per_unit / self.lens.pixels_per_unit;
        let pixel = self.lens.to_pixel(fitted.focus);
        let looks_the_same = pixel.distance(fitted.pixel) < 0.5 && (growth - 1.0).abs() < 1e-3;
        self.lens = if looks_the_same {
            fitted
        } else {
            Lens {
                focus: fitted.focus,
                pixel: pixel.lerp(fitted.pixel, share),
                pixels_per_unit: self.lens.pixels_per_unit * growth.powf(share),
            }
        };
    }
}

fn show_opened_level(mut opened: MessageReader<LevelOpened>, mut viewport: ResMut<Viewport>) {
    if let Some(level) = opened.read().last() {
        viewport.show(level.bounds);
    }
}

fn fit_when_turned(window: Single<&Window>, mut viewport: ResMut<Viewport>, mut was_upright: Local<bool>) {
    let is_upright = window.height() > window.width();
    if std::mem::replace(&mut *was_upright, is_upright) != is_upright {
        viewport.fit();
    }
}

fn keep_fitted(mut viewport: ResMut<Viewport>, time: Res<Time>, look: Res<Look>, mut keep_awake: ResMut<KeepAwake>) {
    keep_awake.0 |= viewport.is_settling();
    viewport.frames_to_settle = viewport.frames_to_settle.saturating_sub(1);
    if !viewport.is_fitted {
        return;
    }
    if look.reduces_motion || viewport.is_settling() {
        viewport.lens = viewport.fitted_lens();
    } else {
        viewport.ease_to_fit(1.0 - (-EASING_RATE * time.delta_secs_f64()).exp());
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn neither_zoom_nor_speed_loses_a_followed_point() {
        let mut viewport = Viewport::default();
        let mut robot = Point::new(100.0, 100.0);
        viewport.keep_in_view(robot);
        for _ in 0..12 {
            viewport.zoom(Point::new(1200.0, 600.0), 1.0);
            assert!(viewport.in_view().holds(robot));
        }
        for _ in 0..3 {
            robot = robot + Point::new(300.0, 100.0);
            viewport.keep_in_view(robot);
            assert!(viewport.in_view().holds(robot));
        }
    }
}
