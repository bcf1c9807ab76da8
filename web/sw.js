// Keeps one whole build for use offline. Each build's files sit in a folder named by their hash,
// so a page can never get files of two builds. scripts/package.mjs fills in the next line.
const BUILD = { id: "", files: [""] };

const worker = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));
// Copies under other paths of the same host have caches of their own.
const PREFIX = `skyhop ${worker.registration.scope} `;
const CACHE = PREFIX + BUILD.id;
/** Tabs that are still open on an earlier build go on finding their files. */
const EARLIER_BUILDS_KEPT = 2;

async function install() {
  const cache = await caches.open(CACHE);
  const fresh = (/** @type {string} */ file) =>
    new Request(file, { cache: file.startsWith(BUILD.id) ? "default" : "reload" });
  await cache.addAll(BUILD.files.map(fresh));
  // A host in the middle of an upload may still serve the page of the build before.
  if (!(await (await cache.match("./"))?.text())?.includes(BUILD.id)) {
    await caches.delete(CACHE);
    throw new Error("the page is of another build");
  }
  await worker.skipWaiting();
}

async function activate() {
  const earlier = (await caches.keys()).filter((name) => name.startsWith(PREFIX) && name !== CACHE);
  await Promise.all(earlier.slice(0, -EARLIER_BUILDS_KEPT).map((name) => caches.delete(name)));
  await worker.clients.claim();
}

/**
 * @param {Request} request
 * @returns {Promise<Response>}
 */
async function answer(request) {
  const url = request.url.replace(/[?#].*/, "").replace(/\/index\.html$/, "/");
  const options = { ignoreVary: true };
  return (
    (await caches.match(url, { ...options, cacheName: CACHE })) ??
    (await caches.match(url, options)) ??
    fetch(request)
  );
}

worker.addEventListener("install", (event) => event.waitUntil(install()));
worker.addEventListener("activate", (event) => event.waitUntil(activate()));
worker.addEventListener("fetch", (event) => {
  if (event.request.method === "GET" && event.request.url.startsWith(worker.registration.scope))
    event.respondWith(answer(event.request));
});
