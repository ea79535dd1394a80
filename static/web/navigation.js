// The navigation's “More”. Beside a wide page it stays as it was left. Above a narrow one it would
// push the page down, so there it always starts closed.

import { stored } from "./storage.js";

const toggle = document.querySelector(".rail-toggle");
const KEY = "morphloom:more";
const isWide = () => !matchMedia("(max-width: 52rem)").matches;
const remember = (use) => toggle && isWide() && stored(use);

toggle?.addEventListener("click", () => {
  const opens = toggle.getAttribute("aria-expanded") === "false";
  toggle.setAttribute("aria-expanded", opens);
  remember((all) => all.setItem(KEY, opens));
});

remember((all) => toggle.setAttribute("aria-expanded", all.getItem(KEY) === "true"));
