//! Where the key and notices go, and what is shown as a level opens.

use bevy::prelude::*;
use bevy_egui::egui::{self, Event, Key};

use super::Game;
use crate::formats::built_in::{self, BuiltIn};
use crate::game::app::Enter;
use crate::game::screens::stealth::Raid;
use crate::game::ui::Legend;
use crate::game::view::{Viewport, rect_of};
use crate::missions::campaign;
use crate::missions::origin::Origin;

const KEY_BUTTON: egui::Pos2 = egui::pos2(38.0, 699.0);
const SIZES: [[f32; 2]; 2] = [[1280.0, 720.0], [390.0, 844.0]];

impl Game {
    fn press_in_gui(&mut self, key: Key) {
        for pressed in [true, false] {
            self.send(Event::Key { key, physical_key: None, pressed, repeat: false, modifiers: default() });
        }
    }

    /// Runs up to the first frame that shows it.
    fn open(&mut self, level: &'static BuiltIn) {
        self.0.world_mut().write_message(Enter::new(Origin::BuiltIn(level)));
        self.until(|game| game.0.world().resource::<Viewport>().is_settling());
        self.until(|game| !game.0.world().resource::<Viewport>().is_settling());
    }

    pub fn has_focus_on_key(&mut self) -> bool {
        let gui = self.gui();
        let focused = gui.memory(egui::Memory::focused).and_then(|id| gui.read_response(id));
        focused.is_some_and(|widget| widget.rect.contains(KEY_BUTTON))
    }

    pub fn shows_whole_key(&self) -> bool {
        self.0.world().resource::<Legend>().is_open
    }
}

#[test]
fn the_first_level_shows_its_key_clear_of_the_floor() {
    let mut game = Game::playing(campaign::path().next().unwrap().id).with_interface();
    for [width, height] in SIZES {
        game.resize(width, height);
        let key = game.gui().memory(|memory| memory.area_rect(egui::Id::from("legend".to_owned()))).unwrap();
        let room = rect_of(game.0.world().resource::<Viewport>().room);
        assert!(key.height() > 20.0 && key.top() >= room.bottom() && key.right() <= width, "{key} {room}");
    }
}

#[test]
fn the_key_leaves_every_level_of_the_campaign_its_room() {
    let mut game = Game::playing("museum").with_interface();
    for level in campaign::path() {
        game.open(level);
        let fitted = game.0.world().resource::<Viewport>().room_to_fit().size();
        assert!(fitted.x >= 1100.0 && fitted.y >= 540.0, "{}: {fitted}", level.id);
    }
}

#[test]
fn the_whole_key_opens_by_a_click_and_by_keys_and_guards_wait_for_it() {
    let mut game = Game::playing("abbey-stealth").with_interface();
    game.hold(KeyCode::KeyD, 5);
    game.click_on(KEY_BUTTON.x, KEY_BUTTON.y);
    assert!(game.shows_whole_key());
    let clock = |game: &Game| game.0.world().resource::<Raid>().state.clock;
    let opened_at = clock(&game);
    game.frames(10);
    assert!(opened_at > 0.0 && clock(&game) == opened_at);
    game.press_in_gui(Key::Escape);
    assert!(!game.shows_whole_key() && clock(&game) > opened_at);

    game.until(|game| {
        game.press_in_gui(Key::Tab);
        game.has_focus_on_key()
    });
    game.press_in_gui(Key::Enter);
    assert!(game.shows_whole_key());
}

#[test]
fn a_map_stands_still_from_the_first_frame_that_shows_it() {
    for [width, height] in SIZES {
        let mut game = Game::playing("museum").with_interface();
        game.resize(width, height);
        game.open(built_in::named("moth"));
        let first = game.0.world().resource::<Viewport>().lens;
        game.frames(30);
        assert_eq!(game.0.world().resource::<Viewport>().lens, first);
    }
}
