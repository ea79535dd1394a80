// What every page does: say when a request failed, and keep a form from being sent twice.

import "./outbox.js";
import "./typing.js";

const trouble = document.getElementById("trouble");

export function report(text) {
  trouble.querySelector("span").textContent = text;
  trouble.hidden = false;
}

trouble.querySelector("button").addEventListener("click", () => (trouble.hidden = true));

document.addEventListener("htmx:afterRequest", ({ detail }) => {
  if (detail.requestConfig.verb === "get") return; // a poll will simply come again
  const { xhr } = detail;
  if (detail.successful) trouble.hidden = true;
  else if (xhr.status === 0) report(trouble.dataset.offline);
  else if (xhr.getResponseHeader("Content-Type")?.startsWith("text/plain")) report(xhr.responseText);
  else report(trouble.dataset.fault);
});

// Replies can overtake each other. Each part of a page shows that of the latest request.
const askedAt = new WeakMap();
const shownAt = new WeakMap();

document.addEventListener("htmx:beforeSend", ({ detail }) => askedAt.set(detail.xhr, performance.now()));

document.addEventListener("htmx:beforeSwap", ({ detail }) => {
  if (!detail.shouldSwap) return;
  if (askedAt.get(detail.xhr) < shownAt.get(detail.target)) detail.shouldSwap = false;
  else shownAt.set(detail.target, askedAt.get(detail.xhr));
});

const DOUBLE_CLICK_MS = 1500;
const sentAt = new WeakMap();

document.addEventListener("submit", (event) => {
  if (event.defaultPrevented || event.target.method !== "post") return;
  if (event.timeStamp - sentAt.get(event.target) < DOUBLE_CLICK_MS) event.preventDefault();
  else sentAt.set(event.target, event.timeStamp);
});

// A form sent into a dead connection ends on the browser's error page. Coming back to the form
// restores its text.
const TYPED = "morphloom:typed";
const typedFields = () => [...document.querySelectorAll("form[method=post] :is(textarea, [type=text])")];

document.addEventListener("submit", (event) => {
  if (event.defaultPrevented || event.target.method !== "post") return;
  const typed = typedFields().filter((field) => field.value !== field.defaultValue);
  try {
    sessionStorage.setItem(TYPED, JSON.stringify([location.href, typed.map((f) => [f.name, f.value])]));
  } catch {
    // Too long to keep, or storage is forbidden. The form is sent all the same.
  }
});

function restoreTyped() {
  const [address, typed] = JSON.parse(sessionStorage.getItem(TYPED)) ?? [];
  const wentBack = performance.getEntriesByType("navigation")[0]?.type === "back_forward";
  const arrived = document.referrer === address && !wentBack;
  if (arrived || address === location.href) sessionStorage.removeItem(TYPED);
  if (arrived || address !== location.href) return;
  for (const [name, value] of typed) {
    const field = typedFields().find((candidate) => candidate.name === name);
    if (field) field.value = value;
    field?.closest("details")?.setAttribute("open", "");
  }
}

if (navigator.cookieEnabled) restoreTyped();

for (const filter of document.querySelectorAll(".filters select")) {
  // A keyboard passes through each choice on its way, so there the Find button does it.
  filter.addEventListener("pointerdown", () => (filter.onchange = () => filter.form.submit()));
}

export function showTimes() {
  const style = { dateStyle: "medium", timeStyle: "short" };
  for (const time of document.querySelectorAll("time[datetime*=T]")) {
    time.textContent = new Date(time.dateTime).toLocaleString(document.documentElement.lang, style);
  }
}

showTimes();
document.addEventListener("htmx:afterSwap", showTimes);

// On a phone the navigation is a strip that scrolls.
const rail = document.querySelector(".rail");
const here = rail?.querySelector("[aria-current]");
if (here) rail.scrollLeft = here.offsetLeft - (rail.clientWidth - here.offsetWidth) / 2;
