// The game's disk: local storage for what it saves, and memory for what the player opens.

import { Locks } from "./locks.js";

const PREFIX = "linklight/";
const MILLISECONDS_FOR_A_DOWNLOAD = 60_000;
const MOST_YAML_BYTES = 2 ** 16;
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

function nameOf(path) {
  return path.split(/[/\\]/).pop();
}

// Only to know what to ask for. The game reads the file properly, and reports what is wrong with it.
async function pictureNamedBy(file) {
  const text = /\.ya?ml$/i.test(file.name) ? await file.slice(0, MOST_YAML_BYTES).text().catch(() => "") : "";
  const path = /^image:\s*["']?([^"'#\r\n]+)/m.exec(text)?.[1];
  return path && nameOf(path.trim());
}

// The files that were chosen together, for a worker. A browser tells no folders, so any path to one of them finds it.
export class ChosenFiles {
  #files;

  constructor(files) {
    this.#files = new Map([...files].map(([path, file]) => [nameOf(path), file]));
  }

  read(path) {
    return this.#files.get(nameOf(path))?.bytes;
  }

  stamp(path) {
    const file = this.#files.get(nameOf(path));
    return file && Float64Array.of(file.modified, file.bytes.length);
  }
}

export class Files {
  // From a path to { bytes, modified }.
  #opened = new Map();
  #waiting;
  #announce;
  #locks = new Locks();
  // A map's YAML, while the player is asked for its picture.
  #halfAMap = [];
  #tab = crypto.getRandomValues(new Uint32Array(1))[0];

  // Takes dropped files, and keeps up with the locks of other tabs.
  watch(announce) {
    this.#announce = announce;
    addEventListener("dragover", (event) => event.preventDefault());
    addEventListener("drop", (event) => {
      event.preventDefault();
      const isAsking = document.getElementById("picture").open;
      document.getElementById("picture").close();
      this.#open([...(isAsking ? this.#halfAMap : []), ...event.dataTransfer.files]);
    });
    this.#locks.watch();
    document.getElementById("choose-picture").addEventListener("click", () => this.#choose(this.#halfAMap));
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

  lock(path) {
    return this.#locks.lock(path);
  }

  unlock(path) {
    this.#locks.unlock(path);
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
    this.#choose([]);
  }

  #choose(earlier) {
    const input = document.createElement("input");
    input.type = "file";
    input.multiple = true;
    input.addEventListener("change", () => this.#open([...earlier, ...input.files]));
    input.click();
  }

  // Each batch has a folder of its own, so that saving one never replaces an earlier file of the same name.
  async #open(files) {
    if (files.length === 0) {
      return;
    }
    const main = files.find((file) => /\.ya?ml$/i.test(file.name)) ?? files[0];
    const picture = files.length === 1 && (await pictureNamedBy(main));
    if (picture) {
      this.#halfAMap = files;
      document.getElementById("picture-text").textContent = `${main.name} describes a map, whose picture is ${picture}.`;
      document.getElementById("picture").showModal();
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
    this.#waiting = folder + main.name;
    this.#announce();
  }

  takeOpened() {
    const path = this.#waiting;
    this.#waiting = undefined;
    return path;
  }
}
