// An import uses the columns and fields as they were last read, so it waits while the page shows others.

const apply = document.getElementById("apply");
const hint = apply?.querySelector("[data-unread]");
const usualHint = hint?.textContent;

function isChanged(field) {
  if (field.type === "checkbox") return field.checked !== field.defaultChecked;
  if (field.type === "text") return field.value !== field.defaultValue;
  return !field.selectedOptions[0].defaultSelected;
}

function update() {
  const fields = document.querySelectorAll(".table-columns :is(select, [type=checkbox], [type=text])");
  const changed = [...fields].some(isChanged);
  apply.querySelector("button").disabled = changed;
  hint.textContent = changed ? hint.dataset.unread : usualHint;
}

if (apply) {
  document.addEventListener("input", update);
  window.addEventListener("pageshow", update);
}
