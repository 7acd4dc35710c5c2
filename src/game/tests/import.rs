use std::path::Path;

use bevy::prelude::*;

use super::Game;
use crate::cli::Opening;
use crate::formats::{self, LoadOptions};
use crate::game::app::{Screen, Stage};
use crate::game::input::Gesture;
use crate::game::screens::import::{Import, Tool};
use crate::geometry::Point;

const PLAN: &str = "MULTILINESTRING ((0 0, 12 0, 12 8, 0 8, 0 0), (4 0, 4 8), (14 0, 17 0, 17 2, 14 2, 14 0))";

impl Game {
    fn import(&mut self) -> Mut<'_, Import> {
        self.0.world_mut().resource_mut::<Import>()
    }

    fn lit_area(&mut self) -> f64 {
        self.frames(2);
        self.until(|game| game.import().has_caught_up());
        self.import().outcome.floor.as_ref().unwrap().0.area().round()
    }

    fn drop_file(&mut self, path: &Path) {
        self.0
            .world_mut()
            .write_message(FileDragAndDrop::DroppedFile { window: Entity::PLACEHOLDER, path_buf: path.into() });
    }
}

fn importing(folder: &Path) -> Game {
    std::fs::write(folder.join("plan.wkt"), PLAN).unwrap();
    Game::opening(Opening::Import(folder.join("plan.wkt"), LoadOptions::default()))
}

#[test]
fn a_click_adds_drops_or_takes_a_space_and_is_undone() {
    let folder = tempfile::tempdir().unwrap();
    let mut game = importing(folder.path());
    assert_eq!((game.screen(), game.lit_area()), (Screen::Import, 64.0));
    for (x, area) in [(1.0, 96.0), (2.0, 64.0), (8.0, 64.0), (13.0, 64.0), (16.0, 64.0), (15.0, 6.0)] {
        game.click(Point::new(x, 1.0));
        assert_eq!(game.lit_area(), area, "{x}");
    }
    assert_eq!(game.import().options.present.flags(), ["--inside", "15,1"]);
    game.hold(KeyCode::KeyZ, 1);
    assert_eq!(game.lit_area(), 64.0);
}

#[test]
fn a_wall_snaps_to_the_plan_and_stays_put_under_a_new_scale() {
    let folder = tempfile::tempdir().unwrap();
    let mut game = importing(folder.path());
    game.import().tool = Tool::Wall;
    let [from, to] = [Point::new(10.0, 0.05), Point::new(10.0, 7.95)];
    game.gestures([Gesture::Press(from), Gesture::Drag(to), Gesture::Release(to)]);
    assert_eq!(game.lit_area(), 48.0);
    game.import().change(|options| options.rescale(8.0, 16.0));
    assert_eq!(game.lit_area(), 192.0);
    let options = game.import().options.present.clone();
    assert_eq!(options.flags().join(" "), "--scale 2 --wall 20,0,20,16");
    assert_eq!(formats::open(&folder.path().join("plan.wkt"), &options).unwrap().area().round(), 192.0);
    game.gestures([Gesture::RightClick(Point::new(20.0, 5.0))]);
    assert_eq!(game.lit_area(), 256.0);
}

#[test]
fn a_dropped_plan_is_shown_first_unless_it_is_one_shape() {
    let folder = tempfile::tempdir().unwrap();
    let mut game = importing(folder.path());
    std::fs::write(folder.path().join("yard.wkt"), "POLYGON ((0 0, 9 0, 0 9, 0 0))").unwrap();
    game.drop_file(&folder.path().join("yard.wkt"));
    game.until(|game| game.screen().plays());
    assert_eq!(game.0.world().resource::<Stage>().arena.level.name(), "yard");
    game.drop_file(&folder.path().join("plan.wkt"));
    game.until(|game| game.screen() == Screen::Import);
    game.drop_file(&folder.path().join("missing.svg"));
    game.until(|game| game.take_notices().contains("no such file"));
    assert_eq!(game.lit_area(), 64.0);
}
