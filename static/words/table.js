// A word's table: each cell is saved as it is left, and replies are merged in around the typing.

import { following, isUnfolded, neighbour, passed, placeBlock, readBlock } from "./grid.js";
import * as outbox from "../web/outbox.js";
import { report } from "../web/requests.js";
import { showTimes } from "../web/times.js";
import { isComposing, isUndo } from "../web/typing.js";

const sheet = document.getElementById("sheet");
const url = sheet?.dataset.url;
const POLL_MS = 2000;
const latest = new Map(); // a cell's answer that the server does not have yet
const saved = new Map(); // what the server said of a cell while it was being typed in
const made = []; // this page's answers, for undoing
let chosen = null; // the cell that the buttons act on
let deferred = null; // a link or button pressed while an answer was on its way
let isBehind = false; // an answer was saved, but the predictions that follow from it did not come
let version = 0; // rises with each reply, so that an older one is not shown over it

const inputOf = (cell) => cell.querySelector(".cell-input");
const cells = new Map(); // by key. A telling form is there twice: at the top, and in its pane.
// A vast table loads its panes as they are opened, and replies bring only the cells that it has.
const loaded = () => ("vast" in sheet.dataset ? [...cells.values()].map(([{ id }]) => id.split("-").at(-1)).join() : "");
const post = (item) => outbox.post({ url, cells: loaded(), ...item });
const cellsOf = (item) => item.answers.flatMap(({ cell }) => cells.get(cell) ?? []);
const sentFor = (cell, item) => item.answers.find((sent) => sent.cell === cell.dataset.key);
const draftKey = (cell) => url + cell.dataset.key;

function answer(targets, state = "given") {
  const answers = targets.map((cell) => {
    const { key, predicted } = cell.dataset;
    return { cell: key, state, forms: inputOf(cell).value, predicted };
  });
  const said = (input) => (state === "given" ? input.value : sheet.querySelector(`[data-state=${state}]`).textContent);
  const parts = targets.map(inputOf).map((input) => `${input.getAttribute("aria-label")}: ${said(input)}`);
  const isCorrection = state === "given" && answers.length === 1 && answers[0].forms && answers[0].predicted;
  const read = (isCorrection ? passed(targets[0]) : [])
    .filter((cell) => cell.matches(".is-predicted") && !latest.has(cell))
    .map((cell) => ({ read: cell.dataset.key, as: cell.dataset.predicted }));
  const item = post({ answers, read, text: `${sheet.dataset.word}, ${parts.join("; ")}` });
  made.push(item);
  for (const cell of cellsOf(item)) {
    latest.set(cell, item);
    if (!targets.includes(cell)) inputOf(cell).value = sentFor(cell, item).forms;
    outbox.drafts.forget(draftKey(cell));
    cell.classList.remove("is-edited", "is-unsaved");
    cell.classList.add("is-saving");
  }
}

function undo() {
  const item = made.pop();
  if (!item) return;
  if (item.refusal) outbox.discard(item);
  else post({ undo: item.id, text: `${sheet.dataset.undo}: ${item.text}` });
  const cell = cellsOf(item).findLast(isUnfolded);
  if (cell) enter(cell);
}

// Back to what the server last said, or to the answer that is on its way there.
function revert(cell) {
  const waiting = latest.has(cell) ? sentFor(cell, latest.get(cell)) : null;
  inputOf(cell).value = waiting?.forms ?? inputOf(cell).defaultValue;
  outbox.drafts.forget(draftKey(cell));
  cell.classList.remove("is-edited");
  if (!waiting) cell.classList.remove("is-saving", "is-unsaved");
  if (saved.has(cell)) merge(cell, saved.get(cell));
}

