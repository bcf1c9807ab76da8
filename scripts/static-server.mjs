// Serves a folder on this computer only: node scripts/static-server.mjs FOLDER PORT
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join, normalize } from "node:path";
import { fileURLToPath } from "node:url";

/** @type {Record<string, string>} */
const TYPES = {
  ".html": "text/html; charset=utf-8",
  ".css": "text/css",
  ".js": "text/javascript",
  ".wasm": "application/wasm",
  ".png": "image/png",
  ".tsv": "text/plain; charset=utf-8",
  ".svg": "image/svg+xml",
  ".webmanifest": "application/manifest+json",
};

/**
 * @param {string} folder
 * @param {number} port 0 takes any that is free.
 * @param {string} base The path that the folder is served under.
 * @returns {Promise<{ url: string, close: () => void }>}
 */
export function serve(folder, port, base = "/") {
  const server = createServer(async (request, response) => {
    const path = (request.url ?? "").split("?")[0].replace(/\/$/, "/index.html");
    const content =
      path.startsWith(base) &&
      (await readFile(join(folder, normalize(`/${path.slice(base.length)}`))).catch(() => null));
    if (!content) return void response.writeHead(404).end("Not found");
    response
      .writeHead(200, {
        "content-type": TYPES[extname(path)] ?? "application/octet-stream",
        "cache-control": "no-cache",
      })
      .end(content);
  });
  return new Promise((resolve, reject) => {
    server.on("error", reject).listen(port, "127.0.0.1", () => {
      const address = /** @type {import("node:net").AddressInfo} */ (server.address());
      resolve({
        url: `http://127.0.0.1:${address.port}${base}`,
        close: () => server.close().closeAllConnections(),
      });
    });
  });
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  serve(process.argv[2], Number(process.argv[3])).then(
    ({ url }) => console.log(`Skyhop is at ${url} (Ctrl-C stops it)`),
    (error) => {
      console.error(`error: ${error.message}. Choose another port with PORT=8081 scripts/serve`);
      process.exit(1);
    },
  );
}
