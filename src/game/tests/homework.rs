//! A student's work goes into a link, and comes out of it as it was.

use bevy::prelude::*;

use super::Game;
use crate::cancel::Cancel;
use crate::game::app::Stage;
use crate::game::screens::cameras::CameraSolver;
use crate::game::screens::gallery::Puzzle;
use crate::game::screens::heist::Caper;
use crate::game::world::dashing::Dashes;
use crate::geometry::Point;
use crate::link::ShareLink;
use crate::missions::run::Score;

const ELL: &str = "outline: [(0, 0), (8, 0), (8, 3), (3, 3), (3, 8), (0, 8)]";
const TRIP: &str = "radius: 0.2, robot: (1, 7), goals: [(7, 1)]";

impl Game {
    fn doing_homework(plan: &str) -> Self {
        Self::playing_text(&format!("(homework: true, {plan})")).sharing()
    }

    fn gives_nothing_away(&mut self) -> bool {
        self.hold(KeyCode::KeyH, 1);
        self.take_notices().contains("no hints")
            && !["par ", "Par ", "Hint", "best", "★"].iter().any(|word| self.shows(word))
    }
}

#[test]
fn guards_and_witnesses_come_back_and_the_solution_stays_behind() {
    let comb = "outline: [(0, 0), (12, 0), (11, 9), (10, 2), (2, 2), (1, 9)]";
    let mut game = Game::doing_homework(&format!("mission: Gallery(Point), solution: [(1, 1), (11, 1)], {comb}"));
    game.click(Point::new(1.0, 1.0));
    game.press("Lower bound");
    game.click(Point::new(1.0, 9.0));
    game.click(Point::new(11.0, 9.0));
    game.until(|game| game.shows("at least 2 guards are needed"));
    game.click(Point::new(6.0, 1.0));
    game.until(|game| game.shows("see both"));
    game.hold(KeyCode::KeyZ, 1);
    assert!(game.gives_nothing_away());

    let mut again = Game::following(&game.copy("Copy answer"));
    again.until(|game| game.shows("2 proved needed"));
    let guards = |game: &Game| game.0.world().resource::<Puzzle>().guards.present.clone();
    assert!(guards(&game).len() == 1 && guards(&again) == guards(&game));
    assert!(again.0.world().resource::<Stage>().arena.level.plan().solution.is_empty());
}

#[test]
fn moves_come_back_and_a_win_names_no_par() {
    for mission in ["Courier", "Heist"] {
        let moves = |game: &mut Game| {
            let dashes = game.0.world().get_resource::<Dashes>().map(|dashes| dashes.moves.count());
            dashes.or(game.0.world().get_resource::<Caper>().map(|caper| caper.moves().len()))
        };
        let mut game = Game::doing_homework(&format!("mission: {mission}, {TRIP}, {ELL}"));
        game.click(Point::new(1.0, 1.0));
        game.until(|game| moves(game) == Some(1));
        let mut again = Game::following(&game.copy("Copy answer"));
        again.until(|game| moves(game) == Some(1));
        again.frames(60);
        again.click(Point::new(7.0, 1.0));
        again.until(|game| game.shows("Done"));
        assert!(!["par ", "Par "].iter().any(|word| again.shows(word)) && game.gives_nothing_away());
        let Ok(ShareLink::Answer(_, _, answer)) = ShareLink::parse(&again.copy("Copy answer")) else { panic!() };
        let score = answer.run.judge(&game.0.world().resource::<Stage>().arena, &Cancel::new()).unwrap();
        assert!(matches!(score, Score::Dashes { moves: 2, .. } | Score::Heist { moves: 2, .. }));
    }
}

#[test]
fn cameras_come_back_and_the_solution_stays_behind() {
    let wanted = "wanted: (cone: 90, mount: Wall, coverage: 99), solution: [(0, 0)], facings: [45]";
    let mut game = Game::doing_homework(&format!("mission: Cameras, {wanted}, {ELL}"));
    game.click(Point::new(4.0, 0.4));
    assert!(game.gives_nothing_away() && !game.shows("planner"));
    assert!(!game.0.world().resource::<CameraSolver>().is_running());

    let mut again = Game::following(&game.copy("Copy answer"));
    again.until(|game| game.layout().cameras.len() == 1);
    assert!(again.layout().cameras[0].pose == game.layout().cameras[0].pose);
    assert!(again.0.world().resource::<Stage>().arena.level.plan().solution.is_empty());
}
