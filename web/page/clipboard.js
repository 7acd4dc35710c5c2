// Copies links, and takes what is pasted.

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

  async copyLink(fragment) {
    const address = new URL(fragment, location.href).href;
    try {
      await navigator.clipboard.writeText(address);
      this.#wasCopied = true;
    } catch {
      prompt("Copy this link:", address);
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
