// Plays the clips that the game makes. A browser allows no sound until the player has done something.

// The same limit as the desktop's mixer has.
const CEILING = 0.9;
// The limiter's curve covers sums up to this.
const HEADROOM = 4;
const CURVE_POINTS = 2049;
const SECONDS_TO_FADE = 0.02;

function limiterCurve() {
  return Float32Array.from({ length: CURVE_POINTS }, (_, index) => {
    const sum = HEADROOM * ((2 * index) / (CURVE_POINTS - 1) - 1);
    return CEILING * Math.tanh(sum / CEILING);
  });
}

export class Sound {
  #context;
  #gain;
  #volume = 0;
  #ambience;
  #ambienceSource;

  constructor() {
    for (const event of ["pointerup", "touchend", "keydown"]) {
      addEventListener(event, () => this.#open(), { capture: true });
    }
    document.addEventListener("visibilitychange", () => this.setVolume(this.#volume));
  }

  #open() {
    // iOS starts a context suspended, and suspends it again after a call.
    if (this.#context !== undefined && this.#context.state !== "running") {
      this.#context.resume().catch(() => undefined);
    }
    if (this.#context !== undefined || !globalThis.AudioContext || navigator.userActivation?.isActive === false) {
      return;
    }
    this.#context = new AudioContext();
    this.#gain = new GainNode(this.#context, { gain: 0 });
    this.#gain.connect(new WaveShaperNode(this.#context, { curve: limiterCurve() })).connect(this.#context.destination);
    this.setVolume(this.#volume);
    this.#loopAmbience();
  }

  #start(clip, sampleRate, loop) {
    if (this.#context === undefined || clip.length === 0) {
      return undefined;
    }
    const buffer = new AudioBuffer({ length: clip.length, sampleRate });
    buffer.copyToChannel(clip, 0);
    const source = new AudioBufferSourceNode(this.#context, { buffer, loop });
    source.connect(this.#gain);
    source.start();
    return source;
  }

  #loopAmbience() {
    this.#ambienceSource?.stop();
    this.#ambienceSource = this.#ambience && this.#start(this.#ambience.clip, this.#ambience.sampleRate, true);
  }

  play(clip, sampleRate) {
    this.#start(clip, sampleRate, false);
  }

  setAmbience(clip, sampleRate) {
    // The clip is a view of the game's memory, which is about to be reused.
    this.#ambience = { clip: clip.slice(), sampleRate };
    this.#loopAmbience();
  }

  setVolume(volume) {
    this.#volume = volume;
    const gain = document.hidden ? 0 : volume / HEADROOM;
    this.#gain?.gain.setTargetAtTime(gain, this.#context.currentTime, SECONDS_TO_FADE);
  }
}
