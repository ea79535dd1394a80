// Finding one's way among a table's cells. Its panes count as one grid, each under the last.

export const isUnfolded = (element) => !element.closest("details:not([open])");

const rowsOf = (root) =>
  [...root.querySelectorAll(".forms tbody tr")].filter(isUnfolded).map((row) =>
    [...row.querySelectorAll("td")].map((place) => place.querySelector(".cell")),
  );

function locate(cell) {
  const rows = rowsOf(cell.closest(".sheet"));
  const row = rows.findIndex((cells) => cells.includes(cell));
  return { rows, row, column: rows[row].indexOf(cell) };
}

// The nearest cell in a direction, passing over combinations that do not exist.
export function neighbour(cell, down, across) {
  let { rows, row, column } = locate(cell);
  do {
    row += down;
    column += across;
  } while (rows[row] && !rows[row][column] && (down || column in rows[row]));
  return rows[row]?.[column];
}

// Down each column in turn, which is how tables are recited.
export function following(cell, step) {
  const cells = [...cell.closest(".sheet").querySelectorAll(".forms")].filter(isUnfolded).flatMap((table) =>
    [...table.querySelectorAll(".cell")].sort((a, b) => a.parentNode.cellIndex - b.parentNode.cellIndex),
  );
  return cells[cells.indexOf(cell) + step];
}

// The cells that come before it, whether one reads by rows or by columns.
export function passed(cell) {
  const [table, row, column] = [cell.closest("table"), cell.closest("tr").rowIndex, cell.parentNode.cellIndex];
  const tables = [...cell.closest(".sheet").querySelectorAll(".forms")].filter(isUnfolded);
  const earlier = tables.slice(0, tables.indexOf(table)).flatMap((pane) => [...pane.querySelectorAll(".cell")]);
  const own = [...table.querySelectorAll(".cell")].filter(
    (other) => other !== cell && other.closest("tr").rowIndex <= row && other.parentNode.cellIndex <= column,
  );
  return [...earlier, ...own];
}

// What a spreadsheet copies: tabs between cells, and quotes around one that has several lines.
export function readBlock(text) {
  const unquoted = text.replace(/(^|[\t\n])"((?:[^"]|"")*)"(?=[\t\r\n]|$)/g, (_, before, inner) =>
    before + inner.replaceAll('""', '"').trim().replace(/\s*[\t\r\n]\s*/g, " / "),
  );
  const lines = unquoted.replace(/[\r\n]+$/, "").split(/\r\n|\r|\n/);
  return lines.map((line) => line.split("\t").map((form) => form.trim()));
}

// Each [cell, form] of a block whose corner is at this cell, or null if a form has no cell.
export function placeBlock(cell, block) {
  const { rows, row, column } = locate(cell);
  const placed = block
    .flatMap((forms, down) => forms.map((form, across) => [rows[row + down]?.[column + across], form]))
    .filter(([target, form]) => form && (target || !/^[-–—]$/.test(form)));
  return placed.every(([target]) => target) ? placed : null;
}
