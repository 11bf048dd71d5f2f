// The page of one result.

async function draw(main, { plan, hours: packed, outages, history }) {
  if (plan.status === "infeasible") {
    heading(main, "Plan", "No plan meets every rule", settingsLine(plan, null));
    callout(main, "warning", "Why it is infeasible", plan.reasons);
    callout(main, "warning", "Warnings", plan.warnings);
    showFamilies(main, [plan]);
    showInputs(section(main, "What was asked"), plan);
    return;
  }
  const looks = palette([plan]);
  heading(main, "Plan", headline(plan), settingsLine(plan, packed));
  showAnswer(main, plan, looks);
  const nav = add(main, "nav");
  showFleet(main, plan, looks);
  showYears(main, plan);
  const hours = await unpack(packed);
  showOperation(main, hours, looks);
  showWholeYear(main, hours, outages);
  showMarket(main, plan, looks);
  showProof(main, plan, history);
  contents(nav, main);
}
