// Starts the page's wasm, and the workers' on request. The site fetches its code from the folder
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

  function keepForOffline() {
    if (!script.src || !("serviceWorker" in navigator)) return;
    const wasControlled = Boolean(navigator.serviceWorker.controller);
    navigator.serviceWorker.oncontrollerchange = () =>
      wasControlled && dispatchEvent(new Event("skyhop-updated"));
    navigator.serviceWorker.ready.then(() => (document.documentElement.dataset.offline = "ready"));
    // An installed app may keep its store when the disk runs short. In a tab, asking would raise a prompt.
    if (matchMedia("(display-mode: standalone)").matches) navigator.storage.persist?.();
    navigator.serviceWorker
      .register("sw.js")
      .catch((error) => console.warn("Skyhop will not work offline:", error));
  }

  Object.assign(window, { skyhop: { startWorker } });
  addEventListener("DOMContentLoaded", async () => {
    const loading = /** @type {HTMLElement} */ (document.getElementById("loading"));
    try {
      const [page] = await Promise.all([program("page"), program("engine")]);
      await run(page);
      loading.remove();
      keepForOffline();
    } catch (error) {
      loading.textContent = `Skyhop could not start: ${error}. It needs a browser from 2023 or later.`;
    }
  });
})();
