import AxeBuilder from "@axe-core/playwright";
import { readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { gzipSync } from "node:zlib";
import puppeteer from "puppeteer-core";
import {
  button,
  canvas,
  cli,
  expect,
  newTotal,
  setSetting,
  stepThrough,
  tab,
  test,
  total,
  upload,
} from "./support/skyhop.js";

for (const colorScheme of ["light", "dark"]) {
  test(`axe finds nothing serious in the ${colorScheme} theme`, async ({ app }) => {
    test.slow();
    await app.emulateMedia({ colorScheme });
    await expect(app.locator("html")).toHaveAttribute("data-theme", colorScheme);
    const audit = async () => {
      const { violations } = await new AxeBuilder({ page: app }).analyze();
      const serious = violations.filter(({ impact }) => impact === "serious" || impact === "critical");
      expect(serious.map(({ id, nodes }) => `${id}: ${nodes[0].html}`)).toEqual([]);
    };
    await audit();
    for (const name of [
      "Links",
      "Stations",
      "Traffic",
      "Violations",
      "Interference",
      "Trade-offs",
      "Compare",
      "Terrain and antennas",
    ]) {
      await tab(app, name);
      await audit();
    }
    await button(app, "Fail a hop").click();
    await button(app, "Start a storm").click();
    await expect(button(app, "Let it cross")).toBeEnabled();
    await button(app, "Streets").click();
    await audit();
    await button(app, "Close the dialog").click();
    await audit();
    await button(app, "Restore").click();
    await app.getByRole("button", { name: /Weakest link/ }).click();
    await expect(app.getByRole("slider")).toHaveCount(2);
    await button(app, "Settings").click();
    await upload(app, "bad.csv", "name,lat,lon,power\nA,95,0,1");
    await expect(app.getByRole("alert")).toBeVisible();
    await audit();
    await stepThrough(app);
    await expect(app.locator(".chosen")).toHaveCount(3);
    await button(app, "Forward").click();
    await audit();
    for (const name of ["Examples", "Learn", "Copy link", "Download", /^Helsinki/]) {
      await button(app.getByRole("banner"), name).click();
      await audit();
      await button(app, "Close the dialog").click();
    }
    await app.evaluate(() => (location.hash = "lesson-1"));
    await expect(app.locator(".badge")).toContainText("Not legal");
    await audit();
    await button(app, "Present").click();
    await audit();
  });
}

test("the first load is at most 1.6 MB with gzip", async ({ browser, site }) => {
  const page = await browser.newPage({ serviceWorkers: "block" });
  const paths = new Set();
  page.on(
    "request",
    (request) =>
      request.url().startsWith(site) && paths.add(request.url().slice(site.length) || "index.html"),
  );
  await page.goto(site);
  await total(page);
  await page.waitForLoadState("networkidle");
  await page.close();
  expect([...paths].filter((path) => path.endsWith(".wasm"))).toHaveLength(2);
  const bytes = [...paths].reduce((sum, path) => sum + gzipSync(readFileSync(join("dist", path))).length, 0);
  expect(bytes).toBeLessThanOrEqual(1_600_000);
});

test.describe("on a phone", () => {
  test.use({ viewport: { width: 390, height: 844 }, deviceScaleFactor: 2, hasTouch: true });

  test("the map comes first, a lesson is on the first screen, and a swipe over the map scrolls the page", async ({
    app,
    context,
  }) => {
    const { x, y } = await canvas(app, "Topology").boundingBox();
    expect(y).toBeLessThan((await app.locator(".headline").boundingBox()).y);
    const centre = await app.getByLabel("Map centre").inputValue();
    const touch = await context.newCDPSession(app);
    await touch.send("Input.dispatchTouchEvent", {
      type: "touchStart",
      touchPoints: [{ x: x + 15, y: y + 200 }],
    });
    for (let up = 30; up <= 180; up += 30)
      await touch.send("Input.dispatchTouchEvent", {
        type: "touchMove",
        touchPoints: [{ x: x + 15, y: y + 200 - up }],
      });
    await touch.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
    await expect.poll(() => app.evaluate(() => scrollY)).toBeGreaterThan(100);
    await expect(app.getByLabel("Map centre")).toHaveValue(centre);

    await app.evaluate(() => (location.hash = "lesson-2"));
    await expect(app.getByText("Try it.")).toBeInViewport();
    const top = async (locator) => (await locator.boundingBox()).y;
    expect(await top(canvas(app, "Topology"))).toBeLessThan(await top(app.getByText("Try it.")));
    expect(await top(app.getByText("Try it."))).toBeLessThan((await top(app.locator("#inspector"))) - 40);
    await expect(button(app, "South → Hub")).toBeInViewport();
  });

  test("nothing is wider than the screen, and the canvases are sharp", async ({ app }) => {
    for (const name of ["Summary", "Links", "Stations", "Traffic", "Terrain and antennas"]) {
      await tab(app, name);
      expect(await app.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
    }
    for (const name of ["Topology", "Beam footprint", "Convergence"]) {
      expect(await canvas(app, name).evaluate((element) => element.width / element.clientWidth)).toBe(2);
    }
  });
});

test("the toolbar keeps to one row at 1280 px", async ({ app }) => {
  await app.setViewportSize({ width: 1280, height: 720 });
  await newTotal(app, () => setSetting(app, "preset", "field"));
  const boxes = await app
    .locator(".toolbar :is(button:not(.skip), .button)")
    .evaluateAll((all) => all.map((own) => own.getBoundingClientRect().toJSON()));
  expect(Math.max(...boxes.map((box) => box.bottom))).toBeLessThan(50);
  expect(Math.max(...boxes.map((box) => box.right))).toBeLessThanOrEqual(1280);
  expect((await app.locator(".toolbar .name").boundingBox()).width).toBeGreaterThan(150);
});

test("no sentence shows a setting's key", async ({ app }) => {
  await button(app, "Settings").click();
  await newTotal(app, () => setSetting(app, "preset", "field"));
  await setSetting(app, "carriers.count", "6");
  await total(app);
  await setSetting(app, "rain.rate_mm_h", "wet");
  await expect(app.getByRole("alert")).toContainText("Rain rate");
  await expect(app.getByText("has no effect unless")).toBeVisible();
  const keys = await app.locator("[data-key*='.']").evaluateAll((all) => all.map((own) => own.dataset.key));
  const text = await app.locator(".app").textContent();
  expect(keys.length).toBeGreaterThan(50);
  expect(keys.filter((key) => text.includes(key))).toEqual([]);
});

// Playwright drives only its own patched Firefox. Puppeteer drives the one that users have.
test("the main job passes in Firefox", async ({ site }) => {
  const browser = await puppeteer.launch({
    browser: "firefox",
    executablePath: process.env.FIREFOX,
    timeout: 90_000,
  });
  try {
    const page = await browser.newPage();
    const shown = () =>
      page.evaluate(() => Number(document.querySelector("[data-testid=sum-rate]")?.dataset.value));
    await page.goto(site);
    await expect.poll(shown).toBeCloseTo(cli("plan", "examples/helsinki.csv").total, 5);
    await (await page.$("input[type=file]")).uploadFile(resolve("examples/city.csv"));
    await expect.poll(shown).toBeCloseTo(cli("plan", "examples/city.csv").total, 5);
    const colourCounts = await page.$$eval(".stage canvas", (canvases) =>
      canvases.map(
        (canvas) =>
          new Set(
            new Uint32Array(
              canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height).data.buffer,
            ),
          ).size,
      ),
    );
    expect(colourCounts.map((count) => count > 50)).toEqual([true, true, true]);
    await page.locator(".incident-buttons button").click();
    await expect.poll(() => page.$eval(".headline", (own) => own.innerText)).toContain("Stations");
  } finally {
    await browser.close();
  }
});
