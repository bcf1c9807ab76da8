// Rebuilds crates/charts/data/land.bin from Natural Earth's 1:50m land (public domain), as packaged
// in world-atlas. Each ring is a count and then steps in latitude and longitude, in fiftieths of a
// degree, all as zigzag varints. Run: node scripts/make-land.mjs
import { readFileSync, writeFileSync } from "node:fs";
import { feature } from "topojson-client";

const STEPS_PER_DEGREE = 50;
/** A point nearer than this many steps to the one before it is dropped, to keep the page small. */
const SHORTEST_STEP = 7;
const atlas = JSON.parse(readFileSync("node_modules/world-atlas/land-50m.json", "utf8"));
const land = /** @type {import("geojson").FeatureCollection<import("geojson").MultiPolygon>} */ (
  /** @type {unknown} */ (feature(atlas, atlas.objects.land))
);

/** @type {number[]} */
const bytes = [];
/** @param {number} value */
function put(value) {
  let rest = (value << 1) ^ (value >> 31);
  for (; rest > 127; rest >>= 7) bytes.push((rest & 127) | 128);
  bytes.push(rest);
}

for (const ring of land.features.flatMap(({ geometry }) => geometry.coordinates.flat())) {
  const points = ring.map(([lon, lat]) => [lat, lon].map((deg) => Math.round(deg * STEPS_PER_DEGREE)));
  const steps = [];
  let last = [0, 0];
  for (const point of points) {
    const step = point.map((value, axis) => value - last[axis]);
    // A step of longitude shrinks towards the poles.
    const squeeze = Math.cos((point[0] / STEPS_PER_DEGREE / 180) * Math.PI);
    if (steps.length > 0 && Math.hypot(step[0], step[1] * squeeze) < SHORTEST_STEP) continue;
    steps.push(step);
    last = point;
  }
  if (steps.length < 3) continue;
  put(steps.length);
  steps.flat().forEach(put);
}
writeFileSync("crates/charts/data/land.bin", Uint8Array.from(bytes));
