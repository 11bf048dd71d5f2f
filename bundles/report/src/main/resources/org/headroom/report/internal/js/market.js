// Prices, and what each cluster earns at them.

function showMarket(main, plan, looks, grid) {
  if (!Number.isFinite(plan.mean_price_usd_per_mwh)) {
    section(
      main,
      "Prices and margins",
      "This result has no prices, so there are no revenues or margins to show.",
    );
    return;
  }
  const part = section(
    main,
    "Prices and margins",
    grid
      ? "Prices are marginal costs with every integer decision fixed, and each cluster earns its own zone's. " +
          "They do not pay for starts, no-load fuel or indivisible capacity, so a cluster that the plan needs can still show a loss."
      : "Prices are marginal costs with the fleet, maintenance and commitment fixed. They do not pay for starts, " +
          "no-load fuel or capacity, so a cluster that the plan needs can still show a loss.",
  );
  const { policy } = settingsOf(plan);
  const price = (usd, per) => `${dollars(usd, 2)}/${per}`;
  cards(part, [
    ["Mean energy price", price(plan.mean_price_usd_per_mwh, "MWh"), "With commitment fixed"],
    policy?.rps > 0 && [
      "Shadow price of the RPS",
      price(plan.rps_price_usd_per_mwh, "MWh"),
      "Saved by one MWh less of the obligation",
    ],
    Number.isFinite(policy?.carbon_cap_mt) && [
      "Shadow price of the CO₂ cap",
      price(plan.carbon_cap_price_usd_per_t, "t"),
      "Saved by one more tonne under the cap",
    ],
  ]);
  const fleet = fleetOf(plan, looks).filter((g) => g.kept_units + g.new_units > 0);
  const scale = moneyScale(fleet.flatMap((g) => [g.revenue_usd, g.cost_usd]));
  const pair = add(part, "div.pair");
  const revenue = ["Revenue", {}, (g) => scale.of(g.revenue_usd)];
  const cost = ["Cost", { hatch: 45 }, (g) => scale.of(g.cost_usd)];
  const perKw = (g) => g.margin_usd / (1e3 * (keptMw(g) + g.new_mw));
  figure(pair, "Revenue and cost")(clusterBars(fleet, looks, scale.unit, [revenue, cost], false));
  figure(
    pair,
    "Margin per kW installed",
  )(clusterBars(fleet, looks, "$/kW-year", [["Margin", {}, perKw]]));
  const sources = [
    ["Energy", "energy"],
    ["Reserves", "reserves"],
    ["RPS", "rps"],
    ["CO₂ cap", "carbon_cap"],
    ["Policies", "policies"],
  ].filter(([, key]) => fleet.some((g) => g.revenues_usd[key]));
  const rows = fleet.map((g) => [
    { text: g.name, look: looks.of(g.technology) },
    ...[
      ...sources.map(([, key]) => g.revenues_usd[key]),
      g.revenue_usd,
      g.cost_usd,
      g.margin_usd,
    ].map(scale.of),
  ]);
  showTable(part, `Each ${rowWord(plan).toLowerCase()}'s accounts (${scale.unit})`, {
    columns: [rowWord(plan), ...sources.map(([name]) => name), "All revenue", "Cost", "Margin"],
    rows,
    decimals: decimalsFor(rows.flat(), 5),
  });
}