function merge(cell, fresh) {
  const input = inputOf(cell);
  const typing = latest.has(cell) || cell.matches(".is-edited");
  const [text, start, end] = [input.value, input.selectionStart, input.selectionEnd];
  saved.set(cell, fresh); // for Escape. An input method must not have its field touched.
  if (typing) return;
  saved.delete(cell);
  cell.className = fresh.className;
  cell.dataset.predicted = fresh.dataset.predicted;
  for (const part of [".cell-form", ".cell-note"]) {
    cell.querySelector(part).replaceChildren(...fresh.querySelector(part).cloneNode(true).childNodes);
  }
  input.value = input.defaultValue = inputOf(fresh).defaultValue;
  if (input !== document.activeElement) return;
  if (input.value === text) input.setSelectionRange(start, end);
  else input.select();
}

function show(reply) {
  version += 1;
  isBehind = false;
  for (const fresh of reply.querySelectorAll(".cell")) {
    for (const cell of cells.get(fresh.dataset.key) ?? []) merge(cell, fresh);
  }
  const focused = document.activeElement;
  for (const part of reply.querySelectorAll("[data-reply] > [id]:not(.cell)")) {
    document.getElementById(part.id)?.replaceChildren(...part.childNodes);
  }
  if (!focused.isConnected) document.getElementById(focused.id)?.focus();
  for (const button of document.querySelectorAll("[data-undo-last]")) button.hidden = !made.length;
  if (sheet.querySelector(".history[open]")) htmx.trigger(".history > div", "refresh");
  showTimes();
  if (chosen) choose(chosen);
}

async function refresh() {
  const asked = version;
  const reply = await fetchTable({ cells: loaded(), since: sheet.querySelector(".provisional")?.dataset.since ?? "" });
  if (reply && asked === version) show(reply);
}

async function fetchTable(query) {
  const address = `${sheet.dataset.table}?${new URLSearchParams(query)}`;
  const response = await fetch(address, { headers: outbox.headers() }).catch(() => null);
  return response?.status === 200 && new DOMParser().parseFromString(await response.text(), "text/html");
}

async function loadPane({ target: pane }) {
  if (!pane.matches("[data-pane][open]:not([aria-busy])") || pane.childElementCount > 1) return;
  pane.setAttribute("aria-busy", "true");
  let asked, reply;
  // An answer that is on its way may change these forms, and its reply will not bring them.
  do {
    asked = version;
    reply = await fetchTable(pane.dataset.with ? { with: pane.dataset.with } : { pane: pane.dataset.pane });
  } while (reply && (asked !== version || outbox.isMoving()));
  pane.removeAttribute("aria-busy");
  if (!reply) {
    pane.open = false;
    return report(sheet.dataset.unloaded);
  }
  pane.append(...reply.body.childNodes);
  adopt(pane);
}

// A table with too many panes to list gets those that the person picks, the latest first.
function pickPane(event) {
  event.preventDefault();
  const options = [...event.target.querySelectorAll("select")].map((menu) => menu.selectedOptions[0]).filter(({ value }) => value);
  const features = JSON.stringify(options.map(({ value }) => value));
  let pane = [...sheet.querySelectorAll("[data-with]")].find(({ dataset }) => dataset.with === features);
  if (!pane) {
    pane = Object.assign(document.createElement("details"), { className: "pane" });
    Object.assign(pane.dataset, { pane: "", with: features });
    pane.append(Object.assign(document.createElement("summary"), { textContent: options.map(({ text }) => text).join(" · ") || "—" }));
  }
  event.target.after(pane);
  pane.open = true;
}

async function awaitFinalPredictions() {
  if ((isBehind || document.querySelector(".provisional")) && !document.hidden && !latest.size) await refresh();
  setTimeout(awaitFinalPredictions, POLL_MS);
}

