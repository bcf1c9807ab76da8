// Makes the static site and the one-file build from Trunk's output.
import { createHash } from "node:crypto";
import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { assets } from "./assets.mjs";

const PROGRAMS = ["page", "scorer", "solver", "files"].flatMap((name) => [`${name}.js`, `${name}_bg.wasm`]);

/**
 * @param {string} folder Where the site goes.
 * @param {string} [moreStyle] Makes another build of the same code, to test upgrades with.
 * @returns {string} The build's id.
 */
export function packageSite(folder, moreStyle = "") {
  const text = (/** @type {string} */ path) => readFileSync(path, "utf8");
  const [page, icon] = ["target/trunk/index.html", "web/icon.svg"].map(text);
  const [manifest, serviceWorker] = ["web/manifest.webmanifest", "web/sw.js"].map(text);
  // For home screens that take no SVG.
  const bitmap = readFileSync("web/icon.png");
  const { "boot.js": boot, "style.css": plainStyle, ...atlas } = assets();
  const style = plainStyle + moreStyle;
  const programs = Object.fromEntries(PROGRAMS.map((name) => [name, readFileSync(`target/trunk/${name}`)]));
  const loaded = Object.entries({ ...programs, ...atlas });
  const own = [...loaded, ...Object.entries({ "boot.js": boot, "style.css": style })];
  const hash = createHash("sha256");
  [page, icon, bitmap, manifest, serviceWorker, ...own.map(([, content]) => content)].forEach((part) =>
    hash.update(part),
  );
  const id = hash.digest("hex").slice(0, 12);

  const pageWith = (/** @type {string[]} */ tags) =>
    page.replace(/<link rel="stylesheet"[^]*?<\/script>/, () => tags.join("\n"));
  const cached = {
    ...Object.fromEntries(own.map(([name, content]) => [`${id}/${name}`, content])),
    "icon.svg": icon,
    "icon.png": bitmap,
    "manifest.webmanifest": manifest,
  };
  const files = {
    ...cached,
    "index.html": pageWith([
      `<link rel="icon" href="icon.svg"><link rel="apple-touch-icon" href="icon.png"><link rel="manifest" href="manifest.webmanifest">`,
      `<link rel="stylesheet" href="${id}/style.css"><script src="${id}/boot.js"></script>`,
    ]),
    "skyhop.html": pageWith([
      `<link rel="icon" href="data:image/svg+xml,${encodeURIComponent(icon)}"><style>${style}</style><script>${boot}</script>`,
      ...loaded.map(
        ([name, content]) =>
          `<script type="text/plain" id="${name}">${gzipSync(content).toString("base64")}</script>`,
      ),
    ]),
    "sw.js": serviceWorker.replace(
      /^const BUILD = .*$/m,
      `const BUILD = ${JSON.stringify({ id, files: ["./", ...Object.keys(cached)] })};`,
    ),
  };
  rmSync(folder, { recursive: true, force: true });
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return id;
}

if (process.argv[1] === fileURLToPath(import.meta.url))
  console.log(`Build ${packageSite("dist")} is in dist/`);
