// Places the zones of a network that has no coordinates. The same network always gets the same places.
// Stress majorization gives the shape, and simulated annealing then clears what is hard to read.

/** @typedef {[number, number]} Point */

const LAYOUT_STARTS = 6;

/** Park and Miller's generator. */
function seeded(seed) {
  return () => (seed = (seed * 48271) % 2147483647) / 2147483647;
}

const between = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]);

/** The fewest lines between each two zones. Islands count as a little beyond the rest. */
function hopsBetween(count, pairs) {
  const hops = Array.from({ length: count }, (_, i) =>
    Array.from({ length: count }, (_, j) => (i === j ? 0 : Infinity)),
  );
  for (const [a, b] of pairs) hops[a][b] = hops[b][a] = 1;
  hops.forEach((via, k) =>
    hops.forEach((row) => row.forEach((direct, j) => (row[j] = Math.min(direct, row[k] + via[j])))),
  );
  const apart = 1 + highest(known(hops.flat())) / 2;
  return hops.map((row) => row.map((value) => (value === Infinity ? apart : value)));
}

/** Points whose distances are near the hops, turned so that they spread most along x. */
function majorized(hops, random) {
  const points = hops.map(() => [random(), random()]);
  for (let pass = 0; pass < 100; pass++) {
    points.forEach((point, i) => {
      let [x, y, total] = [0, 0, 0];
      points.forEach((other, j) => {
        if (i === j) return;
        const [weight, stretch] = [hops[i][j] ** -2, hops[i][j] / (between(point, other) || 1)];
        x += weight * (other[0] + stretch * (point[0] - other[0]));
        y += weight * (other[1] + stretch * (point[1] - other[1]));
        total += weight;
      });
      points[i] = [x / total, y / total];
    });
  }
  const [cx, cy] = [0, 1].map((axis) => sum(points.map((point) => point[axis])) / points.length);
  const centred = points.map(([x, y]) => [x - cx, y - cy]);
  const angle =
    Math.atan2(
      2 * sum(centred.map(([x, y]) => x * y)),
      sum(centred.map(([x, y]) => x * x - y * y)),
    ) / 2;
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  return centred.map(([x, y]) => [x * cos + y * sin, y * cos - x * sin]);
}

/** Stretches points over an area. Those that lie in a row go down its middle. */
function filling(points, size) {
  const scales = size.map((length, axis) => {
    const values = points.map((point) => point[axis]);
    const [least, span] = [lowest(values), highest(values) - lowest(values)];
    return (value) => (span < 0.3 ? length / 2 : (length * (value - least)) / span);
  });
  return points.map(([x, y]) => [scales[0](x), scales[1](y)]);
}

function cross(a, b, c, d) {
  const side = (p, q, r) => (q[0] - p[0]) * (r[1] - p[1]) - (q[1] - p[1]) * (r[0] - p[0]);
  return side(a, b, c) * side(a, b, d) < 0 && side(c, d, a) * side(c, d, b) < 0;
}

function distanceToSegment(p, a, b) {
  const [dx, dy] = [b[0] - a[0], b[1] - a[1]];
  const along = ((p[0] - a[0]) * dx + (p[1] - a[1]) * dy) / (dx * dx + dy * dy || 1);
  const t = Math.min(1, Math.max(0, along));
  return Math.sqrt((p[0] - a[0] - t * dx) ** 2 + (p[1] - a[1] - t * dy) ** 2);
}

/** How hard zone i makes the drawing to read. Points are in units of a zone's box. */
function clutter(points, pairs, i) {
  const under = (limit, distance) => Math.max(0, 1 - distance / limit) ** 2;
  const point = points[i];
  let cost = 0;
  points.forEach((other, j) => (cost += j === i ? 0 : 60 * under(1.9, between(point, other))));
  for (const [a, b] of pairs) {
    if (a !== i && b !== i) {
      cost += 30 * under(1.1, distanceToSegment(point, points[a], points[b]));
      continue;
    }
    const [from, to] = [points[a], points[b]];
    cost += 40 * under(2.4, between(from, to)) + 0.004 * between(from, to) ** 2;
    points.forEach(
      (other, j) =>
        (cost += j === a || j === b ? 0 : 30 * under(1.1, distanceToSegment(other, from, to))),
    );
    for (const [c, d] of pairs) cost += cross(from, to, points[c], points[d]) ? 3 : 0;
  }
  return cost;
}

function annealed(points, pairs, size, random) {
  // A move's work grows with the square of the lines, so a dense network gets fewer.
  const work = ((pairs.length + points.length) * (pairs.length + points.length)) / points.length;
  const moves = Math.min(250 * points.length, 1e6 / work);
  for (let move = 0; move < moves; move++) {
    const [i, heat] = [move % points.length, (1 - move / moves) ** 2];
    const [point, before] = [points[i], clutter(points, pairs, i)];
    const reach = 0.3 + 4 * heat * random();
    points[i] = point.map((value, axis) =>
      Math.min(size[axis], Math.max(0, value + reach * (2 * random() - 1))),
    );
    const gain = before - clutter(points, pairs, i);
    if (gain <= 0 && (before < 1 || gain <= 0.2 * heat * Math.log(random()))) points[i] = point;
  }
  return points;
}

/**
 * @param {number} count of zones, at least 2
 * @param {[number, number][]} pairs of zones that a line joins, each once
 * @param {Point} area its width and height
 * @param {Point} box the room that a zone takes
 * @returns {Point[]} the middle of each zone
 */
function layOut(count, pairs, area, box) {
  const size = area.map((length, axis) => (length - box[axis]) / box[axis]);
  const [hops, random] = [hopsBetween(count, pairs), seeded(20_250_101)];
  const tries = Array.from({ length: LAYOUT_STARTS }, () => {
    const shape = majorized(hops, random);
    const points = filling(area[0] >= area[1] ? shape : shape.map(([x, y]) => [y, x]), size);
    const cost = () => sum(points.map((_, i) => clutter(points, pairs, i)));
    // A shape that is already clear keeps its symmetry.
    if (points.some((_, i) => clutter(points, pairs, i) > 1.4))
      annealed(points, pairs, size, random);
    return { points, cost: cost() };
  });
  const { points } = tries.reduce((best, each) => (each.cost < best.cost - 1e-6 ? each : best));
  return filling(points, size).map((point) =>
    point.map((value, axis) => (value + 0.5) * box[axis]),
  );
}
