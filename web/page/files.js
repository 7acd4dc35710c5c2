// The game's disk: local storage for what it saves, and memory for what the player opens.

const PREFIX = "linklight/";
const MILLISECONDS_BETWEEN_LOOKS_AT_LOCKS = 1000;
const MILLISECONDS_FOR_A_DOWNLOAD = 60_000;
const MOST_BYTES_OPENED = 64 * 2 ** 20;

// Even to name `localStorage` throws where it is refused.
function stored(path) {
  try {
    return localStorage.getItem(PREFIX + path);
  } catch {
    return null;
  }
}

function storedPaths() {
  try {
    return Object.keys(localStorage).filter((key) => key.startsWith(PREFIX)).map((key) => key.slice(PREFIX.length));
  } catch {
    return [];
  }
}

function folderOf(path) {
  return path.slice(0, path.lastIndexOf("/") + 1);
}

export class Files {
  // From a path to { bytes, modified }.
  #opened;
  #waiting;
  #announce;
  #ownLocks = new Map();
  #heldLocks = new Set();
  #tab = crypto.getRandomValues(new Uint32Array(1))[0];

  constructor(opened = new Map()) {
    this.#opened = opened;
  }

  // Takes dropped files, and keeps up with the locks of other tabs.
  watch(announce) {
    this.#announce = announce;
    addEventListener("dragover", (event) => event.preventDefault());
    addEventListener("drop", (event) => {
      event.preventDefault();
      this.#open([...event.dataTransfer.files]);
    });
    this.#lookAtLocks();
    setInterval(() => this.#lookAtLocks(), MILLISECONDS_BETWEEN_LOOKS_AT_LOCKS);
  }

  // A stored file is the time of its last change, a line break, and its text.
  #find(path) {
    if (this.#opened.has(path)) {
      return this.#opened.get(path);
    }
    const entry = stored(path);
    if (entry === null) {
      return undefined;
    }
    const split = entry.indexOf("\n");
    return { bytes: new TextEncoder().encode(entry.slice(split + 1)), modified: Number(entry.slice(0, split)) || 0 };
  }

  read(path) {
    return this.#find(path)?.bytes;
  }

  stamp(path) {
    const file = this.#find(path);
    return file && Float64Array.of(file.modified, file.bytes.length);
  }

  write(path, text) {
    try {
      localStorage.setItem(PREFIX + path, `${Date.now()}\n${text}`);
    } catch (error) {
      const isFull = error.name === "QuotaExceededError";
      return isFull ? "the browser's storage is full" : "the browser refuses to store anything for this page";
    }
    this.#opened.delete(path);
    return undefined;
  }

  remove(path) {
    this.#opened.delete(path);
    if (stored(path) !== null) {
      localStorage.removeItem(PREFIX + path);
    }
  }

  paths() {
    return [...new Set([...this.#opened.keys(), ...storedPaths()])];
  }

  // What a worker needs to read a file, which may name others in its folder.
  beside(path) {
    const neighbours = this.paths().filter((other) => folderOf(other) === folderOf(path));
    return new Map(neighbours.map((other) => [other, this.#find(other)]));
  }

  // A page that is not secure has no locks. It is then as a folder that cannot hold them.
  async #lookAtLocks() {
    const state = await navigator.locks?.query().catch(() => undefined);
    this.#heldLocks = new Set(state?.held.map((lock) => lock.name));
  }

  lock(path) {
    if (this.#ownLocks.has(path) || this.#heldLocks.has(PREFIX + path)) {
      return false;
    }
    const released = new Promise((release) => this.#ownLocks.set(path, release));
    navigator.locks?.request(PREFIX + path, () => released).catch(() => undefined);
    return true;
  }

  unlock(path) {
    this.#ownLocks.get(path)?.();
    this.#ownLocks.delete(path);
    this.#heldLocks.delete(PREFIX + path);
  }

  tabNumber() {
    return this.#tab;
  }

  download(name, bytes) {
    const anchor = document.createElement("a");
    anchor.href = URL.createObjectURL(new Blob([bytes], { type: "application/octet-stream" }));
    anchor.download = name;
    anchor.click();
    setTimeout(() => URL.revokeObjectURL(anchor.href), MILLISECONDS_FOR_A_DOWNLOAD);
  }

  // Several may be chosen, because a ROS map is two files.
  pick() {
    const input = document.createElement("input");
    input.type = "file";
    input.multiple = true;
    input.addEventListener("change", () => this.#open([...input.files]));
    input.click();
  }

  // Each batch has a folder of its own, so that saving one never replaces an earlier file of the same name.
  async #open(files) {
    if (files.length === 0) {
      return;
    }
    let folder = "opened/";
    for (let number = 2; this.paths().some((path) => folderOf(path) === folder); number++) {
      folder = `opened-${number}/`;
    }
    for (const file of files) {
      try {
        if (file.size > MOST_BYTES_OPENED) {
          throw new Error(`a browser opens files of up to ${MOST_BYTES_OPENED / 2 ** 20} MiB`);
        }
        this.#opened.set(folder + file.name, { bytes: new Uint8Array(await file.arrayBuffer()), modified: Date.now() });
      } catch (error) {
        alert(`${file.name} cannot be read: ${error.message}`);
        return;
      }
    }
    const main = files.find((file) => /\.ya?ml$/i.test(file.name)) ?? files[0];
    this.#waiting = folder + main.name;
    this.#announce();
  }

  takeOpened() {
    const path = this.#waiting;
    this.#waiting = undefined;
    return path;
  }
}
