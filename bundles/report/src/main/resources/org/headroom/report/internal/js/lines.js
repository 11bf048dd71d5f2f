// Lines and stacked areas over a numeric axis.

/**
 * @param {object} chart
 * @param {{name: string, values: number[], axis?: object, every?: number}} chart.x
 *     `every` spaces the labels of evenly spaced values. Areas stack only over such an axis.
 * @param {{name: string, values: number[], look: Look, shape?: string, stack?: string,
 *     marked?: boolean}[]} chart.series
 *     each an "area" unless its shape is "line" or "dashed"
 * @param {{min?: number, max?: number, scale?: boolean}} [chart.range] of the vertical axis
 * @returns {Drawing}
 */
function lines({ x, unit, series, decimals, step = false, range = {}, height = 240 }) {
  const drawn = ({ values, look, shape = "area", stack = "up", marked = false }) => ({
    type: "line",
    zlevel: 0, // Without it the library warns on the console at the first hover.
    data: x.every ? values : x.values.map((at, i) => [at, values[i]]),
    step,
    showSymbol: marked || values.length === 1,
    symbol: shape === "area" && values.length > 1 ? "none" : "circle",
    emphasis: { disabled: true },
    itemStyle: itemStyle(look),
    ...(shape === "area"
      ? {
          stack,
          lineStyle: { width: 0 },
          areaStyle: { opacity: look.pale ? 0.45 : 1 },
        }
      : { z: 3, lineStyle: { width: 1.6, type: shape === "line" ? "solid" : "dashed" } }),
  });
  const tip = ({ dataIndex: i }) => [
    el("strong", `${x.name}: ${tick(x.values[i])}`),
    ...series
      .filter((each) => each.values[i] || each.shape)
      .reverse()
      .map((each) =>
        tipLine(
          swatch(each.look, each.shape),
          each.name,
          `${number(each.values[i], decimals ?? decimalsFor([each.values[i]], 6))} ${unit}`,
        ),
      ),
  ];
  return {
    height,
    key: keyOf(series),
    option: {
      grid: GRID,
      xAxis: x.every
        ? countingAxis(x)
        : valueAxis(x.name, "x", {
            splitLine: { show: false },
            axisLine: { onZero: false },
            ...x.axis,
          }),
      yAxis: valueAxis(unit, "y", range),
      tooltip: tooltip("axis", "line", tip),
      series: series.map(drawn),
    },
    table: {
      columns: [x.name, ...series.map((each) => `${each.name} (${unit})`)],
      rows: x.values.map((at, i) => [at, ...series.map((each) => each.values[i])]),
      decimals,
    },
  };
}

function countingAxis({ name, values, every }) {
  const interval = (i) => i === 0 || values[i] % every === 0;
  return {
    type: "category",
    ...axisName(name, "x"),
    data: values,
    boundaryGap: values.length === 1,
    axisLine: { onZero: false },
    axisTick: { interval },
    axisLabel: { color: MUTED, interval },
  };
}

/** The least round number that is no less than a value. */
function roundUp(value) {
  if (value <= 0) return 0;
  const size = 10 ** Math.floor(Math.log10(value));
  return size * [1, 1.2, 1.5, 2, 2.5, 3, 4, 5, 6, 8, 10].find((each) => each * size >= value);
}
