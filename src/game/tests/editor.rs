use std::fs;
use std::path::{Path, PathBuf};

use bevy::prelude::*;

use super::Game;
use crate::cli::Opening;
use crate::formats::built_in;
use crate::formats::write::ron_text;
use crate::game::app::{Edit, Quit, Screen, Stage};
use crate::game::input::Gesture;
use crate::game::screens::editor::{Document, OpenPrompt, PromptButton, Readiness, Request, Review};
use crate::game::screens::levels::OwnLevels;
use crate::geometry::Point;
use crate::level::{GuardKind, Level, Mission};
use crate::missions::origin::Origin;

const SQUARE: &str = "(outline: [(0, 0), (20, 0), (20, 20), (0, 20)])";
const CHANGED_ELSEWHERE: &str = "(outline: [(0, 0), (30, 0), (0, 30)])";

fn editor(home: &Path) -> Game {
    Game::at_home(Opening::Edit(None), Some(home))
}

fn origin_of(file: &Path) -> Origin {
    Origin::File(file.to_owned(), Box::default())
}

fn editor_on(home: &Path, text: &str) -> (Game, PathBuf) {
    let file = home.join("room.ron");
    fs::write(&file, text).unwrap();
    let mut game = editor(home);
    tell(&mut game, Edit::From(origin_of(&file)));
    game.until(|game| !outline(game).is_empty());
    (game, file)
}

fn outline(game: &Game) -> Vec<Point> {
    game.0.world().resource::<Document>().draft().outline.clone()
}

fn prompt(game: &Game) -> Option<String> {
    let world = game.0.world();
    world.resource::<OpenPrompt>().words(world.resource::<Document>()).map(|words| words.text)
}

fn tell(game: &mut Game, message: impl Message) {
    game.0.world_mut().write_message(message);
    game.frames(1);
}

fn draw_triangle(game: &mut Game) {
    for corner in [[2.1, 1.9], [20.2, 2.0], [2.0, 17.8], [2.0, 2.0]] {
        game.click(corner.into());
    }
}

fn bend_a_wall_of_the_square(game: &mut Game) {
    let bulge = Point::new(10.0, -3.0);
    game.gestures([Gesture::Press(Point::new(10.0, 0.0)), Gesture::Drag(bulge), Gesture::Release(bulge)]);
    assert_eq!(outline(game).len(), 5);
}

fn wait_for_a_copy(game: &mut Game, home: &Path) {
    let is_copy = |entry: fs::DirEntry| entry.path().extension().is_some_and(|extension| extension == "ron");
    game.until(|_| fs::read_dir(home.join("recovery")).is_ok_and(|entries| entries.flatten().any(is_copy)));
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
    game.until(|game| game.0.world().resource::<Review>().readiness == Readiness::Ready);

    game.hold(KeyCode::KeyT, 1);
    game.until(|game| game.screen() == Screen::of(Mission::Free));
    game.hold(KeyCode::KeyT, 2);
    assert_eq!((game.screen(), outline(&game).len()), (Screen::Editor, 4));

    tell(&mut game, Request::Save);
    assert_eq!(Level::load(home.path().join("levels/my-level.ron")).unwrap().outline(), outline(&game));
    game.0.world_mut().resource_mut::<NextState<Screen>>().set(Screen::Levels);
    game.until(|game| game.0.world().resource::<OwnLevels>().playable.len() == 1);
}

#[test]
fn a_level_played_as_a_gallery_is_edited_and_saved_whole() {
    let home = tempfile::tempdir().unwrap();
    let file = home.path().join("mine.ron");
    let level = built_in::named("warehouse").load().unwrap();
    fs::write(&file, ron_text(&level.draft())).unwrap();
    let as_gallery = Box::new(level.clone().into_gallery(GuardKind::Point));
    let mut game = Game::at_home(Opening::Play(as_gallery, origin_of(&file)), Some(home.path())).with_interface();
    game.hold(KeyCode::Escape, 5);
    // Editor is the pause menu's last button.
    let buttons = game.gui().interactive_rects_last_pass().into_iter().filter(|rect| rect.width() < 100.0);
    let in_menu =
        buttons.map(|rect| rect.center()).filter(|at| (480.0..800.0).contains(&at.x) && (200.0..600.0).contains(&at.y));
    let last = in_menu.max_by_key(|at| (at.y as i32, at.x as i32)).unwrap();
    game.click_on(last.x, last.y);
    game.until(|game| game.screen() == Screen::Editor);
    tell(&mut game, Request::Save);
    assert!(game.take_notices().contains("Saved"));
    assert_eq!(Level::load(&file).unwrap(), level);
}

#[test]
fn a_copy_is_offered_after_a_crash_and_not_while_its_editor_runs() {
    let home = tempfile::tempdir().unwrap();
    let mut game = editor(home.path());
    draw_triangle(&mut game);
    wait_for_a_copy(&mut game, home.path());
    assert_eq!(prompt(&editor(home.path())), None);
    drop(game);

    let mut game = editor(home.path());
    assert!(prompt(&game).unwrap().contains("3 corners"));
    tell(&mut game, PromptButton::Keep);
    assert_eq!(outline(&game).len(), 3);
    assert_eq!(prompt(&editor(home.path())), None);
}

