// The page of one result, or of one period of a pathway.

async function draw(main, { plan, hours: packed, outages, history, grid }) {
  if (plan.status === "infeasible") return showInfeasible(main, "Plan", plan);
  const looks = palette([plan]);
  const period = periodOf(plan);
  const kind = period ? `Period ${periodName(period)} of a pathway` : "Plan";
  heading(main, kind, headline(plan), settingsLine(plan, packed));
  if (period) {
    add(
      main,
      "p.note",
      "This is one year of that period. What is new includes what earlier periods built and is still in service, and what is retired includes what they retired. ",
      link("See the entire pathway.", "../report.html"),
    );
  }
  showAnswer(main, plan, looks, grid);
  const nav = add(main, "nav");
  showFleet(main, plan, looks);
  if (grid) {
    showZones(main, plan, looks);
    showPolicies(main, plan, grid.policies);
    showStorage(main, plan, looks, grid.seasons);
  }
  showYears(main, plan);
  const hours = await unpack(packed);
  showOperation(main, plan, hours, looks, grid);
  showWholeYear(main, plan, hours, outages);
  showMarket(main, plan, looks, grid);
  showProof(main, plan, history);
  contents(nav, main);
}
