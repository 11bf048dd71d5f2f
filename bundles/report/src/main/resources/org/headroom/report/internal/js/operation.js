// A plan hour by hour, in the block that the reader picks.

/** Each rule's key, title, remark, and the look of its price. */
const RESERVES = [
  ["primary_up", "Primary reserve up", "Held by plant on line, and by storage.", LOOKS.ink, "line"],
  [
    "primary_down",
    "Primary reserve down",
    "Held by plant on line, and by storage.",
    LOOKS.ink,
    "dashed",
  ],
  [
    "secondary_up",
    "Secondary reserve up",
    "The share that must be spinning.",
    { color: "#6699cc" },
    "line",
  ],
  [
    "secondary_down",
    "Secondary reserve down",
    "Held by plant on line, and by storage.",
    { color: "#6699cc" },
    "dashed",
  ],
  [
    "tertiary",
    "Tertiary and secondary up",
    "Both together: spinning and quick-start plant.",
    { color: "#997700" },
    "line",
  ],
];

function showOperation(main, plan, hours, looks, grid) {
  const part = section(main, "Hour by hour");
  const zones = plan.zones.map((zone) => zone.name);
  let zone = ALL_ZONES;
  const picker = choice("Zone", ["All zones", ...zones], (i) => (zone = i - 1));
  picker.querySelector("select").id = "zone";
  const start = weekPicker(part, [hours], zones.length > 1 ? [picker] : []);
  const painters = [];
  const picked = () => zones[zone] ?? "all zones";
  /** Adds a chart, whose title says `where` it is if there are zones. Returns what draws it anew. */
  const chart = (parent, title, of, where = () => "all zones") => {
    const paint = figure(parent, title);
    let shown;
    const painter = (block, name) => {
      shown = [block, name];
      const { remark, ...drawn } = of(block);
      const suffix = zones.length > 1 ? `${name}, ${where()}` : name;
      paint(hourly(hours, block, drawn), { suffix, remark });
    };
    painters.push(painter);
    return () => painter(...shown);
  };
  const stacked = (block, measure, none, remark) => {
    const series = byTechnology(hours.zone(zone), block, measure, looks);
    return { series, remark: series.length ? remark : none };
  };

  chart(
    part,
    "Dispatch",
    (block) => {
      const series = dispatchSeries(hours.zone(zone), block, looks);
      return { series, range: sharedRange([series]), height: 380 };
    },
    picked,
  );
  const pair = add(part, "div.pair");
  if (hours.any("units_on")) {
    chart(
      pair,
      "Units on line",
      (block) => ({
        ...stacked(block, "units_on", "This zone commits no units."),
        unit: "units",
        decimals: 1,
        step: "middle",
      }),
      picked,
    );
  }
  if (hours.any("stored")) {
    const apart = grid?.seasons.length ? "Seasonal storage has charts of its own." : "";
    chart(
      pair,
      "Stored energy",
      (block) => ({
        ...stacked(block, "stored", `This zone has none. ${apart}`, apart),
        unit: STORED.symbol,
      }),
      picked,
    );
  }
  if (hours.any("price")) {
    chart(pair, "Energy price", (block) => energyPrices(hours, block, zones, zone), picked);
  }
  showReserves(pair, hours, chart);
  if (plan.lines.length) showFlow(add(part, "div"), plan.lines, hours, chart);
  add(part, "p.note", roundingNote([hours]));
  start(painters);
}

/** The flow on the line that the reader picks, at first the most congested. */
function showFlow(parent, all, hours, chart) {
  const congested = all.map((line) => line.congested_hours);
  let at = congested.indexOf(highest(congested));
  const pick = (i) => {
    at = i;
    repaint();
  };
  add(
    parent,
    "div.controls.apart",
    choice(
      "Line",
      all.map((line) => line.name),
      pick,
      at,
    ),
  );
  const repaint = chart(
    parent,
    "Flow",
    (block) => {
      const line = all[at];
      const values = hours.in(block, "flow", line.name);
      const limit = (name, mw) => ({
        name,
        values: values.map(() => POWER.of(mw)),
        look: LOOKS.ink,
        shape: "dashed",
      });
      return {
        series: [
          { name: "Flow", values, look: LOOKS.traded },
          limit("Limit forward", line.capacity_mw + line.new_mw),
          ...(line.one_way
            ? []
            : [limit("Limit backward", -line.reverse_capacity_mw - line.new_mw)]),
        ],
        step: "middle",
        remark: `Above zero, power flows from ${line.from} to ${line.to}.`,
      };
    },
    () => all[at].name,
  );
}

function showReserves(pair, hours, chart) {
  if (hours.any("reserve_price")) {
    const priced = RESERVES.filter(([key]) => hours.has("reserve_price", key));
    chart(pair, "Reserve prices", (block) =>
      priceChart(
        priced.map(([key, , , look, shape]) => ({
          name: words(key),
          values: hours.in(block, "reserve_price", key),
          look,
          shape,
        })),
      ),
    );
  }
  for (const [key, title, remark] of RESERVES.filter(([key]) => hours.has("required", key))) {
    const series = (block) => [
      { name: "Held", values: hours.in(block, "held", key), look: { ...LOOKS.plain, pale: true } },
      ...anyOf([
        { name: "Shortfall", values: hours.in(block, "shortfall", key), look: LOOKS.short },
      ]),
      {
        name: "Required",
        values: hours.in(block, "required", key),
        look: LOOKS.ink,
        shape: "line",
      },
    ];
    chart(pair, title, (block) => ({ series: series(block), step: "middle", height: 200, remark }));
  }
}
