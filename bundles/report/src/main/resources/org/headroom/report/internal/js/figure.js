// A chart with its title, its key and its numbers.

/**
 * @typedef {object} Drawing
 * @property {object} option for ECharts
 * @property {number} height in pixels
 * @property {Node[]} key
 * @property {Table} table
 */

const PRINT_WIDTH = 700;
const charts = new Map();
let printing = false;

function fit(plot) {
  const chart = charts.get(plot);
  const paper = plot.closest(".pair") ? PRINT_WIDTH / 2 - 10 : PRINT_WIDTH;
  const width = printing ? paper : plot.clientWidth;
  if (!plot.clientHeight) return; // It is hidden.
  if (width !== chart.getWidth() || plot.clientHeight !== chart.getHeight()) {
    chart.resize({ width, height: plot.clientHeight });
    chart.getZr().flush();
  }
}

const sizes = new ResizeObserver((changes) => changes.forEach(({ target }) => fit(target)));
for (const event of ["beforeprint", "afterprint"]) {
  addEventListener(event, () => {
    printing = event === "beforeprint";
    charts.forEach((_, plot) => fit(plot));
  });
}

/** Adds an empty figure. Returns the function that draws it, and draws it anew. */
function figure(parent, title) {
  const [caption, note, key, plot] = ["h3", "p.note", "div.key", "div.plot"].map((tag) => el(tag));
  const numbers = el("div");
  const details = el("details", el("summary", "Numbers"), numbers);
  add(parent, "figure", el("figcaption", caption, note), key, plot, details).dataset.title = title;
  plot.setAttribute("role", "img");
  let table;
  const tabulate = () =>
    numbers.replaceChildren(
      ...(details.open ? [tableNode(table), csvButton(caption.textContent, table)] : []),
    );
  details.ontoggle = tabulate;

  return (/** @type {Drawing} */ drawing, { suffix, remark } = {}) => {
    caption.textContent = suffix ? `${title}: ${suffix}` : title;
    note.textContent = remark ?? "";
    key.replaceChildren(...drawing.key);
    plot.setAttribute("aria-label", `${caption.textContent}. Its numbers follow as a table.`);
    plot.style.height = `${drawing.height}px`;
    if (!charts.has(plot)) {
      charts.set(plot, echarts.init(plot, null, { renderer: "svg" }));
      sizes.observe(plot);
    }
    const textStyle = { fontFamily: FONT };
    charts.get(plot).setOption({ animation: false, textStyle, ...drawing.option }, true);
    fit(plot);
    table = drawing.table;
    tabulate();
  };
}
