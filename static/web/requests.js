// Requests made with htmx: say when one failed, and show replies in order.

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
// A poll is never the latest, since the server may read it before an answer that was sent earlier.
const askedAt = new WeakMap();
const shownAt = new WeakMap();

document.addEventListener("htmx:beforeSend", ({ detail }) => askedAt.set(detail.xhr, performance.now()));

document.addEventListener("htmx:beforeSwap", ({ detail }) => {
  if (!detail.shouldSwap) return;
  const asker = detail.requestConfig.elt;
  if (asker.matches("[hx-trigger^=every]")) detail.shouldSwap = asker.isConnected;
  else if (askedAt.get(detail.xhr) < shownAt.get(detail.target)) detail.shouldSwap = false;
  else shownAt.set(detail.target, askedAt.get(detail.xhr));
});
