use super::Game;
use crate::game::app::Screen;
use crate::missions::endless::{Grade, Recipe};
use crate::missions::origin::Origin;

impl Game {
    fn play_endless(&mut self) -> Recipe {
        self.press("Play");
        self.until(|game| game.screen().plays());
        let &Origin::Endless(recipe) = self.origin() else { panic!("{:?}", self.origin()) };
        recipe
    }
}

#[test]
fn a_grade_hides_the_landscape_and_lasts_from_one_level_to_the_next() {
    let mut game = Game::at_the_title();
    for button in ["Levels", "Galleries", "Easy"] {
        game.press(button);
    }
    assert!(!game.has_label("Corners"));
    let easy = game.play_endless();
    assert_eq!(easy.grade, Some(Grade::Easy));
    assert_eq!(game.origin().next(), Some(Origin::Endless(Recipe { seed: easy.seed + 1, ..easy })));

    game.win();
    game.press("Levels");
    game.press("Classic");
    assert!(game.has_label("Corners"));
    assert_eq!(game.play_endless().grade, None);
}

#[test]
fn free_play_has_no_grades() {
    let mut game = Game::at_the_title();
    game.press("Levels");
    game.press("Free play");
    assert!(game.has_label("Corners") && !game.shows("Medium"));
    assert_eq!(game.screen(), Screen::Levels);
    assert_eq!(game.play_endless().grade, None);
}
