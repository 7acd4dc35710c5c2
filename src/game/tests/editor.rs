use std::fs;
use std::path::Path;

use bevy::prelude::*;

use super::Game;
use crate::cli::Opening;
use crate::game::editor::Document;
use crate::game::editor::files::Errand;
use crate::game::editor::questions::{Question, Questions};
use crate::game::menus::OwnLevels;
use crate::game::pointer::Gesture;
use crate::game::screen::Screen;
use crate::game::stage::Stage;
use crate::game::ui::Notice;
use crate::geometry::Point;
use crate::level::Level;
use crate::storage::Recovery;

const SQUARE: &str = "(outline: [(0, 0), (20, 0), (20, 20), (0, 20)])";

fn editor(home: &Path) -> Game {
    Game::at_home(Opening::Edit(None), Some(home))
}

fn outline(game: &Game) -> Vec<Point> {
    game.0.world().resource::<Document>().draft().outline.clone()
}

fn errand(game: &mut Game, errand: Errand) {
    game.0.world_mut().write_message(errand);
    game.frames(3);
}

fn draw_triangle(game: &mut Game) {
    [[2.1, 1.9], [20.2, 2.0], [2.0, 17.8], [2.0, 2.0]].into_iter().for_each(|at| game.click(at.into()));
}

#[test]
fn a_level_is_drawn_changed_undone_tested_saved_and_listed() {
    let home = tempfile::tempdir().unwrap();
    let mut game = editor(home.path());
    draw_triangle(&mut game);
    let triangle = [[2.0, 2.0], [20.0, 2.0], [2.0, 18.0]].map(Point::from);
    assert_eq!(outline(&game), triangle);
    let bulge = Point::new(19.0, 17.0);
    game.gestures([Gesture::Press(Point::new(11.0, 10.0)), Gesture::Drag(bulge), Gesture::Release(bulge)]);
    assert_eq!(outline(&game)[2], bulge);
    game.hold(KeyCode::KeyZ, 1);
    assert_eq!(outline(&game), triangle);
    game.hold(KeyCode::KeyY, 1);

    game.hold(KeyCode::KeyT, 1);
    game.until(|game| game.screen() == Screen::FreePlay);
    game.hold(KeyCode::KeyT, 2);
    assert_eq!((game.screen(), outline(&game).len()), (Screen::Editor, 4));

    errand(&mut game, Errand::Save);
    assert_eq!(Level::load(home.path().join("levels/my-level.ron")).unwrap().outline(), outline(&game));
    game.0.world_mut().resource_mut::<NextState<Screen>>().set(Screen::Levels);
    game.until(|game| game.0.world().resource::<OwnLevels>().found.playable.len() == 1);
}

#[test]
fn unsaved_work_is_asked_about_and_outlives_a_crash() {
    let home = tempfile::tempdir().unwrap();
    let mut game = editor(home.path());
    draw_triangle(&mut game);
    errand(&mut game, Errand::Quit);
    assert!(game.0.should_exit().is_none());
    assert!(matches!(game.0.world().resource::<Questions>().0, Some(Question::Unsaved(Errand::Quit))));
    game.until(|game| Recovery::newest(home.path()).is_some_and(|copy| copy.draft.outline == outline(game)));
    drop(game);
    assert!(
        matches!(&editor(home.path()).0.world().resource::<Questions>().0, Some(Question::Recover(found)) if found.draft.outline.len() == 3)
    );
}

#[test]
fn a_broken_file_opens_and_is_not_saved_over_unasked() {
    let home = tempfile::tempdir().unwrap();
    let file = home.path().join("room.ron");
    for (text, words) in
        [(format!("// mine\n{SQUARE}"), "comments"), (SQUARE.replace("])", "] robbot"), "could not be read")]
    {
        fs::write(&file, &text).unwrap();
        let mut game = editor(home.path());
        errand(&mut game, Errand::Open(file.clone()));
        game.until(|game| outline(game).len() == 4);
        errand(&mut game, Errand::Save);
        assert!(
            matches!(game.0.world().resource::<Questions>().0, Some(Question::Overwrite { loss, .. }) if loss.contains(words))
        );
        assert_eq!(fs::read_to_string(&file).unwrap(), text);
    }
}

#[test]
fn a_dropped_file_plays_and_reloads_unless_it_is_broken() {
    let home = tempfile::tempdir().unwrap();
    let (mut game, path_buf) = (Game::playing("museum"), home.path().join("room.ron"));
    let corners = |game: &Game| game.0.world().resource::<Stage>().arena.level.outline().len();
    fs::write(&path_buf, SQUARE).unwrap();
    game.0
        .world_mut()
        .write_message(FileDragAndDrop::DroppedFile { window: Entity::PLACEHOLDER, path_buf: path_buf.clone() });
    game.until(|game| corners(game) == 4);
    fs::write(&path_buf, SQUARE.replace("(20, 20)", "(20, 20), (9, 12)")).unwrap();
    game.until(|game| corners(game) == 5 && game.screen() == Screen::FreePlay);
    fs::write(&path_buf, "(outline: [").unwrap();
    game.until(|game| {
        game.0.world_mut().resource_mut::<Messages<Notice>>().drain().any(|notice| notice.text.contains("line 1"))
    });
    assert_eq!((corners(&game), game.screen()), (5, Screen::FreePlay));
}
