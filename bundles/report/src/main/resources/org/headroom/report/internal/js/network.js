// Draws the zones, and the lines between them with their capacity and congestion.

/** The least share of the year for each shade of congestion, the worst first. */
const CONGESTION = [
  [0.5, "#8c1d04", "50% or more"],
  [0.25, "#e2621b", "25–50%"],
  [0.05, "#f7bd5a", "5–25%"],
  [0, "#aab4bf", "under 5%"],
];
/** With more, the reader can pick one zone's. */
const MOST_LINES_AT_A_GLANCE = 12;
const ZONE_HEIGHT = 40;
const LABEL_HEIGHT = 30;

const congestedShare = (line) => Math.min(1, line.congested_hours / 8760);
const existingMw = (line) => Math.max(line.capacity_mw, line.reverse_capacity_mw);
const totalMw = (line) => existingMw(line) + line.new_mw;
const pen = document.createElement("canvas").getContext("2d");

function textWidth(text, font) {
  pen.font = `${font} ${FONT}`;
  return pen.measureText(text).width;
}

/** @returns {Table} */
function lineTable(lines) {
  const scale = moneyScale(lines.flatMap((line) => [line.congestion_rent_usd, line.cost_usd]));
  const uneven = lines.some((line) => line.reverse_capacity_mw !== line.capacity_mw);
  return tableOf(
    lines,
    [
      ["Line", (line) => line.name],
      ["From", (line) => line.from],
      ["To", (line) => line.to],
      inUnit("Existing", POWER, (line) => line.capacity_mw),
      ...(uneven
        ? [
            inUnit("Existing, backward", POWER, (line) =>
              line.one_way ? null : line.reverse_capacity_mw,
            ),
          ]
        : []),
      inUnit("New", POWER, (line) => line.new_mw),
      ["Congested (hours)", (line) => Math.round(line.congested_hours)],
      inUnit("Forward", ENERGY, (line) => line.forward_gwh),
      inUnit("Backward", ENERGY, (line) => line.backward_gwh),
      inUnit("Losses", ENERGY, (line) => line.losses_gwh),
      [`Congestion rent (${scale.unit})`, (line) => scale.of(line.congestion_rent_usd)],
      [`Cost (${scale.unit})`, (line) => scale.of(line.cost_usd)],
    ],
    uneven ? 7 : 6,
  );
}

/** The drawing's size in pixels. A large network is wider than a phone, and scrolls. */
function networkArea(count, pairs, room, box) {
  const needed = (count + pairs / 2) * 3.4 * box[0] * box[1];
  const width =
    count <= 6 ? Math.min(room, 260 * count) : Math.max(room, Math.min(1080, Math.sqrt(needed)));
  const least = width < 520 ? 100 * count : Math.min(420, 130 * count - 130);
  return [
    Math.floor(width),
    Math.ceil(Math.min(1500, Math.max(count > 6 ? 420 : least, needed / width))),
  ];
}

/** Each line's course, as a function from 0 to 1. Lines between the same zones bow apart. */
function courses(ends, points) {
  const keys = ends.map(([a, b]) => `${Math.min(a, b)} ${Math.max(a, b)}`);
  return ends.map(([a, b], l) => {
    const [p, q] = [points[a], points[b]];
    const all = keys.filter((key) => key === keys[l]).length;
    const before = keys.slice(0, l).filter((key) => key === keys[l]).length;
    const bow =
      ((before - (all - 1) / 2) * Math.min(80, 240 / all) * (a < b ? 1 : -1)) / between(p, q);
    const bend = [(p[0] + q[0]) / 2 - bow * (q[1] - p[1]), (p[1] + q[1]) / 2 + bow * (q[0] - p[0])];
    const at = (t) =>
      [0, 1].map((k) => (1 - t) ** 2 * p[k] + 2 * t * (1 - t) * bend[k] + t ** 2 * q[k]);
    return { at, path: `M${p}Q${bend} ${q}` };
  });
}

const boxAt = ([x, y], width, height) => ({ x: x - width / 2, y: y - height / 2, width, height });
const overlap = (a, b, gap = 2) =>
  a.x < b.x + b.width + gap &&
  b.x < a.x + a.width + gap &&
  a.y < b.y + b.height + gap &&
  b.y < a.y + a.height + gap;

/** Two lines of text in a box. */
function captioned(kind, box, title, first, second) {
  const [x, y] = [box.x + box.width / 2, box.y + box.height / 2];
  return svg(
    "g",
    { class: kind },
    svg("title", {}, title),
    svg("rect", { ...box, rx: 5 }),
    svg("text", { x, y: second ? y - 3 : y + 4 }, first),
    second && svg("text", { x, y: y + (kind === "zone" ? 13 : 10), class: "second" }, second),
  );
}

