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
  const extremes = (noun, key, text) => {
    const sorted = [...chief].sort((a, b) => a.plan[key] - b.plan[key]);
    const card = (word, { point, plan }) => [
      `${word} ${noun}`,
      text(plan[key]),
      `a year, at ${where(point)}`,
    ];
    return [card("Lowest", sorted[0]), card("Highest", sorted.at(-1))];
  };
  if (chief.length) {
    cards(add(main, "div.wide"), [
      ...extremes("cost", "total_cost_usd", money),
      ...extremes("CO₂", "co2_mt", CO2.text),
    ]);
    const gap = highest(known(chief.map(({ plan }) => plan.gap)));
    add(
      main,
      "p.note",
      chief[0].run.role && "These are of the unit-commitment plans. ",
      gap > 0 &&
        `The widest proven gap among them is ${percent(gap)}, so a smaller difference in cost may mean nothing.`,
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
