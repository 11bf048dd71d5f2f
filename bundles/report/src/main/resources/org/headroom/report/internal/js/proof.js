// How the plan was found, and what it was made from.

function showProof(main, plan, history) {
  const how = `With ${plan.solver}, in ${number(plan.seconds)} seconds`;
  if (sharesItsProof(plan) || plan.foresight === "myopic") {
    const where = isPathway(plan)
      ? ", one period after another. Each period's report has its own cost against its bound."
      : ", together with the other periods. The pathway's report has the cost against the bound.";
    return showInputs(section(main, "How it was solved", how + where), plan);
  }
  const part = section(main, "How it was solved", `${how}. No plan can cost less than the bound.`);
  const end = Math.max(plan.seconds, history.at(-1)?.seconds ?? 0);
  const steps = [
    ...history,
    { seconds: end, cost_usd: plan.total_cost_usd, bound_usd: plan.lower_bound_usd },
  ];
  const scale = moneyScale([plan.total_cost_usd], isPathway(plan) ? ", present value" : "/year");
  const series = [
    {
      name: "Best plan",
      values: steps.map((at) => scale.of(at.cost_usd)),
      look: LOOKS.accent,
      shape: "line",
      marked: true,
    },
    {
      name: "Proven bound",
      values: steps.map((at) => scale.of(at.bound_usd)),
      look: LOOKS.plain,
      shape: "dashed",
    },
  ];
  // The first plans and bounds can be far off, and would hide how the gap closed.
  const cost = scale.of(plan.total_cost_usd);
  const reach = roundUp(Math.abs(cost) * Math.max(0.02, 3 * (plan.gap ?? 0))) || 1;
  const values = known(series.flatMap((each) => each.values));
  const range = { scale: true };
  if (highest(values) > cost + 2 * reach) range.max = reach * Math.ceil(cost / reach + 1);
  if (lowest(values) < cost - 2 * reach) range.min = reach * Math.floor(cost / reach - 1);
  const x = { name: "Time (seconds)", values: steps.map((at) => at.seconds), axis: { min: 0 } };
  figure(part, "Cost against bound")(
    lines({ x, unit: scale.unit, series, range, step: "end", decimals: decimalsFor([cost], 6) }),
    {
      remark:
        "max" in range || "min" in range
          ? "Early values lie beyond the chart. The table has them."
          : "",
    },
  );
  showInputs(part, plan);
}

function showInputs(parent, plan) {
  callout(parent, "finding", "What was done to the input", plan.notices);
  add(
    parent,
    "details",
    el("summary", "The scenario in full"),
    el("pre", JSON.stringify(plan.scenario, null, 2)),
  );
  add(parent, "p.note", `Digest of the inputs: ${plan.input_digest}`);
}
