// What every page does: say when a request failed, and keep a form from being sent twice.

const trouble = document.getElementById("trouble");

function report(text) {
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

// On a phone the navigation is a strip that scrolls.
const rail = document.querySelector(".rail");
const here = rail?.querySelector("[aria-current]");
if (here) rail.scrollLeft = here.offsetLeft - (rail.clientWidth - here.offsetWidth) / 2;
