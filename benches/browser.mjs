// @ts-check
// Times the workloads of src/lib.rs in Chromium, and prints JSON.
// Usage: node benches/browser.mjs KERNEL_LINKS PLAN_LINKS

import { chromium } from "@playwright/test";

/** Every request to it is answered from the build folder, so no server is needed. */
const ORIGIN = "http://localhost";
const BUILDS = "target/benches";

/**
 * @typedef {object} Job
 * @property {"simd" | "scalar"} build
 * @property {"kernel" | "couplings" | "plan"} workload
 * @property {number} links
 * @property {number} repeats
 */

/**
 * Runs in the page. The fastest repeat counts, since the first runs before the optimising compiler.
 * @param {Job} job
 * @returns {Promise<{figure: number, time_s: number}>}
 */
async function time({ build, workload, links, repeats }) {
  const module = await import(`/${build}/skyhop_benches.js`);
  await module.default();
  const subject = module.Workload.synthetic(links);
  const fastest = { figure: NaN, time_s: Infinity };
  for (let repeat = 0; repeat < repeats; repeat++) {
    const startMs = performance.now();
    fastest.figure = subject[workload]();
    const elapsedMs = performance.now() - startMs;
    fastest.time_s = Math.min(fastest.time_s, elapsedMs / 1e3);
    await new Promise((resolve) => setTimeout(resolve, 20));
  }
  return fastest;
}

const [kernelLinks = NaN, planLinks = NaN] = process.argv.slice(2).map(Number);
const browser = await chromium.launch({
  executablePath: process.env.CHROMIUM ?? "/usr/bin/chromium",
});
try {
  const page = await browser.newPage();
  await page.route("**/*", (route) => {
    const { pathname } = new URL(route.request().url());
    return pathname.includes("skyhop_benches")
      ? route.fulfill({ path: BUILDS + pathname })
      : route.fulfill({ contentType: "text/html", body: "" });
  });
  await page.goto(ORIGIN);

  /** @param {Job} job */
  const run = (job) => page.evaluate(time, job);
  /** @param {Job["build"]} build */
  const both = async (build) => {
    const job = { build, links: kernelLinks };
    return {
      kernel: await run({ ...job, workload: "kernel", repeats: 20 }),
      couplings: await run({ ...job, workload: "couplings", repeats: 4 }),
    };
  };
  const timings = {
    version: browser.version(),
    simd: await both("simd"),
    scalar: await both("scalar"),
    plan: await run({
      build: "simd",
      workload: "plan",
      links: planLinks,
      repeats: 3,
    }),
  };
  console.log(JSON.stringify(timings));
} finally {
  await browser.close();
}
