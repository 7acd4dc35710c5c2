//! Every sound, made from sine waves.

use std::f32::consts::TAU;

use crate::game::app::Happening;
use crate::game::platform::speaker::SAMPLE_RATE;
use crate::missions::Stars;
use crate::picture::Decor;

const RATE: f32 = SAMPLE_RATE as f32;
/// A note swells for this many seconds, so that it does not click.
const ATTACK: f32 = 0.004;
const AMBIENCE_SECONDS: f32 = 4.0;
const AMBIENCE_LOUDNESS: f32 = 0.012;

/// How strong each multiple of a note's frequency is. They sum to 1.
type Timbre = &'static [f32];
const PURE: Timbre = &[1.0];
const BELL: Timbre = &[0.7, 0.2, 0.0, 0.1];
const BUZZ: Timbre = &[0.5, 0.0, 0.25, 0.0, 0.15, 0.0, 0.1];

#[derive(Clone, Copy)]
struct Note {
    start: f32,
    seconds: f32,
    /// In hertz, at its start and at its end.
    pitch: [f32; 2],
    loudness: f32,
    timbre: Timbre,
}

impl Note {
    fn new(timbre: Timbre, hertz: f32, seconds: f32, loudness: f32) -> Self {
        Self { start: 0.0, seconds, pitch: [hertz; 2], loudness, timbre }
    }

    fn after(self, start: f32) -> Self {
        Self { start, ..self }
    }

    fn gliding_to(self, hertz: f32) -> Self {
        Self { pitch: [self.pitch[0], hertz], ..self }
    }

    fn at(self, clock: f32) -> f32 {
        let time = clock - self.start;
        if !(0.0..self.seconds).contains(&time) {
            return 0.0;
        }
        let share = time / self.seconds;
        let cycles = time * (self.pitch[0] + (self.pitch[1] - self.pitch[0]) * share / 2.0);
        let partials = (1u8..).zip(self.timbre).filter(|&(_, &strength)| strength > 0.0);
        let wave: f32 =
            partials.map(|(multiple, strength)| strength * (TAU * cycles * f32::from(multiple)).sin()).sum();
        self.loudness * (time / ATTACK).min(1.0) * (1.0 - share).powi(2) * wave
    }
}

fn notes(happening: Happening) -> Vec<Note> {
    let chime = |pitches: &[f32], gap: f32, seconds: f32| {
        (0u8..)
            .zip(pitches)
            .map(|(index, &hertz)| Note::new(BELL, hertz, seconds, 0.24).after(gap * f32::from(index)))
            .collect()
    };
    match happening {
        Happening::Dashed => vec![Note::new(BELL, 150.0, 0.34, 0.3).gliding_to(420.0)],
        Happening::Bumped(_) => vec![Note::new(BELL, 150.0, 0.13, 0.45).gliding_to(60.0)],
        Happening::Collected(_) => chime(&[784.0, 1175.0], 0.07, 0.25),
        Happening::WorkedDoor(_) => vec![Note::new(BUZZ, 110.0, 0.35, 0.18).gliding_to(190.0)],
        Happening::Switched(_) => vec![Note::new(BUZZ, 520.0, 0.5, 0.25).gliding_to(70.0)],
        Happening::Seen(_) => vec![Note::new(BUZZ, 740.0, 0.11, 0.3), Note::new(BUZZ, 1047.0, 0.16, 0.3).after(0.1)],
        Happening::Locked(_) => {
            vec![Note::new(BUZZ, 139.0, 0.12, 0.35), Note::new(BUZZ, 139.0, 0.18, 0.35).after(0.14)]
        }
        Happening::PlacedGuard(_) => vec![Note::new(PURE, 440.0, 0.12, 0.35).gliding_to(660.0)],
        Happening::Flashed(_) => vec![Note::new(PURE, 900.0, 0.22, 0.3).gliding_to(2400.0)],
        Happening::Won => chime(&[262.0, 330.0, 392.0, 523.0], 0.08, 0.7),
        Happening::Lost => chime(&[330.0, 262.0, 208.0], 0.16, 0.5),
        Happening::Earned(Stars::One) => chime(&[1047.0], 0.0, 0.35),
        Happening::Earned(Stars::Two) => chime(&[1319.0], 0.0, 0.35),
        Happening::Earned(Stars::Three) => chime(&[1568.0, 2093.0], 0.06, 0.6),
    }
}

fn sampled(seconds: f32, wave: impl Fn(f32) -> f32) -> Vec<f32> {
    (0..(seconds * RATE) as u32).map(|sample| wave(sample as f32 / RATE)).collect()
}

pub(super) fn effect(happening: Happening) -> Vec<f32> {
    let notes = notes(happening);
    let seconds = notes.iter().map(|note| note.start + note.seconds).fold(0.0, f32::max);
    sampled(seconds, |clock| notes.iter().map(|note| note.at(clock)).sum())
}

/// An open chord whose notes swell in turn. Every wave fits the loop a whole number of times, so it has no seam.
pub(super) fn ambience(decor: Decor) -> Vec<f32> {
    let chord: [f32; 3] = match decor {
        Decor::Plain | Decor::Workshop => [110.0, 165.0, 220.0],
        Decor::Abbey => [98.0, 147.0, 294.0],
        Decor::Depot => [100.0, 150.0, 200.5],
        Decor::Palace => [131.0, 196.5, 330.0],
        Decor::Shore => [117.0, 175.5, 263.0],
        Decor::Tombs => [82.5, 123.5, 196.0],
        Decor::Observatory => [147.0, 220.5, 370.0],
    };
    sampled(AMBIENCE_SECONDS, |clock| {
        let swell = |voice: u8| 0.6 + 0.4 * (TAU * (clock / AMBIENCE_SECONDS + f32::from(voice) / 3.0)).sin();
        (0..)
            .zip(chord)
            .map(|(voice, hertz)| AMBIENCE_LOUDNESS * swell(voice) * (TAU * (hertz * clock).fract()).sin())
            .sum()
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::Point;

    fn peak(samples: &[f32]) -> f32 {
        samples.iter().fold(0.0, |peak, sample| sample.abs().max(peak))
    }

    #[test]
    fn effects_stand_out_from_the_ambience_and_neither_clicks() {
        let drone = ambience(Decor::Observatory);
        assert!((drone[0] - drone[drone.len() - 1]).abs() < 0.002);
        let placed = [
            Happening::Bumped,
            Happening::Collected,
            Happening::Switched,
            Happening::WorkedDoor,
            Happening::Flashed,
            Happening::Seen,
            Happening::Locked,
            Happening::PlacedGuard,
        ];
        let others = [Happening::Dashed, Happening::Won, Happening::Lost, Happening::Earned(Stars::Three)];
        for happening in placed.map(|make| make(Point::default())).into_iter().chain(others) {
            let samples = effect(happening);
            assert!((4.0 * peak(&drone)..0.8).contains(&peak(&samples)), "{happening:?}");
            assert!(samples[0] == 0.0 && samples[samples.len() - 1].abs() < 1e-3, "{happening:?}");
        }
    }
}
