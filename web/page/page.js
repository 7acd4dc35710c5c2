// Loads the game, and gives it the `linklight` object that src/game/platform/page.rs describes.

import { Address } from "./address.js";
import { Clipboard } from "./clipboard.js";
import { Files } from "./files.js";
import { fontWith } from "./letters.js";
import start from "./linklight.js";
import { leaveShortcutsToTheBrowser } from "./shortcuts.js";
import { Sound } from "./sound.js";
import { Workers } from "./workers.js";

const canvas = document.getElementById("game");
const cover = document.getElementById("cover");
const progress = document.getElementById("progress");
const status = document.getElementById("status");

let hasNews = false;
let wake = () => {};

function announce() {
  hasNews = true;
  wake();
}

function stopWith(sentence) {
  cover.hidden = false;
  progress.hidden = true;
  status.textContent = sentence;
}

async function request(name) {
  const response = await fetch(name);
  if (!response.ok) {
    throw new Error(`the server answered ${response.status} for ${name}`);
  }
  return response;
}

// The program is stored packed, so that the download is small on any host.
async function download() {
  const response = await request("linklight.wasm.pack");
  const size = Number(response.headers.get("Content-Length"));
  const reader = response.body.getReader();
  const chunks = [];
  let received = 0;
  for (let part = await reader.read(); !part.done; part = await reader.read()) {
    chunks.push(part.value);
    received += part.value.length;
    if (size > 0) {
      progress.value = received / size;
    }
  }
  return new Blob(chunks);
}

async function compile(packed) {
  const { instance } = await WebAssembly.instantiate(await (await request("unpack.wasm")).arrayBuffer());
  const unpacker = instance.exports;
  // The memory moves when it grows, so each view of it is made afresh.
  const view = (length) => new Uint8Array(unpacker.memory.buffer, unpacker.address(), length);
  const bytes = new Uint8Array(await packed.arrayBuffer());
  unpacker.make_room(bytes.length);
  view(bytes.length).set(bytes);
  const length = unpacker.unpack();
  if (length === 0) {
    throw new Error("the download is damaged");
  }
  return WebAssembly.compile(view(length));
}

function today() {
  const now = new Date();
  const twoDigits = (number) => String(number).padStart(2, "0");
  return `${now.getFullYear()}-${twoDigits(now.getMonth() + 1)}-${twoDigits(now.getDate())}`;
}

function host(files, module) {
  return {
    files,
    address: new Address(announce),
    clipboard: new Clipboard(announce),
    workers: new Workers(module, files),
    sound: new Sound(),
    isWorker: () => false,
    showGame() {
      cover.hidden = true;
      canvas.focus();
    },
    showFailure(cause) {
      console.error(cause);
      stopWith(`Linklight has stopped. Reload the page to go on. (${cause})`);
    },
    fontWith,
    today,
    hasCoarsePointer: () => matchMedia("(pointer: coarse)").matches,
    setTitle(title) {
      document.title = title;
    },
    onNews(callback) {
      wake = callback;
    },
    takeNews() {
      const had = hasNews;
      hasNews = false;
      return had;
    },
    canFillScreen: () => document.fullscreenEnabled === true,
    fillsScreen: () => Boolean(document.fullscreenElement),
    fillScreen(isWanted) {
      // If it is refused, the box stays as it was.
      (isWanted ? document.documentElement.requestFullscreen() : document.exitFullscreen()).catch(() => undefined);
    },
    offerProbe(probe) {
      globalThis.linklight.probe = probe;
    },
  };
}

async function run() {
  if (!document.createElement("canvas").getContext("webgl2")) {
    stopWith("Linklight needs WebGL 2, which this browser lacks or has turned off.");
    return;
  }
  leaveShortcutsToTheBrowser();
  document.addEventListener("fullscreenchange", announce);
  canvas.addEventListener("webglcontextlost", () => stopWith("The graphics were reset. Reload the page to go on."));
  const files = new Files();
  files.watch(announce);
  const packed = await download();
  status.textContent = "Starting…";
  const module = await compile(packed);
  globalThis.linklight = host(files, module);
  await start({ module_or_path: module });
}

run().catch((error) => stopWith(`Linklight could not be loaded: ${error.message}.`));
