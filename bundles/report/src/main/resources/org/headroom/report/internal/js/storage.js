// How much storage a plan has, and how its seasonal stores fill and empty.

/** Up to so many levels have a chart each. More are picked from a list. */
const MOST_LEVEL_CHARTS = 4;

const STORAGE_COLUMNS = [
  inUnit("Energy capacity", STORED, (g) => g.storage_mwh),
  ["Hours", (g) => ({ value: g.storage_mwh ? g.storage_mwh / (keptMw(g) + g.new_mw) : null })],
];

function showStorage(main, plan, looks, seasons) {
  const stores = fleetOf(plan, looks).filter((g) => g.storage_mwh > 0);
  if (!stores.length) return;
  const part = section(
    main,
    "Storage",
    "Hours are energy capacity over power: how long a full store can give its entire output.",
  );
  showTable(
    part,
    "Each store",
    tableOf(stores, [
      nameColumn(rowWord(plan), looks),
      ["Zone", (g) => g.zone],
      inUnit("Power", POWER, (g) => keptMw(g) + g.new_mw),
      ...STORAGE_COLUMNS,
      inUnit("New power", POWER, (g) => g.new_mw),
      inUnit("New energy capacity", STORED, (g) => g.new_mw && newStorageMwh(plan, g)),
      inUnit("Charged", ENERGY, (g) => g.charge_gwh),
      inUnit("Output", ENERGY, (g) => g.energy_gwh),
    ]),
  );
  showLevels(
    part,
    plan,
    looks,
    seasons.filter(({ name }) => storeNamed(plan, name).storage_mwh > 0),
  );
}

const storeNamed = (plan, name) => (plan.clusters ?? plan.generators).find((g) => g.name === name);

function showLevels(part, plan, looks, seasons) {
  if (!seasons.length) return;

  const title = "Level through the year";
  const label = ({ name, year }) => (plan.years.length > 1 ? `${name}, year ${year}` : name);
  const show = (paint, levels) => paint(levelChart(plan, looks, levels), { suffix: label(levels) });
  if (seasons.length <= MOST_LEVEL_CHARTS) {
    const pair = add(part, "div.pair");
    seasons.forEach((levels) => show(figure(pair, title), levels));
  } else {
    add(
      part,
      "div.controls.apart",
      choice("Seasonal store", seasons.map(label), (i) => show(paint, seasons[i])),
    );
    const paint = figure(part, title);
    show(paint, seasons[0]);
  }
  add(
    part,
    "p.note",
    "The level is shown once a day. Where a block stands for several copies of itself, the line runs straight from the end of its first copy to the start of the next block.",
  );
}

function levelChart(plan, looks, { name, days, levels_mwh }) {
  const store = storeNamed(plan, name);
  return lines({
    x: {
      name: "Day of the year",
      values: days,
      axis: {
        min: 0,
        max: days.at(-1),
        axisLabel: { color: MUTED, formatter: (day) => number(day, 0) },
      },
    },
    unit: STORED.symbol,
    series: [
      {
        name: "Level",
        values: levels_mwh.map(STORED.of),
        look: looks.of(store.technology),
        stack: null,
      },
      {
        name: "Capacity",
        values: days.map(() => STORED.of(store.storage_mwh)),
        look: LOOKS.ink,
        shape: "dashed",
      },
    ],
  });
}
