// Answers on their way to the server. Each is kept in the browser until the server has it, so it
// outlasts a lost connection and a closed tab. They go one at a time, in order, and one that is
// sent twice counts once. Each turn of an item's fate is an "outbox" event on the document.

import { stored } from "./storage.js";

const bar = document.getElementById("outbox");
const PREFIX = `morphloom:${bar?.dataset.account}:`;
const FIRST_WAIT_MS = 1000;
const LONGEST_WAIT_MS = 15000;
const PATIENCE_MS = 60000;
const TRY_LATER = [401, 408, 429, 502, 503, 504];

export const drafts = {
  get: (key) => stored((all) => all.getItem(`${PREFIX}draft:${key}`)),
  set: (key, text) => stored((all) => all.setItem(`${PREFIX}draft:${key}`, text)),
  forget: (key) => stored((all) => all.removeItem(`${PREFIX}draft:${key}`)),
};

const keyOf = (item) => `${PREFIX}item:${item.id}`;
const keep = (item) => stored((all) => all.setItem(keyOf(item), JSON.stringify(item)));

export const items = (stored(Object.entries) ?? [])
  .filter(([key]) => key.startsWith(`${PREFIX}item:`))
  .map(([, json]) => JSON.parse(json))
  .sort((a, b) => a.order - b.order);

let sending = false;
let delay = ""; // why the queue is not moving
let wait = FIRST_WAIT_MS;
let timer;
let learning = null; // the latest item, if it is saved and its whole reply is still to come
let asking = false;

export const isLearning = () => Boolean(learning);
export const isMoving = () => !delay && (isLearning() || items.some((item) => !item.refusal));

// randomUUID would need HTTPS, which a field laptop's network lacks.
export const newId = () => [...crypto.getRandomValues(new Uint32Array(4))].map((n) => n.toString(16)).join("-");

export function headers() {
  // Signing in again in another tab gives a new token, which only the cookie has.
  const token = document.cookie.match(/morphloom_csrf=(\w+)/)?.[1] ?? bar.dataset.token;
  return { "X-CSRFToken": token, "HX-Request": "true", "X-Sender": bar.dataset.sender };
}

// `answers` are {cell, state, forms, predicted}, and `text` says what they are to a person.
// `read` are {read, as}: the predictions that the person passed on the way.
// `cells` are the numbers of those that the reply should bring, if not all.
export function post({ url, text, answers = [], read = [], cells, undo }) {
  const cellsOf = (list) => list.map((answer) => answer.cell).join();
  for (const old of items.filter((item) => item.refusal && item.url === url)) {
    if (cellsOf(old.answers) === cellsOf(answers)) remove(old);
  }
  const order = Math.max(Date.now(), (items.at(-1)?.order ?? 0) + 1);
  const item = { id: newId(), order, url, text, answers, read, cells, undo };
  items.push(item);
  keep(item);
  queueMicrotask(flush);
  return item;
}

export function discard(item) {
  remove(item);
  announce(item, "discarded");
}

function remove(item) {
  if (items.includes(item)) items.splice(items.indexOf(item), 1);
  stored((all) => all.removeItem(keyOf(item)));
}

function announce(item, fate, reply) {
  draw();
  document.dispatchEvent(new CustomEvent("outbox", { detail: { item, fate, reply } }));
}

// `soon` lets the server reply before it has learned from the answers.
async function deliver(item, soon) {
  const body = new URLSearchParams(item.undo ? { undo: item.undo } : { request_id: item.id });
  for (const pair of [...item.answers, ...(item.read ?? [])].flatMap(Object.entries)) body.append(...pair);
  if (item.cells) body.set("cells", item.cells);
  if (soon) body.set("soon", "1");
  const behind = soon ? items.slice(items.indexOf(item) + 1) : [];
  if (behind.some((next) => next.url === item.url && !next.refusal)) body.set("more", "1");
  try {
    const signal = AbortSignal.timeout?.(PATIENCE_MS);
    const response = await fetch(item.url, { method: "POST", body, headers: headers(), signal });
    const text = await response.text();
    // A network's own sign-in page also answers "OK".
    if (response.ok && text.includes("data-reply")) return { reply: new DOMParser().parseFromString(text, "text/html") };
    const reason = response.headers.get("Content-Type")?.startsWith("text/plain") && text;
    if (response.status === 401 && reason) return { later: reason };
    if (response.ok || TRY_LATER.includes(response.status)) return { later: bar.dataset.offline };
    return { refusal: reason || bar.dataset.fault };
  } catch {
    return { later: bar.dataset.offline };
  }
}

async function flush() {
  const item = items.find((waiting) => !waiting.refusal);
  if (sending || !item) return;
  clearTimeout(timer);
  sending = true;
  const { reply, refusal, later = "" } = await deliver(item, true);
  [sending, delay] = [false, later];
  if (later) {
    timer = setTimeout(flush, wait);
    wait = Math.min(2 * wait, LONGEST_WAIT_MS);
    for (const waiting of items) announce(waiting, "unsaved");
    return;
  }
  wait = FIRST_WAIT_MS;
  if (refusal) {
    keep(Object.assign(item, { refusal }));
    announce(item, "refused");
  } else {
    remove(item);
    learning = reply.querySelector("[data-learning]") && item;
    announce(item, "saved", reply);
    document.body.dispatchEvent(new Event("changed"));
    askForTheRest();
  }
  flush();
}

// Later answers do not wait for this, and their replies take its place.
async function askForTheRest() {
  const item = learning;
  if (asking || !item) return;
  asking = true;
  const { reply } = await deliver(item, false);
  asking = false;
  if (item !== learning) return askForTheRest();
  learning = null;
  announce(item, reply ? "learned" : "unlearned", reply);
}

let drawn = "";

function draw() {
  const stuck = items.filter((item) => delay || item.refusal);
  // Drawing the same again would take the focus away, and be read out at every try.
  const picture = JSON.stringify([delay, stuck]);
  if (picture === drawn) return;
  drawn = picture;
  bar.hidden = !stuck.length;
  bar.querySelector(".outbox-count").textContent = stuck.length;
  bar.querySelector(".outbox-reason").textContent = delay;
  const lines = stuck.map((item) => {
    const line = bar.querySelector("template").content.cloneNode(true);
    line.querySelector("bdi").textContent = item.text;
    line.querySelector("span").textContent = item.refusal ?? "";
    line.querySelector("button").hidden = !item.refusal;
    line.querySelector("button").addEventListener("click", () => discard(item));
    return line;
  });
  bar.querySelector("ul").replaceChildren(...lines);
}

if (bar) {
  bar.querySelector(".outbox-retry").addEventListener("click", () => {
    for (const item of items) delete item.refusal;
    flush();
  });
  addEventListener("online", flush);
  addEventListener("beforeunload", (event) => {
    const isSafe = (item) => !delay && stored((all) => all.getItem(keyOf(item)));
    if (!items.every(isSafe)) event.preventDefault();
  });
  // By then the page's other scripts are listening.
  addEventListener("DOMContentLoaded", () => {
    draw();
    flush();
  });
}
