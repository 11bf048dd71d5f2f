// Hourly prices as charts.

/** A few hours of scarcity would flatten all the other prices, so the axis stops below them. */
function priceRange(series) {
  const sorted = series.map(({ values }) => [...values].sort((a, b) => b - a));
  const top = highest(sorted.map((values) => values[0]));
  const usual = roundUp(
    1.5 * highest(sorted.map((values) => values[Math.floor(values.length / 20)])),
  );
  const cut = usual > 0 && top > 3 * usual;
  return {
    range: cut ? { max: usual } : {},
    remark: `The highest is ${dollars(top, 2)}/MWh${cut ? ", above the chart" : ""}.`,
  };
}

const priceChart = (series) => ({
  series,
  unit: "$/MWh",
  decimals: 2,
  step: "middle",
  ...priceRange(series),
});

/** One zone's price beside the mean, or the mean between the highest and the lowest zone's. */
function energyPrices(hours, block, zones, zone) {
  const line = (name, values, look = LOOKS.accent, shape = "line") => ({
    name,
    values,
    look,
    shape,
  });
  const mean = hours.in(block, "price");
  if (zones.length < 2) return priceChart([line("Energy price", mean)]);
  const each = zones.map((_, z) => hours.zone(z).in(block, "price"));
  const meanName = "Mean, by demand";
  if (zone !== ALL_ZONES) {
    const own = line("This zone", each[zone]);
    const { remark } = priceRange([own]);
    const chart = priceChart([line(meanName, mean, { color: "#8795a8" }, "dashed"), own]);
    return { ...chart, remark };
  }
  const across = (pick) => mean.map((_, t) => pick(each.map((values) => values[t])));
  return priceChart([
    line("Lowest zone", across(lowest), { color: "#56b4e9" }),
    line("Highest zone", across(highest), { color: "#d55e00" }),
    line(meanName, mean),
  ]);
}
