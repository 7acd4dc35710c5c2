//! Moves cameras about on a board, so that less is dark. A move that darkens is taken by chance, and less often as it cools.

use super::Camera;
use super::board::Board;
use super::places::Places;
use crate::rng::Rng;

/// For each small move, the chance of also trying to take the idlest camera elsewhere.
const JUMP_CHANCE: f64 = 0.3;
/// A new camera goes to the best of so many places.
const PLACES_TRIED: usize = 40;
/// So many may be tried before the dark counts as out of reach.
const MOST_PLACES_TRIED: usize = 20_000;

pub(super) struct Annealer<'a> {
    pub board: Board<'a>,
    pub places: &'a Places<'a>,
    pub rng: &'a mut Rng,
}

impl Annealer<'_> {
    /// The seats before this hold the cameras that are kept.
    fn first_seat(&self) -> usize {
        self.places.brief.kept.len()
    }

    pub fn added(&self) -> usize {
        self.board.count() - self.first_seat()
    }

    /// Of those that were added, the one whose loss would darken least.
    pub fn idlest(&self) -> Option<usize> {
        (self.first_seat()..self.board.count())
            .min_by(|&one, &other| self.board.alone(one).total_cmp(&self.board.alone(other)))
    }

    /// False if no place lights anything new.
    pub fn add_best(&mut self) -> bool {
        let mut best: Option<(f64, Camera)> = None;
        let mut useful = 0;
        for _ in 0..MOST_PLACES_TRIED {
            let Some(dark) = self.board.dark_point(self.rng) else { break };
            let Some(camera) = self.places.seeing(dark, self.rng) else { continue };
            let gain = self.board.gain_of(&camera);
            if gain > best.map_or(0.0, |(most, _)| most) {
                best = Some((gain, camera));
            }
            useful += usize::from(best.is_some());
            if useful == PLACES_TRIED {
                break;
            }
        }
        let Some((_, camera)) = best else { return false };
        self.board.add(camera);
        true
    }

    /// About one move for each camera. The temperature is an area: a move that darkens so much is taken one time in e.
    pub fn sweep(&mut self, temperature: f64, floor_area: f64) {
        let range = self.places.brief.range.unwrap_or(f64::INFINITY);
        let reach = range.min((floor_area / self.board.count() as f64).sqrt());
        let mut idlest = self.idlest();
        for seat in self.first_seat()..self.board.count() {
            if self.rng.share() < JUMP_CHANCE && idlest.is_some_and(|idlest| self.jump(idlest, temperature)) {
                idlest = self.idlest();
            }
            self.shift(seat, temperature, reach);
        }
    }

    /// Steps of all sizes are tried, from half the sample's spacing up to half a camera's reach.
    fn shift(&mut self, seat: usize, temperature: f64, reach: f64) {
        let longest = reach / 2.0;
        let shortest = (self.board.sample.spacing / 2.0).min(longest);
        let step = shortest * (longest / shortest).powf(self.rng.share());
        if let Some(camera) = self.places.near(&self.board.camera(seat), step, reach, self.rng)
            && let Some(gain) = self.board.gain_of_move(seat, &camera)
            && self.accepts(gain, temperature)
        {
            self.board.replace(seat, camera);
        }
    }

    /// Takes the idlest camera to somewhere that is dark.
    fn jump(&mut self, idlest: usize, temperature: f64) -> bool {
        let Some(dark) = self.board.dark_point(self.rng) else { return false };
        let Some(camera) = self.places.seeing(dark, self.rng) else { return false };
        let gain = self.board.gain_of(&camera);
        let is_taken = gain > 0.0 && self.accepts(gain - self.board.alone(idlest), temperature);
        if is_taken {
            self.board.replace(idlest, camera);
        }
        is_taken
    }

    fn accepts(&mut self, gain: f64, temperature: f64) -> bool {
        gain >= temperature * self.rng.share().ln() - 1e-9 * self.board.sample.spacing.powi(2)
    }
}
