// How the built page's main thread fares on large networks. Prints a Markdown table.
import { chromium } from "@playwright/test";
import { serve } from "../scripts/static-server.mjs";
import { comb } from "./comb.mjs";

const PAN_FRAMES = 20;
const server = await serve("dist", 0);
const browser = await chromium.launch({ executablePath: process.env.CHROMIUM });
console.log(
  "\n| Links | Effort | Upload to plan | Longest main-thread task | A frame of panning |\n|---|---|---|---|---|",
);
for (const { side, effort } of [
  { side: 32, effort: "normal" },
  { side: 100, effort: "quick" },
]) {
  const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
  const finished = () => page.locator("[data-testid=sum-rate][data-value]").waitFor({ timeout: 600_000 });
  await page.goto(server.url);
  await page.getByRole("button", { name: "Settings" }).click();
  await page.getByLabel("Effort").selectOption(effort);
  await page.getByRole("button", { name: "Close the settings" }).click();
  await finished();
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
  await finished();
  const seconds = (performance.now() - start) / 1e3;
  const longestMs = Math.max(...(await tasksMs.jsonValue()));
  const frameMs = await page.getByRole("img", { name: /^Topology/ }).evaluate(async (map, frames) => {
    const start = performance.now();
    for (let frame = 0; frame < frames; frame++) {
      map.dispatchEvent(
        new KeyboardEvent("keydown", { key: frame % 2 ? "ArrowLeft" : "ArrowRight", bubbles: true }),
      );
      await new Promise(requestAnimationFrame);
    }
    return (performance.now() - start) / frames;
  }, PAN_FRAMES);
  const links = (2 * (side * side - 1)).toLocaleString("en");
  console.log(
    `| ${links} | ${effort} | ${seconds.toFixed(1)} s | ${longestMs ? `${longestMs} ms` : "under 50 ms"} | ${frameMs.toFixed(0)} ms |`,
  );
  await page.close();
}
await browser.close();
server.close();
