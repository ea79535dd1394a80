// Question mode. The field starts with the prediction, so Enter is "yes" until it is changed.
// Where there is none yet, it starts with the nearest form, which is to be changed.

import * as outbox from "../web/outbox.js";
import { isComposing, isUndo } from "../web/typing.js";

const card = document.getElementById("question");
const made = []; // this page's answers, for undoing
const isOurs = (item) => item.url.startsWith(location.pathname);
let waiting = outbox.items.findLast((item) => isOurs(item) && !item.refusal);

const form = () => card.querySelector("form.question");
const field = () => card.querySelector("#form");
const draftKey = () => form().dataset.url.split("?")[0] + form().dataset.key;
const predicted = () => form().dataset.predicted;
const isChanged = () => field().value.trim() !== field().defaultValue;
// A phone's keyboard would cover the buttons, and most predictions need no typing.
const tapping = () => predicted() && matchMedia("(pointer: coarse)").matches;

function draw() {
  card.setAttribute("aria-busy", Boolean(waiting));
  const isStalled = Boolean(waiting) && !outbox.isMoving();
  card.querySelector("[data-undo-last]").hidden = isStalled || !made.length;
  if (!form()) return;
  field().readOnly = Boolean(waiting);
  card.querySelector(".stalled").hidden = !isStalled;
  const gap = card.querySelector(".sentence .gap");
  if (gap) gap.textContent = field().value;
  const differs = isChanged();
  for (const part of card.querySelectorAll("[data-when]")) {
    part.hidden = (part.dataset.when === "changed") !== differs;
  }
}

function begin() {
  if (form()) field().value = outbox.drafts.get(draftKey()) ?? field().value;
  draw();
  if (!form()) return card.querySelector("textarea, a")?.focus();
  // Selected, as in a table: typing replaces the prediction, and End goes on to mend its ending.
  if (isChanged() || tapping() || !predicted()) field().setSelectionRange(field().value.length, field().value.length);
  else field().select();
  (tapping() ? card.querySelector("h2") : field()).focus({ preventScroll: true });
}

function answer(state, forms = "") {
  if (waiting) return;
  const { url, key, about } = form().dataset;
  const said = forms || card.querySelector(`[data-state=${state}]`).textContent;
  if (forms) field().value = forms; // what was answered stays in view until it is saved
  const answers = [{ cell: key, state, forms, predicted: predicted() }];
  waiting = outbox.post({ url, answers, text: `${about}: ${said}` });
  made.push(waiting);
  outbox.drafts.forget(draftKey());
  draw();
}

function submit(both) {
  const typed = field().value.trim();
  if (!typed) field().focus();
  else if (isChanged()) answer("given", both && predicted() ? `${predicted()} / ${typed}` : typed);
  else if (predicted()) answer("confirmed", typed);
  else card.querySelector("[data-same]").focus(); // a form to start from is not accepted by habit
}

function undo() {
  if (waiting || !made.length) return;
  const item = made.pop();
  waiting = outbox.post({ url: item.url, undo: item.id, text: `${card.dataset.undo}: ${item.text}` });
  draw();
}

function offerNext(step) {
  const rivals = [...card.querySelectorAll("[data-form]:not([data-same])")].map((button) => button.dataset.form);
  const offers = [field().defaultValue, ...rivals];
  const at = offers.indexOf(field().value);
  if (at >= 0) field().value = offers.at((at + step) % offers.length);
  draw();
}

card.addEventListener("input", ({ target }) => {
  if (target !== field()) return;
  outbox.drafts.set(draftKey(), field().value);
  draw();
});

card.addEventListener("submit", (event) => {
  if (event.target !== form()) return;
  event.preventDefault();
  submit(false);
});

card.addEventListener("click", (event) => {
  const { state, form: rival, both, undoLast } = event.target.closest("button")?.dataset ?? {};
  // The second half of a double click would answer a question that nobody has read.
  if (event.detail > 1) event.preventDefault();
  else if (state) answer(state);
  else if (rival) answer("given", rival);
  else if (both !== undefined) submit(true);
  else if (undoLast !== undefined) undo();
});

document.addEventListener("keydown", (event) => {
  const typing = event.target === field();
  if (isComposing(event)) return;
  if (event.target.matches("textarea")) return;
  if (isUndo(event) && !(typing && isChanged())) undo();
  else if (!typing || waiting) return;
  else if (event.key === "Enter") event.repeat || submit(event.shiftKey);
  else if (event.key === "ArrowDown") offerNext(1);
  else if (event.key === "ArrowUp") offerNext(-1);
  else if (event.key === "Escape") {
    field().value = field().defaultValue;
    field().dispatchEvent(new Event("input", { bubbles: true }));
  } else return;
  event.preventDefault();
});

document.addEventListener("outbox", ({ detail: { item, fate, reply } }) => {
  if (!isOurs(item) || fate === "unsaved") return draw();
  if (item === waiting) waiting = null;
  if (fate === "refused" && made.at(-1) === item) made.pop();
  if (!reply) return draw();
  card.replaceChildren(...reply.body.childNodes);
  begin();
});

begin();
