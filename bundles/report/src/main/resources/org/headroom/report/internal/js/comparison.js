// The page of a comparison.

async function draw(main, { case_name, findings, runs }) {
  heading(
    main,
    "Comparison",
    `What ignoring flexibility costs: ${case_name}`,
    "One case, planned with and without operating constraints.",
  );
  callout(main, "finding", "Findings", findings);
  const results = runs.map((run) => run.plan).filter(Boolean);
  showFamilies(main, results);
  cards(
    add(main, "div.wide"),
    runs.map((run) => {
      const plan = planOf(run);
      const name = run.link ? link(roleName(run.role), run.link) : roleName(run.role);
      return plan
        ? [
            name,
            money(plan.total_cost_usd),
            `a year, with ${CO2.text(plan.co2_mt)} of CO₂ and ${ENERGY.text(plan.unserved_gwh)} unserved`,
          ]
        : [name, "No plan", words(statusOf(run))];
    }),
  );
  const named = (sentences) =>
    runs.flatMap((run) =>
      sentences(run)
        .filter(Boolean)
        .map((text) => `${roleName(run.role)}: ${text}`),
    );
  callout(
    main,
    "warning",
    "Problems",
    named((run) => [problemOf(run)]),
  );
  const planned = runs.filter(planOf);
  if (!planned.length) return;

  const nav = add(main, "nav");
  const plans = planned.map(planOf);
  const looks = palette(plans);
  showTable(section(main, "Side by side"), "The plans in a year", sideBySide(runs, looks));
  const part = section(main, "Capacity and energy");
  const labels = planned.map((run) => roleName(run.role));
  for (const [title, unit, of] of stacksOf(plans)) {
    figure(part, title)(technologyBars("Model", labels, plans, looks, unit, of));
  }
  await showSameWeek(
    main,
    runs.filter((run) => run.hours),
    looks,
  );
  const warnings = named((run) => run.plan?.warnings ?? []);
  if (warnings.length) callout(section(main, "Warnings"), "warning", "From each plan", warnings);
  contents(nav, main);
}

async function showSameWeek(main, runs, looks) {
  if (!runs.length) return;
  const all = await Promise.all(runs.map((run) => unpack(run.hours)));
  const part = section(main, `The same ${blockWord(all[0].blocks).toLowerCase()} under each model`);
  const start = weekPicker(part, all);
  const figures = runs.map((run) => figure(part, roleName(run.role)));
  add(part, "p.note", roundingNote(all));
  start([
    (block, suffix) => {
      const series = all.map((hours) => dispatchSeries(hours, block, looks));
      const range = sharedRange(series);
      figures.forEach((paint, i) =>
        paint(hourly(all[i], block, { series: series[i], range, height: 300 }), {
          suffix,
          remark: ROLES.get(runs[i].role)?.[1],
        }),
      );
    },
  ]);
}
