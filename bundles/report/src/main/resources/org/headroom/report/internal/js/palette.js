// One look for each technology. The colours are Okabe and Ito's, then Paul Tol's: both sets were
// made for colour-blind readers. Past them, hatching tells technologies apart.

/** @typedef {{color: string, hatch?: number, pale?: boolean}} Look hatch is an angle in degrees */

const INK = "#1c2430";
const NEW_LINE = "#0b5cad";
const LOOKS = {
  plain: { color: "#5b6b80" },
  accent: { color: "#1f3a5f" },
  ink: { color: INK },
  short: { color: "#b0002a", hatch: 135 },
  curtailed: { color: "#aab4bf", hatch: 45 },
  traded: { color: "#b3a696" },
  response: { color: "#ee99aa" },
};

/** Kinds of plant as names suggest them. The first match counts. Low ranks lie low in a stack. */
const FAMILIES = [
  [/batter|stor|pump|bess|shift/, 9, ["#009e73", "#44aa99"]],
  [/wind/, 7, ["#56b4e9", "#0072b2"]],
  [/solar|pv|csp/, 8, ["#f0e442", "#ddcc77"]],
  [/hydro|water|\bror\b/, 5, ["#0072b2", "#332288"]],
  [/nuc|u235|uran/, 0, ["#cc79a7", "#882255"]],
  [/coal|lignite/, 1, ["#4d4d4d", "#999999", "#332288"]],
  [/\bcc(gt)?\b|combined/, 2, ["#e69f00", "#ddcc77"]],
  [/\b(gt|ct|ocgt)\b|turbine|peak/, 4, ["#d55e00", "#882255"]],
  [/gas|\bng\b|oil|diesel/, 3, ["#999933", "#ddcc77"]],
  [/bio|geo|waste/, 1, ["#117733"]],
];
/** The kinds that PlantKinds.java groups plant by. They are often all in one chart. */
const KINDS = new Map([
  ["Nuclear", "#cc79a7"],
  ["Coal", "#4d4d4d"],
  ["Gas", "#e69f00"],
  ["Gas with capture", "#ddcc77"],
  ["Oil", "#d55e00"],
  ["Biomass", "#117733"],
  ["Geothermal", "#882255"],
  ["Hydro", "#88ccee"],
  ["Reservoir hydro", "#332288"],
  ["Wind", "#56b4e9"],
  ["Offshore wind", "#0072b2"],
  ["Solar", "#f0e442"],
  ["Batteries", "#009e73"],
  ["Pumped storage", "#44aa99"],
  ["Seasonal storage", "#999933"],
]);
const COLORS = distinct(FAMILIES.flatMap((family) => family[2]));
const HATCHES = [undefined, 45, 135, 90, 0];

function familyOf(name) {
  const plain = name.toLowerCase().replace(/[^a-z0-9]+/g, " ");
  return FAMILIES.find(([pattern]) => pattern.test(plain));
}

/** The looks of the technologies of some plans. They follow from the names alone, built or not. */
function palette(plans) {
  const plants = plans.flatMap(partsOf).flatMap((part) => part.generators);
  const kinds = new Map(plants.map((g) => [g.technology, g.kind]));
  const all = [...kinds.keys()].sort().map((name) => {
    const [, rank, wishes] = familyOf(name) ?? familyOf(kinds.get(name) ?? "") ?? [null, 6, []];
    return { name, rank, wishes, look: null };
  });
  const free = HATCHES.flatMap((hatch) => COLORS.map((color) => ({ color, hatch })));
  const take = (at) => (at < 0 ? null : free.splice(at, 1)[0]);
  for (const each of all.filter(({ name }) => kinds.get(name) === name && KINDS.has(name))) {
    const color = KINDS.get(each.name);
    each.look = take(
      free.findIndex((look) => look.color === color && look.hatch === undefined),
    ) ?? { color };
  }
  for (let wish = 0; wish < 3; wish++) {
    for (const each of all) {
      each.look ??= take(
        free.findIndex(
          (look) => !look.hatch && look.hatch !== 0 && look.color === each.wishes[wish],
        ),
      );
    }
  }
  all.forEach(
    (each, i) => (each.look ??= take(0) ?? { color: COLORS[i % COLORS.length], hatch: 20 }),
  );
  const looks = new Map(all.map((each) => [each.name, each.look]));
  return {
    order: all.sort((a, b) => a.rank - b.rank).map((each) => each.name),
    of: (name) => looks.get(name),
  };
}

/** A look as the chart library takes it. */
function itemStyle({ color, hatch, pale }) {
  const style = { color, opacity: pale ? 0.45 : 1 };
  if (hatch !== undefined) {
    const rotation = (hatch * Math.PI) / 180;
    style.decal = { color: "#ffffffcc", dashArrayX: [1, 0], dashArrayY: [2, 4], rotation };
  }
  return style;
}

/** A look as a key beside a name. Its shape is "area", "line" or "dashed". */
function swatch({ color, hatch, pale }, shape = "area") {
  const node = el(`i.swatch.${shape}`);
  node.style.color = color;
  if (pale) node.style.opacity = 0.45;
  if (hatch !== undefined) {
    node.style.backgroundImage = `repeating-linear-gradient(${-hatch}deg, #fffc 0 1.5px, #0000 1.5px 4px)`;
  }
  return node;
}
