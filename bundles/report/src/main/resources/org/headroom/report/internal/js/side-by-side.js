// A comparison's plans in one table, a column each.

/** @returns {Table} */
function sideBySide(runs, looks) {
  const plans = runs.map(planOf);
  const found = plans.filter(Boolean);
  const row = (name, of) => [name, ...plans.map((plan) => plan && of(plan))];
  const group = (title, rows) => {
    const shown = rows.filter((each) => each.slice(1).some(Boolean));
    return shown.length ? [[title], ...shown] : [];
  };
  const clusters = looks.order.flatMap((technology) =>
    distinct(
      found.flatMap((plan) =>
        fleetIn(plan)
          .filter((g) => g.technology === technology)
          .map((g) => g.name),
      ),
    ).map((text) => ({ text, look: looks.of(technology) })),
  );
  const byCluster = (of) =>
    clusters.map((cell) =>
      row(cell, (plan) =>
        sum(
          fleetIn(plan)
            .filter((g) => g.name === cell.text)
            .map(of),
        ),
      ),
    );
  /** A row for each line, zone or policy that any plan lists. */
  const byName = (list, label, of) =>
    [...new Map(found.flatMap(list).map((each) => [each.name, each])).values()].map((any) =>
      row(label(any), (plan) => {
        const own = list(plan)
          .filter((each) => each.name === any.name)
          .map(of);
        return known(own).length ? sum(own) : null;
      }),
    );
  const nameOf = ({ name }) => name;
  const [lines, zones, policies] = [
    (plan) => partsOf(plan).flatMap((part) => part.lines),
    (plan) => plan.zones,
    (plan) => plan.policies,
  ];
  const periods = (plan) => plan.periods.map((period) => ({ ...period, name: periodName(period) }));
  const pathway = found.some(isPathway);
  const [all, last] = pathway ? [", all years", ", last period"] : ["", ""];
  const annual = moneyScale(found.flatMap(periods).map((period) => period.annual_cost_usd));
  const scale = moneyScale(
    [lowest(found.map((plan) => plan.total_cost_usd))],
    pathway ? "" : "/year",
  );
  const components = distinct(found.flatMap((plan) => Object.keys(plan.costs_usd)));
  return {
    byRow: true,
    columns: ["Figure", ...runs.map((run) => roleName(run.role))],
    rows: [
      ...[...headlineMeasures(found), GAP].map(([name, unit, of]) => row(`${name} (${unit})`, of)),
      ["Status", ...runs.map((run) => ({ text: statusOf(run), href: run.link }))],
      ...group(
        `Cost by period (${annual.unit})`,
        byName(periods, nameOf, (period) => annual.of(period.annual_cost_usd)),
      ),
      ...group(
        `CO₂ by period (${CO2.symbol}/year)`,
        byName(periods, nameOf, (period) => CO2.of(period.co2_mt)),
      ),
      ...group(
        `Gap by period (%)`,
        byName(periods, nameOf, (period) => scaled(period.gap, 100)),
      ),
      ...group(`New capacity${all} (${POWER.symbol})`, byCluster(newPower)),
      ...group(`Retired capacity${all} (${POWER.symbol})`, byCluster(retiredPower)),
      ...group(
        `New lines${all} (${POWER.symbol})`,
        byName(lines, nameOf, (line) => POWER.of(line.built_mw ?? line.new_mw)),
      ),
      ...group(
        `Storage${last} (${STORED.symbol})`,
        found.some(isGrid) ? byCluster(storedEnergy) : [],
      ),
      ...group(`Energy${last} (${ENERGY_A_YEAR})`, byCluster(annualEnergy)),
      ...group(
        "Mean price by zone ($/MWh)",
        byName(zones, nameOf, (zone) => zone.mean_price_usd_per_mwh),
      ),
      ...group(
        "Policies: achieved",
        byName(
          policies,
          (policy) => `${policy.name} (${kindOf(policy).unit.symbol})`,
          (policy) => kindOf(policy).unit.of(policy.achieved),
        ),
      ),
      ...group(
        "Policies: shortfall",
        byName(
          policies,
          (policy) => `${policy.name} (${policy.shortfall_unit})`,
          (policy) => policy.shortfall,
        ),
      ),
      ...group(
        `${pathway ? "Present value of cost" : "Cost"} (${scale.unit})`,
        components.map((key) => row(costName(key), (plan) => scale.of(plan.costs_usd[key]))),
      ),
    ],
  };
}
