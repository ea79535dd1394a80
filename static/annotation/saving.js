// Decisions go through the outbox. The next page waits for them, since it depends on them.

import { items, post } from "../web/outbox.js";

const state = document.getElementById("saving");
let waiting = null;

const unsaved = () => items.some((item) => !item.refusal);

export function save(url, text, answers) {
  post({ url, text, answers });
  state.textContent = state.dataset.saving;
}

export function afterSaving(action) {
  if (unsaved()) waiting = action;
  else action();
}

document.addEventListener("outbox", ({ detail: { fate } }) => {
  if (!state) return;
  if (fate === "unsaved" || fate === "refused") {
    state.textContent = state.dataset.unsaved;
    waiting = null; // or the page would be left at some unexpected later moment
  } else if (!unsaved()) {
    state.textContent = items.length ? state.dataset.unsaved : state.dataset.saved;
    waiting?.();
    waiting = null;
  }
});

document.addEventListener("click", (event) => {
  const link = event.target.closest("main a[href]");
  if (!link || !unsaved() || event.ctrlKey || event.metaKey) return;
  event.preventDefault();
  afterSaving(() => location.assign(link.href));
});

document.getElementById("train")?.addEventListener("submit", (event) => {
  if (!unsaved()) return;
  event.preventDefault();
  afterSaving(() => event.target.submit());
});

// How far an arrow key moves through what is written in this element.
export function stepOf(event, element) {
  const step = { ArrowLeft: -1, ArrowRight: 1 }[event.key] ?? 0;
  return element.dir === "rtl" ? -step : step;
}
