// The canvas takes every key that reaches it, so the browser's own shortcuts are stopped on their way there.

const FUNCTION_KEYS = ["F11", "F12"];
const LETTERS_FOR_THE_GAME = ["a", "s", "y", "z"];
// A shortcut whose letter lies on one of these takes Ctrl while the robot is driven.
const DRIVING_CODES = ["KeyW", "KeyA", "KeyS", "KeyD"];

function isForBrowser({ key, code, ctrlKey, metaKey, altKey }) {
  // Ctrl with Alt is how some keyboards type a character.
  if ((ctrlKey || metaKey) && !altKey && key.length === 1) {
    const letter = /[ -~]/.test(key) ? key : code.replace("Key", "");
    return !LETTERS_FOR_THE_GAME.includes(letter.toLowerCase()) && !(DRIVING_CODES.includes(code) && letter !== "d");
  }
  return FUNCTION_KEYS.includes(key);
}

export function leaveShortcutsToTheBrowser() {
  addEventListener("keydown", (event) => isForBrowser(event) && event.stopPropagation(), { capture: true });
}
