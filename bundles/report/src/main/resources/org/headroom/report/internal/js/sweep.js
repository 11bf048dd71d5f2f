// The page of a sweep.

async function draw(main, { case_name, axes, points }) {
  const all = points.flatMap((point) =>
    point.runs.map((run) => ({ point, run, plan: planOf(run) })),
  );
  const plans = all.map((each) => each.plan).filter(Boolean);
  const roles = distinct(all.map(({ run }) => run.role));
  const where = (point) => axes.map((axis, a) => `${axis.key} ${point.values[a]}`).join(", ");
  const varied = axes.map((axis) => axis.key).join(" and ");
  heading(
    main,
    "Sweep",
    `${case_name} across ${varied}`,
    `${counted(points.length, "point")} · ${plans.length} of ${counted(all.length, "run")} gave a plan`,
  );
  showFamilies(main, plans);

  const chief = all.filter(
    ({ run, plan }) => plan && (!run.role || run.role === "unit_commitment"),
  );
  const extremes = (group, noun, key, text, when) => {
    const sorted = [...group].sort((a, b) => a.plan[key] - b.plan[key]);
    const card = (word, { point, plan }) => [
      `${word} ${noun}`,
      text(plan[key]),
      `${when}, at ${where(point)}`,
    ];
    return group.length ? [card("Lowest", sorted[0]), card("Highest", sorted.at(-1))] : [];
  };
  if (chief.length) {
    const [annual, pathways] = [false, true].map((kind) =>
      chief.filter(({ plan }) => isPathway(plan) === kind),
    );
    cards(add(main, "div.wide"), [
      ...extremes(annual, "cost", "total_cost_usd", money, "a year"),
      ...extremes(annual, "CO₂", "co2_mt", CO2.text, "a year"),
      ...extremes(pathways, "cost", "total_cost_usd", money, "in present value"),
      ...extremes(pathways, "CO₂", "co2_mt", CO2.text, "over all years"),
    ]);
    const gap = highest(known(chief.map(({ plan }) => plan.gap)));
    add(
      main,
      "p.note",
      chief[0].run.role && "These are of the unit-commitment plans. ",
      gap > 0 &&
        `The widest proven gap among them is ${percent(gap)}, so a smaller difference in cost may mean nothing. `,
      chief.some(({ plan }) => plan.foresight === "myopic") &&
        "A myopic pathway has no gap of its own. Its report has each period's.",
    );
  }
  callout(
    main,
    "warning",
    "Runs with no plan",
    all
      .filter(({ plan }) => !plan)
      .map(
        ({ point, run }) =>
          `${where(point)}${run.role ? `, ${roleName(run.role)}` : ""}: ${problemOf(run)}`,
      ),
  );

  const nav = add(main, "nav");
  if (plans.length && axes.length) showMaps(main, axes, points, roles, plans);
  const measures = [...headlineMeasures(plans), GAP];
  const model = (name) => (roles.some(Boolean) ? [name] : []);
  const part = section(
    main,
    "Every plan",
    "Each status leads to that plan's own report, with its warnings.",
  );
  showTable(part, "The points of the sweep", {
    columns: [
      ...axes.map((axis) => axis.key),
      ...model("Model"),
      "Status",
      ...measures.map(([name, unit]) => `${name} (${unit})`),
      "Warnings",
    ],
    rows: all.map(({ point, run, plan }) => [
      ...point.values,
      ...model(roleName(run.role)),
      { text: statusOf(run), href: run.link },
      ...measures.map(([, , of]) => plan && of(plan)),
      plan && plan.warnings.length,
    ]),
  });
  contents(nav, main);
}
