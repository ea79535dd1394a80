// Escape closes the editor, unless it is ending an input method's word.
import { isComposing } from "../web/typing.js";


document.addEventListener("keydown", (event) => {
  if (event.key === "Escape" && !isComposing(event)) document.querySelector("[data-escape]")?.click();
});
