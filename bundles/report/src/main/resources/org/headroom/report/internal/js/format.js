// Numbers as text.

const NONE = "–";
const formats = [];

const sum = (values) => values.reduce((total, value) => total + value, 0);
const highest = (values) => values.reduce((a, b) => (b > a ? b : a), -Infinity);
const lowest = (values) => values.reduce((a, b) => (b < a ? b : a), Infinity);
const distinct = (values) => [...new Set(values)];
const known = (values) => values.filter(Number.isFinite);
const scaled = (value, factor) => (Number.isFinite(value) ? value * factor : null);

/** The decimals that give the largest of some values so many digits. Integers need none. */
function decimalsFor(values, digits = 4) {
  const sizes = known(values).map(Math.abs);
  if (sizes.every(Number.isInteger)) return 0;
  return Math.min(6, Math.max(0, digits - 1 - Math.floor(Math.log10(highest(sizes)))));
}

/** A value that is small but not nil gets the decimals that it needs to show. */
function number(value, decimals = decimalsFor([value], 3)) {
  if (!Number.isFinite(value)) return NONE;
  const size = Math.abs(value);
  if (size < 1e-6) return "0";
  const shown = size < 0.5 * 10 ** -decimals ? decimalsFor([size], 1) : decimals;
  formats[shown] ??= new Intl.NumberFormat("en-US", {
    minimumFractionDigits: shown,
    maximumFractionDigits: shown,
  });
  return formats[shown].format(value).replace("-", "−");
}

/** Rounds to so many digits with Math.ceil or Math.floor, so that a proven limit stays true. */
function outward(value, digits, round) {
  if (!value || !Number.isFinite(value)) return value;
  const step = 10 ** (Math.floor(Math.log10(Math.abs(value))) + 1 - digits);
  return step * round(+(value / step).toFixed(6));
}

const percent = (share) => (Number.isFinite(share) ? `${number(100 * share)}%` : NONE);
const counted = (count, noun) => `${number(count)} ${noun}${count === 1 ? "" : "s"}`;

/** A price, with its sign before the dollar sign. */
const dollars = (usd, decimals) => `$${number(usd, decimals)}`.replace("$−", "−$$");

/** The multiple of dollars that suits some amounts. */
function moneyScale(amounts, per = "/year") {
  const size = highest(known(amounts).map(Math.abs));
  const [factor, word] =
    size >= 1e10 ? [1e-9, " billion"] : size >= 1e6 ? [1e-6, " million"] : [1, ""];
  return { word, unit: `$${word}${per}`, of: (usd) => scaled(usd, factor) };
}

function money(usd) {
  const scale = moneyScale([usd]);
  const size = scale.of(Math.abs(usd));
  return `${usd < 0 ? "−" : ""}$${number(size, decimalsFor([size]))}${scale.word}`;
}

const COST_NAMES = new Map([
  ["fixed_om", "Fixed O&M"],
  ["variable_om", "Variable O&M"],
  ["carbon", "Carbon price"],
  ["unserved", "Unserved energy"],
  ["rps_shortfall", "RPS shortfall"],
  ["transmission", "Lines"],
]);

/** A key of plan.json in words. */
const words = (key) => key[0].toUpperCase() + key.slice(1).replaceAll("_", " ");
const costName = (key) => COST_NAMES.get(key) ?? words(key);
