// The top of a plan's page: what to build, what it costs and emits, and how sure that is.

/** The scenario's entry for the period that a plan is, if it is one. */
const periodOf = ({ period, scenario }) =>
  Number.isFinite(period) &&
  (scenario.periods?.find(({ year }) => year === period) ?? { year: period });

/** The scenario, with a period's own settings on top. */
function settingsOf(plan) {
  const own = periodOf(plan)?.scenario;
  return { ...plan.scenario, ...own, policy: { ...plan.scenario.policy, ...own?.policy } };
}

/** Whether it is a period that was planned together with the others, and so has no bound. */
const sharesItsProof = (plan) => Boolean(periodOf(plan)) && plan.scenario.foresight !== "myopic";

function showInfeasible(main, kind, plan) {
  heading(main, kind, "No plan meets every rule", settingsLine(plan, null));
  callout(main, "warning", "Why it is infeasible", plan.reasons);
  callout(main, "warning", "Warnings", plan.warnings);
  showFamilies(main, [plan]);
  showInputs(section(main, "What was asked"), plan);
}

function settingsLine(plan, hours) {
  const { operations, policy, build } = settingsOf(plan);
  return [
    operations && words(operations),
    build && "fixed fleet",
    isPathway(plan) && `${plan.foresight} foresight`,
    plan.periods.length && counted(plan.periods.length, "period"),
    plan.zones.length > 1 && counted(plan.zones.length, "zone"),
    plan.years.length > 1 && `${plan.years.length} weather years`,
    hours && counted(hours.blocks.length, blockWord(hours.blocks).toLowerCase()),
    ...(isPathway(plan) ? [] : policyWords(policy)),
  ]
    .filter(Boolean)
    .join(" · ");
}

function policyWords(policy) {
  return [
    policy?.rps > 0 && `RPS ${tick(100 * policy.rps)}%`,
    Number.isFinite(policy?.carbon_cap_mt) &&
      `CO₂ cap ${tick(CO2.of(policy.carbon_cap_mt))} ${CO2.symbol}`,
    policy?.carbon_price_usd_per_t > 0 && `carbon at $${tick(policy.carbon_price_usd_per_t)}/t`,
  ];
}

/** What is built, such as "900 MW of plant and 120 MW of lines". It is empty for nothing. */
function buildWords(plantMw, lineMw) {
  if (!lineMw) return plantMw ? briefPower(plantMw) : "";
  const lines = `${briefPower(lineMw)} of lines`;
  return plantMw ? `${briefPower(plantMw)} of plant and ${lines}` : lines;
}

function headline(plan) {
  const built = buildWords(sum(plan.generators.map((g) => g.new_mw)), newLineMw(plan));
  const retired = sum(plan.generators.map(retiredMw));
  const cost = `for ${money(plan.total_cost_usd)} a year in all`;
  if (periodOf(plan)) return `By ${plan.period}, ${built || "nothing"} added, ${cost}`;
  const and = newLineMw(plan) ? ", and" : " and";
  return `Build ${built || "nothing"}${retired ? `${and} retire ${briefPower(retired)}` : ""}, ${cost}`;
}

/** The energy capacity of a cluster's or a technology's new storage, if it has any. */
function newStorageMwh(plan, g) {
  if (plan.grouped)
    return sum(
      plan.clusters
        .filter((each) => each.technology === g.technology)
        .map((each) => newStorageMwh({}, each)),
    );
  const share = g.new_mw / (keptMw(g) + g.new_mw);
  return g.storage_mwh && (g.storage_mwh - g.extra_storage_mwh) * share + g.extra_storage_mwh;
}

function showBuild(main, plan, looks, grid) {
  const [build, retire, expand] = periodOf(plan)
    ? ["New:", "Retired:", "New: line"]
    : ["Build", "Retire", "Expand line"];
  const step = (mark, verb, name, amounts) =>
    el(
      "li",
      mark,
      el("span", `${verb} `, el("b", name)),
      el("span.note", amounts.filter(Boolean).join(", ")),
    );
  const plant = (verb, g, units, mw, mwh) =>
    step(swatch(looks.of(g.technology)), verb, g.name, [
      !plan.grouped && counted(+units.toFixed(6), "unit"),
      POWER.text(mw),
      mwh > 0 && STORED.text(mwh),
    ]);
  add(
    main,
    grid ? "ul.build.wrapped" : "ul.build",
    plan.generators
      .filter((g) => g.new_units > 0)
      .sort((a, b) => b.new_mw - a.new_mw)
      .map((g) => plant(build, g, g.new_units, g.new_mw, grid && newStorageMwh(plan, g))),
    plan.generators
      .filter((g) => g.retired_units > 0)
      .map((g) => plant(retire, g, g.retired_units, retiredMw(g))),
    plan.lines
      .filter((line) => line.new_mw > 0)
      .sort((a, b) => b.new_mw - a.new_mw)
      .map((line) =>
        step(swatch({ color: NEW_LINE }, "line"), expand, line.name, [POWER.text(line.new_mw)]),
      ),
  );
}

function gapCard(plan) {
  if (sharesItsProof(plan))
    return ["From optimal", "See the pathway", "Its bound covers all periods together"];
  if (plan.gap === null)
    return ["From optimal", "Unknown", "The search stopped before it had a bound"];
  const bound = money(outward(plan.lower_bound_usd, 4, Math.floor));
  return [
    "From optimal, at most",
    percent(outward(plan.gap, 3, Math.ceil)),
    `Proven: ${periodOf(plan) ? "after the earlier periods, " : ""}no plan costs under ${bound}`,
  ];
}

function showWarnings(main, plan) {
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
  if (plan.changes) showChanges(main, plan);
}

function showAnswer(main, plan, looks, grid) {
  showBuild(main, plan, looks, grid);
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
    gapCard(plan),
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
  showWarnings(main, plan);
}

function showChanges(main, plan) {
  const { base, total_cost_usd, co2_mt, periods = [] } = plan.changes;
  const signed = (value, text) => `${value > 0 ? "+" : ""}${text(value)}`;
  const totals = (usd, when, mt) => `${signed(usd, money)} ${when}, CO₂ ${signed(mt, CO2.text)}.`;
  const builds = ({ generators, lines = [] }, prefix) => [
    ...generators.map(
      (g) =>
        `${prefix}${g.name}: ${signed(g.new_mw, POWER.text)} new` +
        (g.storage_mwh && PAGE.grid !== null ? `, ${signed(g.storage_mwh, STORED.text)}` : "") +
        (g.retired_units ? `, ${signed(g.retired_units, number)} units retired` : ""),
    ),
    ...lines.map((line) => `${prefix}Line ${line.name}: ${signed(line.new_mw, POWER.text)} new`),
  ];
  callout(main, "finding", `Against the plan ${base}`, [
    `Cost ${totals(total_cost_usd, isPathway(plan) ? "in present value" : "a year", co2_mt)}`,
    ...builds(plan.changes, ""),
    ...periods.flatMap((period) => [
      `${period.year}: cost ${totals(period.annual_cost_usd, "a year", period.co2_mt)}`,
      ...builds(period, `${period.year}, `),
    ]),
  ]);
}
