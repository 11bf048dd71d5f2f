// The entire year at a glance: duration curves and the maintenance calendar.

/** Shares of the year in percent, closer together at the two ends. */
const SHARES = (() => {
  const ends = [0.01, 0.02, 0.05, 0.1, 0.2];
  const even = Array.from({ length: 201 }, (_, i) => i / 2);
  return [...even, ...ends, ...ends.map((share) => 100 - share)].sort((a, b) => a - b);
})();

/** The value that is met or passed in each share of the year, with every hour at its weight. */
function duration(hours, measure) {
  const weighted = hours.blocks.filter((block) => block.weight > 0);
  const sorted = (weighted.length ? weighted : hours.blocks)
    .flatMap((block) => hours.in(block, measure).map((value) => [value, block.weight]))
    .sort((a, b) => b[0] - a[0]);
  const total = sum(sorted.map(([, weight]) => weight));
  let [at, passed] = [0, sorted[0][1]];
  return SHARES.map((share) => {
    while (at + 1 < sorted.length && passed < (total * share) / 100) passed += sorted[++at][1];
    return sorted[at][0];
  });
}

function showWholeYear(main, plan, hours, outages) {
  const part = section(
    main,
    "The entire year",
    plan.zones.length > 1 &&
      "These are of all zones together. An hour's price is the mean of theirs, weighted by demand.",
  );
  const pair = add(part, "div.pair");
  const x = {
    name: "Share of the year's hours (%)",
    values: SHARES,
    axis: { min: 0, max: 100, interval: 20 },
  };
  const curve = (name, measure, look, shape) => ({
    name,
    values: duration(hours, measure),
    look,
    shape,
  });
  const loads = [
    curve("Demand", "demand", LOOKS.plain, "dashed"),
    curve("Net load", "net_load", LOOKS.accent, "line"),
  ];
  figure(pair, "Net load duration")(
    lines({ x, unit: POWER.symbol, series: loads, decimals: hours.decimals, height: 280 }),
    {
      remark: "Net load is demand less the wind and sun on offer.",
    },
  );
  if (hours.any("price")) {
    const price = curve("Energy price", "price", LOOKS.accent, "line");
    const { range, remark } = priceRange([price]);
    figure(pair, "Price duration")(
      lines({ x, unit: "$/MWh", series: [price], decimals: 2, height: 280, range }),
      { remark },
    );
  }
  if (outages.length) showMaintenance(part, rowWord(plan), hours.blocks, outages);
  else add(part, "p.note", "This plan schedules no maintenance.");
}

function showMaintenance(part, of, blocks, outages) {
  const years = distinct(blocks.map((block) => block.year));
  const several = years.length > 1;
  const show = (y) => {
    const shown = blocks.flatMap((block, b) => (block.year === years[y] ? [b] : []));
    const drawing = heat({
      rows: { name: of, labels: outages.map((each) => each.name) },
      columns: {
        name: several ? "Block" : blockWord(blocks),
        labels: shown.map((b) => `${blocks[b].number}`),
      },
      values: outages.map((each) => shown.map((b) => POWER.of(each.out_mw[b]))),
      unit: `${POWER.symbol} out`,
      labelled: shown.length <= 6,
    });
    paint(drawing, { suffix: several && `Year ${years[y]}` });
  };
  if (several)
    add(
      part,
      "div.controls",
      choice(
        "Maintenance in",
        years.map((year) => `Year ${year}`),
        show,
      ),
    );
  const paint = figure(part, "Maintenance calendar");
  show(0);
}
