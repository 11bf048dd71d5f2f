// The units that suit the page's system. Each takes amounts in plan.json's MW, GWh or Mt.

/** @param {{symbol: string, factor: number}} unit as PageUnits.java chose it */
function printedUnit({ symbol, factor }) {
  const of = (amount) => scaled(amount, factor);
  return { symbol, factor, of, text: (amount) => `${number(of(amount))} ${symbol}` };
}

const PAGE = JSON.parse(document.getElementById("data").textContent);
const POWER = printedUnit(PAGE.units.power);
const ENERGY = printedUnit(PAGE.units.energy);
const CO2 = printedUnit(PAGE.units.co2);

const STORED = printedUnit({ symbol: `${POWER.symbol}h`, factor: POWER.factor });

/** For a headline, where tens of thousands of MW read better as GW. */
const briefPower = (mw) =>
  POWER.symbol === "MW" && mw >= 1e4 ? `${number(mw / 1e3)} GW` : POWER.text(mw);
