// The top of a pathway's page: what it builds, costs and emits, what is proven, and its periods.

const inPeriod = (key) => (period) => sum(period.generators.map((g) => g[key]));

function showPathwayAnswer(main, plan, periods) {
  const [first, last] = [periods[0].year, lastYear(periods.at(-1))];
  const built = buildWords(sum(periods.map(inPeriod("built_mw"))), newLineMw(plan));
  heading(
    main,
    `Pathway ${first}–${last}`,
    `Build ${built || "nothing"} by ${periods.at(-1).year}, for ${money(plan.total_cost_usd)} in present value`,
    settingsLine(plan, null),
  );
  const myopic = plan.foresight === "myopic";
  const span = counted(last - first + 1, "year");
  cards(main, [
    [
      "Present value of cost",
      money(plan.total_cost_usd),
      `In ${first}, discounted at ${tick(100 * plan.discount_rate)}% a year`,
    ],
    [
      "CO₂ in all",
      CO2.text(plan.co2_mt),
      `Over ${span}, and ${CO2.text(periods.at(-1).co2_mt)} in the last`,
    ],
    myopic ? myopicGapCard(periods) : gapCard(plan),
    [
      "Renewable share",
      percent(plan.renewable_share),
      `Over ${span}, and ${percent(periods.at(-1).renewable_share)} in the last`,
    ],
    ["Unserved energy", ENERGY.text(plan.unserved_gwh), `Over ${span}`],
  ]);
  add(
    main,
    "div.callout.finding",
    el("h3", "What the bound covers"),
    el(
      "p",
      myopic
        ? "Foresight is myopic: each period was planned in turn on what the one before left, knowing nothing of later ones. Each has a bound on its own annual cost. The pathway has none, and one planned with perfect foresight may cost less."
        : "Foresight is perfect: all periods were planned together. The bound and the gap are on the present value of the entire pathway, and no period has a bound of its own.",
    ),
  );
  showPeriods(main, periods, myopic);
  showWarnings(main, plan);
}

function showPeriods(main, periods, myopic) {
  const scale = moneyScale(periods.map((period) => period.annual_cost_usd));
  showTable(
    main,
    "Each period, with a link to its own report",
    tableOf(
      periods,
      [
        ["Period", (period) => ({ text: periodName(period), href: period.link })],
        [`Cost (${scale.unit})`, (period) => scale.of(period.annual_cost_usd)],
        [`CO₂ (${CO2.symbol}/year)`, (period) => CO2.of(period.co2_mt)],
        inUnit("Plant built", POWER, inPeriod("built_mw")),
        inUnit("Storage built", STORED, inPeriod("built_storage_mwh")),
        inUnit("Lines built", POWER, newLineMw),
        inUnit("Retired early", POWER, inPeriod("retired_mw")),
        inUnit("At end of life", POWER, inPeriod("expired_mw")),
        inUnit("Peak demand", POWER, (period) => period.peak_demand_mw),
        ["Renewable share (%)", (period) => scaled(period.renewable_share, 100)],
        [`Unserved (${ENERGY.symbol}/year)`, (period) => ENERGY.of(period.unserved_gwh)],
        ["Proven gap", (period) => myopic && percent(outward(period.gap, 3, Math.ceil))],
      ],
      4,
    ),
  );
}

function myopicGapCard(periods) {
  const gaps = known(periods.map((period) => period.gap));
  return gaps.length < periods.length
    ? ["From optimal", "Unknown", "A period's search stopped before it had a bound"]
    : [
        "Widest gap of a period",
        percent(outward(highest(gaps), 3, Math.ceil)),
        "The entire pathway has no bound",
      ];
}
