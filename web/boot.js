// Starts the page's wasm, and the workers' on request. The site fetches its files from the folder
// of this script; the one-file build has it in elements whose ids are the files' names.
(() => {
  const script = /** @type {HTMLScriptElement} */ (document.currentScript);
  // An unpacked site that is opened by double-click may fetch nothing, but has the one-file build beside it.
  if (script.src.startsWith("file:")) return location.replace(`skyhop.html${location.hash}`);

  /**
   * @param {string} name
   * @returns {Promise<Response>}
   */
  async function read(name) {
    const embedded = document.getElementById(name)?.textContent;
    if (embedded) {
      const text = atob(embedded);
      const packed = new Uint8Array(text.length).map((_, index) => text.charCodeAt(index));
      return new Response(new Blob([packed]).stream().pipeThrough(new DecompressionStream("gzip")));
    }
    const response = await fetch(new URL(name, script.src));
    if (!response.ok) throw new Error(`${name} could not be loaded (${response.status}); reload the page`);
    return response;
  }

  /** @typedef {{ glue: string, wasm: ArrayBuffer }} Program */
  /** @type {Map<string, Promise<Program>>} */
  const programs = new Map();

  /**
   * @param {string} name
   * @returns {Promise<Program>}
   */
  function program(name) {
    const parts = () =>
      Promise.all([
        read(`${name}.js`).then((file) => file.text()),
        read(`${name}_bg.wasm`).then((file) => file.arrayBuffer()),
      ]);
    const loading = programs.get(name) ?? parts().then(([glue, wasm]) => ({ glue, wasm }));
    programs.set(name, loading);
    loading.catch(() => programs.delete(name));
    return loading;
  }

  /**
   * @param {Program} program
   * @returns {Promise<void>}
   */
  async function run({ glue, wasm }) {
    await new Function(`${glue}; return wasm_bindgen;`)()({ module_or_path: wasm });
  }

  /**
   * A worker's whole script. Requests wait until its program has come and is running.
   * @param {typeof run} run
   */
  function workerMain(run) {
    /** @type {MessageEvent[]} */
    const waiting = [];
    self.onmessage = (event) => {
      if (!event.data.glue) return void waiting.push(event);
      run(event.data).then(() => waiting.forEach((request) => self.onmessage?.(request)), reportError);
    };
  }

  // A Blob worker is the one kind that also starts from file://.
  const workerUrl = URL.createObjectURL(new Blob([`(${workerMain})(${run})`], { type: "text/javascript" }));

  /**
   * @param {string} name
   * @returns {Worker}
   */
  function startWorker(name) {
    const worker = new Worker(workerUrl, { name });
    program(name).then(
      (code) => worker.postMessage(code),
      (error) => worker.dispatchEvent(new ErrorEvent("error", { message: error.message })),
    );
    return worker;
  }

  /**
   * @param {string} name
   * @returns {Promise<ArrayBuffer>}
   */
  const readBytes = async (name) => (await read(name)).arrayBuffer();

  /** @param {string} html */
  function print(html) {
    document.getElementById("printed")?.remove();
    const frame = Object.assign(document.createElement("iframe"), {
      id: "printed",
      title: "Printed page",
      srcdoc: html,
    });
    frame.onload = () => frame.contentWindow?.print();
    document.body.append(frame);
  }

  const marks = document.documentElement.dataset;
  const isInstalled = matchMedia("(display-mode: standalone)").matches;

  /** Firefox would raise a prompt. Other browsers decide in silence. */
  function askForLastingStorage() {
    if (isInstalled || !navigator.userAgent.includes("Firefox/")) navigator.storage?.persist?.();
    if (navigator.vendor.startsWith("Apple") && !isInstalled) marks.storage = "brief";
  }

  /** Any site on the same host can empty the cache, so the service worker is asked again and again. */
  function keepForOffline() {
    const CHECK_EVERY_MS = 60_000;
    const ownBuild = script.src.match(/([0-9a-f]{12})\/boot\.js$/)?.[1];
    if (!ownBuild || !("serviceWorker" in navigator)) return;
    const workers = navigator.serviceWorker;
    const check = () =>
      workers.register("sw.js").then(
        (registration) => registration.active?.postMessage("check"),
        () =>
          workers
            .getRegistration()
            .then((held) => (held?.active ? held.active.postMessage("check") : delete marks.offline)),
      );
    /** A change of worker means a newer build, unless it is this page's own that takes over. */
    let hasChanged = false;
    workers.onmessage = ({ data: { build, isWhole } }) => {
      if (isWhole) marks.offline = "ready";
      else delete marks.offline;
      if (hasChanged && build !== ownBuild) dispatchEvent(new Event("skyhop-updated"));
      hasChanged = false;
    };
    workers.oncontrollerchange = () => {
      hasChanged = true;
      check();
    };
    for (const event of ["focus", "online", "visibilitychange"]) addEventListener(event, check);
    setInterval(check, CHECK_EVERY_MS);
    check();
  }

  Object.assign(window, { skyhop: { startWorker, readBytes, print } });
  addEventListener("DOMContentLoaded", async () => {
    const loading = /** @type {HTMLElement} */ (document.getElementById("loading"));
    try {
      const [page] = await Promise.all([program("page"), program("scorer")]);
      await run(page);
      loading.remove();
      keepForOffline();
      askForLastingStorage();
    } catch (error) {
      loading.textContent = `Skyhop could not start: ${error}. It needs a browser from 2023 or later.`;
    }
  });
})();
