// Each gap between two letters is a switch. Together they are one stop for the Tab key.

import { save, stepOf } from "./saving.js";

const letters = document.getElementById("letters");
const gaps = [...(letters?.querySelectorAll(".gap:enabled") ?? [])];
const parts = (gap) => gap.getAttribute("aria-pressed") === "true";

function decide(decided, text) {
  for (const gap of decided) gap.classList.add("is-corrected");
  save(letters.dataset.url, text, decided.map((gap) => ({ cell: gap.value, parts: parts(gap) })));
}

function start() {
  let current = gaps[0];
  current.tabIndex = 0;
  letters.addEventListener("focusin", ({ target }) => {
    current.tabIndex = -1;
    current = target;
    current.tabIndex = 0;
  });
  letters.addEventListener("click", ({ target: gap }) => {
    if (!gaps.includes(gap)) return;
    gap.focus();
    gap.setAttribute("aria-pressed", !parts(gap));
    decide([gap], gap.getAttribute("aria-label"));
  });
  letters.addEventListener("keydown", (event) => {
    if (event.altKey || event.ctrlKey || event.metaKey) return;
    const at = gaps.indexOf(current);
    const step = stepOf(event, letters);
    const jumps = {
      ArrowDown: gaps.slice(at + 1).find(parts),
      ArrowUp: gaps.slice(0, at).findLast(parts),
      Home: gaps[0],
      End: gaps.at(-1),
    };
    if (!step && !(event.key in jumps)) return;
    event.preventDefault();
    (step ? gaps[at + step] : jumps[event.key])?.focus();
  });
  const confirm = document.getElementById("confirm");
  confirm.addEventListener("click", () => decide(gaps, confirm.textContent));
}

if (gaps.length) start();
