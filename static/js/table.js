// A word's table: each cell is saved as it is left, and replies are merged in around the typing.

const sheet = document.getElementById("sheet");
const UNSETTLED = ".cell:is(.is-edited, .is-saving, .is-unsaved)";
const answers = new WeakMap(); // a cell's latest answer, which counts once however often sent
let chosen = null; // the cell that the buttons act on
let deferred = null; // a link or button pressed while an answer was on its way

const inputOf = (cell) => cell.querySelector(".cell-input");

function newId() {
  // randomUUID would need HTTPS, which a field laptop's network lacks.
  return [...crypto.getRandomValues(new Uint32Array(4))].map((n) => n.toString(16)).join("-");
}

function answer(cell, state) {
  const forms = inputOf(cell).value;
  answers.set(cell, { state, forms, predicted: cell.dataset.predicted, request_id: newId() });
  cell.classList.remove("is-edited");
  send(cell);
}

function send(cell) {
  cell.classList.remove("is-unsaved");
  cell.classList.add("is-saving");
  cell.querySelector(".cell-retry")?.remove();
  htmx.trigger(cell, "answer");
}

function markUnsaved(cell) {
  cell.classList.replace("is-saving", "is-unsaved");
  if (cell.querySelector(".cell-retry")) return;
  const retry = Object.assign(document.createElement("button"), {
    type: "button",
    className: "link cell-retry",
    textContent: sheet.dataset.unsaved,
  });
  retry.addEventListener("click", () => send(cell));
  cell.querySelector(".cell-note").append(retry);
}

function merge(cell, fresh) {
  if (answers.get(cell)?.request_id === fresh.dataset.reply) {
    cell.classList.remove("is-saving", "is-unsaved");
  }
  if (cell.matches(UNSETTLED)) return;
  cell.className = fresh.className;
  cell.dataset.predicted = fresh.dataset.predicted;
  for (const part of [".cell-form", ".cell-note"]) {
    cell.querySelector(part).replaceWith(fresh.querySelector(part));
  }
  const input = inputOf(cell);
  const value = inputOf(fresh).getAttribute("value");
  if (input.value === value) return;
  input.value = value;
  if (input === document.activeElement) input.select();
}

function choose(cell) {
  chosen = cell;
  for (const button of sheet.querySelectorAll("[data-state]")) {
    button.disabled = button.dataset.state === "confirmed" && !inputOf(cell).value;
  }
}

// Down each column in turn, which is how tables are recited.
function moveOn(cell, step = 1) {
  const cells = [...sheet.querySelectorAll("table")].flatMap((table) =>
    [...table.querySelectorAll(".cell")].sort((a, b) => a.parentNode.cellIndex - b.parentNode.cellIndex),
  );
  const next = cells[cells.indexOf(cell) + step];
  if (!next) return inputOf(cell).blur();
  inputOf(next).focus();
  inputOf(next).select();
  next.scrollIntoView({ block: "nearest", inline: "nearest" }); // clear of the buttons
}

function typeLetter(letter) {
  const input = inputOf(chosen ?? sheet.querySelector(".cell"));
  input.focus();
  input.setRangeText(letter, input.selectionStart, input.selectionEnd, "end");
  input.dispatchEvent(new Event("input", { bubbles: true }));
}

function onInput(type, handle) {
  sheet.addEventListener(type, (event) => {
    if (event.target.matches(".cell-input")) handle(event.target.closest(".cell"), event);
  });
}

function start() {
  onInput("focusin", choose);
  onInput("input", (cell) => {
    cell.classList.add("is-edited");
    choose(cell);
  });
  onInput("focusout", (cell) => {
    if (cell.matches(".is-edited")) answer(cell, "given");
  });
  onInput("keydown", (cell, event) => {
    if (event.key !== "Enter" || event.isComposing || event.keyCode === 229) return;
    event.preventDefault();
    moveOn(cell, event.shiftKey ? -1 : 1);
  });
  sheet.addEventListener("submit", (event) => {
    if (event.target.matches(".cell")) event.preventDefault();
  });

  const tools = sheet.querySelector(".tools");
  tools?.addEventListener("mousedown", (event) => event.preventDefault()); // the caret stays put
  tools?.addEventListener("click", ({ target }) => {
    const { letter, state } = target.dataset;
    if (letter) typeLetter(letter);
    if (!state) return;
    const typed = state === "confirmed" && inputOf(chosen).value !== chosen.dataset.predicted;
    answer(chosen, typed ? "given" : state);
    moveOn(chosen);
  });

  sheet.addEventListener("htmx:configRequest", ({ detail }) => {
    if (!detail.elt.matches(".cell")) return;
    Object.assign(detail.parameters, answers.get(detail.elt));
  });
  sheet.addEventListener("htmx:oobBeforeSwap", ({ detail }) => {
    if (!detail.target.matches(".cell")) return;
    detail.shouldSwap = false;
    merge(detail.target, detail.fragment.querySelector(".cell"));
  });
  sheet.addEventListener("htmx:afterRequest", ({ detail }) => {
    if (!detail.elt.matches(".cell")) return;
    if (!detail.successful) markUnsaved(detail.elt);
    if (sheet.querySelector(".is-saving")) return;
    // If the table's button was replaced, its predictions changed and want another look.
    if (detail.successful && deferred?.isConnected) deferred.click();
    deferred = null;
  });

  document.addEventListener("click", (event) => {
    const leaving = event.target.closest("a[href], form[method=post] button");
    if (leaving && sheet.querySelector(".is-saving")) {
      event.preventDefault();
      deferred = leaving;
    }
  });
  addEventListener("online", () => sheet.querySelectorAll(".is-unsaved").forEach(send));
  addEventListener("beforeunload", (event) => {
    if (sheet.querySelector(UNSETTLED)) event.preventDefault();
  });
}

if (sheet) start();
