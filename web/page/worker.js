// A second copy of the program, which runs one task at a time.

import { ChosenFiles } from "./files.js";
import start from "./linklight.js";

let server;
let panic;

globalThis.linklight = {
  isWorker: () => true,
  showFailure(cause) {
    panic = cause;
  },
  workers: {
    serve(callback) {
      server = callback;
    },
    report: (report) => postMessage({ report }),
  },
};

onmessage = async ({ data: { module, entry, request, opened } }) => {
  try {
    globalThis.linklight.files = new ChosenFiles(opened);
    if (server === undefined) {
      await start({ module_or_path: module });
    }
    postMessage({ result: server(entry, request) });
  } catch (error) {
    postMessage({ failure: panic ?? String(error) });
  }
};
