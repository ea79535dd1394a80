// One sentence: a key picks an analysis, saves it, and moves to the next word in doubt.

import { isComposing } from "../web/typing.js";
import { afterSaving, save, stepOf } from "./saving.js";

const CLEARANCE = 12; // pixels between the present word and the options, which float

const byId = (id) => document.getElementById(id);
const chooser = byId("chooser");
const words = [...document.querySelectorAll("button.token")];
let current;

const optionsOf = (word) => byId(word.getAttribute("aria-controls"));
const shownFor = (word) => optionsOf(word).querySelector("[aria-pressed=true]");
const formOf = (word) => word.querySelector(".line-word").textContent;
const isChosen = (word) => word.matches(".is-chosen");
const isWaiting = (word) => word.matches(".is-suggested, .is-guessed") && !isChosen(word);

function send(list, analysisOf) {
  const answers = list.map((word) => ({ cell: word.dataset.cell, analysis: analysisOf(word) }));
  if (list.length) save(chooser.dataset.url, list.map(formOf).join(" "), answers);
}

function select(word) {
  current = word;
  for (const each of words) {
    optionsOf(each).hidden = each !== word;
    each.setAttribute("aria-expanded", each === word);
    each.tabIndex = each === word ? 0 : -1;
  }
  byId("clear").hidden = !isChosen(word);
  byId("own-lemma").value = formOf(word);
  word.focus();
  const edge = chooser.querySelector(".analyses").getBoundingClientRect().top;
  scrollBy(0, Math.max(0, word.getBoundingClientRect().bottom + CLEARANCE - edge));
}

function show(option, chosen) {
  shownFor(current).setAttribute("aria-pressed", false);
  option.setAttribute("aria-pressed", true);
  const lines = option.querySelector("template").content.cloneNode(true);
  current.querySelector(".analysis").replaceChildren(lines);
  current.classList.toggle("is-chosen", chosen);
}

function advance() {
  const next = words.slice(words.indexOf(current)).find(isWaiting) ?? words.find(isWaiting);
  select(next ?? current);
  if (!next) byId("accept").focus();
}

function pick(option) {
  show(option, true);
  send([current], () => option.value);
  advance();
}

function takeBack() {
  if (!isChosen(current)) return;
  show(optionsOf(current).querySelector(".option"), false);
  send([current], () => "");
  select(current);
}

function accept() {
  const rest = words.filter((word) => !isChosen(word));
  send(rest, (word) => shownFor(word).value);
  for (const word of rest) word.classList.add("is-chosen");
  afterSaving(() => location.assign(chooser.dataset.next));
}

function typeOwn() {
  byId("own").open = true;
  byId("own-lemma").focus();
  byId("own-lemma").select();
}

function useOwn(event) {
  event.preventDefault();
  const features = byId("own-features").value.split(/[\s;]+/).filter(Boolean);
  send([current], () => JSON.stringify([byId("own-lemma").value, features]));
  afterSaving(() => location.reload());
}

function actionFor(event) {
  // Some layouts have letters or other digits on the keys of the top row.
  const digit = /^\d$/.test(event.key) ? event.key : event.code.match(/^Digit(\d)$/)?.[1];
  const option = digit && optionsOf(current).querySelector(`[data-key="${digit}"]`);
  const step = stepOf(event, chooser.querySelector(".interlinear"));
  if (step) return () => select(words[words.indexOf(current) + step] ?? current);
  if (option) return () => pick(option);
  if (/^[a-z]$/i.test(event.key) ? /t/i.test(event.key) : event.code === "KeyT") return typeOwn;
  if (event.key === "Backspace" || event.key === "Delete") return takeBack;
  if (event.key !== "Enter") return null;
  if (event.shiftKey) return accept;
  return event.target === current ? () => pick(shownFor(current)) : null;
}

function onKey(event) {
  if (event.altKey || event.ctrlKey || event.metaKey || isComposing(event)) return;
  if (event.target.closest("#own")) {
    if (event.key === "Escape") select(current);
    return;
  }
  // A key that is held down would answer for words that nobody has looked at.
  if (event.repeat && !event.key.startsWith("Arrow")) return event.preventDefault();
  const action = actionFor(event);
  if (!action) return;
  event.preventDefault();
  action();
}

if (chooser) {
  history.replaceState(null, "", chooser.dataset.here); // so that Back and Reload find it again
  byId("accept").addEventListener("click", accept);
}

if (words.length) {
  chooser.addEventListener("keydown", onKey);
  chooser.addEventListener("click", ({ target }) => {
    if (target.closest("button.token")) select(target.closest("button.token"));
    else if (target.closest(".option")) pick(target.closest(".option"));
  });
  byId("clear").addEventListener("click", takeBack);
  byId("own").addEventListener("submit", useOwn);
  select(words.find(isWaiting) ?? words[0]);
}
