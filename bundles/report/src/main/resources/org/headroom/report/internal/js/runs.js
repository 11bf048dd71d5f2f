// What the pages of studies share: the plans of their entries.

/** Each role's name, and what it is. */
const ROLES = new Map([
  [
    "merit_order",
    ["Merit order", "Planned without operating constraints: what that model expects."],
  ],
  ["unit_commitment", ["Unit commitment", "Planned with starts, ramps, reserves and maintenance."]],
  ["operated", ["Merit order, operated", "The merit-order fleet, run under unit commitment."]],
  ["operated_relaxed", ["Operated, relaxed", "The same fleet, without the hard RPS or cap."]],
]);

const roleName = (role) => ROLES.get(role)?.[0] ?? "Plan";

/** A run's plan.json if it holds a plan, or else null. */
const planOf = (run) => (run?.plan && run.plan.status !== "infeasible" ? run.plan : null);
const problemOf = (run) =>
  run.problem ?? (planOf(run) ? "" : run.plan?.reasons.join(" ") || "It has no plan.");
const statusOf = (run) => run.plan?.status ?? "no result";

// A cluster's figures, in the page's units.
const newPower = (g) => POWER.of(g.new_mw);
const installedPower = (g) => POWER.of(g.kept_units * g.unit_mw + g.new_mw);
const retiredPower = (g) => POWER.of(g.retired_units * g.unit_mw);
const annualEnergy = (g) => ENERGY.of(g.energy_gwh);
const ENERGY_A_YEAR = `${ENERGY.symbol}/year`;

/** Each a name, a unit, and the figure of a plan. */
function headlineMeasures(plans) {
  const scale = moneyScale([lowest(plans.map((plan) => plan.total_cost_usd))]);
  return [
    ["Cost", scale.unit, (plan) => scale.of(plan.total_cost_usd)],
    ["CO₂", `${CO2.symbol}/year`, (plan) => CO2.of(plan.co2_mt)],
    ["New capacity", POWER.symbol, (plan) => sum(plan.generators.map(newPower))],
    ["Renewable share", "%", (plan) => scaled(plan.renewable_share, 100)],
    ["Curtailed", ENERGY_A_YEAR, (plan) => ENERGY.of(plan.curtailed_gwh)],
    ["Unserved energy", ENERGY_A_YEAR, (plan) => ENERGY.of(plan.unserved_gwh)],
    ["Reserve shortfall", ENERGY_A_YEAR, (plan) => ENERGY.of(plan.reserve_shortfall_gwh)],
    ...[
      ["Mean energy price", "$/MWh", (plan) => plan.mean_price_usd_per_mwh ?? null],
      ["Shadow price of the RPS", "$/MWh", (plan) => plan.rps_price_usd_per_mwh ?? null],
      ["Shadow price of the CO₂ cap", "$/t", (plan) => plan.carbon_cap_price_usd_per_t ?? null],
    ].filter(([, , of]) => plans.some(of)),
  ];
}

const GAP = ["Proven gap", "%", (plan) => scaled(plan.gap, 100)];

/** A bar for each plan, stacked by technology. A plan that is null leaves its row empty. */
function technologyBars(of, labels, plans, looks, unit, figureOf) {
  const series = looks.order.map((name) => ({
    name,
    look: looks.of(name),
    values: plans.map(
      (plan) => plan && sum(plan.generators.filter((g) => g.technology === name).map(figureOf)),
    ),
  }));
  return bars({ of, labels, unit, series: anyOf(series) });
}

const STACKS = [
  ["New capacity", POWER.symbol, newPower],
  ["Installed capacity", POWER.symbol, installedPower],
  ["Energy", ENERGY_A_YEAR, annualEnergy],
  ["Retired capacity", POWER.symbol, retiredPower],
];

/** The stacks that have something to show in some plans. */
const stacksOf = (plans) =>
  STACKS.filter(([, , of]) => plans.some((plan) => plan.generators.some(of)));