/** Where there is room, a label is `worded`: it says what its figures are. */
function lineWords(line, worded) {
  const mw = (value) => number(POWER.of(value), decimalsFor([POWER.of(value)], 2));
  const even = line.one_way || line.reverse_capacity_mw === line.capacity_mw;
  const existing = even
    ? mw(line.capacity_mw)
    : `${mw(line.capacity_mw)}/${mw(line.reverse_capacity_mw)}`;
  const added = line.new_mw > 0 ? ` + ${mw(line.new_mw)}` : "";
  const share = 100 * congestedShare(line);
  const use =
    totalMw(line) > 0
      ? `${share > 0 && share < 1 ? "<1" : number(share, 0)}%${worded ? " congested" : ""}`
      : "not built";
  const title = `${line.name}, ${line.one_way ? "one way " : ""}from ${line.from} to ${line.to}: ${existing} ${POWER.symbol} existing, ${POWER.text(line.new_mw)} new, congested for ${counted(Math.round(line.congested_hours), "hour")} a year`;
  return { existing, added, unit: worded ? ` ${POWER.symbol}` : "", use, title };
}

/** A line's stroke. Its width is its capacity, and a blue edge says that some of that is new. */
function stroke(line, { path }, width) {
  const [, color] = CONGESTION.find(([least]) => congestedShare(line) >= least);
  return svg(
    "g",
    { class: "line" },
    svg("title", {}, lineWords(line).title),
    line.new_mw > 0 && [
      svg("path", { d: path, stroke: NEW_LINE, "stroke-width": width + 6 }),
      svg("path", { d: path, stroke: "#fff", "stroke-width": width + 2 }),
    ],
    svg("path", {
      d: path,
      stroke: color,
      "stroke-width": width,
      ...(totalMw(line) ? {} : { "stroke-dasharray": "4 4" }),
    }),
  );
}

/** An arrowhead just outside the zone that the line gives more to than it takes from. */
function arrow(line, { at }, width, ends) {
  if (line.forward_gwh === line.backward_gwh) return null;
  const forward = line.forward_gwh > line.backward_gwh;
  const along = (t) => at(forward ? t : 1 - t);
  let t = 1;
  while (t > 0.5 && overlap(boxAt(along(t), 14, 14), ends[forward ? 1 : 0])) t -= 0.005;
  const [[x, y], [x0, y0]] = [along(t), along(t - 0.01)];
  const transform = `translate(${x} ${y}) rotate(${(180 * Math.atan2(y - y0, x - x0)) / Math.PI})`;
  const half = Math.max(5, width / 2 + 3);
  return {
    box: boxAt([x, y], 10, 10),
    node: svg("path", { class: "arrow", d: `M6 0L-5 ${half}V${-half}Z`, transform }),
  };
}

/** A label on its line, clear of what is `taken` and if it can be of other lines. Or else null. */
function lineLabel({ existing, added, unit, use, title }, course, others, taken, area) {
  const width =
    8 + Math.max(textWidth(existing + added + unit, "600 11px"), textWidth(use, "11px"));
  const places = [0.5, 0.44, 0.56, 0.38, 0.62, 0.32, 0.68, 0.26, 0.74, 0.2, 0.8];
  const free = [
    [0, 0],
    [0, -14],
    [0, 14],
    [-width / 2, 0],
    [width / 2, 0],
  ]
    .flatMap(([dx, dy]) =>
      places
        .map(course.at)
        .map(([x, y]) =>
          boxAt(
            [Math.min(area[0] - width / 2 - 1, Math.max(width / 2 + 1, x + dx)), y + dy],
            width,
            LABEL_HEIGHT,
          ),
        ),
    )
    .filter((box) => !taken.some((other) => overlap(box, other)));
  const clear = (box) => !others.some((other) => other.dots.some((dot) => overlap(box, dot, 0)));
  const box = free.find(clear) ?? free[0];
  if (!box) return null;
  taken.push(box);
  return captioned(
    "label",
    box,
    title,
    [existing, added && svg("tspan", { fill: NEW_LINE, class: "new" }, added), unit],
    use,
  );
}

/**
 * Returns the drawing, and how many lines it had no room to label.
 * @param {string} [only] the zone whose lines alone are drawn
 */
