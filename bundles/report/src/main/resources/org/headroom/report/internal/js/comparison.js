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
            isPathway(plan)
              ? `in present value, with ${CO2.text(plan.co2_mt)} of CO₂ and ${ENERGY.text(plan.unserved_gwh)} unserved over all years`
              : `a year, with ${CO2.text(plan.co2_mt)} of CO₂ and ${ENERGY.text(plan.unserved_gwh)} unserved`,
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
  const title = plans.some(isPathway) ? "The pathways" : "The plans in a year";
  showTable(section(main, "Side by side"), title, sideBySide(runs, looks));
  const part = section(main, "Capacity and energy");
  const labels = planned.map((run) => roleName(run.role));
  for (const { title, drawing, remark } of stacksOf(plans)) {
    figure(part, title)(drawing("Model", labels, plans, looks), { remark });
  }
  await showSameWeek(
    main,
    runs.filter((run) => run.hours.length),
    looks,
  );
  const warnings = named((run) => run.plan?.warnings ?? []);
  if (warnings.length) callout(section(main, "Warnings"), "warning", "From each plan", warnings);
  contents(nav, main);
}

async function showSameWeek(main, runs, looks) {
  if (!runs.length) return;
  const byRun = await Promise.all(runs.map((run) => Promise.all(run.hours.map(unpack))));
  const part = section(
    main,
    `The same ${blockWord(byRun[0][0].blocks).toLowerCase()} under each model`,
    partsOf(runs[0].plan)[0].lines.length > 0 &&
      "These are of all zones together. Each plan's own report has each zone.",
  );
  const names = runs[0].plan.periods.map(periodName);
  // Periods may have different blocks, so each has its own controls and charts.
  const frames = new Map();
  const show = (p) => {
    frames.forEach((frame, other) => (frame.hidden = other !== p));
    if (frames.has(p)) return;
    frames.set(p, add(part, "div"));
    showBlock(
      frames.get(p),
      runs,
      byRun.map((hours) => hours[p]),
      looks,
      names[p],
    );
  };
  if (names.length) add(part, "div.controls", choice("Period", names, show));
  show(0);
}

function showBlock(frame, runs, all, looks, period) {
  const start = weekPicker(frame, all);
  const figures = runs.map((run) => figure(frame, roleName(run.role)));
  add(frame, "p.note", roundingNote(all));
  start([
    (block, name) => {
      const series = all.map((hours) => dispatchSeries(hours, block, looks));
      const range = sharedRange(series);
      figures.forEach((paint, i) =>
        paint(hourly(all[i], block, { series: series[i], range, height: 300 }), {
          suffix: period ? `${period}, ${name}` : name,
          remark: roleRemark(runs[i]),
        }),
      );
    },
  ]);
}
