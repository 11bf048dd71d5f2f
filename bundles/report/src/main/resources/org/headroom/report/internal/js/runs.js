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

const roleRemark = ({ role, plan }) =>
  role === "operated_relaxed" && isGrid(plan)
    ? "The same fleet, without the hard policies."
    : ROLES.get(role)?.[1];

/** A run's plan.json if it holds a plan, or else null. */
const planOf = (run) => (run?.plan && run.plan.status !== "infeasible" ? run.plan : null);
const problemOf = (run) =>
  run.problem ?? (planOf(run) ? "" : run.plan?.reasons.join(" ") || "It has no plan.");
const statusOf = (run) => run.plan?.status ?? "no result";

/**
 * A plan's clusters. Those of a pathway have what all its periods built and retired, and the
 * capacity and energy of the last.
 */
function fleetIn(plan) {
  const over = (i, key) => sum(plan.periods.map((period) => period.generators[i][key]));
  return isPathway(plan)
    ? plan.periods.at(-1).generators.map((g, i) => ({
        ...g,
        new_mw: over(i, "built_mw"),
        retired_mw: over(i, "retired_mw"),
      }))
    : plan.generators.map((g) => ({
        ...g,
        installed_mw: g.kept_units * g.unit_mw + g.new_mw,
        retired_mw: g.retired_units * g.unit_mw,
      }));
}

// A cluster's figures, in the page's units.
const newPower = (g) => POWER.of(g.new_mw);
const installedPower = (g) => POWER.of(g.installed_mw);
const retiredPower = (g) => POWER.of(g.retired_mw);
const annualEnergy = (g) => ENERGY.of(g.energy_gwh);
const storedEnergy = (g) => STORED.of(g.storage_mwh);
const ENERGY_A_YEAR = `${ENERGY.symbol}/year`;

/** Whether its clusters are those of a case that uses something of a grid. */
const isGrid = (plan) => fleetIn(plan).some((g) => g.kind);

/**
 * Each a name, a unit, and the figure of a plan. A present value cannot be set against one year's
 * cost, so pathways have measures of their own.
 */
function headlineMeasures(plans) {
  const only = (pathway) => {
    const own = plans.filter((plan) => isPathway(plan) === pathway);
    const guarded = ([name, unit, of]) => [
      name,
      unit,
      (plan) => (isPathway(plan) === pathway ? of(plan) : null),
    ];
    return own.length || (!pathway && !plans.length) ? measuresOf(own, pathway).map(guarded) : [];
  };
  return [...only(false), ...only(true)];
}

function measuresOf(plans, pathway) {
  const [per, all] = pathway ? ["", ", all years"] : ["/year", ""];
  const scale = moneyScale([lowest(plans.map((plan) => plan.total_cost_usd))], per);
  const energy = (name, key) => [name + all, ENERGY.symbol + per, (plan) => ENERGY.of(plan[key])];
  const policies = new Map(
    plans.flatMap((plan) => plan.policies).map((policy) => [policy.name, policy.price_unit]),
  );
  return [
    [
      pathway ? "Present value of cost" : "Cost",
      scale.unit,
      (plan) => scale.of(plan.total_cost_usd),
    ],
    [`CO₂${all}`, CO2.symbol + per, (plan) => CO2.of(plan.co2_mt)],
    [`New capacity${all}`, POWER.symbol, (plan) => sum(fleetIn(plan).map(newPower))],
    [`Renewable share${all}`, "%", (plan) => scaled(plan.renewable_share, 100)],
    energy("Curtailed", "curtailed_gwh"),
    energy("Unserved energy", "unserved_gwh"),
    energy("Reserve shortfall", "reserve_shortfall_gwh"),
    ...[
      [`New lines${all}`, POWER.symbol, (plan) => POWER.of(newLineMw(plan))],
      [
        `Storage${pathway ? ", last period" : ""}`,
        STORED.symbol,
        (plan) => (isGrid(plan) ? sum(fleetIn(plan).map(storedEnergy)) : null),
      ],
      energy("Demand response", "response_gwh"),
      ["Mean energy price", "$/MWh", (plan) => plan.mean_price_usd_per_mwh ?? null],
      ["Shadow price of the RPS", "$/MWh", (plan) => plan.rps_price_usd_per_mwh ?? null],
      ["Shadow price of the CO₂ cap", "$/t", (plan) => plan.carbon_cap_price_usd_per_t ?? null],
      ...[...policies].map(([name, unit]) => [
        `Shadow price of ${name}`,
        `$/${unit}`,
        (plan) => plan.policies.find((policy) => policy.name === name)?.price_usd ?? null,
      ]),
    ].filter(([, , of]) => plans.some(of)),
  ];
}

const GAP = ["Proven gap", "%", (plan) => scaled(plan.gap, 100)];

/** Each a title, a unit, a cluster's figure, and which part of a pathway that is of. */
const STACKS = [
  ["New capacity", POWER.symbol, newPower, "all its periods together"],
  ["Installed capacity", POWER.symbol, installedPower, "its last period"],
  ["Energy", ENERGY_A_YEAR, annualEnergy, "its last period"],
  ["Retired capacity", POWER.symbol, retiredPower, "what all its periods retire early"],
];

/** The stacks that have something to show in some plans. */
const stacksOf = (plans) =>
  STACKS.filter(([, , of]) => plans.some((plan) => fleetIn(plan).some(of))).map(
    ([title, unit, of, part]) => ({
      title,
      remark: plans.some(isPathway) ? `A pathway shows ${part}.` : "",
      /** A plan that is null leaves its row empty. */
      drawing: (name, labels, shown, looks) =>
        technologyBars(
          name,
          labels,
          shown.map((plan) => plan && { generators: fleetIn(plan) }),
          looks,
          unit,
          of,
        ),
    }),
  );
