// Unpacks a plan's hourly tracks: the reverse of Packer.java.

/** The measures that are not in MW or MWh. */
const UNSCALED = ["price", "reserve_price", "units_on"];

const ALL_ZONES = -1;

/** The hours of all zones together, whose `zone` gives one zone's. Power is in the page's unit. */
async function unpack({ blocks, tracks, data }) {
  const packed = Uint8Array.from(atob(data), (letter) => letter.charCodeAt(0));
  const stream = new Blob([packed]).stream().pipeThrough(new DecompressionStream("deflate"));
  const bytes = new Uint8Array(await new Response(stream).arrayBuffer());
  let length = 0;
  for (const block of blocks) {
    block.start = length;
    length += block.hours;
  }
  let at = 0;
  const difference = () => {
    let zigzag = 0;
    for (let place = 1, more = true; more; place *= 128) {
      zigzag += (bytes[at] & 127) * place;
      more = bytes[at++] > 127;
    }
    return zigzag % 2 ? -(zigzag + 1) / 2 : zigzag / 2;
  };
  for (const track of tracks) {
    if (!UNSCALED.includes(track.measure)) track.step = POWER.of(track.step);
    let steps = 0;
    track.values = new Float64Array(length).map(() => (steps += difference()) * track.step);
  }

  const { step } = tracks.find((each) => each.measure === "demand");
  const decimals = Math.max(0, Math.ceil(-Math.log10(step) - 1e-9));
  const zone = (z) => ({
    blocks,
    step,
    decimals,
    zone,
    ...reader(tracks.filter((each) => each.zone === z)),
  });
  return zone(ALL_ZONES);
}

/** Finds things among the tracks of one zone, or of all together. */
function reader(tracks) {
  const find = (measure, of = "") =>
    tracks.find((each) => each.measure === measure && each.of === of);
  return {
    /** Whether a track is there. One that is nil throughout is left out, except the system's. */
    has: (measure, of) => Boolean(find(measure, of)),
    any: (measure) => tracks.some((each) => each.measure === measure),
    /** Whom the tracks of a measure are of. */
    owners: (measure) => tracks.filter((each) => each.measure === measure).map((each) => each.of),
    /** A track's values in one block. */
    in: (block, measure, of) =>
      Array.from(
        find(measure, of)?.values.subarray(block.start, block.start + block.hours) ??
          new Float64Array(block.hours),
      ),
  };
}

function roundingNote(all) {
  const step = tick(highest(all.map((hours) => hours.step)));
  return (
    `Clusters are summed by technology. In the charts and their tables, hourly power is rounded to the nearest ${step} ${POWER.symbol}, ` +
    `stored energy to ${step} ${POWER.symbol}h, units to 0.1 and prices to a cent, so parts may not add up exactly. ` +
    "The result's dispatch.csv and system.csv have every cluster and every digit."
  );
}