function networkDrawing({ zones, lines: every }, room, layouts, only) {
  const lines = every.filter((line) => !only || line.from === only || line.to === only);
  const names = zones.map((zone) => shortened(zone.name, 16));
  const prices = zones.map(
    ({ mean_price_usd_per_mwh: usd }) => Number.isFinite(usd) && `${dollars(usd)}/MWh`,
  );
  const least = names.map((name) => 14 + Math.max(62, textWidth(name, "600 13px")));
  const widths = least.map((width, z) => Math.max(width, 12 + textWidth(prices[z] || "", "11px")));
  const endsOf = (line) =>
    [line.from, line.to].map((end) => zones.findIndex((zone) => zone.name === end));
  const ends = lines.map(endsOf);
  const pairs = [
    ...new Map(
      every.map(endsOf).map(([a, b]) => [Math.min(a, b) * zones.length + Math.max(a, b), [a, b]]),
    ).values(),
  ];
  // Prices have no say in the layout, so that it is the same in every period.
  const box = [Math.max(92, highest(least) + 4), ZONE_HEIGHT + 22];
  const area = networkArea(zones.length, pairs.length, room, box);
  if (!layouts.has(`${area}`)) layouts.set(`${area}`, layOut(zones.length, pairs, area, box));
  // Lines that bow apart need room above and below.
  const margin = pairs.length < every.length ? 45 : 0;
  const points = layouts.get(`${area}`).map(([x, y]) => [x, y + margin]);
  area[1] += 2 * margin;
  const boxes = points.map((point, z) => boxAt(point, widths[z], ZONE_HEIGHT));
  const all = courses(ends, points);
  all.forEach(
    (course) =>
      (course.dots = Array.from({ length: 40 }, (_, i) => boxAt(course.at(i / 40), 4, 4))),
  );
  const most = highest(every.map(totalMw)) || 1;
  const thickness = lines.map((line) => 1.5 + (10 * totalMw(line)) / most);
  const arrows = lines
    .map((line, l) =>
      arrow(
        line,
        all[l],
        thickness[l],
        ends[l].map((z) => boxes[z]),
      ),
    )
    .filter(Boolean);
  const taken = [...boxes, ...arrows.map((each) => each.box)];
  const worded = room > 700 && every.length <= MOST_LINES_AT_A_GLANCE;
  const labels = lines.map((line, l) =>
    lineLabel(
      lineWords(line, worded),
      all[l],
      all.filter((_, other) => other !== l),
      taken,
      area,
    ),
  );
  const node = svg(
    "svg",
    {
      width: area[0],
      height: area[1],
      viewBox: `0 0 ${area.join(" ")}`,
      role: "img",
      "aria-label": "The network. A table of its lines follows.",
    },
    lines.map((line, l) => stroke(line, all[l], thickness[l])),
    arrows.map((each) => each.node),
    labels,
    zones.map((zone, z) => captioned("zone", boxes[z], zone.name, names[z], prices[z])),
  );
  return { node, unlabelled: labels.filter((label) => !label).length };
}

/** Adds an empty figure. Returns the function that draws one plan's zones and lines in it. */
function networkFigure(parent) {
  const [caption, controls, frame, remark] = ["h3", "div", "div.scroll.network", "p.note"].map(
    (tag) => el(tag),
  );
  const note = el(
    "p.note",
    `Each line shows its existing ${POWER.symbol}, plus what is new, and the share of the year in which it is at a limit. ` +
      "400/250 means 400 forward and 250 backward. Arrows follow the net flow. Zones show their mean price, and are not placed as on a map.",
  );
  const key = el(
    "div.key",
    el("span", "Congested:"),
    [...CONGESTION].reverse().map(([, color, name]) => el("span", swatch({ color }), name)),
    el("span", el("i.swatch.expanded"), "Has new capacity"),
  );
  add(
    parent,
    "figure",
    el("figcaption", caption, note),
    key,
    controls,
    frame,
    remark,
  ).dataset.title = "Network";
  frame.tabIndex = 0;
  const layouts = new Map();
  let only;
  let [shown, room] = [null, 0];
  const paint = () => {
    room = frame.clientWidth;
    const { node, unlabelled } = networkDrawing(shown, Math.max(300, room), layouts, only);
    frame.replaceChildren(node);
    remark.textContent = [
      frame.scrollWidth > room && "Scroll sideways for the rest.",
      unlabelled &&
        `There is no room for the figures of ${counted(unlabelled, "line")}. The table has them.`,
    ]
      .filter(Boolean)
      .join(" ");
  };
  let waiting;
  addEventListener("resize", () => {
    clearTimeout(waiting);
    waiting = setTimeout(() => frame.clientWidth !== room && paint(), 150);
  });
  return (plan, suffix) => {
    caption.textContent = suffix ? `Network: ${suffix}` : "Network";
    if (!shown && plan.lines.length > MOST_LINES_AT_A_GLANCE) {
      const names = plan.zones.map((zone) => zone.name);
      const pick = (i) => {
        only = names[i - 1];
        paint();
      };
      add(controls, "div.controls", choice("Show the lines of", ["All zones", ...names], pick));
    }
    shown = plan;
    paint();
  };
}
