// The top of a plan's page: what to build, what it costs and emits, and how sure that is.

function settingsLine(plan, hours) {
  const { operations, policy, build } = plan.scenario;
  return [
    operations && words(operations),
    build && "fixed fleet",
    plan.years.length > 1 && `${plan.years.length} weather years`,
    hours && counted(hours.blocks.length, blockWord(hours.blocks).toLowerCase()),
    policy?.rps > 0 && `RPS ${tick(100 * policy.rps)}%`,
    Number.isFinite(policy?.carbon_cap_mt) &&
      `CO₂ cap ${tick(CO2.of(policy.carbon_cap_mt))} ${CO2.symbol}`,
    policy?.carbon_price_usd_per_t > 0 && `carbon at $${tick(policy.carbon_price_usd_per_t)}/t`,
  ]
    .filter(Boolean)
    .join(" · ");
}

function headline(plan) {
  const built = sum(plan.generators.map((g) => g.new_mw));
  const retired = sum(plan.generators.map(retiredMw));
  const build = built ? `Build ${briefPower(built)}` : "Build nothing";
  return `${build}${retired ? ` and retire ${briefPower(retired)}` : ""}, for ${money(plan.total_cost_usd)} a year in all`;
}

function showAnswer(main, plan, looks) {
  const step = (verb, g, units, mw) =>
    el(
      "li",
      swatch(looks.of(g.technology)),
      el("span", `${verb} `, el("b", g.name)),
      el("span.note", `${counted(units, "unit")}, ${POWER.text(mw)}`),
    );
  add(
    main,
    "ul.build",
    plan.generators
      .filter((g) => g.new_units > 0)
      .sort((a, b) => b.new_mw - a.new_mw)
      .map((g) => step("Build", g, g.new_units, g.new_mw)),
    plan.generators
      .filter((g) => g.retired_units > 0)
      .map((g) => step("Retire", g, g.retired_units, retiredMw(g))),
  );
  // Where demand is negative in some hours, a year's may be nil or negative too.
  const ofDemand = (text) => (plan.demand_gwh > 0 ? text(plan.demand_gwh * 1e3) : "");
  cards(main, [
    [
      "Annual cost",
      money(plan.total_cost_usd),
      ofDemand((mwh) => `${dollars(plan.total_cost_usd / mwh)} per MWh of demand`),
    ],
    [
      "Annual CO₂",
      CO2.text(plan.co2_mt),
      ofDemand((mwh) => `${number((plan.co2_mt * 1e9) / mwh)} kg per MWh of demand`),
    ],
    plan.gap === null
      ? ["From optimal", "Unknown", "The search stopped before it had a bound"]
      : [
          "From optimal, at most",
          percent(outward(plan.gap, 3, Math.ceil)),
          `Proven: no plan costs under ${money(outward(plan.lower_bound_usd, 4, Math.floor))}`,
        ],
    [
      "Renewable share",
      percent(plan.renewable_share),
      `${ENERGY.text(plan.curtailed_gwh)} a year curtailed`,
    ],
    [
      "Unserved energy",
      ENERGY.text(plan.unserved_gwh),
      ofDemand((mwh) => `${percent((plan.unserved_gwh * 1e3) / mwh)} of a year's demand`),
    ],
  ]);
  callout(main, "warning", "Warnings", [
    ...(plan.status === "feasible"
      ? ["The search stopped before it proved the gap that was asked for."]
      : []),
    ...plan.warnings,
  ]);
  if (plan.scenario.operations === "merit_order") {
    add(
      main,
      "p.note",
      "Merit order leaves out starts, ramps, minimum output and reserves, so it does not show that this fleet can be run. The compare command tests that.",
    );
  }
  showFamilies(main, [plan]);
  if (plan.changes) showChanges(main, plan.changes);
}

function showChanges(main, { base, total_cost_usd, co2_mt, generators }) {
  const signed = (value, text) => (value > 0 ? `+${text}` : text);
  callout(main, "finding", `Against the plan ${base}`, [
    `Cost ${signed(total_cost_usd, money(total_cost_usd))} a year, CO₂ ${signed(co2_mt, CO2.text(co2_mt))}.`,
    ...generators.map(
      (g) =>
        `${g.name}: ${signed(g.new_mw, POWER.text(g.new_mw))} new` +
        (g.retired_units
          ? `, ${signed(g.retired_units, number(g.retired_units))} units retired`
          : ""),
    ),
  ]);
}
