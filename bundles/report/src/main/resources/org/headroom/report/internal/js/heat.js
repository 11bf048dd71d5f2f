// Heat maps. One hue, from light to dark, reads the same to every eye and in grey.

const SHADES = ["#eef3f9", "#a9c1de", "#4f7cb0", "#14305a"];

/**
 * @param {object} chart
 * @param {{name: string, labels: string[]}} chart.rows
 * @param {{name: string, labels: string[]}} chart.columns
 * @param {(number|null)[][]} chart.values by row, then column; null where there is none
 * @param {boolean} [chart.labelled] whether each cell shows its number
 * @returns {Drawing}
 */
function heat({ rows, columns, values, unit, labelled = true }) {
  const all = known(values.flat());
  const [min, max] = all.length ? [lowest(all), highest(all)] : [0, 0];
  const top = max - min > 1e-9 * Math.abs(max) ? max : min + Math.max(1, Math.abs(min));
  const decimals = decimalsFor(all);
  const cell = (value, c, r) => ({
    value: [c, r, value ?? min],
    label: { color: value !== null && (value - min) / (top - min) > 0.58 ? "#fff" : INK },
    ...(value === null && { visualMap: false, itemStyle: { color: "#fff" } }),
  });
  const valueAt = ({ value: [c, r] }) => values[r][c];
  const columnName = (c) => (columns.name ? `${columns.name} ${columns.labels[c]}` : "");
  const tip = (at) => [
    el("strong", `${rows.name} ${rows.labels[at.value[1]]}`),
    el("strong", columnName(at.value[0])),
    el("b", valueAt(at) === null ? "No figure" : `${number(valueAt(at), decimals)} ${unit}`),
  ];
  const ramp = el("i.ramp");
  ramp.style.backgroundImage = `linear-gradient(90deg, ${SHADES})`;
  return {
    height: 84 + rows.labels.length * (labelled ? 36 : 24),
    key: [
      top === max
        ? el("span", number(min, decimals), ramp, `${number(max, decimals)} (${unit})`)
        : el("span", unit),
    ],
    option: {
      // Without labels, nothing else makes room for the name of the axis.
      grid: { ...GRID, right: 8, ...(!columns.name && { bottom: 40 }) },
      xAxis: categoryAxis(columns.name || unit, "x", columns.labels),
      yAxis: categoryAxis(rows.name, "y", rows.labels),
      visualMap: { show: false, min, max: top, inRange: { color: SHADES } },
      tooltip: tooltip("item", "none", tip),
      series: {
        type: "heatmap",
        progressive: 0,
        data: values.flatMap((row, r) => row.map((value, c) => cell(value, c, r))),
        itemStyle: { borderColor: "#fff", borderWidth: 1 },
        label: { show: labelled, formatter: (at) => number(valueAt(at), decimals) },
        labelLayout: { hideOverlap: true },
      },
    },
    table: {
      columns: [rows.name, ...columns.labels.map((_, c) => `${columnName(c)} (${unit})`.trim())],
      rows: values.map((row, r) => [rows.labels[r], ...row]),
      decimals,
    },
  };
}
