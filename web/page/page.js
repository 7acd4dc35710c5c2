// Loads the game, and gives it the `linklight` object that src/game/platform/page.rs describes.

import { Files } from "./files.js";
import start from "./linklight.js";
import { Sound } from "./sound.js";
import { Workers } from "./workers.js";

const GZIP_SIGNATURE = [0x1f, 0x8b];

const canvas = document.getElementById("game");
const cover = document.getElementById("cover");
const progress = document.getElementById("progress");
const status = document.getElementById("status");

let link = location.hash || undefined;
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

// The program is stored packed, so that the download is small on any host.
async function download() {
  const response = await fetch("linklight.wasm.pack");
  if (!response.ok) {
    throw new Error(`the server answered ${response.status}`);
  }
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
  const signature = new Uint8Array(await packed.slice(0, GZIP_SIGNATURE.length).arrayBuffer());
  // A host may have had the browser unpack it already.
  const isPacked = GZIP_SIGNATURE.every((byte, index) => signature[index] === byte);
  const stream = isPacked ? packed.stream().pipeThrough(new DecompressionStream("gzip")) : packed.stream();
  return WebAssembly.compile(await new Response(stream).arrayBuffer());
}

async function copyLink(fragment) {
  const address = new URL(fragment, location.href).href;
  try {
    await navigator.clipboard.writeText(address);
  } catch {
    prompt("Copy this link:", address);
  }
}

function host(files, module) {
  return {
    files,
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
    takeLink() {
      const taken = link;
      link = undefined;
      return taken;
    },
    copyLink,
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
  addEventListener("hashchange", () => {
    link = location.hash || undefined;
    announce();
  });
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
