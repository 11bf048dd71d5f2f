// Horizontal bars, which leave room for long names on a narrow screen.

/**
 * @param {object} chart
 * @param {string} chart.of what the rows are
 * @param {{name: string, values: number[], look: Look}[]} chart.series
 * @param {Look[]} [chart.looks] a colour for each row, which its series then only shade
 * @returns {Drawing}
 */
function bars({ of, labels, unit, series, looks, stacked = true }) {
  const look = (each, i) =>
    looks ? { ...looks[i], ...each.look, color: looks[i].color } : each.look;
  const decimals = decimalsFor(series.flatMap((each) => each.values));
  const single = series.length === 1;
  const drawn = (each) => ({
    type: "bar",
    stack: stacked ? "all" : undefined,
    barMaxWidth: 20,
    barGap: "10%",
    emphasis: { disabled: true },
    label: {
      show: single,
      position: "right",
      opacity: 1,
      color: INK,
      formatter: (at) => number(at.value, decimals),
    },
    data: each.values.map((value, i) => ({
      value,
      itemStyle: { ...itemStyle(look(each, i)), borderColor: "#fff", borderWidth: value ? 0.5 : 0 },
    })),
  });
  const tip = ({ dataIndex: i }) => [
    el("strong", labels[i]),
    ...series
      .filter((each) => each.values[i] || single)
      .map((each) =>
        tipLine(swatch(look(each, i)), each.name, `${number(each.values[i])} ${unit}`),
      ),
  ];
  return {
    height: 80 + labels.length * (stacked ? 27 : 36),
    key: single && looks ? [] : keyOf(series),
    option: {
      grid: { ...GRID, top: 8, right: single ? 52 : 26 },
      xAxis: valueAxis(unit, "x", { splitNumber: 3, min: slightDip }),
      yAxis: categoryAxis("", "y", labels),
      tooltip: tooltip("axis", "shadow", tip),
      series: series.map(drawn),
    },
    table: {
      columns: [of, ...series.map((each) => `${each.name} (${unit})`)],
      rows: labels.map((label, i) => [label, ...series.map((each) => each.values[i])]),
    },
  };
}

/** A short bar below zero gets only the room that it needs. Otherwise the library chooses. */
const slightDip = ({ min, max }) => (min < 0 && -min < max / 8 ? -roundUp(-min) : null);

/** One figure for each row. */
function plainBars(of, labels, name, unit, values, looks = labels.map(() => LOOKS.plain)) {
  return bars({ of, labels, unit, looks, series: [{ name, values, look: LOOKS.plain }] });
}

const anyOf = (series) => series.filter((each) => each.values.some(Boolean));

/** A bar for each plan or period, stacked by technology. A plan that is null leaves its row empty. */
function technologyBars(of, labels, plans, looks, unit, figureOf) {
  const series = looks.order.map((name) => ({
    name,
    look: looks.of(name),
    values: plans.map(
      (plan) => plan && sum(plan.generators.filter((g) => g.technology === name).map(figureOf)),
    ),
  }));
  return bars({ of, labels, unit, series: anyOf(series) });
}
