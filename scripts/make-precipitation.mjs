// Rebuilds crates/propagation/data/precipitation.bin from NOAA's Climate Forecast System 2 (public domain),
// as packaged in vega-datasets: the precipitation of 2016 in mm, in cells of 1°, row after row from 87° N and 180° W.
// The file has the high byte of each cell and then the low byte of each, since that compresses best.
// Run: npm install --no-save vega-datasets@3.3.1 && node scripts/make-precipitation.mjs
import { readFileSync, writeFileSync } from "node:fs";

const source = process.argv[2] ?? "node_modules/vega-datasets/data/annual-precip.json";
/** @type {{width: number, height: number, values: number[]}} */
const { width, height, values } = JSON.parse(readFileSync(source, "utf8"));
if (width !== 360 || height !== 168)
  throw new Error(`${source} has ${height} × ${width} cells, not 168 × 360`);
const bytes = [...values.map((mm) => mm >> 8), ...values.map((mm) => mm & 0xff)];
writeFileSync("crates/propagation/data/precipitation.bin", Uint8Array.from(bytes));