#[test]
fn recovered_work_is_not_saved_over_outside_changes_unasked() {
    let home = tempfile::tempdir().unwrap();
    let (mut game, file) = editor_on(home.path(), SQUARE);
    bend_a_wall_of_the_square(&mut game);
    wait_for_a_copy(&mut game, home.path());
    drop(game);
    fs::write(&file, CHANGED_ELSEWHERE).unwrap();

    let mut game = editor(home.path());
    let offer = prompt(&game).unwrap();
    assert!(
        offer.contains(file.to_str().unwrap()) && offer.contains(" ago") && offer.contains("has changed"),
        "{offer}"
    );
    tell(&mut game, PromptButton::Keep);
    tell(&mut game, Request::Save);
    assert!(prompt(&game).unwrap().contains("elsewhere"));
    assert_eq!(fs::read_to_string(&file).unwrap(), CHANGED_ELSEWHERE);
}

#[test]
fn a_copy_that_does_not_know_how_its_file_was_asks_too() {
    let home = tempfile::tempdir().unwrap();
    let file = home.path().join("room.ron");
    fs::write(&file, CHANGED_ELSEWHERE).unwrap();
    fs::create_dir(home.path().join("recovery")).unwrap();
    fs::write(home.path().join("recovery/1-1.ron"), format!("(version:1,file:Some({file:?}),level:{SQUARE:?})"))
        .unwrap();
    let mut game = editor(home.path());
    tell(&mut game, PromptButton::Keep);
    assert_eq!(outline(&game).len(), 4);
    tell(&mut game, Request::Save);
    assert!(prompt(&game).unwrap().contains("elsewhere"));
}

#[test]
fn quitting_goes_on_after_either_way_of_saving_and_stops_on_cancel() {
    for (reply, corners_in_file) in [(PromptButton::Lose, 5), (PromptButton::Keep, 4), (PromptButton::Cancel, 4)] {
        let home = tempfile::tempdir().unwrap();
        let (mut game, file) = editor_on(home.path(), &format!("// mine\n{SQUARE}"));
        bend_a_wall_of_the_square(&mut game);
        tell(&mut game, Quit);
        assert!(prompt(&game).unwrap().contains("not saved"));
        tell(&mut game, PromptButton::Keep);
        assert!(game.0.should_exit().is_none());
        tell(&mut game, reply);
        assert_eq!(game.0.should_exit().is_some(), reply != PromptButton::Cancel);
        assert_eq!(Level::load(&file).unwrap().outline().len(), corners_in_file);
        assert_eq!(home.path().join("levels/room.ron").exists(), reply == PromptButton::Keep);
    }
}

#[test]
fn a_file_that_is_saved_on_the_way_to_opening_it_opens_as_saved() {
    let home = tempfile::tempdir().unwrap();
    let (mut game, file) = editor_on(home.path(), SQUARE);
    bend_a_wall_of_the_square(&mut game);
    let revision = |game: &Game| game.0.world().resource::<Document>().revision();
    let before = revision(&game);
    tell(&mut game, Edit::From(origin_of(&file)));
    tell(&mut game, PromptButton::Keep);
    game.until(|game| revision(game) > before);
    assert_eq!(outline(&game).len(), 5);
}

#[test]
fn a_mission_that_cannot_be_won_is_not_called_ready() {
    let home = tempfile::tempdir().unwrap();
    let narrow_door = "(mission: Courier, robot: (2, 3), radius: 0.5, goals: [(11, 3)], outline: [(0, 0), (6, 0), (6, 2.8), \
                       (7, 2.8), (7, 0), (13, 0), (13, 6), (7, 6), (7, 3.2), (6, 3.2), (6, 6), (0, 6)])";
    let (mut game, _) = editor_on(home.path(), narrow_door);
    game.until(|game| game.0.world().resource::<Review>().readiness != Readiness::Unchecked);
    let readiness = &game.0.world().resource::<Review>().readiness;
    assert!(matches!(readiness, Readiness::NotReady { why, .. } if why.contains("cannot be won")), "{readiness:?}");
}

#[test]
fn a_mission_with_no_known_way_or_a_losing_solution_is_not_called_ready() {
    let watched_exit = "(mission: Stealth, outline: [(0,0),(30,0),(30,3),(0,3)], robot: (1,1.5), radius: 0.5, \
                        goals: [(28,1.5)], cameras: [(at: (29.5,1.5), facing: 180, range: 25, cone: 120)])";
    let dark_wing = "(mission: Gallery(Vertex), solution: [(4,0)], outline: [(0,0),(4,0),(4,2),(2,2),(2,5),(0,5)])";
    for (level, words) in [(watched_exit, "No way to win is known"), (dark_wing, "The stored solution loses")] {
        let home = tempfile::tempdir().unwrap();
        let (mut game, _) = editor_on(home.path(), level);
        game.until(|game| game.0.world().resource::<Review>().readiness != Readiness::Unchecked);
        let readiness = &game.0.world().resource::<Review>().readiness;
        assert!(matches!(readiness, Readiness::NotReady { why, .. } if why.contains(words)), "{readiness:?}");
    }
}

