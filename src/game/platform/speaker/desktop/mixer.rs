//! Adds the sounds that are playing into one stream that cannot clip.

use super::SAMPLE_RATE;

/// With no device nothing ever ends, so the oldest must make way.
const MOST_VOICES: usize = 12;
/// How much a gain may change from one sample to the next: all of it in a twentieth of a second.
const RAMP: f32 = 20.0 / SAMPLE_RATE as f32;
const CEILING: f32 = 0.9;

#[derive(Default)]
struct Voice {
    clip: Vec<f32>,
    position: usize,
}

#[derive(Default)]
pub(super) struct Mixer {
    pub volume: f32,
    gain: f32,
    voices: Vec<Voice>,
    ambience: Voice,
    ambience_gain: f32,
    /// It takes over once the present one has faded out.
    next_ambience: Option<Vec<f32>>,
}

fn ramped(gain: f32, target: f32) -> f32 {
    target.clamp(gain - RAMP, gain + RAMP)
}

impl Mixer {
    pub fn play(&mut self, clip: Vec<f32>) {
        if self.voices.len() == MOST_VOICES {
            self.voices.remove(0);
        }
        self.voices.push(Voice { clip, position: 0 });
    }

    /// Clips that no device has played are too late by now.
    pub fn drop_clips(&mut self) {
        self.voices.clear();
    }

    pub fn set_ambience(&mut self, clip: Vec<f32>) {
        self.next_ambience = Some(clip);
    }

    pub fn next_sample(&mut self) -> f32 {
        self.gain = ramped(self.gain, self.volume);
        self.ambience_gain = ramped(self.ambience_gain, if self.next_ambience.is_some() { 0.0 } else { 1.0 });
        if let Some(clip) = self.next_ambience.take_if(|_| self.ambience_gain == 0.0) {
            self.ambience = Voice { clip, position: 0 };
        }
        let Voice { clip, position } = &mut self.ambience;
        let mut sum = self.ambience_gain * clip.get(*position).unwrap_or(&0.0);
        *position = (*position + 1) % clip.len().max(1);

        self.voices.retain(|voice| voice.position < voice.clip.len());
        for voice in &mut self.voices {
            sum += voice.clip[voice.position];
            voice.position += 1;
        }
        CEILING * (self.gain * sum / CEILING).tanh()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_pile_of_sounds_does_not_clip_and_mute_is_silent() {
        let mut mixer = Mixer { volume: 1.0, ..Mixer::default() };
        for _ in 0..50 {
            mixer.play(vec![1.0; 9000]);
        }
        let loudest = (0..3000).map(|_| mixer.next_sample()).fold(0.0, f32::max);
        assert!((0.8..=CEILING).contains(&loudest));
        mixer.volume = 0.0;
        assert_eq!((0..3000).map(|_| mixer.next_sample()).last(), Some(0.0));
    }
}
