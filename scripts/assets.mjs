// The page's files that are no wasm. As Trunk's hook, it writes them beside Trunk's own.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { atlasFiles } from "./atlas.mjs";

const STYLES = [
  "base",
  "toolbar",
  "layout",
  "controls",
  "tables",
  "maps",
  "teaching",
  "presenting",
  "narrow",
];

/** @returns {{ "boot.js": string, "style.css": string } & Record<string, Uint8Array | string>} */
export function assets() {
  return {
    ...atlasFiles(),
    "boot.js": readFileSync("web/boot.js", "utf8"),
    "style.css": STYLES.map((name) => readFileSync(`style/${name}.css`, "utf8")).join(""),
  };
}

if (process.argv[1] === fileURLToPath(import.meta.url))
  for (const [name, content] of Object.entries(assets()))
    writeFileSync(join(process.env.TRUNK_STAGING_DIR ?? "target/trunk", name), content);
