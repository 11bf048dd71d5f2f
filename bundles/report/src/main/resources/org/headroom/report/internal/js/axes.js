// What every kind of chart shares. The library never sees a name except through a formatter.

const FONT = "system-ui, sans-serif";
const MUTED = "#556070";
const GRID = { left: 10, right: 22, top: 30, bottom: 26, containLabel: true };
const tick = (value) =>
  value.toLocaleString("en-US", { maximumSignificantDigits: 7 }).replace("-", "−");

/** Where an axis' name goes. `side` is "x" or "y". */
function axisName(name, side) {
  return side === "x"
    ? { name, nameLocation: "middle", nameGap: 28, nameTextStyle: { color: MUTED } }
    : { name, nameGap: 14, nameTextStyle: { color: MUTED, align: "left" } };
}

function valueAxis(name, side, more = {}) {
  return {
    type: "value",
    ...axisName(name, side),
    splitNumber: 4,
    axisLabel: { color: MUTED, fontFamily: FONT, formatter: tick, hideOverlap: true },
    splitLine: { lineStyle: { color: "#e6e9ee" } },
    ...more,
  };
}

function categoryAxis(name, side, labels) {
  const down = side === "y";
  return {
    type: "category",
    ...axisName(name, side),
    ...(down && { inverse: true, nameLocation: "start" }),
    data: labels.map((_, i) => `#${i}`),
    axisTick: { show: false },
    axisLine: { lineStyle: { color: "#aab4bf" } },
    axisLabel: {
      color: INK,
      fontFamily: FONT, // The library measures labels in this font, not in the chart's.
      formatter: (key) => shortened(labels[key.slice(1)], innerWidth < 600 ? 22 : 34),
      ...(down && { interval: 0 }),
    },
  };
}

/** Cuts out the middle, as the ends of a name tell the most. Tooltips and tables have it in full. */
function shortened(text, most) {
  const line = text.replace(/\s+/g, " ");
  return line.length <= most ? line : `${line.slice(0, most / 2 - 1)}…${line.slice(-most / 2)}`;
}

/** `content` returns elements, never a string, which the library would read as markup. */
function tooltip(trigger, pointer, content) {
  return {
    trigger,
    confine: true,
    transitionDuration: 0,
    axisPointer: { type: pointer },
    formatter: (at) => el("div.tip", content(Array.isArray(at) ? at[0] : at)),
  };
}

const tipLine = (mark, name, value) => el("div", el("span", mark, name), el("b", value));
const keyOf = (series) =>
  series.map((each) => el("span", swatch(each.look, each.shape), each.name));
