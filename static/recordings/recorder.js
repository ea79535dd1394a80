// A button that records until it is pressed again. The sound stays in the page until the server has
// it. Browsers give the microphone only to HTTPS and to this machine: elsewhere the button asks for
// a sound file, which on a phone opens its own recorder.

import * as outbox from "../web/outbox.js";
import { report } from "../web/requests.js";

const LONGEST_MS = 60000;
const unsent = new Map(); // a button's recording, with what it is of
let running = null;
let hasMicrophone = Boolean(navigator.mediaDevices && window.MediaRecorder);

function label(button, state) {
  button.dataset.idle ??= button.textContent;
  button.textContent = button.dataset[state];
  button.setAttribute("aria-pressed", state === "stop");
}

// What is said is fixed at the start, as the page may move on while the person speaks.
function subject(button) {
  const scope = button.closest(".recorder");
  if (scope.matches("form") && !scope.reportValidity()) return null;
  const body = scope.matches("form") ? new FormData(scope) : new FormData();
  if (scope.dataset.cell) body.set("cell", scope.dataset.cell);
  body.set("request_id", outbox.newId());
  return body;
}

async function record(button, body) {
  running = { stop() {} }; // while the browser asks for permission
  const stream = await navigator.mediaDevices.getUserMedia({ audio: true }).catch(() => null);
  if (!stream) {
    [running, hasMicrophone] = [null, false];
    return report(button.dataset.refused);
  }
  const [recorder, parts] = [new MediaRecorder(stream), []];
  const timer = setTimeout(() => recorder.stop(), LONGEST_MS);
  recorder.ondataavailable = ({ data }) => parts.push(data);
  recorder.onstop = () => {
    clearTimeout(timer);
    for (const track of stream.getTracks()) track.stop();
    running = null;
    body.set("sound", new Blob(parts));
    send(button, body);
  };
  running = recorder;
  recorder.start();
  label(button, "stop");
}

function chooseFile(button, body) {
  const input = Object.assign(document.createElement("input"), { type: "file", accept: "audio/*" });
  input.setAttribute("capture", "");
  input.onchange = () => {
    body.set("sound", input.files[0]);
    send(button, body);
  };
  input.click();
}

async function send(button, body) {
  const { offline, fault } = document.getElementById("trouble").dataset;
  unsent.set(button, body);
  label(button, "idle");
  button.setAttribute("aria-busy", true);
  while (outbox.isMoving()) await new Promise((wake) => setTimeout(wake, 100)); // its answer first
  const request = { method: "POST", body, headers: outbox.headers() };
  const response = await fetch(button.dataset.record, request).catch(() => null);
  const text = (await response?.text().catch(() => "")) ?? "";
  const player = new DOMParser().parseFromString(text, "text/html").querySelector("audio");
  button.removeAttribute("aria-busy");
  if (!(response?.ok && player)) {
    const isPlain = response?.headers.get("Content-Type")?.startsWith("text/plain");
    if (response?.status === 422 && !outbox.items.length) unsent.delete(button);
    else label(button, "retry");
    return report(isPlain ? text : response ? fault : offline);
  }
  unsent.delete(button);
  const scope = button.closest(".recorder");
  scope.reset?.();
  scope.querySelector(".heard")?.replaceChildren(player);
  document.body.dispatchEvent(new Event("recorded"));
}

document.addEventListener("click", ({ target }) => {
  const button = target.closest("[data-record]");
  if (!button || button.hasAttribute("aria-busy")) return;
  if (running) return running.stop();
  if (unsent.has(button)) return send(button, unsent.get(button));
  const body = subject(button);
  if (body) (hasMicrophone ? record : chooseFile)(button, body);
});

document.addEventListener("submit", (event) => {
  if (event.target.matches(".recorder")) event.preventDefault();
});

// The next question takes the button away, and nothing would be left to stop the microphone.
document.addEventListener("outbox", () =>
  queueMicrotask(() => running && !document.querySelector("[data-record][aria-pressed=true]") && running.stop()),
);

addEventListener("beforeunload", (event) => {
  if (running || unsent.size) event.preventDefault();
});
