// A pathway's plant and storage, period by period.

function periodBars(periods, looks, unit, of) {
  return technologyBars("Period", periods.map(periodName), periods, looks, unit, of);
}

/**
 * A row for each cluster or technology, and a column for each period.
 * @param {[string, function][]} parts each heads the rows that have a figure
 * @param {string} [list] "clusters" for each by itself, in a page that sums them
 * @returns {Table}
 */
function byPeriod(periods, looks, parts, list = "generators") {
  const plants = periods[0][list];
  const order = looks.order.flatMap((name) =>
    plants.flatMap((g, i) => (g.technology === name ? [i] : [])),
  );
  const rows = parts.flatMap(([title, of]) => {
    const own = order
      .map((i) => [
        { text: plants[i].name, look: looks.of(plants[i].technology) },
        ...periods.map((period) => of(period[list][i])),
      ])
      .filter((row) => row.slice(1).some(Boolean));
    return own.length ? [[title], ...own] : [];
  });
  const summed = periods[0].grouped && list === "generators";
  return {
    byRow: true,
    columns: [summed ? "Technology" : "Cluster", ...periods.map(periodName)],
    rows,
  };
}

function showPathwayFleet(main, periods, looks) {
  const { grouped, clusters } = periods[0];
  const part = section(
    main,
    "Capacity by period",
    grouped &&
      `The ${clusters.length} clusters are summed by technology, or by kind of plant where the case names none or too many.`,
  );
  const power = (key) => (g) => POWER.of(g[key]);
  const gone = (g) => POWER.of(g.retired_mw + g.expired_mw);
  const pair = add(part, "div.pair");
  for (const [title, unit, of] of [
    ["Installed capacity", POWER.symbol, power("installed_mw")],
    ["Energy", `${ENERGY.symbol}/year`, (g) => ENERGY.of(g.energy_gwh)],
    ["Built", POWER.symbol, power("built_mw")],
    ["Retired, early or at end of life", POWER.symbol, gone],
  ].filter(([, , of]) => periods.some((period) => period.generators.some(of)))) {
    figure(pair, title)(periodBars(periods, looks, unit, of));
  }
  const changes = [
    [`Built (${POWER.symbol})`, power("built_mw")],
    [`Retired early (${POWER.symbol})`, power("retired_mw")],
    [`At end of life (${POWER.symbol})`, power("expired_mw")],
  ];
  const table = byPeriod(periods, looks, changes);
  if (table.rows.length) showTable(part, "Builds and retirements", table);
  if (grouped)
    showFoldedTable(
      part,
      "Every cluster's builds and retirements",
      byPeriod(periods, looks, [...changes, STORAGE_BUILT], "clusters"),
    );
}

const STORAGE_BUILT = [
  `Energy capacity built (${STORED.symbol})`,
  (g) => STORED.of(g.built_storage_mwh),
];

function showPathwayStorage(main, periods, looks) {
  if (!periods.some(inPeriod("storage_mwh"))) return;
  const part = section(
    main,
    "Storage by period",
    "Hours are energy capacity over power: how long a full store can give its entire output.",
  );
  const energy = (g) => STORED.of(g.storage_mwh);
  const power = (g) => (g.storage_mwh ? POWER.of(g.installed_mw) : 0);
  const pair = add(part, "div.pair");
  figure(pair, "Storage power")(periodBars(periods, looks, POWER.symbol, power));
  figure(pair, "Energy capacity")(periodBars(periods, looks, STORED.symbol, energy));
  showTable(
    part,
    "Each store",
    byPeriod(periods, looks, [
      [`Power (${POWER.symbol})`, power],
      [`Energy capacity (${STORED.symbol})`, energy],
      ["Hours", (g) => (g.storage_mwh ? g.storage_mwh / g.installed_mw : null)],
      STORAGE_BUILT,
    ]),
  );
}
