// Tells which files other tabs hold. A page that is not secure has no Web Locks, so there the tabs ask one another.

const NAME = "linklight/";
const MILLISECONDS_BETWEEN_LOOKS = 1000;
// A busy tab may be this many questions behind with its answer.
const MOST_ROUNDS_LATE = 5;

export class Locks {
  // From a path to what releases it.
  #own = new Map();
  // From a path to the round in which another tab was last known to hold it.
  #others = new Map();
  #round = 0;
  #channel;

  watch() {
    if (!navigator.locks) {
      this.#channel = new BroadcastChannel(NAME);
      this.#channel.onmessage = ({ data }) => this.#hear(data);
    }
    this.#look();
    setInterval(() => this.#look(), MILLISECONDS_BETWEEN_LOOKS);
  }

  #hear({ asks, held = [] }) {
    for (const path of held) {
      this.#others.set(path, this.#round);
    }
    if (asks) {
      this.#channel.postMessage({ held: [...this.#own.keys()] });
    }
  }

  async #look() {
    this.#round++;
    if (this.#channel) {
      this.#channel.postMessage({ asks: true });
    } else {
      const state = await navigator.locks.query().catch(() => undefined);
      this.#others = new Map(state?.held.map((lock) => [lock.name.slice(NAME.length), this.#round]));
    }
  }

  lock(path) {
    if (this.#own.has(path) || this.#round - this.#others.get(path) <= MOST_ROUNDS_LATE) {
      return false;
    }
    const released = new Promise((release) => this.#own.set(path, release));
    navigator.locks?.request(NAME + path, () => released).catch(() => undefined);
    this.#channel?.postMessage({ held: [path] });
    return true;
  }

  unlock(path) {
    this.#own.get(path)?.();
    this.#own.delete(path);
    this.#others.delete(path);
  }
}
