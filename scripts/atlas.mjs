// Packs Natural Earth's coasts and borders (public domain), as world-atlas has them, and the towns.
// Run by itself, it rebuilds the coarse coasts that are built in: node scripts/atlas.mjs
import { readFileSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { feature, mesh } from "topojson-client";

const [LAND, WATER, BORDER] = [0, 1, 2];

/** @typedef {{ kind: number, line: number[][] }} Outline */

/** @param {string} name */
const topology = (name) => JSON.parse(readFileSync(`node_modules/world-atlas/${name}.json`, "utf8"));

/**
 * @param {string} scale
 * @returns {Outline[]}
 */
function coasts(scale) {
  const atlas = topology(`land-${scale}`);
  const land = /** @type {import("geojson").FeatureCollection<import("geojson").MultiPolygon>} */ (
    /** @type {unknown} */ (feature(atlas, atlas.objects.land))
  );
  const polygons = land.features.flatMap(({ geometry }) => geometry.coordinates);
  const outlines = polygons.flatMap((rings) => rings.map((line, at) => ({ kind: at ? WATER : LAND, line })));
  // The largest go first, so that a sea is drawn over its continent and an island over its sea.
  return outlines.sort((a, b) => b.line.length - a.line.length);
}

/** @returns {Outline[]} */
function borders() {
  const atlas = topology("countries-10m");
  const shared = mesh(atlas, atlas.objects.countries, (a, b) => a !== b);
  return shared.coordinates.map((line) => ({ kind: BORDER, line }));
}

/**
 * Zigzag varints: the steps to a degree, and then for each outline its kind, its count of points and
 * its steps in latitude and longitude.
 * @param {Outline[]} outlines
 * @param {number} stepsPerDegree
 * @param {number} shortestStep A point nearer than this to the one before it is dropped.
 * @returns {Uint8Array}
 */
function pack(outlines, stepsPerDegree, shortestStep) {
  /** @type {number[]} */
  const bytes = [];
  const put = (/** @type {number} */ value) => {
    let rest = (value << 1) ^ (value >> 31);
    for (; rest > 127; rest >>= 7) bytes.push((rest & 127) | 128);
    bytes.push(rest);
  };
  put(stepsPerDegree);
  for (const { kind, line } of outlines) {
    const steps = [];
    let last = [0, 0];
    for (const [lon, lat] of line) {
      const point = [lat, lon].map((deg) => Math.round(deg * stepsPerDegree));
      const step = point.map((value, axis) => value - last[axis]);
      // A step of longitude shrinks towards the poles.
      const squeeze = Math.cos((lat / 180) * Math.PI);
      if (steps.length > 0 && Math.hypot(step[0], step[1] * squeeze) < shortestStep) continue;
      steps.push(step);
      last = point;
    }
    if (steps.length >= (kind === BORDER ? 2 : 3)) [kind, steps.length, ...steps.flat()].forEach(put);
  }
  return Uint8Array.from(bytes);
}

/**
 * The files that the page loads on first use. Each town gains its name as a search spells it.
 * @returns {Record<string, Uint8Array | string>}
 */
export function atlasFiles() {
  const plain = (/** @type {string} */ name) =>
    name
      .normalize("NFD")
      .replace(/[\u0300-\u036f]/g, "")
      .toLowerCase();
  const towns = readFileSync("crates/formats/data/towns.tsv", "utf8").trimEnd().split("\n");
  return {
    "outlines.bin": pack([...coasts("10m"), ...borders()], 400, 1),
    "towns.tsv": towns.map((line) => `${line}\t${plain(line.split("\t")[0])}\n`).join(""),
  };
}

if (process.argv[1] === fileURLToPath(import.meta.url))
  writeFileSync("crates/charts/data/land.bin", pack(coasts("50m"), 25, 3.5));
