// A plan's network, and each zone's plant and balance.

function showZones(main, plan, looks) {
  const { zones, lines } = plan;
  if (zones.length < 2) return;
  const part = section(main, "Zones and lines");
  networkFigure(part)(plan);
  if (lines.length) showTable(part, "Each line in a year", lineTable(lines));
  const plants = zones.map(({ name }) => ({
    generators: (plan.clusters ?? plan.generators).filter((g) => g.zone === name),
  }));
  const pair = add(part, "div.pair");
  for (const [title, of] of [
    ["Installed capacity by zone", (g) => POWER.of(keptMw(g) + g.new_mw)],
    ["New capacity by zone", (g) => POWER.of(g.new_mw)],
  ].filter(([, of]) => plan.generators.some(of))) {
    const names = zones.map((zone) => zone.name);
    figure(pair, title)(technologyBars("Zone", names, plants, looks, POWER.symbol, of));
  }
  showTable(
    part,
    "Each zone in a year",
    tableOf(zones, [
      ["Zone", (zone) => zone.name],
      inUnit("Peak demand", POWER, (zone) => zone.peak_demand_mw),
      inUnit("Demand", ENERGY, (zone) => zone.demand_gwh),
      inUnit("Output", ENERGY, (zone) => zone.generation_gwh),
      inUnit("Charging", ENERGY, (zone) => zone.charge_gwh),
      inUnit("Net imports", ENERGY, (zone) => zone.net_imports_gwh),
      inUnit("Demand response", ENERGY, (zone) => zone.response_gwh),
      inUnit("Unserved", ENERGY, (zone) => zone.unserved_gwh),
      inUnit("Curtailed", ENERGY, (zone) => zone.curtailed_gwh),
      inUnit("CO₂", CO2, (zone) => zone.co2_mt),
      ["Mean price ($/MWh)", (zone) => zone.mean_price_usd_per_mwh],
    ]),
  );
}
