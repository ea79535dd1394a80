// One key for each act on a suggestion. The controls name their keys in aria-keyshortcuts.

import { isComposing, isUndo } from "../web/typing.js";

// On a Cyrillic or Arabic layout the key has another letter, in the same place.
function keyOf({ key, code }) {
  if (key === "Escape" || /^[a-z\d]$/i.test(key)) return key.toLowerCase();
  return /^(?:Key|Digit)(.)$/.exec(code)?.[1].toLowerCase();
}

function controlFor(event) {
  const isTyping = event.target.matches("input, textarea, select");
  if (isTyping && event.key !== "Escape") return null;
  if (isUndo(event)) return document.querySelector("#notices button");
  if (event.ctrlKey || event.metaKey || event.altKey) return null;
  const controls = [...document.querySelectorAll("[aria-keyshortcuts]")];
  return controls.find((each) => each.getAttribute("aria-keyshortcuts").toLowerCase() === keyOf(event));
}

document.addEventListener("keydown", (event) => {
  // A key that is held down must not accept tables that nobody has read.
  if (event.repeat || isComposing(event)) return;
  const control = controlFor(event);
  if (!control) return;
  event.preventDefault();
  // Accepting confirms the whole table, so the key first brings the rest of it into view.
  const table = control.matches(".primary") && [...document.querySelectorAll(".suggestion table")].at(-1);
  if (table && table.getBoundingClientRect().bottom > innerHeight) scrollBy(0, 0.8 * innerHeight);
  else control.click();
});
