// Rebuilds crates/charts/data/land.bin from Natural Earth's 1:50m land (public domain), as packaged
// in world-atlas. Each ring is a count and then steps in latitude and longitude, in fiftieths of a
// degree, all as zigzag varints. Run: node scripts/make-land.mjs
import { readFileSync, writeFileSync } from "node:fs";
import { feature } from "topojson-client";

const STEPS_PER_DEGREE = 50;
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
  const steps = points
    .map((point, index) => point.map((value, axis) => value - (points[index - 1]?.[axis] ?? 0)))
    .filter((step, index) => index === 0 || step.some(Boolean));
  put(steps.length);
  steps.flat().forEach(put);
}
writeFileSync("crates/charts/data/land.bin", Uint8Array.from(bytes));
