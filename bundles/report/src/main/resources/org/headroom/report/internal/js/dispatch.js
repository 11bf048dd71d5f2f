// One block's hours, by technology.

function hourly(hours, block, chart) {
  const every = block.hours > 48 ? 24 * Math.ceil(block.hours / 168) : Math.ceil(block.hours / 8);
  const x = {
    name: `Hour of the ${blockWord(hours.blocks).toLowerCase()}`,
    values: Array.from({ length: block.hours }, (_, i) => i + 1),
    every,
  };
  return lines({ x, unit: POWER.symbol, decimals: hours.decimals, ...chart });
}

function byTechnology(hours, block, measure, looks) {
  return looks.order
    .filter((name) => hours.has(measure, name))
    .map((name) => ({ name, values: hours.in(block, measure, name), look: looks.of(name) }));
}

/** What constraint families add to the balance, or take from it. */
function byFamily(hours, block, measure) {
  return hours.owners(measure).map((name, i) => ({
    name,
    values: hours.in(block, measure, name),
    look: { ...LOOKS.plain, hatch: HATCHES[(i + 3) % HATCHES.length] },
  }));
}

/** Output above zero, with what was shed and curtailed on top of it; what is taken below zero. */
function dispatchSeries(hours, block, looks) {
  const below = (what, series) =>
    series.map(({ name, values, look }) => ({
      name: `${name}, ${what}`,
      values: values.map((mw) => -mw),
      look: { ...look, pale: true },
      stack: "down",
    }));
  const taken = (name, measure) => ({
    name,
    values: hours.in(block, measure).map((mw) => -mw),
    look: { ...LOOKS.traded, pale: true },
    stack: "down",
  });
  return [
    ...below("charging", byTechnology(hours, block, "charge", looks)),
    ...below("load", byFamily(hours, block, "other_load")),
    ...anyOf([taken("Exports", "exports"), taken("Line losses", "line_losses")]),
    ...byTechnology(hours, block, "output", looks),
    ...byFamily(hours, block, "other_supply"),
    ...anyOf([
      { name: "Imports", values: hours.in(block, "imports"), look: LOOKS.traded },
      { name: "Demand response", values: hours.in(block, "response"), look: LOOKS.response },
      { name: "Unserved", values: hours.in(block, "unserved"), look: LOOKS.short },
      { name: "Curtailed", values: hours.in(block, "curtailed"), look: LOOKS.curtailed },
    ]),
    { name: "Demand", values: hours.in(block, "demand"), look: LOOKS.ink, shape: "line" },
  ];
}

/** One vertical axis that holds the stacks and the lines of one chart or several. */
function sharedRange(charts) {
  const reach = (down) =>
    highest(
      charts.flatMap((series) => {
        const areas = series.filter((each) => !each.shape && (each.stack === "down") === down);
        return series[0].values.map((_, i) => Math.abs(sum(areas.map((each) => each.values[i]))));
      }),
    );
  const drawn = charts.flat().flatMap((each) => (each.shape ? each.values : []));
  const above = Math.max(reach(false), highest(drawn));
  const below = Math.max(reach(true), -lowest(drawn));
  return {
    min: below && -roundUp(Math.max(below, above / 12)),
    max: roundUp(Math.max(above, below / 12)) || 1,
  };
}
