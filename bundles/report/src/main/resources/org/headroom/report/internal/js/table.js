// Tables, on the page and as CSV.

/**
 * @typedef {string|number|null|{text: string, href?: string, look?: Look}|{value: number}} Cell
 *     a `value` gets its own decimals, in a column of unlike figures
 * @typedef {object} Table
 * @property {string[]} columns
 * @property {Cell[][]} rows a row of one cell heads those below it
 * @property {boolean} [byRow] whether a row, not a column, holds figures of one kind
 * @property {number} [decimals] of every column but the first
 * @property {boolean} [unbroken] whether each cell keeps to one line
 */

const bare = (cell) => (cell?.value === undefined ? cell : cell.value);

/** @param {Table} table */
function tableNode({ columns, rows, byRow, decimals, unbroken }) {
  const column = (c) => rows.map((row) => row[c]);
  const places = columns.map((_, c) =>
    c && decimals !== undefined ? decimals : decimalsFor(column(c)),
  );
  const isText = columns.map((_, c) => !c || (!byRow && !known(column(c).map(bare)).length));
  const kind = (c) => (isText[c] ? ".text" : "");
  const content = (cell, shown) => {
    if (typeof cell === "string") return cell;
    if (cell?.value !== undefined) return number(cell.value);
    if (cell?.text === undefined) return number(cell, shown);
    return [cell.look && swatch(cell.look), cell.href ? link(cell.text, cell.href) : cell.text];
  };
  const line = (row) => {
    if (row.length === 1) {
      return el("tr.group", Object.assign(el("th.text", row[0]), { colSpan: columns.length }));
    }
    const own = byRow ? Math.min(3, decimalsFor(row)) : null;
    const cell = (value, c) => el((c ? "td" : "th") + kind(c), content(value, own ?? places[c]));
    return el("tr", row.map(cell));
  };
  const head = el(
    "thead",
    el(
      "tr",
      columns.map((name, c) => el(`th${kind(c)}`, name)),
    ),
  );
  return Object.assign(
    el("div.scroll", el(unbroken ? "table.unbroken" : "table", head, el("tbody", rows.map(line)))),
    {
      tabIndex: 0,
    },
  );
}

/** Text that a spreadsheet would take for a formula is written after an apostrophe. */
function csv({ columns, rows }) {
  const field = (cell) => {
    if (typeof cell === "number") return Number.isFinite(cell) ? +cell.toPrecision(12) : "";
    const text = cell?.text ?? cell ?? "";
    return `"${text.replace(/^(?=\s*[=+\-@])|(?<=;)(?=[=+\-@])/g, "'").replaceAll('"', '""')}"`;
  };
  return [columns, ...rows].map((row) => `${row.map(bare).map(field).join(",")}\r\n`).join("");
}

function csvButton(title, table) {
  return button("Download CSV", () => {
    const url = URL.createObjectURL(new Blob(["\ufeff", csv(table)], { type: "text/csv" }));
    const download = `${title.toLowerCase().replace(/[^a-z0-9]+/g, "-")}.csv`;
    Object.assign(link("", url), { download }).click();
    setTimeout(() => URL.revokeObjectURL(url), 60_000);
  });
}

/** A table that stands by itself. */
function showTable(parent, title, table) {
  return add(parent, "div.sheet", el("h3", title), tableNode(table), csvButton(title, table));
}

/** A long table, which is drawn when the reader opens it. */
function showFoldedTable(parent, title, table) {
  const details = add(parent, "details", el("summary", title));
  details.addEventListener(
    "toggle",
    () => details.append(tableNode(table), csvButton(title, table)),
    { once: true },
  );
}

/**
 * A row for each item. A column is a heading and what it shows of an item. One with nothing in it
 * is left out, unless it is among the first `kept`.
 * @returns {Table}
 */
function tableOf(items, columns, kept = 1) {
  const shown = columns.filter(([, of], c) => c < kept || items.some((item) => bare(of(item))));
  return {
    columns: shown.map(([name]) => name),
    rows: items.map((item) => shown.map(([, of]) => of(item) ?? null)),
  };
}

const inUnit = (name, unit, of) => [`${name} (${unit.symbol})`, (item) => unit.of(of(item))];
