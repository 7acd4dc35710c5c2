use bevy::prelude::*;

use super::Game;
use crate::cli::Opening;
use crate::game::app::{Dialog, Enter, OpenPlanner, Screen, Verdict};
use crate::game::input::Gesture;
use crate::game::platform::picker::{Picked, Purpose};
use crate::game::screens::cameras::{CameraSolver, CameraViews, Desk, Layout};
use crate::game::view::Viewport;
use crate::geometry::Point;
use crate::level::Level;
use crate::missions::origin::Origin;
use crate::missions::{Outcome, Stars};
use crate::plane::angles::direction;

/// One camera does, in the corner at the origin.
pub const ELL: &str = "(mission: Cameras, wanted: (cone: 90, mount: Wall, coverage: 99), solution: [(0, 0)], facings: [45], \
    outline: [(0, 0), (8, 0), (8, 3), (3, 3), (3, 8), (0, 8)])";

impl Game {
    pub fn layout(&self) -> &Layout {
        &self.0.world().resource::<Desk>().layout.present
    }

    pub fn handle_of_camera(&self, index: usize) -> Point {
        let pose = self.layout().cameras[index].pose;
        pose.at + direction(pose.facing) * (3.2 * self.0.world().resource::<Viewport>().reach())
    }

    fn covered(&mut self) -> f64 {
        self.until(|game| game.0.world().resource::<CameraViews>().is_for(game.layout()));
        self.0.world().resource::<CameraViews>().covered()
    }

    fn pull(&mut self, from: Point, to: Point) {
        self.gestures([Gesture::Press(from), Gesture::Drag(to), Gesture::Release(to)]);
    }

    fn planning(level: Level) -> Self {
        let mut game = Self::opening(Opening::Plan(level.into(), Origin::Unsaved)).with_interface();
        game.frames(60);
        game
    }

    /// A few cameras are soon found, and proving that none can be spared takes longer.
    fn until_covered(&mut self) {
        self.until(|game| {
            let views = game.0.world().resource::<CameraViews>();
            views.is_for(game.layout()) && views.covered() >= game.layout().wanted.share()
        });
    }
}

fn level(text: &str) -> Level {
    crate::formats::ron::parse(text).unwrap().check().unwrap()
}

#[test]
fn a_camera_is_placed_turned_moved_and_removed_and_the_share_wins() {
    let mut game = Game::playing_text(ELL).with_interface();
    game.frames(60);
    game.click(Point::new(4.0, 0.4));
    assert_eq!(game.layout().cameras[0].pose.at, Point::new(4.0, 0.0));
    game.pull(game.handle_of_camera(0), Point::new(6.0, 2.0));
    assert_eq!(game.layout().cameras[0].pose.facing, 45.0);
    assert!((game.covered() - 12.0 / 39.0).abs() < 1e-6);

    game.pull(Point::new(4.0, 0.0), Point::new(0.05, 0.02));
    game.until(|game| game.dialog() == Dialog::Result);
    assert_eq!(game.0.world().resource::<Verdict>().0.as_ref().unwrap().outcome, Outcome::Won(Stars::Three));

    game.gestures([Gesture::RightClick(Point::new(0.0, 0.0))]);
    game.until(|game| game.dialog() == Dialog::None);
    assert_eq!(game.covered(), 0.0);
    game.hold(KeyCode::KeyZ, 1);
    assert_eq!(game.covered(), 1.0);
}

#[test]
fn a_camera_that_looks_into_its_wall_sees_nothing() {
    let mut game = Game::playing_text(ELL).with_interface();
    game.frames(60);
    game.click(Point::new(4.0, 0.0));
    game.pull(game.handle_of_camera(0), Point::new(4.0, -2.0));
    assert_eq!((game.layout().cameras[0].pose.facing, game.covered()), (270.0, 0.0));
    assert_eq!(game.take_notices(), "");
}

#[test]
fn the_planner_solves_at_once_and_then_plans_round_a_pinned_camera() {
    let mut game = Game::planning(level("(outline: [(0, 0), (8, 0), (8, 3), (3, 3), (3, 8), (0, 8)])"));
    game.until_covered();
    game.hold(KeyCode::KeyR, 1);
    assert!(!game.0.world().resource::<CameraSolver>().is_running());
    game.click(Point::new(8.0, 0.0));
    let pinned = game.layout().cameras[0];
    assert!(pinned.is_pinned && game.covered() < 0.95);

    game.click_on(1030.0, 109.0);
    game.until_covered();
    assert!(game.layout().cameras[0] == pinned && !game.layout().cameras[1].is_pinned);
    assert_eq!((game.screen(), game.dialog()), (Screen::Planner, Dialog::None));
    game.hold(KeyCode::KeyZ, 1);
    assert!(game.layout().cameras == [pinned]);

    game.0.world_mut().write_message(Enter::title());
    game.until(|game| game.screen() == Screen::Title);
    game.0.world_mut().write_message(OpenPlanner);
    game.until(|game| game.screen() == Screen::Planner);
    assert!(game.layout().cameras == [pinned]);
}

#[test]
fn a_scanned_map_starts_at_99_percent() {
    let steps = (0..300).map(|step| format!("({step}, {0}), ({1}, {0})", step % 2, step + 1));
    let ragged = format!("(outline: [{}, (300, 90), (0, 90)])", steps.collect::<Vec<_>>().join(", "));
    assert_eq!(Game::planning(level(&ragged)).layout().wanted.coverage, 99.0);
    assert!(!Level::load("studio").unwrap().is_ragged());
}

#[test]
fn a_plan_is_exported_in_each_form_and_opens_again_as_it_was() {
    let folder = tempfile::tempdir().unwrap();
    let mut game = Game::planning(level(ELL));
    game.click(Point::new(8.0, 3.0));
    for (extension, mark) in [
        ("svg", "2 cameras"),
        ("png", "PNG"),
        ("csv", "8,3,unlimited,"),
        ("geojson", "\"covered\":1"),
        ("ron", "facings"),
    ] {
        let path = folder.path().join(format!("plan.{extension}"));
        game.0.world_mut().write_message(Picked { purpose: Purpose::Export, path: path.clone() });
        game.until(|_| path.exists());
        assert!(String::from_utf8_lossy(&std::fs::read(&path).unwrap()).contains(mark), "{extension}");
    }
    let again = Game::planning(Level::load(folder.path().join("plan.ron")).unwrap());
    assert!(again.layout() == game.layout() && again.layout().cameras[1].is_pinned);
}
