//! Runs the panels too, on an egui context that draws nowhere.

use bevy::input::ButtonState;
use bevy::prelude::*;
use bevy_egui::egui::{self, Event, PointerButton, Pos2};
use bevy_egui::{EguiContext, EguiPrimaryContextPass, PrimaryEguiContext};

use super::Game;
use crate::cli::Opening;
use crate::game::app::Screen;
use crate::game::input::Keys;
use crate::game::screens::editor::Document;
use crate::game::screens::free_play::Trip;
use crate::geometry::Point;

/// The input for the next pass.
#[derive(Resource, Default)]
struct PendingEvents(Vec<Event>);

/// The text of the last pass, from the back to the front, each piece with its middle.
#[derive(Resource, Default)]
struct ShownText(Vec<(String, Pos2)>);

fn run_pass(world: &mut World) {
    let context = world.query::<&EguiContext>().single(world).unwrap().get().clone();
    let size = world.query::<&Window>().single(world).unwrap().size() / context.zoom_factor();
    let mut events = std::mem::take(&mut world.resource_mut::<PendingEvents>().0);
    events.append(&mut world.query::<&mut bevy_egui::EguiInput>().single_mut(world).unwrap().events);
    let input = egui::RawInput {
        screen_rect: Some(egui::Rect::from_min_size(Pos2::ZERO, egui::vec2(size.x, size.y))),
        time: Some(world.resource::<Time>().elapsed_secs_f64()),
        events,
        ..default()
    };
    let mut output = context.run_ui(input, |_| world.run_schedule(EguiPrimaryContextPass));
    output.textures_delta.clear();
    let mut shown = ShownText::default();
    for clipped in output.shapes {
        if let egui::Shape::Text(text) = clipped.shape {
            shown.0.push((text.galley.text().to_owned(), text.visual_bounding_rect().center()));
        }
    }
    world.insert_resource(shown);
}

impl Game {
    pub fn with_interface(mut self) -> Self {
        self.0.world_mut().spawn(PrimaryEguiContext);
        self.0.world_mut().spawn(Window::default());
        self.0.init_resource::<PendingEvents>().add_systems(PostUpdate, run_pass);
        self.frames(5);
        self
    }

    pub fn gui(&mut self) -> egui::Context {
        self.all::<EguiContext>()[0].get().clone()
    }

    pub fn send(&mut self, event: Event) {
        self.send_all(vec![event]);
    }

    pub fn send_all(&mut self, events: Vec<Event>) {
        self.0.world_mut().resource_mut::<PendingEvents>().0.extend(events);
        self.frames(1);
    }

    pub fn resize(&mut self, width: f32, height: f32) {
        let world = self.0.world_mut();
        world.query::<&mut Window>().single_mut(world).unwrap().resolution.set(width, height);
        self.frames(5);
    }

    /// A click, if the two places are one.
    pub fn drag(&mut self, button: PointerButton, from: Pos2, to: Pos2) {
        for (pos, pressed) in [(from, true), (to, false)] {
            self.send(Event::PointerMoved(pos));
            self.send(Event::PointerButton { pos, button, pressed, modifiers: default() });
        }
        self.frames(1);
    }

    /// A new panel takes a few frames to appear.
    fn shown_text(&mut self) -> &[(String, Pos2)] {
        self.frames(4);
        &self.0.world().resource::<ShownText>().0
    }

    pub fn shows(&mut self, part: &str) -> bool {
        self.shown_text().iter().any(|(text, _)| text.contains(part))
    }

    pub fn has_label(&mut self, label: &str) -> bool {
        self.shown_text().iter().any(|(text, _)| text == label)
    }

    /// Clicks on the frontmost text that reads just so.
    #[track_caller]
    pub fn press(&mut self, label: &str) {
        let shown = self.shown_text();
        let Some(&(_, at)) = shown.iter().rfind(|(text, _)| text == label) else { panic!("no {label} in {shown:?}") };
        self.click_on(at.x, at.y);
    }

    pub fn click_on(&mut self, x: f32, y: f32) {
        self.drag(PointerButton::Primary, Pos2::new(x, y), Pos2::new(x, y));
    }
}

#[test]
fn a_click_on_a_panel_never_reaches_the_level() {
    let mut game = Game::playing("museum").with_interface();
    for y in (60..720).step_by(25) {
        game.click_on(1014.0, y as f32);
        assert!(matches!(game.all::<Trip>()[0], Trip::None), "{y}");
    }
    game.click_on(500.0, 400.0);
    assert!(!matches!(game.all::<Trip>()[0], Trip::None));
}

#[test]
fn typing_in_a_field_is_no_command() {
    let mut game = Game::opening(Opening::Edit(None)).with_interface();
    for [x, y] in [[100.0, 600.0], [800.0, 600.0], [100.0, 100.0], [100.0, 600.0]] {
        game.click_on(x, y);
    }
    let fields =
        game.gui().interactive_rects_last_pass().into_iter().filter(|rect| (280.0..290.0).contains(&rect.width()));
    let name = fields.min_by(|a, b| a.top().total_cmp(&b.top())).unwrap().center();
    game.click_on(name.x, name.y);
    for (key, letter) in [(KeyCode::KeyW, "w"), (KeyCode::KeyZ, "z"), (KeyCode::KeyT, "t")] {
        game.key(key, ButtonState::Pressed);
        game.send(Event::Text(letter.into()));
        assert_eq!(game.0.world().resource::<Keys>().steering(), Point::default());
        game.key(key, ButtonState::Released);
    }
    game.frames(30);
    let draft = game.0.world().resource::<Document>().draft();
    assert_eq!((game.screen(), draft.plan.name.as_str(), draft.outline.len()), (Screen::Editor, "My levelwzt", 3));
}

#[test]
fn on_a_phone_the_text_keeps_its_size_and_every_button_is_on_the_screen() {
    let lab = Opening::Lab { start: crate::lab::Start::of_preset(0), origin: crate::missions::origin::Origin::Unsaved };
    let missions = ["studio", "abbey-courier", "abbey-stealth", "cellar", "museum", "moth"].map(Game::playing);
    let planner = Opening::Plan(crate::Level::load("studio").unwrap().into(), crate::missions::origin::Origin::Unsaved);
    let others = [lab, planner, Opening::Menu, Opening::Edit(None)].map(Game::opening);
    for game in missions.into_iter().chain(others).chain([Game::playing_text(super::cameras::ELL)]) {
        let mut game = game.with_interface();
        for [width, height] in [[390.0, 844.0], [768.0, 1024.0]] {
            game.resize(width, height);
            game.frames(10);
            assert_eq!(game.gui().zoom_factor(), 1.0);
            for widget in game.gui().interactive_rects_last_pass() {
                assert!(widget.left() >= -1.0 && widget.right() <= width + 1.0, "{:?}: {widget:?}", game.screen());
            }
        }
    }
}
