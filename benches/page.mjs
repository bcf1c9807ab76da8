// How the built page's main thread fares on large networks, and under a storm. Prints Markdown.
import { chromium } from "@playwright/test";
import { serve } from "../scripts/static-server.mjs";
import { comb } from "./comb.mjs";

/** @typedef {import("@playwright/test").Page} Page */

const PAN_FRAMES = 200;
const STORM_FRAMES = 120;
const VIEWPORT = { width: 1440, height: 900 };
const server = await serve("dist", 0);
const browser = await chromium.launch({ executablePath: process.env.CHROMIUM });

const finished = (/** @type {Page} */ page) =>
  page.locator("[data-testid=sum-rate][data-value]").waitFor({ state: "attached", timeout: 600_000 });
const map = (/** @type {Page} */ page) => page.getByRole("img", { name: /^Topology/ });

/**
 * @param {number} side
 * @param {string} effort
 * @param {number} deviceScaleFactor
 * @returns {Promise<string>}
 */
async function planAndPan(side, effort, deviceScaleFactor) {
  const page = await browser.newPage({ viewport: VIEWPORT, deviceScaleFactor });
  await page.goto(server.url);
  await page.getByRole("button", { name: "Settings" }).click();
  await page.getByLabel("Effort").selectOption(effort);
  await page.getByRole("button", { name: "Close the settings" }).click();
  await finished(page);
  const tasksMs = await page.evaluateHandle(() => {
    const durations = [0];
    new PerformanceObserver((list) =>
      durations.push(...list.getEntries().map((task) => task.duration)),
    ).observe({ type: "longtask" });
    return durations;
  });
  const start = performance.now();
  await page
    .locator("input[type=file]")
    .first()
    .setInputFiles({ name: "comb.csv", mimeType: "text/csv", buffer: Buffer.from(comb(side)) });
  await page.getByText("comb", { exact: true }).waitFor();
  await finished(page);
  const seconds = (performance.now() - start) / 1e3;
  const longestMs = Math.max(...(await tasksMs.jsonValue()));
  await page.locator(".toolbar .status", { hasText: "Saved" }).waitFor();
  await map(page).scrollIntoViewIfNeeded();
  const frameMs = await map(page).evaluate(async (map, frames) => {
    const start = performance.now();
    for (let frame = 0; frame < frames; frame++) {
      map.dispatchEvent(
        new KeyboardEvent("keydown", { key: frame % 2 ? "ArrowLeft" : "ArrowRight", bubbles: true }),
      );
      await new Promise(requestAnimationFrame);
    }
    return (performance.now() - start) / frames;
  }, PAN_FRAMES);
  await page.close();
  const links = (2 * (side * side - 1)).toLocaleString("en");
  const longest = longestMs ? `${longestMs} ms` : "under 50 ms";
  return `| ${links} | ${effort} | ${deviceScaleFactor} | ${seconds.toFixed(1)} s | ${longest} | ${frameMs.toFixed(0)} ms |`;
}

/**
 * The storm moves once in each frame. A frame is fresh if the traffic has followed since the last.
 * @returns {Promise<string>}
 */
async function dragStorm() {
  const page = await browser.newPage({ viewport: VIEWPORT });
  await page.goto(`${server.url}#example-city`);
  await finished(page);
  await page.getByRole("button", { name: "Start a storm" }).click();
  const place = await page.getByLabel("Storm's place").inputValue();
  await page.getByLabel("Map centre").fill(place);
  await page.keyboard.press("Enter");
  const box = /** @type {{ x: number, y: number, width: number, height: number }} */ (
    await map(page).boundingBox()
  );
  const centre = { x: box.x + box.width / 2, y: box.y + box.height / 2 };
  await page.mouse.move(centre.x, centre.y);
  await page.mouse.down();
  const rates = await map(page).evaluate(
    async (map, { x, y, frames }) => {
      const figures = () =>
        Array.from(document.querySelectorAll(".headline, .incident p"), (own) => own.textContent).join();
      const start = performance.now();
      let fresh = 0;
      for (let frame = 0; frame < frames; frame++) {
        const before = figures();
        const at = { clientX: x + 60 * Math.sin(frame / 6), clientY: y + 60 * Math.cos(frame / 6) };
        map.dispatchEvent(new PointerEvent("pointermove", { ...at, pointerId: 1, bubbles: true }));
        await new Promise(requestAnimationFrame);
        fresh += Number(figures() !== before);
      }
      return [frames, fresh].map((count) => ((1e3 * count) / (performance.now() - start)).toFixed(0));
    },
    { ...centre, frames: STORM_FRAMES },
  );
  await page.close();
  return `Dragging a storm over 200 links: ${rates[0]} frames a second, ${rates[1]} of them with new figures.`;
}

console.log(
  "\n| Links | Effort | Pixel ratio | Upload to plan | Longest main-thread task | A frame of panning |",
);
console.log("|---|---|---|---|---|---|");
console.log(await planAndPan(32, "normal", 1));
console.log(await planAndPan(100, "quick", 1));
console.log(await planAndPan(100, "quick", 2));
console.log(`\n${await dragStorm()}`);
await browser.close();
server.close();
