// Ordinary forms: none is sent twice, and none loses its text.

const DOUBLE_CLICK_MS = 1500;
const sentAt = new WeakMap();

document.addEventListener("submit", (event) => {
  if (event.defaultPrevented || event.target.method !== "post") return;
  if (event.timeStamp - sentAt.get(event.target) < DOUBLE_CLICK_MS) event.preventDefault();
  else {
    sentAt.set(event.target, event.timeStamp);
    keepTyped();
  }
});

// A form sent into a dead connection ends on the browser's error page. Coming back to the form
// restores its text.
const TYPED = "morphloom:typed";
const typedFields = () => [...document.querySelectorAll("form[method=post] :is(textarea, [type=text])")];

function keepTyped() {
  const typed = typedFields().filter((field) => field.value !== field.defaultValue);
  try {
    sessionStorage.setItem(TYPED, JSON.stringify([location.href, typed.map((f) => [f.name, f.value])]));
  } catch {
    // Too long to keep, or storage is forbidden. The form is sent all the same.
  }
}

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
