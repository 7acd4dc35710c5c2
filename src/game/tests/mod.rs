//! The systems, run with no window.

mod cameras;
mod campaign;
mod daily;
mod editor;
mod endless;
mod fittings;
mod free_play;
mod gallery;
mod gamepad;
mod heist;
mod homework;
mod import;
mod interface;
mod keyboard;
mod lab;
mod looks;
mod missions;
mod random_input;
mod saves;
mod sharing;
mod touch;

use std::time::Duration;

use bevy::input::ButtonState;
use bevy::input::keyboard::{Key, KeyboardInput, NativeKey};
use bevy::prelude::*;
use bevy::time::TimeUpdateStrategy;

use super::app::{self, Notice, Screen};
use super::input::Gesture;
use super::world::lamp::Eye;
use super::world::robot::Robot;
use crate::cli::Opening;
use crate::formats::{LoadOptions, built_in};
use crate::geometry::Point;
use crate::missions::origin::Origin;

struct Game(App);

impl Game {
    fn playing(name: &str) -> Self {
        Self::opening(Opening::Play(
            built_in::named(name).load().unwrap().into(),
            Origin::of(name.as_ref(), LoadOptions::default()),
        ))
    }

    fn playing_text(text: &str) -> Self {
        let level = crate::formats::ron::parse(text).unwrap().check().unwrap();
        Self::opening(Opening::Play(level.into(), Origin::Unsaved))
    }

    fn opening(opening: Opening) -> Self {
        Self::at_home(opening, None)
    }

    fn at_home(opening: Opening, home: Option<&std::path::Path>) -> Self {
        let mut app = App::new();
        app.add_plugins((MinimalPlugins, bevy::state::app::StatesPlugin, bevy::input::InputPlugin, super::plugin));
        app::begin(app.world_mut(), opening, home.map(Into::into));
        let mut game = Self(app);
        game.set_frame_time(1.0 / 60.0);
        game.until(|game| game.screen() != Screen::Loading);
        game
    }

    fn set_frame_time(&mut self, seconds: f64) {
        self.0.insert_resource(TimeUpdateStrategy::ManualDuration(Duration::from_secs_f64(seconds)));
    }

    fn screen(&self) -> Screen {
        *self.0.world().resource::<State<Screen>>().get()
    }

    fn frames(&mut self, count: usize) {
        for _ in 0..count {
            self.0.update();
        }
    }

    /// Runs frames, leaving time for background jobs, until something has happened.
    #[track_caller]
    fn until(&mut self, mut has_happened: impl FnMut(&mut Self) -> bool) {
        for _ in 0..20_000 {
            self.0.update();
            if has_happened(self) {
                return;
            }
            std::thread::sleep(Duration::from_millis(1));
        }
        panic!("it never happened");
    }

    fn key(&mut self, key_code: KeyCode, state: ButtonState) {
        self.labelled_key(key_code, Key::Unidentified(NativeKey::Unidentified), state);
    }

    fn labelled_key(&mut self, key_code: KeyCode, logical_key: Key, state: ButtonState) {
        self.0.world_mut().write_message(KeyboardInput {
            key_code,
            logical_key,
            state,
            text: None,
            repeat: false,
            window: Entity::PLACEHOLDER,
        });
    }

    fn hold(&mut self, key: KeyCode, frames: usize) {
        self.key(key, ButtonState::Pressed);
        self.frames(frames);
        self.key(key, ButtonState::Released);
        self.frames(1);
    }

    fn gestures(&mut self, gestures: impl IntoIterator<Item = Gesture>) {
        self.0.world_mut().write_message_batch(gestures);
        self.frames(1);
    }

    fn click(&mut self, at: Point) {
        self.gestures([Gesture::Press(at), Gesture::Click(at), Gesture::Release(at)]);
    }

    /// Those of the last two frames, one a line.
    fn take_notices(&mut self) -> String {
        let mut notices = self.0.world_mut().resource_mut::<Messages<Notice>>();
        notices.drain().map(|notice| notice.text + "\n").collect()
    }

    fn all<C: Component>(&mut self) -> Vec<&C> {
        let world = self.0.world_mut();
        world.query::<&C>().iter(world).collect()
    }

    /// The corners of what the robot's lamp lights.
    fn light(&mut self) -> &[Point] {
        let world = self.0.world_mut();
        world.query_filtered::<&crate::bevy_0_19::Sight, With<Robot>>().single(world).unwrap().outline()
    }

    fn robot(&mut self) -> Point {
        let world = self.0.world_mut();
        world.query_filtered::<&Eye, With<Robot>>().single(world).unwrap().0
    }
}