#[test]
fn a_broken_file_opens_and_is_not_saved_over_unasked() {
    let home = tempfile::tempdir().unwrap();
    for (text, words) in
        [(format!("// mine\n{SQUARE}"), "comments"), (SQUARE.replace("])", "] robbot"), "could not be read")]
    {
        let (mut game, file) = editor_on(home.path(), &text);
        assert_eq!(outline(&game).len(), 4);
        tell(&mut game, Request::Save);
        assert!(prompt(&game).unwrap().contains(words));
        assert_eq!(fs::read_to_string(&file).unwrap(), text);
    }
}

#[test]
fn a_dropped_file_plays_and_reloads_unless_it_is_broken() {
    let home = tempfile::tempdir().unwrap();
    let file = home.path().join("room.ron");
    let mut game = Game::playing("museum");
    let corners = |game: &Game| game.0.world().resource::<Stage>().arena.level.outline().len();
    fs::write(&file, SQUARE).unwrap();
    tell(&mut game, FileDragAndDrop::DroppedFile { window: Entity::PLACEHOLDER, path_buf: file.clone() });
    game.until(|game| corners(game) == 4);
    fs::write(&file, SQUARE.replace("(20, 20)", "(20, 20), (9, 12)")).unwrap();
    game.until(|game| corners(game) == 5 && game.screen() == Screen::of(Mission::Free));
    fs::write(&file, "(outline: [").unwrap();
    game.until(|game| game.take_notices().contains("line 1"));
    assert_eq!((corners(&game), game.screen()), (5, Screen::of(Mission::Free)));
}

#[test]
fn holes_and_patrols_are_drawn_moved_and_deleted() {
    use crate::editing::edits::Tool;
    use crate::game::input::Gesture;

    let mut game = Game::opening(Opening::Edit(None));
    let trace = |game: &mut Game, tool, points| {
        game.0.world_mut().resource_mut::<Document>().tool = tool;
        for point in crate::support::points(points) {
            game.click(point.into());
        }
    };
    let draft = |game: &Game| game.0.world().resource::<Document>().draft().clone();
    trace(&mut game, Tool::Walls, "0,0 30,0 30,20 0,20 0,0");
    trace(&mut game, Tool::Hole, "10,8 16,8 16,14 10,14 10,8");
    trace(&mut game, Tool::Patrol, "3,3 26,3 26,18 3,18 3,3");
    assert_eq!(draft(&game).check().unwrap().area(), 564.0);
    assert_eq!(draft(&game).plan.patrols[0].rails().len(), 4);

    trace(&mut game, Tool::Hole, "");
    let [from, to] = [Point::new(13.0, 11.0), Point::new(15.0, 10.0)];
    game.gestures([Gesture::Press(from), Gesture::Drag(to), Gesture::Release(to)]);
    assert_eq!(draft(&game).holes[0][0], Point::new(12.0, 7.0));
    game.gestures([Gesture::RightClick(to)]);
    assert!(draft(&game).holes.is_empty());
}

#[test]
fn a_ring_that_was_being_drawn_is_offered_again_after_later_and_comes_back_open() {
    let home = tempfile::tempdir().unwrap();
    let mut game = editor(home.path());
    for [x, y] in [[0.0, 0.0], [20.0, 0.0], [20.0, 20.0]] {
        game.click(Point::new(x, y));
    }
    wait_for_a_copy(&mut game, home.path());
    drop(game);

    let mut game = editor(home.path());
    tell(&mut game, PromptButton::Cancel);
    for screen in [Screen::Levels, Screen::Editor] {
        game.0.world_mut().resource_mut::<NextState<Screen>>().set(screen);
        game.frames(2);
    }
    assert!(prompt(&game).unwrap().contains("3 corners"));
    tell(&mut game, PromptButton::Keep);
    game.click(Point::new(0.0, 20.0));
    assert_eq!(outline(&game).len(), 4);
}

#[test]
fn a_name_without_its_extension_asks_before_it_replaces_a_file() {
    use crate::game::platform::picker::{Picked, Purpose};

    let home = tempfile::tempdir().unwrap();
    let (mut game, _) = editor_on(home.path(), SQUARE);
    let other = home.path().join("other.ron");
    fs::write(&other, CHANGED_ELSEWHERE).unwrap();
    tell(&mut game, Picked { purpose: Purpose::SaveLevel, path: home.path().join("other") });
    assert!(prompt(&game).unwrap().contains("other.ron"));
    assert_eq!(fs::read_to_string(&other).unwrap(), CHANGED_ELSEWHERE);
    tell(&mut game, PromptButton::Lose);
    assert_ne!(fs::read_to_string(&other).unwrap(), CHANGED_ELSEWHERE);
}
