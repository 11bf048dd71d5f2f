// A sweep's charts. The first two axes span them, and the reader picks a value of each other one.

const planAt = (point, role) => planOf(point?.runs.find((run) => run.role === role));

/** What a comparing sweep adds: how far the merit-order model is off at each point. */
function flexibilityMeasures() {
  const excess = (role, base, key) => (point) => {
    const [plan, other] = [planAt(point, role), planAt(point, base)];
    return plan && other?.[key] ? (100 * (plan[key] - other[key])) / Math.abs(other[key]) : null;
  };
  return [
    [
      "Extra cost of the merit-order fleet",
      "%",
      excess("operated", "unit_commitment", "total_cost_usd"),
      "Operated, over the unit-commitment plan.",
    ],
    [
      "CO₂ beyond what merit order expects",
      "%",
      excess("operated", "merit_order", "co2_mt"),
      "Its fleet as operated, over its own forecast.",
    ],
  ];
}

function showMaps(main, axes, points, roles, plans) {
  const looks = palette(plans);
  const [first, second, ...others] = axes;
  const picked = others.map((axis) => axis.values[0]);
  let role = roles.includes("unit_commitment") ? "unit_commitment" : roles[0];
  const frame = add(main, "div");
  const controls = [
    ...(roles.length > 1
      ? [choice("Model", roles.map(roleName), (i) => paint((role = roles[i])), roles.indexOf(role))]
      : []),
    ...others.map((axis, a) =>
      choice(axis.key, axis.values, (i) => paint((picked[a] = axis.values[i]))),
    ),
  ];
  if (controls.length) add(frame, "div.controls.sticky", controls);

  const pair = add(
    section(frame, "Heat maps", "Darker is higher. A dash marks a point with no figure."),
    "div.pair",
  );
  const ofRole = ([name, unit, of]) => [
    name,
    unit,
    (point) => planAt(point, role) && of(planAt(point, role)),
  ];
  const across = roles.includes("operated") ? flexibilityMeasures() : [];
  const maps = [
    ...across,
    ...headlineMeasures(plans)
      .filter(([, , of], i) => i < 2 || plans.some(of))
      .map(ofRole),
  ].map(([name, unit, of, remark]) => ({ show: figure(pair, name), unit, of, remark }));
  const part = section(frame, "Capacity and energy");
  const stacks = stacksOf(plans).map((stack) => ({ ...stack, show: figure(part, stack.title) }));
  const byValues = new Map(points.map((point) => [JSON.stringify(point.values), point]));

  function paint() {
    const cells = first.values.map((row) =>
      second ? second.values.map((column) => [row, column]) : [[row]],
    );
    const pointAt = (cell) => byValues.get(JSON.stringify([...cell, ...picked]));
    const slice = others.map((axis, a) => `${axis.key} ${picked[a]}`);
    const suffix = [...(role ? [roleName(role)] : []), ...slice].join(", ");
    const rows = { name: first.key, labels: first.values };
    const columns = { name: second?.key ?? "", labels: second?.values ?? [""] };
    for (const { show, unit, of, remark } of maps) {
      const values = cells.map((row) => row.map((cell) => of(pointAt(cell))));
      show(heat({ rows, columns, values, unit }), {
        suffix: remark ? slice.join(", ") : suffix,
        remark,
      });
    }
    const keys = axes
      .slice(0, 2)
      .map((axis) => axis.key)
      .join(" · ");
    const shown = cells.flat().map((cell) => planAt(pointAt(cell), role));
    const labels = cells.flat().map((cell, i) => cell.join(" · ") + (shown[i] ? "" : " (no plan)"));
    for (const { show, drawing, remark } of stacks) {
      show(drawing(keys, labels, shown, looks), {
        suffix,
        remark: `Each bar is a value of ${keys}. ${remark}`.trim(),
      });
    }
  }
  paint();
}
