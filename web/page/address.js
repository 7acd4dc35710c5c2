// The address and the Back button. While the game is past its title, the history has one entry more, which Back uses up.

const OUTER = "outer";
const INNER = "inner";

export class Address {
  #fragment = location.hash;
  #link = location.hash || undefined;
  #hasWayBack = false;
  #wentBack = false;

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
        if (state === OUTER && this.#hasWayBack) {
          this.#wentBack = true;
        } else if (state === OUTER) {
          history.back();
        }
      }
      this.setWayBack(this.#hasWayBack);
      announce();
    });
  }

  #show() {
    history.replaceState(history.state, "", location.pathname + location.search + this.#fragment);
  }

  setWayBack(hasWayBack) {
    this.#hasWayBack = hasWayBack;
    if (hasWayBack && history.state !== INNER) {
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
