use bevy::prelude::*;

use super::Game;
use crate::cli::Opening;
use crate::game::app::Stage;
use crate::game::input::Gesture;
use crate::game::platform::picker::{Picked, Purpose};
use crate::game::screens::lab::{Lab, Podium};
use crate::geometry::Point;
use crate::lab::deck::Deck;
use crate::lab::{Slide, Start};
use crate::missions::origin::Origin;

fn slide_at(game: &mut Game, step: usize) -> Slide {
    let shown = |game: &Game| {
        game.0
            .world()
            .resource::<Lab>()
            .shown
            .as_ref()
            .filter(|shown| shown.step == step)
            .map(|shown| shown.slide.clone())
    };
    game.until(|game| shown(game).is_some());
    shown(game).unwrap()
}

#[test]
fn an_export_says_when_it_has_replaced_a_file() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("step.svg");
    let mut game = Game::opening(Opening::Lab { start: Start::of_preset(0), origin: Origin::Unsaved });
    slide_at(&mut game, 0);
    for word in ["Saved", "Replaced"] {
        game.0.world_mut().write_message(Picked { purpose: Purpose::Export, path: path.clone() });
        game.until(|game| game.take_notices().contains(&format!("{word} {}", path.display())));
        assert!(std::fs::read_to_string(&path).unwrap().ends_with("</svg>\n"));
    }
}

#[test]
fn keys_step_both_ways_and_a_drag_redoes_the_run() {
    let mut game =
        Game::opening(Opening::Lab { start: Start { step: 4, ..Start::of_preset(0) }, origin: Origin::Unsaved });
    let before = slide_at(&mut game, 4);
    game.hold(KeyCode::PageDown, 1);
    assert_ne!(slide_at(&mut game, 5), before);
    game.hold(KeyCode::PageUp, 1);
    assert_eq!(slide_at(&mut game, 4), before);

    let eye = Point::new(5.0, 3.5);
    let corner = Point::new(10.0, 4.0);
    let moved = Point::new(10.0, 2.0);
    game.gestures([Gesture::Press(eye), Gesture::Drag(Point::new(15.0, 5.0)), Gesture::Release(eye)]);
    game.until(|game| slide_at(game, 4) != before);
    game.gestures([Gesture::Press(corner), Gesture::Drag(moved), Gesture::Drag(Point::new(10.0, 40.0))]);
    assert_eq!(game.0.world().resource::<Stage>().arena.level.outline()[2], moved);
    assert!(game.0.world().resource::<Lab>().objection.as_ref().is_some_and(|objection| !objection.clashes.is_empty()));
}

#[test]
fn a_shaped_polygon_comes_back_after_an_example_and_is_unsaved_in_the_editor() {
    let mut game = Game::opening(Opening::Lab { start: Start::of_preset(0), origin: Origin::Unsaved });
    slide_at(&mut game, 0);
    let [corner, moved] = [Point::new(10.0, 4.0), Point::new(10.0, 2.0)];
    let has = |game: &Game, corner| game.0.world().resource::<Stage>().arena.level.outline().get(2) == Some(&corner);
    game.gestures([Gesture::Press(corner), Gesture::Drag(moved), Gesture::Abandon]);
    assert!(has(&game, corner));
    game.gestures([Gesture::Press(corner), Gesture::Drag(moved), Gesture::Release(moved)]);
    game.0.world_mut().resource_mut::<Lab>().load_preset(3);
    game.frames(2);
    assert!(!has(&game, moved));
    game.hold(KeyCode::KeyZ, 1);
    assert!(has(&game, moved));

    let shaped = game.0.world().resource::<Stage>().arena.level.draft();
    game.0.world_mut().write_message(crate::game::app::Edit::Unsaved(Box::new(shaped)));
    game.frames(3);
    assert!(game.0.world().resource::<crate::game::screens::editor::Document>().is_dirty());
}

#[test]
fn the_pause_menu_links_to_the_lab() {
    use crate::game::app::CopyLink;

    let mut game = Game::opening(Opening::Lab { start: Start::of_preset(0), origin: Origin::Unsaved }).with_interface();
    game.hold(KeyCode::Escape, 1);
    game.frames(5);
    let mut buttons = game.gui().interactive_rects_last_pass();
    buttons.retain(|rect| (305.0..315.0).contains(&rect.width()) && rect.height() < 50.0);
    buttons.sort_by(|a, b| a.top().total_cmp(&b.top()));
    game.click_on(buttons[3].center().x, buttons[3].center().y);
    let links: Vec<CopyLink> = game.0.world_mut().resource_mut::<Messages<CopyLink>>().drain().collect();
    assert!(links[0].0.fragment().unwrap().contains("lab=in-place"));
}

