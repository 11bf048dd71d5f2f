// One fleet in each of several weather years.

function showYears(main, plan) {
  const { years, driving_year: driving } = plan;
  if (years.length < 2) return;
  const part = section(
    main,
    "Weather years",
    "One fleet serves them all. The other annual figures on this page are means, weighted by probability.",
  );
  if (driving) callout(part, "finding", `Year ${driving} drives the build`, [plan.driving_reason]);
  const labels = years.map(({ year }) => `Year ${year}${year === driving ? " (drives)" : ""}`);
  const looks = years.map(({ year }) =>
    year === driving ? LOOKS.accent : { ...LOOKS.plain, pale: true },
  );
  const scale = moneyScale(years.map((year) => year.total_cost_usd));
  const measures = [
    ["Cost", scale.unit, (year) => scale.of(year.total_cost_usd)],
    ["CO₂", CO2.symbol, (year) => CO2.of(year.co2_mt)],
    ["Unserved energy", ENERGY.symbol, (year) => ENERGY.of(year.unserved_gwh)],
    ["Peak demand", POWER.symbol, (year) => POWER.of(year.peak_demand_mw)],
  ];
  const pair = add(part, "div.pair");
  for (const [name, unit, of] of measures) {
    figure(pair, `${name} by year`)(plainBars("Year", labels, name, unit, years.map(of), looks));
  }
  measures.push(
    ["Renewable share", "%", (year) => 100 * year.renewable_share],
    ["Probability", "%", (year) => 100 * year.probability],
  );
  showTable(part, "Each year", {
    columns: ["Year", ...measures.map(([name, unit]) => `${name} (${unit})`)],
    rows: years.map((year, i) => [labels[i], ...measures.map(([, , of]) => of(year))]),
  });
}
