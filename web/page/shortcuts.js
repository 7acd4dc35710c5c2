// The canvas takes every key that reaches it, so the browser's own shortcuts are stopped on their way there.

const FUNCTION_KEYS = ["F11", "F12"];
// Select all, save, redo and undo.
const LETTERS_FOR_THE_GAME = ["a", "s", "y", "z"];

function isForBrowser({ key, code, ctrlKey, metaKey, altKey }) {
  // Ctrl with Alt is how some keyboards type a character.
  const isCommand = (ctrlKey || metaKey) && !altKey;
  if (isCommand && key.length === 1) {
    // A layout with no Latin letters has its shortcuts where a US keyboard does.
    const letter = /[ -~]/.test(key) ? key : code.replace("Key", "");
    return !LETTERS_FOR_THE_GAME.includes(letter.toLowerCase());
  }
  const goesThroughHistory = altKey && ["ArrowLeft", "ArrowRight"].includes(key);
  // F5 alone presents the lab.
  return FUNCTION_KEYS.includes(key) || (isCommand && key === "F5") || goesThroughHistory;
}

export function leaveShortcutsToTheBrowser() {
  addEventListener("keydown", (event) => isForBrowser(event) && event.stopPropagation(), { capture: true });
}