function onFate({ detail: { item, fate, reply } }) {
  for (const cell of item.url === url ? cellsOf(item) : []) {
    if (latest.get(cell) !== item) continue;
    if (fate === "unsaved" || fate === "refused") cell.classList.replace("is-saving", "is-unsaved");
    else latest.delete(cell);
    if (fate === "discarded" && !cell.matches(".is-edited")) revert(cell);
  }
  if (fate === "discarded" && made.includes(item)) made.splice(made.indexOf(item), 1);
  if (reply && item.url === url) show(reply);
  if (item.url === url && fate === "unlearned") isBehind = true;
  sheet.toggleAttribute("data-learning", outbox.isLearning());
  // The answers before a refused one may have been counting on its reply.
  if (fate === "refused" && item.url === url) refresh();
  if (outbox.isMoving()) return;
  // If the table's button was replaced, its predictions may have changed and want another look.
  if (reply && deferred?.isConnected) deferred.click();
  else if (reply && deferred?.href) location.assign(deferred.href);
  deferred = null;
}

function choose(cell) {
  chosen = cell;
  sheet.querySelector(".tools")?.setAttribute("data-cell", cell.dataset.key);
  for (const button of sheet.querySelectorAll("[data-state], [data-record]")) {
    button.disabled = button.matches("[data-state=confirmed], [data-record]:not([aria-pressed=true])") && !inputOf(cell).value;
  }
}

function enter(cell) {
  inputOf(cell).focus();
  inputOf(cell).select();
  cell.scrollIntoView({ block: "nearest", inline: "nearest" }); // clear of the buttons
}

function moveOn(cell, step = 1) {
  const next = following(cell, step);
  if (next) enter(next);
  else if (step > 0) document.getElementById("sheet-next").focus();
}

function settle(cell, state) {
  answer([cell], state === "confirmed" && cell.matches(".is-edited") ? "given" : state);
  moveOn(cell);
}

// Left and right leave a cell that is selected whole, or at the edge of its text.
function beside(cell, key) {
  const input = inputOf(cell);
  const step = (element) => ((key === "ArrowRight") === (getComputedStyle(element).direction === "ltr") ? 1 : -1);
  const [start, end, length] = [input.selectionStart, input.selectionEnd, input.value.length];
  const leaves = end - start === length || (start === end && start === (step(input) > 0 ? length : 0));
  return leaves && neighbour(cell, 0, step(cell));
}

function onKey(cell, event) {
  const [input, { key }] = [inputOf(cell), event];
  const command = event.ctrlKey || event.metaKey;
  if (isComposing(event)) return;
  if (key === "Enter" && command && input.value && !input.readOnly) settle(cell, "confirmed");
  else if (key === "Enter") moveOn(cell, event.shiftKey ? -1 : 1);
  else if (command || event.shiftKey || event.altKey) return;
  else if (key === "F2") input.setSelectionRange(input.value.length, input.value.length);
  else if (key === "Escape") {
    revert(cell);
    input.select();
  } else if (key.startsWith("Arrow")) {
    const down = { ArrowDown: 1, ArrowUp: -1 }[key];
    const next = down ? neighbour(cell, down, 0) : beside(cell, key);
    if (!next) return;
    enter(next);
  } else return;
  event.preventDefault();
}

function onPaste(cell, event) {
  const block = readBlock(event.clipboardData.getData("text/plain"));
  if (block.flat().length < 2 || inputOf(cell).readOnly) return;
  event.preventDefault();
  const placed = placeBlock(cell, block);
  if (!placed) return report(sheet.dataset.misfit);
  for (const [target, form] of placed) inputOf(target).value = form;
  if (placed.length) answer(placed.map(([target]) => target));
}

function onClick(event) {
  const { state, form, cell: key, undoLast, release } = event.target.closest("button")?.dataset ?? {};
  const cell = cells.get(key)?.[0];
  if (cell && form) inputOf(cell).value = form;
  if (cell) answer([cell], form ? "given" : "confirmed");
  else if (state && sheet.contains(event.target)) settle(chosen, state);
  else if (undoLast !== undefined) undo();
  else if (release) post({ undo: release, text: event.target.textContent });
  // Whoever says a form aloud vouches for it, and a recording needs an answer to belong to.
  if (event.target.closest(".tools [data-record]:not([aria-pressed=true])")) {
    if (chosen.matches(".is-edited")) answer([chosen]);
    else if (chosen.matches(".is-predicted, .is-skipped") && !latest.has(chosen)) answer([chosen], "confirmed");
  }
  const leaving = event.target.closest("a[href], form[method=post] button:not([type=button])");
  if (leaving && outbox.isMoving() && !event.ctrlKey && !event.metaKey) {
    event.preventDefault();
    deferred = leaving;
  }
}

