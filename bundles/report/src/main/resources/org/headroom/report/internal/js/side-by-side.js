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
        plan.generators.filter((g) => g.technology === technology).map((g) => g.name),
      ),
    ).map((text) => ({ text, look: looks.of(technology) })),
  );
  const byCluster = (of) =>
    clusters.map((cell) =>
      row(cell, (plan) => sum(plan.generators.filter((g) => g.name === cell.text).map(of))),
    );
  const scale = moneyScale([lowest(found.map((plan) => plan.total_cost_usd))]);
  const components = distinct(found.flatMap((plan) => Object.keys(plan.costs_usd)));
  return {
    byRow: true,
    columns: ["Figure", ...runs.map((run) => roleName(run.role))],
    rows: [
      ...[...headlineMeasures(found), GAP].map(([name, unit, of]) => row(`${name} (${unit})`, of)),
      ["Status", ...runs.map((run) => ({ text: statusOf(run), href: run.link }))],
      ...group(`New capacity (${POWER.symbol})`, byCluster(newPower)),
      ...group(`Retired capacity (${POWER.symbol})`, byCluster(retiredPower)),
      ...group(`Energy (${ENERGY_A_YEAR})`, byCluster(annualEnergy)),
      ...group(
        `Cost (${scale.unit})`,
        components.map((key) => row(costName(key), (plan) => scale.of(plan.costs_usd[key]))),
      ),
    ],
  };
}
