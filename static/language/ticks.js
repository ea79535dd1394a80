// Ticks or unticks a whole table of combinations.

for (const button of document.querySelectorAll("[data-ticks]")) {
  button.addEventListener("click", () => {
    const boxes = [...button.closest("table").querySelectorAll("input")];
    const ticked = !boxes.some((box) => box.checked);
    for (const box of boxes) box.checked = ticked;
  });
}
