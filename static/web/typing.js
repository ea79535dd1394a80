// Typing in any script: buttons for letters, and keys that belong to an input method.

export const isComposing = (event) => event.isComposing || event.keyCode === 229;

export function isUndo(event) {
  // On a Cyrillic or Arabic layout the key has another letter, in the same place.
  const isZ = /^[ -~]$/.test(event.key) ? event.key.toLowerCase() === "z" : event.code === "KeyZ";
  return isZ && (event.ctrlKey || event.metaKey) && !event.shiftKey && !event.altKey;
}

// The buttons type into the field last used in the same form or table.
const FIELDS = "textarea, input:is(:not([type]), [type=text], [type=search])";
let lastUsed = null;

document.addEventListener("focusin", ({ target }) => {
  if (target.matches(FIELDS)) lastUsed = target;
});

document.addEventListener("mousedown", (event) => {
  if (event.target.closest(".keys button")) event.preventDefault(); // the caret stays put
});

document.addEventListener("click", ({ target }) => {
  const letter = target.closest("[data-letter]")?.dataset.letter;
  if (!letter) return;
  const scope = target.closest("form, .sheet");
  const field = scope.contains(lastUsed) ? lastUsed : scope.querySelector(FIELDS);
  if (field.readOnly) return;
  field.focus();
  // A tone mark goes on the letter before it, and never in place of a selected word.
  const start = /^\p{M}/u.test(letter) ? field.selectionEnd : field.selectionStart;
  field.setRangeText(letter, start, field.selectionEnd, "end");
  field.dispatchEvent(new Event("input", { bubbles: true }));
});
