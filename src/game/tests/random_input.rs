//! Seeded clicks, drags, keys and resizes, across every screen. Background jobs make the timing vary.

use std::collections::HashSet;
use std::sync::Arc;

use bevy::input::ButtonState;
use bevy::prelude::*;
use bevy_egui::egui::{self, Event, PointerButton};

use super::Game;
use crate::bevy_0_19::Rail;
use crate::cli::Opening;
use crate::formats::built_in;
use crate::game::app::{Enter, Loading, Screen, Stage, go_to};
use crate::game::platform::jobs;
use crate::game::platform::picker::Picker;
use crate::game::view::Drawing;
use crate::game::world::lamp::Eye;
use crate::missions::origin::Origin;
use crate::rng::Rng;

const SIZES: [[f32; 2]; 4] = [[1280.0, 720.0], [960.0, 540.0], [320.0, 200.0], [1.0, 900.0]];
const TOUR: [&str; 7] = ["moth", "museum", "warehouse", "stables", "library", "patrol", "hairline"];

fn act(game: &mut Game, rng: &mut Rng) {
    use KeyCode::*;
    let keys = [
        KeyW, KeyA, KeyS, KeyD, KeyZ, KeyY, KeyR, KeyH, KeyF, KeyT, Enter, Space, PageDown, PageUp, End, F5, Delete,
        Escape,
    ];
    let window = game.gui().content_rect();
    let widgets = game.gui().interactive_rects_last_pass();
    let [here, there] = [(); 2].map(|()| window.lerp_inside(egui::vec2(rng.share() as f32, rng.share() as f32)));
    let widget = widgets.get(rng.below(widgets.len().max(1))).map_or(here, egui::Rect::center);
    match rng.below(40) {
        0..9 => game.drag(PointerButton::Primary, here, here),
        9..17 => game.drag(PointerButton::Primary, widget, widget),
        17..21 => game.drag(PointerButton::Primary, here, there),
        21 => game.drag(PointerButton::Primary, widget, there),
        22..24 => game.drag(PointerButton::Secondary, here, [here, there][rng.below(2)]),
        24..34 => game.hold(keys[rng.below(keys.len())], 1 + rng.below(8)),
        34 => game.key(keys[rng.below(4)], ButtonState::Pressed),
        35 => game.send(Event::Text(["0", "-1e99", "NaN", "é\"<"][rng.below(4)].into())),
        36 => game.send(Event::MouseWheel {
            unit: egui::MouseWheelUnit::Line,
            delta: egui::vec2(0.0, rng.below(21) as f32 - 10.0),
            phase: egui::TouchPhase::Move,
            modifiers: default(),
        }),
        37 => game.set_frame_time([0.001, 0.016, 0.25][rng.below(3)]),
        // A key in the middle of a drag.
        38 => {
            game.send(Event::PointerButton {
                pos: here,
                button: PointerButton::Primary,
                pressed: true,
                modifiers: default(),
            });
            game.hold(keys[rng.below(keys.len())], 2);
            game.drag(PointerButton::Primary, there, there);
        }
        _ => {
            let [width, height] = SIZES[rng.below(7).saturating_sub(3)];
            let world = game.0.world_mut();
            world.query::<&mut Window>().single_mut(world).unwrap().resolution.set(width, height);
        }
    }
    // The picker would let random input write anywhere on the disk.
    game.0.insert_resource(Picker::default());
}

fn check(game: &mut Game) {
    let screen = game.screen();
    let arena = Arc::clone(&game.0.world().resource::<Stage>().arena);
    // A crate may have been moved from where the level has it. A rail's place is only the origin of its ends.
    let world = game.0.world_mut();
    for eye in world.query_filtered::<&Eye, Without<Rail>>().iter(world) {
        assert!(arena.floor().bare().contains(eye.0), "{} is outside {} on {screen:?}", eye.0, arena.level.name());
    }
    assert!(game.all::<DespawnOnExit<Screen>>().iter().all(|owner| owner.0 == screen), "left behind on {screen:?}");
    assert!(!game.take_notices().contains("cannot be worked out"), "a query failed on {screen:?}");
    let world = game.0.world_mut();
    // A child goes with its parent.
    let mut unowned = world.query_filtered::<(), (
        Or<(With<Drawing>, With<Eye>, With<Children>)>,
        Without<DespawnOnExit<Screen>>,
        Without<ChildOf>,
    )>();
    assert_eq!(unowned.iter(world).count(), 0, "on {screen:?}");
}

fn entities_in_the_level_select(game: &mut Game) -> usize {
    game.until(|game| {
        game.0.world_mut().resource_mut::<Loading>().cancel();
        go_to(&mut game.0.world_mut().commands(), Screen::Levels);
        game.0.world_mut().flush();
        game.frames(3);
        game.screen() == Screen::Levels
    });
    let world = game.0.world_mut();
    // Systems that are cached on first use are entities too, so those with a place are counted.
    world.query::<&Transform>().iter(world).count()
}

fn run(seed: u64, actions_a_visit: usize) -> HashSet<Screen> {
    let home = tempfile::tempdir().unwrap();
    let mut rng = Rng::new(seed);
    let mut game = Game::at_home(Opening::Menu, Some(home.path())).with_interface();
    let mut seen = HashSet::new();
    // Left to chance, the run would rarely leave the menus, so each visit starts somewhere else.
    let missions = TOUR.map(|name| (name, None));
    let others = [
        Screen::Lab,
        Screen::Planner,
        Screen::of(crate::level::Mission::Cameras),
        Screen::Editor,
        Screen::Title,
        Screen::Levels,
    ]
    .map(|screen| ("coil", Some(screen)));
    for (name, screen) in missions.into_iter().chain(others) {
        let entry = Enter::new(Origin::BuiltIn(built_in::named(name)));
        assert_eq!(entities_in_the_level_select(&mut game), 0);
        let before = Arc::clone(&game.0.world().resource::<Stage>().arena);
        game.0.world_mut().write_message(match screen {
            Some(screen) => entry.on(screen),
            None => entry,
        });
        game.until(|game| {
            !Arc::ptr_eq(&game.0.world().resource::<Stage>().arena, &before) && game.screen() != Screen::Loading
        });
        for _ in 0..actions_a_visit {
            seen.insert(game.screen());
            act(&mut game, &mut rng);
            check(&mut game);
            if jobs::any_awaited() {
                std::thread::yield_now();
            }
        }
    }
    seen
}

#[test]
fn random_input_breaks_nothing() {
    let mut seen = run(1, 60);
    seen.remove(&Screen::Loading);
    assert_eq!(seen.len(), 12, "{seen:?}");
}

/// `cargo test --lib a_long_run_of_random_input -- --ignored --nocapture`
#[test]
#[ignore = "takes minutes"]
fn a_long_run_of_random_input() {
    for seed in 2..17 {
        println!("seed {seed}: {:?}", run(seed, 250));
    }
}
