// Each policy against its target.

const inPercent = { symbol: "%", of: (share) => scaled(share, 100), text: percent };
const inRate = {
  symbol: "kg/MWh",
  of: (t) => scaled(t, 1e3),
  text: (t) => `${number(scaled(t, 1e3))} kg/MWh`,
};

/** For each kind: what it limits, whether its target is a ceiling, and the target's unit. */
const POLICY_KINDS = new Map([
  ["co2_cap_mt", { what: "Annual CO₂", ceiling: true, unit: CO2 }],
  ["co2_rate_t_per_mwh", { what: "CO₂ rate", ceiling: true, unit: inRate }],
  ["energy_share", { what: "Share of demand", ceiling: false, unit: inPercent }],
  ["min_capacity_mw", { what: "Capacity", ceiling: false, unit: POWER }],
  ["max_capacity_mw", { what: "Capacity", ceiling: true, unit: POWER }],
  ["hourly_margin", { what: "Margin in the worst hour", ceiling: false, unit: inPercent }],
  ["rps", { what: "Renewable share", ceiling: false, unit: inPercent }],
]);

const kindOf = (policy) => POLICY_KINDS.get(policy.kind);
const isMissed = (policy) => !policy.exempt && policy.shortfall > 1e-6;
const targetText = (policy) =>
  `${kindOf(policy).ceiling ? "at most" : "at least"} ${kindOf(policy).unit.text(policy.target)}`;
const achievedText = (policy) =>
  Number.isFinite(policy.achieved) ? kindOf(policy).unit.text(policy.achieved) : NONE;
const shortfallText = (policy) => `${number(policy.shortfall)} ${policy.shortfall_unit}`;
const policyPrice = (policy) =>
  Number.isFinite(policy.price_usd)
    ? `${dollars(policy.price_usd, policy.price_usd < 1e3 ? 2 : 0)}/${policy.price_unit}`
    : NONE;

function policyStatus(policy) {
  if (policy.exempt) return "Exempt: the build is fixed";
  if (isMissed(policy)) return "Missed";
  return policy.price_usd > 1e-6 ? "Met, and binding" : "Met";
}

/** The system's own RPS and cap, in the form of named policies. */
function systemPolicies(plan) {
  const { rps, rps_shortfall_usd_per_mwh: price, carbon_cap_mt: cap } = settingsOf(plan).policy;
  const shortfall = sum(plan.years.map((year) => year.probability * year.rps_shortfall_mwh));
  return [
    rps > 0 && {
      name: "RPS",
      kind: "rps",
      target: rps,
      achieved: plan.renewable_share,
      shortfall,
      shortfall_unit: "MWh",
      shortfall_usd: price,
      cost_usd: plan.costs_usd.rps_shortfall,
      price_usd: plan.rps_price_usd_per_mwh,
      price_unit: "MWh",
    },
    Number.isFinite(cap) && {
      name: "CO₂ cap",
      kind: "co2_cap_mt",
      target: cap,
      achieved: plan.co2_mt,
      shortfall: 0,
      shortfall_unit: "t",
      price_usd: plan.carbon_cap_price_usd_per_t,
      price_unit: "t",
    },
  ].filter(Boolean);
}

/** What is achieved as a bar from zero, and the target as a mark across it. */
function targetBar(policy) {
  const ends = known([0, policy.target, policy.achieved]);
  const [least, span] = [lowest(ends), 1.1 * (highest(ends) - lowest(ends)) || 1];
  const at = (value) => (100 * (value - least)) / span;
  const [bar, mark] = [el("i.achieved"), el("i.target")];
  const achieved = policy.achieved ?? 0;
  bar.style.left = `${at(Math.min(0, achieved))}%`;
  bar.style.width = `${Math.abs(at(achieved) - at(0))}%`;
  mark.style.left = `${at(policy.target)}%`;
  return el("div.gauge", bar, mark);
}

function policyCard(policy, scope) {
  const fact = (name, value) => el("div", el("dt", name), el("dd", value));
  const listed = (word, names) => (names?.length ? ` · ${word}: ${names.join(", ")}` : "");
  const priced = Number.isFinite(policy.shortfall_usd);
  return el(
    isMissed(policy) ? "li.missed" : "li",
    el("div.title", el("h3", policy.name), el("span.status", policyStatus(policy))),
    el(
      "p.note",
      kindOf(policy).what,
      listed("plant", scope?.generators),
      listed("zones", scope?.zones),
    ),
    el("p.title", el("b", achievedText(policy)), el("span", targetText(policy))),
    targetBar(policy),
    el(
      "dl",
      fact("Shadow price", policyPrice(policy)),
      fact(
        "Shortfall",
        isMissed(policy) ? `${shortfallText(policy)}, for ${money(policy.cost_usd)}` : "None",
      ),
      fact(
        "Price of a shortfall",
        priced ? `$${tick(policy.shortfall_usd)}/${policy.shortfall_unit}` : "None: it must be met",
      ),
    ),
  );
}

/** @param {[string, function][]} first the columns before those of the figures */
function policyTable(policies, first) {
  const table = tableOf(
    policies,
    [
      ...first,
      ["Status", policyStatus],
      ["Rule", (policy) => (kindOf(policy).ceiling ? "At most" : "At least")],
      ["Target", (policy) => ({ value: kindOf(policy).unit.of(policy.target) })],
      ["Achieved", (policy) => ({ value: kindOf(policy).unit.of(policy.achieved) })],
      ["Unit", (policy) => kindOf(policy).unit.symbol],
      ["Shortfall", (policy) => ({ value: policy.shortfall })],
      ["Unit", (policy) => (isMissed(policy) ? policy.shortfall_unit : "")],
      ["Shadow price", (policy) => ({ value: policy.price_usd })],
      ["Unit", (policy) => (policy.price_usd ? `$/${policy.price_unit}` : "")],
    ],
    first.length + 5,
  );
  return { ...table, unbroken: true };
}

function showPolicies(main, plan, scopes) {
  const policies = [...plan.policies, ...systemPolicies(plan)];
  if (!policies.length) return;
  const several = plan.years.length > 1;
  const part = section(
    main,
    "Policies",
    "The bar is what the plan achieves, and the mark is the target. A shadow price is what easing the target by one unit would save." +
      (several
        ? " Each weather year must meet each policy by itself, and these are their means."
        : ""),
  );
  const scopeOf = (policy) =>
    plan.policies.includes(policy) && scopes.find(({ name }) => name === policy.name);
  add(
    part,
    "ul.policies",
    policies.map((policy) => policyCard(policy, scopeOf(policy))),
  );
  const name = ["Policy", (policy) => policy.name];
  showFoldedTable(part, "The policies as a table", policyTable(policies, [name]));
  if (several && plan.policies.length) {
    const byYear = plan.policies.flatMap((policy) =>
      policy.years.map((year) => ({ ...policy, ...year })),
    );
    showFoldedTable(
      part,
      "The policies in each weather year",
      policyTable(byYear, [name, ["Year", ({ year }) => year]]),
    );
  }
}
