use bevy::prelude::*;

use super::Game;
use crate::formats::built_in;
use crate::game::app::Dialog;
use crate::game::input::Pointer;
use crate::game::screens::heist::{Aim, Caper};
use crate::game::view::Viewport;
use crate::geometry::Point;
use crate::level::Move;
use crate::missions::Stars;
use crate::missions::heist::End;

impl Game {
    fn caper(&self) -> &Caper {
        self.0.world().resource::<Caper>()
    }

    /// The places to press for a move, with any device: the robot itself changes the kind.
    pub fn presses_for(&self, step: Move) -> Vec<Point> {
        let robot = self.caper().now().robot;
        let viewport = self.0.world().resource::<Viewport>();
        let inwards = (viewport.in_view().centre() - robot).unit() * viewport.lens.pixels_per_unit.recip();
        let rim = viewport.reach().max(0.5) * viewport.lens.pixels_per_unit;
        match step {
            Move::Dash(x, y) => vec![Point::new(x, y)],
            Move::Wait(seconds) => vec![robot, robot + inwards * (rim + 30.0 * seconds)],
            Move::Flash => vec![robot; 3],
        }
    }

    pub fn until_the_move_is_over(&mut self) {
        self.until(|game| game.caper().is_waiting_for_a_move() || game.dialog() == Dialog::Result);
    }
}

fn playing(name: &str) -> Game {
    let mut game = Game::playing(name).with_interface();
    game.frames(60);
    game
}

#[test]
fn each_heist_is_won_by_clicks_at_any_frame_rate() {
    let names = ["night-porter", "moth", "shutter", "showroom", "conveyor", "locked-out"];
    for (name, frame_time) in names.into_iter().zip([0.01, 0.2, 0.03].into_iter().cycle()) {
        let mut game = playing(name);
        game.set_frame_time(frame_time);
        for &step in &built_in::named(name).load().unwrap().plan().moves {
            for place in game.presses_for(step) {
                game.click(place);
            }
            game.until_the_move_is_over();
        }
        assert_eq!(game.stars(name), Some(Stars::Three), "{name}");
    }
}

#[test]
fn aiming_shows_where_a_dash_is_seen_and_making_it_only_takes_it_back() {
    let mut game = playing("conveyor");
    let start = game.robot();
    let into_the_open = Point::new(10.0, 3.0);
    let pixel = crate::game::view::pos_of(game.0.world().resource::<Viewport>().lens.to_pixel(into_the_open));
    game.send(bevy_egui::egui::Event::PointerMoved(pixel));
    game.frames(30);
    assert!(game.0.world().resource::<Pointer>().hover.is_some());
    assert_eq!(game.0.world().resource::<Aim>().future.as_ref().unwrap().end, End::Seen(0));
    assert_eq!(game.caper().now().world.ticks, 0);

    game.click(into_the_open);
    game.until(|game| game.robot() != start);
    game.until_the_move_is_over();
    game.frames(1);
    assert_eq!((game.robot(), game.caper().moves().len(), game.dialog()), (start, 0, Dialog::None));
}
