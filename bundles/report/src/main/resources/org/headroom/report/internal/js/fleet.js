// A plan's capacity, energy and costs.

const retiredMw = (g) => g.retired_units * g.unit_mw;
const keptMw = (g) => g.kept_units * g.unit_mw;

/** What each of a plan's generators is. Many clusters are summed by technology. */
const rowWord = (plan) => (plan.grouped ? "Technology" : "Cluster");

/** The clusters that have units, or had, with each technology's together. */
function fleetOf(plan, looks) {
  return looks.order.flatMap((technology) =>
    plan.generators.filter(
      (g) => g.technology === technology && g.kept_units + g.new_units + g.retired_units > 0,
    ),
  );
}

/** Bars by cluster, each in its technology's colour. A part is a name, a shading and a figure. */
function clusterBars(fleet, looks, unit, parts, stacked = true) {
  const series = parts.map(([name, shade, of]) => ({
    name,
    values: fleet.map(of),
    look: { ...LOOKS.plain, ...shade },
  }));
  return bars({
    of: rowWord(PAGE.plan),
    labels: fleet.map((g) => g.name),
    looks: fleet.map((g) => looks.of(g.technology)),
    unit,
    series: anyOf(series),
    stacked,
  });
}

const FLEET_COLUMNS = [
  inUnit("Existing", POWER, keptMw),
  inUnit("New", POWER, (g) => g.new_mw),
  inUnit("Retired", POWER, retiredMw),
  inUnit("Output", ENERGY, (g) => g.energy_gwh),
  ["Capacity factor (%)", (g) => (1e5 * g.energy_gwh) / (8760 * (keptMw(g) + g.new_mw))],
  inUnit("Curtailed", ENERGY, (g) => g.curtailed_gwh),
  ["Starts", (g) => g.starts],
  inUnit("CO₂", CO2, (g) => g.co2_mt),
];

const nameColumn = (heading, looks) => [
  heading,
  (g) => ({ text: g.name, look: looks.of(g.technology) }),
];

function fleetTable(plan, fleet, looks) {
  // A grid's or a large fleet's table has no room for technologies that only repeat the names.
  const telling = !(PAGE.grid || plan.grouped) || fleet.some((g) => g.technology !== g.name);
  return tableOf(fleet, [
    nameColumn(rowWord(plan), looks),
    ["Technology", (g) => telling && g.technology],
    ["Zone", (g) => g.zone],
    ...FLEET_COLUMNS,
  ]);
}

function showFleet(main, plan, looks) {
  const part = section(
    main,
    "Capacity and energy",
    plan.grouped &&
      `The ${plan.clusters.length} clusters are summed by technology, or by kind of plant where the case names none or too many.`,
  );
  const fleet = fleetOf(plan, looks);
  const pair = add(part, "div.pair");
  figure(
    pair,
    "Capacity",
  )(
    clusterBars(fleet, looks, POWER.symbol, [
      ["Existing", { pale: true }, (g) => POWER.of(keptMw(g))],
      ["New", {}, (g) => POWER.of(g.new_mw)],
      ["Retired", { hatch: 45 }, (g) => POWER.of(-retiredMw(g))],
    ]),
  );
  figure(
    pair,
    "Energy",
  )(
    clusterBars(fleet, looks, `${ENERGY.symbol}/year`, [
      ["Output", {}, (g) => ENERGY.of(g.energy_gwh)],
      ["Curtailed", { hatch: 45 }, (g) => ENERGY.of(g.curtailed_gwh)],
      ["Charging", { pale: true }, (g) => ENERGY.of(-g.charge_gwh)],
    ]),
  );

  showTable(part, "The fleet in a year", fleetTable(plan, fleet, looks));
  if (plan.grouped) showClusters(part, plan, looks);
  const unbuilt = plan.generators.filter((g) => !fleet.includes(g)).map((g) => g.name);
  if (unbuilt.length) add(part, "p.note", `With no units in this plan: ${unbuilt.join(", ")}.`);

  const gross = sum(Object.values(plan.costs_usd).map(Math.abs));
  const least = Math.min(0.5, 1e-6 * gross);
  const costs = Object.entries(plan.costs_usd).filter(([, usd]) => Math.abs(usd) > least);
  const scale = moneyScale([gross]);
  figure(part, "What the cost is made of")(
    plainBars(
      "Component",
      costs.map(([key]) => costName(key)),
      "Cost",
      scale.unit,
      costs.map(([, usd]) => scale.of(usd)),
    ),
    {
      remark: "Capital is the annuity on new units. That of existing units is sunk, and left out.",
    },
  );
}
