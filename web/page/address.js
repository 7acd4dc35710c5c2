// The address and the Back button. While the game is past its title, the history has one entry more, which Back uses up.

const OUTER = "outer";
const INNER = "inner";

export class Address {
  #fragment = location.hash;
  #link = location.hash || undefined;
  #hasWayBack = false;
  #wentBack = false;
  #isReturning = false;
  #isLeaving = false;

  constructor(announce) {
    history.replaceState(history.state ?? OUTER, "");
    addEventListener("popstate", ({ state }) => {
      if (state === null) {
        // The player has put a new link in the address.
        this.#fragment = location.hash;
        this.#link = location.hash || undefined;
        history.replaceState(OUTER, "");
      } else {
        this.#show();
        this.#arriveAt(state);
      }
      this.setWayBack(this.#hasWayBack);
      announce();
    });
  }

  #arriveAt(entry) {
    this.#isReturning = entry === OUTER && this.#hasWayBack;
    if (this.#isReturning) {
      // Chromium's Back skips a page that adds an entry without a click, so the old entry is used again.
      this.#wentBack = true;
      history.forward();
    } else if (entry === OUTER || this.#isLeaving) {
      // Each link that was put in the address has left two entries.
      this.#isLeaving = true;
      history.back();
    }
  }

  #show() {
    history.replaceState(history.state, "", location.pathname + location.search + this.#fragment);
  }

  setWayBack(hasWayBack) {
    this.#hasWayBack = hasWayBack;
    this.#isLeaving &&= !hasWayBack;
    if (hasWayBack && history.state !== INNER && !this.#isReturning) {
      history.pushState(INNER, "");
    }
  }

  forgetLink() {
    this.#fragment = "";
    this.#show();
  }

  takeLink() {
    const link = this.#link;
    this.#link = undefined;
    return link;
  }

  takeBack() {
    const wentBack = this.#wentBack;
    this.#wentBack = false;
    return wentBack;
  }
}
