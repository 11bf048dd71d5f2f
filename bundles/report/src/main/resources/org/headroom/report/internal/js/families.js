// The constraint families from other bundles that some plans were made with.

function showFamilies(main, plans) {
  const listed = (values, show) => Object.entries(values).map(([key, value]) => show(key, value));
  const alone = plans.length === 1 && plans[0].status !== "infeasible";
  const describe = (family) =>
    [
      `${family.name} ${family.version}`,
      ...listed(family.settings, (key, value) => `${key} = ${value}`),
      ...(alone ? listed(family.figures, (key, value) => `${key} ${number(value)}`) : []),
      ...(alone && family.cost_usd ? [`${money(family.cost_usd)} a year`] : []),
    ].join(", ");
  const families = plans.flatMap((plan) => plan.families ?? []);
  callout(
    main,
    "finding",
    "Constraint families from other bundles",
    distinct(families.map(describe)),
  );
}
