// Runs the game's tasks, each in a worker that is ended if the task is cancelled.

const MOST_IDLE_WORKERS = 2;

export class Workers {
  #module;
  #files;
  #idle = [];
  // From a number to { worker, report, result, failure }.
  #tasks = new Map();
  #started = 0;

  constructor(module, files) {
    this.#module = module;
    this.#files = files;
  }

  start(entry, request, file) {
    const task = {};
    this.#tasks.set(++this.#started, task);
    try {
      // The one that was used last is the likeliest to have this level ready.
      task.worker = this.#idle.pop() ?? new Worker("worker.js", { type: "module" });
    } catch (error) {
      task.failure = error.message;
      return this.#started;
    }
    task.worker.onmessage = ({ data }) => Object.assign(task, data);
    task.worker.onerror = (event) => {
      task.failure ??= event.message ?? "it could not be started";
    };
    const opened = file === undefined ? new Map() : this.#files.beside(file);
    task.worker.postMessage({ module: this.#module, entry, request, opened });
    return this.#started;
  }

  stop(number) {
    const { worker, result } = this.#tasks.get(number);
    this.#tasks.delete(number);
    if (result !== undefined && this.#idle.length < MOST_IDLE_WORKERS) {
      this.#idle.push(worker);
    } else {
      worker?.terminate();
    }
  }

  takeReport(number) {
    const task = this.#tasks.get(number);
    const report = task.report;
    task.report = undefined;
    return report;
  }

  takeResult(number) {
    const { result, failure } = this.#tasks.get(number);
    if (failure !== undefined) {
      throw failure;
    }
    return result;
  }
}
