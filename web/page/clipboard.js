// Copies links and results, and takes what is pasted.

export class Clipboard {
  #announce;
  #wasCopied;
  #pasted;

  constructor(announce) {
    this.#announce = announce;
    addEventListener("paste", (event) => {
      // The field behind an on-screen keyboard passes its text on by itself.
      if (!(event.target instanceof HTMLInputElement)) {
        this.#pasted = event.clipboardData.getData("text/plain");
        announce();
      }
    });
  }

  copyLink(fragment) {
    this.copyText(new URL(fragment, location.href).href);
  }

  async copyText(text) {
    try {
      await navigator.clipboard.writeText(text);
      this.#wasCopied = true;
    } catch {
      prompt("Copy this:", text);
      this.#wasCopied = false;
    }
    this.#announce();
  }

  takeWasCopied() {
    const wasCopied = this.#wasCopied;
    this.#wasCopied = undefined;
    return wasCopied;
  }

  takePasted() {
    const pasted = this.#pasted;
    this.#pasted = undefined;
    return pasted;
  }
}
