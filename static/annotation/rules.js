// Put the caret at the mistake. The server counts characters, and the browser UTF-16 units.

const form = document.querySelector("[data-caret]");
if (form) {
  const field = form.querySelector("textarea");
  const at = [...field.value].slice(0, form.dataset.caret).join("").length;
  field.focus();
  field.setSelectionRange(at, at);
}
