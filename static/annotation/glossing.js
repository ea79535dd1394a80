// Escape closes the editor, unless it is ending an input method's word.

document.addEventListener("keydown", (event) => {
  if (event.key === "Escape" && !event.isComposing) document.querySelector("[data-escape]")?.click();
});
