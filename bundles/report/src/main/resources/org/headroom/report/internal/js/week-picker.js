// Chooses the block that the hourly charts show.

const blockWord = (blocks) => (blocks.every((block) => block.hours === 168) ? "Week" : "Block");

/** Blocks are numbered straight through several years, so that they are no longer week numbers. */
function blockName(blocks, block) {
  const name =
    blocks.at(-1).year > 1
      ? `Year ${block.year}, block ${block.number}`
      : `${blockWord(blocks)} ${block.number}`;
  return block.weight > 0 ? name : `${name} (weight 0)`;
}

/** The blocks worth a look in some plans of one case, the most telling first. */
function notableBlocks(all) {
  const { blocks } = all[0];
  const most = (name, measure, score) => {
    const scores = blocks.map((block) =>
      highest(all.map((hours) => score(hours.in(block, measure)))),
    );
    const best = highest(scores);
    return best > 0 && { name, best, at: scores.indexOf(best) };
  };
  const unserved = most("Most unserved", "unserved", sum);
  const peak = most("Peak net load", "net_load", highest);
  const curtailed = most("Most curtailed", "curtailed", sum);
  // Models differ most where they curtail, unless one sheds enough load to see.
  const slight = !unserved || unserved.best < 1e-3 * sum(all[0].in(blocks[unserved.at], "demand"));
  const first =
    all.length > 1 && slight ? [curtailed, unserved, peak] : [unserved, peak, curtailed];
  return [...first, most("Highest price", "price", highest)].filter(Boolean);
}

/**
 * Adds the controls. Returns a function that takes what draws a block, and draws the first.
 * @param {HTMLElement[]} [beside] further controls, after whose change the block is drawn anew
 */
function weekPicker(parent, all, beside = []) {
  const { blocks } = all[0];
  const names = blocks.map((block) => blockName(blocks, block));
  const notable = notableBlocks(all);
  const word = blockWord(blocks);
  let painters = [];
  const go = (at) => {
    select.selectedIndex = (at + blocks.length) % blocks.length;
    painters.forEach((paint) => paint(blocks[select.selectedIndex], names[select.selectedIndex]));
  };
  const list = choice(word, names, go);
  const select = Object.assign(list.querySelector("select"), { id: "week" });
  const move = (text, label, by) =>
    Object.assign(
      button(text, () => go(select.selectedIndex + by)),
      { ariaLabel: `${label} ${word.toLowerCase()}` },
    );
  add(parent, "div.controls.sticky", list, move("‹", "Previous", -1), move("›", "Next", 1), beside);
  beside.forEach((control) => control.addEventListener("change", () => go(select.selectedIndex)));
  if (blocks.length > 1) {
    add(
      parent,
      "div.controls",
      notable.map(({ name, at }) => button(name, () => go(at))),
    );
  }
  return (given) => {
    painters = given;
    go(notable[0]?.at ?? 0);
  };
}