impl Game {
    fn in_the_lab(start: Start) -> Self {
        Self::opening(Opening::Lab { start, origin: Origin::Unsaved }).with_interface()
    }

    fn says(&mut self, words: &str) {
        self.until(|game| game.0.world().resource::<Lab>().words().is_some_and(|(own, _)| own.contains(words)));
    }
}

#[test]
fn a_clicker_pages_back_to_the_last_step_and_goes_on_after_a_drag() {
    let mut game = Game::in_the_lab(Start { step: 999, ..Start::of_preset(0) });
    game.hold(KeyCode::F5, 1);
    game.hold(KeyCode::PageDown, 1);
    game.says("4√n");
    game.hold(KeyCode::PageUp, 1);
    game.says("Done: the region's");
    assert!(game.shows("stack takes"));
    let eye = Point::new(5.0, 3.5);
    game.gestures([Gesture::Press(eye), Gesture::Drag(Point::new(15.0, 5.0)), Gesture::Release(eye)]);
    game.hold(KeyCode::PageDown, 1);
    game.says("4√n");
}

#[test]
fn a_run_stops_to_ask_and_escape_closes_the_chart_alone() {
    let mut game = Game::in_the_lab(Start { step: 1, ..Start::of_preset(0) });
    game.says("A ray from the eye");
    game.press("Teach");
    game.press("Stop to ask what happens next");
    game.frames(3);
    game.hold(KeyCode::PageDown, 1);
    game.says("Is it pushed");
    game.hold(KeyCode::PageDown, 1);
    slide_at(&mut game, 2);

    game.press("Chart");
    game.until(|game| game.shows("Measured just now"));
    let escape = bevy_egui::egui::Key::Escape;
    game.send(bevy_egui::egui::Event::Key {
        key: escape,
        physical_key: None,
        pressed: true,
        repeat: false,
        modifiers: default(),
    });
    game.frames(3);
    assert!(!game.shows("Measured just now") && !game.shows("Paused"));
}

#[test]
fn a_deck_is_collected_reordered_kept_and_clicked_through() {
    let home = tempfile::tempdir().unwrap();
    let opening = Opening::Lab { start: Start { step: 3, ..Start::of_preset(0) }, origin: Origin::Unsaved };
    let mut game = Game::at_home(opening, Some(home.path())).with_interface();
    slide_at(&mut game, 3);
    game.press("Deck");
    game.press("Add this step");
    game.frames(2);
    game.send(bevy_egui::egui::Event::Text("A push".into()));
    game.0.world_mut().resource_mut::<Lab>().load_preset(3);
    game.says("straight links");
    game.press("Add this step");
    game.press("×");
    game.press("Put the removed slide back");
    game.press("↑");
    game.press("Give the talk");
    game.says("straight links");
    game.hold(KeyCode::PageDown, 1);
    slide_at(&mut game, 3);
    game.hold(KeyCode::PageDown, 1);
    game.hold(KeyCode::ArrowDown, 1);
    slide_at(&mut game, 4);

    let kept = home.path().join("decks/my-talk.deck");
    let steps = |deck: &Deck| deck.slides.iter().map(|slide| slide.step).collect::<Vec<_>>();
    assert_eq!(steps(&Deck::open(&kept).unwrap()), [0, 3]);
    assert_eq!(Deck::open(&kept).unwrap().slides[1].caption, "A push");
    game.0.world_mut().write_message(Picked { purpose: Purpose::DeckPictures, path: home.path().join("talk.svg") });
    game.until(|_| home.path().join("talk-02.svg").exists());

    let mut other = Game::opening(Opening::Menu);
    other.0.world_mut().write_message(Picked { purpose: Purpose::Play, path: kept });
    other.until(|game| game.0.world().resource::<Podium>().current == Some(0));
    assert_eq!(steps(&other.0.world().resource::<Podium>().deck), [0, 3]);
}
