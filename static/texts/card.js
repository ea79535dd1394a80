// The card of one word of the text: which word it is about, and where the focus goes.

import { isComposing } from "../web/typing.js";

const holder = document.getElementById("word");
let chosen = null; // the id of its word in the text

function mark() {
  const at = holder.querySelector("[data-at]")?.dataset.at;
  document.querySelector(".passage [aria-current]")?.removeAttribute("aria-current");
  if (at) {
    chosen = `at-${at}`;
    document.getElementById(chosen)?.setAttribute("aria-current", "true");
  } else if (chosen) {
    document.getElementById(chosen)?.focus({ preventScroll: true });
    chosen = null;
  }
}

function close() {
  holder.replaceChildren();
  mark();
}

new MutationObserver(() => holder.querySelector("h2")?.focus({ preventScroll: true })).observe(holder, {
  childList: true,
});
// While the last card's open section is there, the browser would shut that of the next.
holder.addEventListener("htmx:beforeSwap", ({ detail }) => {
  if (detail.target === holder && detail.shouldSwap) holder.querySelector("[open]")?.removeAttribute("open");
});
document.addEventListener("htmx:afterSettle", mark);
mark();

holder.addEventListener("click", (event) => {
  if (!event.target.closest("[data-close]")) return;
  event.preventDefault();
  close();
});

document.addEventListener("keydown", (event) => {
  if (event.key === "Escape" && !isComposing(event)) close();
});
