// Each cluster by itself, in a page that sums them by technology.

function showClusters(part, plan, looks) {
  const scale = moneyScale([plan.total_cost_usd / plan.clusters.length]);
  const usd = (name, of) => [`${name} (${scale.unit})`, (g) => scale.of(of(g))];
  const clusters = looks.order.flatMap((name) =>
    plan.clusters.filter((g) => g.technology === name),
  );
  showFoldedTable(
    part,
    "Every cluster",
    tableOf(clusters, [
      nameColumn("Cluster", looks),
      ["Technology", (g) => g.technology],
      ["Zone", (g) => g.zone],
      ["New units", (g) => ({ value: g.new_units })],
      ...FLEET_COLUMNS,
      ...STORAGE_COLUMNS,
      usd("Revenue", (g) => g.revenue_usd),
      usd("Cost", (g) => g.cost_usd),
    ]),
  );
}
