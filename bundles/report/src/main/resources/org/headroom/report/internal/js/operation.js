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

/** A few hours of scarcity would flatten all the other prices, so the axis stops below them. */
function priceRange(series) {
  const sorted = series.map(({ values }) => [...values].sort((a, b) => b - a));
  const top = highest(sorted.map((values) => values[0]));
  const usual = roundUp(
    1.5 * highest(sorted.map((values) => values[Math.floor(values.length / 20)])),
  );
  const cut = usual > 0 && top > 3 * usual;
  return {
    range: cut ? { max: usual } : {},
    remark: `The highest is ${dollars(top, 2)}/MWh${cut ? ", above the chart" : ""}.`,
  };
}

function showOperation(main, hours, looks) {
  const part = section(main, "Hour by hour");
  const start = weekPicker(part, [hours]);
  const painters = [];
  const chart = (parent, title, of) => {
    const paint = figure(parent, title);
    painters.push((block, suffix) => {
      const { remark, ...drawn } = of(block);
      paint(hourly(hours, block, drawn), { suffix, remark });
    });
  };
  const stacked = (measure) => (block) => byTechnology(hours, block, measure, looks);

  chart(part, "Dispatch", (block) => {
    const series = dispatchSeries(hours, block, looks);
    return { series, range: sharedRange([series]), height: 380 };
  });
  const pair = add(part, "div.pair");
  if (hours.any("units_on")) {
    chart(pair, "Units on line", (block) => ({
      series: stacked("units_on")(block),
      unit: "units",
      decimals: 1,
      step: "middle",
    }));
  }
  if (hours.any("stored")) {
    chart(pair, "Stored energy", (block) => ({
      series: stacked("stored")(block),
      unit: `${POWER.symbol}h`,
    }));
  }
  const prices = (series) => ({
    series,
    unit: "$/MWh",
    decimals: 2,
    step: "middle",
    ...priceRange(series),
  });
  if (hours.any("price")) {
    chart(pair, "Energy price", (block) =>
      prices([
        {
          name: "Energy price",
          values: hours.in(block, "price"),
          look: LOOKS.accent,
          shape: "line",
        },
      ]),
    );
  }
  if (hours.any("reserve_price")) {
    const priced = RESERVES.filter(([key]) => hours.has("reserve_price", key));
    chart(pair, "Reserve prices", (block) =>
      prices(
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
  add(part, "p.note", roundingNote([hours]));
  start(painters);
}
