// The page of a pathway.

async function draw(main, { plan, periods: own, history }) {
  if (plan.status === "infeasible") return showInfeasible(main, "Pathway", plan);
  const periods = plan.periods.map((period, p) => ({
    ...period,
    link: own[p].link,
    own: own[p].plan,
  }));
  const looks = palette([plan]);
  showPathwayAnswer(main, plan, periods);
  const nav = add(main, "nav");
  showPathwayFleet(main, periods, looks);
  showPathwayLines(main, periods);
  showPathwayStorage(main, periods, looks);
  showCostAndCo2(main, plan, periods);
  showPathwayPolicies(main, periods);
  showProof(main, plan, history);
  contents(nav, main);
}

function showPathwayLines(main, periods) {
  const { zones, lines } = periods[0].own;
  if (zones.length < 2) return;
  const part = section(main, "Lines by period");
  const names = periods.map(periodName);
  const built = lines.flatMap((line, l) =>
    periods.some((period) => period.lines[l].new_mw > 0) ? [{ ...line, l }] : [],
  );
  if (built.length) {
    showTable(
      part,
      `Lines built in each period (${POWER.symbol})`,
      tableOf(
        built,
        [
          ["Line", (line) => line.name],
          ["Existing", (line) => POWER.of(line.capacity_mw)],
          ...periods.map((period, p) => [names[p], ({ l }) => POWER.of(period.lines[l].built_mw)]),
          [
            "At the end of its life",
            ({ l }) => POWER.of(sum(periods.map((period) => period.lines[l].expired_mw))),
          ],
          ["New in the last period", ({ l }) => POWER.of(periods.at(-1).lines[l].new_mw)],
        ],
        periods.length + 2,
      ),
    );
  } else {
    add(part, "p.note", "No period builds a line.");
  }
  const show = (p) => {
    paint(periods[p].own, names[p]);
    table.replaceChildren();
    if (lines.length)
      showFoldedTable(table, `Each line in a year of ${names[p]}`, lineTable(periods[p].own.lines));
  };
  add(part, "div.controls.apart", choice("Period", names, show, names.length - 1));
  const paint = networkFigure(part);
  const table = add(part, "div");
  show(names.length - 1);
}

/** Looks for the parts of the cost, which have no technology. */
const costLook = (i) => ({
  color: ["#1f3a5f", "#4f7cb0", "#a9c1de", "#e69f00", "#d55e00", "#009e73", "#cc79a7", "#999999"][
    i % 8
  ],
  hatch: i < 8 ? undefined : 45,
});

function showCostAndCo2(main, plan, periods) {
  const part = section(main, "Cost and CO₂ by period");
  const names = periods.map(periodName);
  const gross = sum(Object.values(plan.costs_usd).map(Math.abs));
  const keys = Object.keys(plan.costs_usd).filter(
    (key) => Math.abs(plan.costs_usd[key]) > 1e-9 * gross,
  );
  const annual = moneyScale(periods.map((period) => period.annual_cost_usd));
  const series = keys.map((key, i) => ({
    name: costName(key),
    values: periods.map((period) => annual.of(period.own.costs_usd[key])),
    look: costLook(i),
  }));
  figure(part, "Annual cost")(bars({ of: "Period", labels: names, unit: annual.unit, series }), {
    remark: "Not discounted. Capital is the annuity on all that is new and in service.",
  });
  const pair = add(part, "div.pair");
  const present = moneyScale([plan.total_cost_usd], "");
  figure(
    pair,
    "Present value",
  )(
    plainBars(
      "Period",
      names,
      "Present value",
      present.unit,
      periods.map((period) => present.of(period.present_value_usd)),
    ),
  );
  figure(
    pair,
    "Annual CO₂",
  )(
    plainBars(
      "Period",
      names,
      "CO₂",
      `${CO2.symbol}/year`,
      periods.map((period) => CO2.of(period.co2_mt)),
    ),
  );
}

function showPathwayPolicies(main, periods) {
  const all = periods.flatMap((period) =>
    period.own.policies.map((policy) => ({ ...policy, period })),
  );
  if (!all.length) return;
  const rows = distinct(all.map(({ name }) => name)).flatMap((name) =>
    all.filter((policy) => policy.name === name),
  );
  const part = section(
    main,
    "Policies by period",
    "A shadow price is what easing the target by one unit would save in one year of that period, not discounted.",
  );
  showTable(
    part,
    "Each policy against its target",
    policyTable(rows, [
      ["Policy", (policy) => policy.name],
      ["Period", (policy) => periodName(policy.period)],
    ]),
  );
}
