// Keeps one whole build for use offline. Each build's files sit in a folder named by their hash,
// so a page can never get files of two builds. scripts/package.mjs fills in the next line.
const BUILD = { id: "", files: [""] };

const worker = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));
// Copies under other paths of the same host have caches of their own.
const PREFIX = `skyhop ${worker.registration.scope} `;
const CACHE = PREFIX + BUILD.id;
/** Tabs that are still open on an earlier build go on finding their files. */
const EARLIER_BUILDS_KEPT = 2;

/** A host that takes longer counts as out of reach, and the cached page is used. */
const PATIENCE_MS = 2500;

/** @returns {Promise<string[]>} */
async function missingFiles() {
  const cache = await caches.open(CACHE);
  const held = await Promise.all(BUILD.files.map((file) => cache.match(file, { ignoreVary: true })));
  return BUILD.files.filter((_, index) => !held[index]);
}

async function fill() {
  const cache = await caches.open(CACHE);
  const fresh = (/** @type {string} */ file) =>
    new Request(file, { cache: file.startsWith(BUILD.id) ? "default" : "reload" });
  await cache.addAll((await missingFiles()).map(fresh));
  // A host in the middle of an upload may serve the page of another build.
  if (!(await (await cache.match("./"))?.text())?.includes(BUILD.id)) {
    await cache.delete("./");
    throw new Error("the page is of another build");
  }
}

async function install() {
  await fill();
  await worker.skipWaiting();
}

/**
 * Tells a page whether the cache is whole, and again once it has been refilled.
 * @param {ExtendableMessageEvent["source"]} page
 */
async function check(page) {
  const tell = (/** @type {boolean} */ isWhole) => page?.postMessage({ build: BUILD.id, isWhole });
  if ((await missingFiles()).length === 0) return tell(true);
  tell(false);
  await fill().then(
    () => tell(true),
    () => worker.registration.update().catch(() => {}),
  );
}

async function activate() {
  const earlier = (await caches.keys()).filter((name) => name.startsWith(PREFIX) && name !== CACHE);
  await Promise.all(earlier.slice(0, -EARLIER_BUILDS_KEPT).map((name) => caches.delete(name)));
  await worker.clients.claim();
}

/**
 * The host's page, if that is of a newer build whose files are there. So a release takes one load.
 * @returns {Promise<Response | undefined>}
 */
async function newerPage() {
  const options = /** @type {const} */ ({ cache: "no-cache", signal: AbortSignal.timeout(PATIENCE_MS) });
  const response = await fetch("./", options);
  const page = await response.text();
  const build = page.match(/src="([0-9a-f]{12})\/boot\.js"/)?.[1];
  if (!build || build === BUILD.id || !(await fetch(`${build}/page.js`, options)).ok) return undefined;
  return new Response(page, { headers: { "content-type": "text/html; charset=utf-8" } });
}

/**
 * @param {Request} request
 * @returns {Promise<Response>}
 */
async function answer(request) {
  const url = request.url.replace(/[?#].*/, "").replace(/\/index\.html$/, "/");
  const options = { ignoreVary: true };
  const isPage = request.mode === "navigate" && url === worker.registration.scope;
  return (
    (isPage ? await newerPage().catch(() => undefined) : undefined) ??
    (await caches.match(url, { ...options, cacheName: CACHE })) ??
    (await caches.match(url, options)) ??
    fetch(request)
  );
}

worker.addEventListener("install", (event) => event.waitUntil(install()));
worker.addEventListener("activate", (event) => event.waitUntil(activate()));
worker.addEventListener("message", (event) => event.waitUntil(check(event.source)));
worker.addEventListener("fetch", (event) => {
  if (event.request.method === "GET" && event.request.url.startsWith(worker.registration.scope))
    event.respondWith(answer(event.request));
});