function onInput(type, handle) {
  sheet.addEventListener(type, (event) => {
    if (event.target.matches(".cell-input")) handle(event.target.closest(".cell"), event);
  });
}

// Take in the cells of a part of the page, with what an earlier visit left unsaved in them.
function adopt(part) {
  for (const cell of part.querySelectorAll(".cell")) {
    cells.set(cell.dataset.key, [...(cells.get(cell.dataset.key) ?? []), cell]);
  }
  for (const item of outbox.items.filter((waiting) => waiting.url === url)) {
    if (!made.includes(item)) made.push(item);
    for (const cell of cellsOf(item).filter((own) => part.contains(own))) {
      latest.set(cell, item);
      inputOf(cell).value = sentFor(cell, item).forms;
      cell.classList.add("is-unsaved");
    }
  }
  for (const [cell] of cells.values()) {
    const draft = outbox.drafts.get(draftKey(cell));
    if (!draft || !part.contains(cell) || draft === inputOf(cell).value) continue;
    inputOf(cell).value = draft;
    cell.classList.add("is-edited", "is-unsaved");
    for (const fold of sheet.querySelectorAll("details")) fold.open ||= fold.contains(cell);
  }
}

// Nobody vouches for forms that are folded away.
function confirmOnlyWhatShows({ target }) {
  const listed = new Set([...target.querySelectorAll("[name=cell]")].map((key) => key.value));
  for (const { dataset } of target.querySelector("#confirm") ? sheet.querySelectorAll("[data-pane] .is-predicted") : []) {
    for (const [name, value] of listed.has(dataset.key) ? [] : [["cell", dataset.key], ["shown", dataset.predicted]]) {
      target.append(Object.assign(document.createElement("input"), { type: "hidden", name, value }));
    }
  }
  for (const key of target.querySelectorAll("[name=cell]")) {
    key.disabled = key.nextElementSibling.disabled = !cells.get(key.value)?.some(isUnfolded);
  }
}

function start() {
  adopt(sheet);
  sheet.addEventListener("toggle", loadPane, true);
  sheet.querySelector("#picker")?.addEventListener("submit", pickPane);
  onInput("focusin", choose);
  onInput("input", (cell) => {
    cell.classList.add("is-edited");
    outbox.drafts.set(draftKey(cell), inputOf(cell).value);
    choose(cell);
  });
  onInput("focusout", (cell, { relatedTarget }) => {
    // Going to a character picker in another window, or to a letter button, is still typing.
    const staying = document.activeElement === inputOf(cell) || relatedTarget?.closest(".tools");
    if (cell.matches(".is-edited") && !staying) answer([cell]);
  });
  onInput("keydown", onKey);
  onInput("paste", onPaste);
  sheet.querySelector(".tools")?.addEventListener("focusout", ({ relatedTarget, currentTarget }) => {
    const staying = currentTarget.contains(relatedTarget) || chosen?.contains(relatedTarget);
    if (chosen?.matches(".is-edited") && !staying) answer([chosen]);
  });
  document.addEventListener("keydown", (event) => {
    const typing = event.target.matches("textarea, input:not(.cell-input), .is-edited > input");
    if (!isUndo(event) || typing) return;
    event.preventDefault();
    undo();
  });
  sheet.addEventListener("submit", confirmOnlyWhatShows);
  document.addEventListener("click", onClick);
  document.addEventListener("outbox", onFate);
  awaitFinalPredictions();
}

if (sheet) start();
