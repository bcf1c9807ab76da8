import { copyFileSync, cpSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { packageSite } from "../scripts/package.mjs";
import { serve } from "../scripts/static-server.mjs";
import {
  button,
  cli,
  expect,
  expectTotal,
  exported,
  newTotal,
  saved,
  setSetting,
  submit,
  test,
  total,
  upload,
} from "./support/skyhop.js";

const isCached = (page) => page.waitForFunction(() => navigator.serviceWorker.controller);

test("after one visit it reloads, imports and exports with the server gone", async ({ page, context }) => {
  const server = await serve("dist", 0, "/offline/");
  await page.goto(server.url);
  const before = await total(page);
  await isCached(page);
  server.close();
  await context.setOffline(true);
  await page.reload();
  await expectTotal(page, before);
  const mbps = await newTotal(page, () => upload(page, "examples/lecture.csv"));
  expect(cli("score", (await exported(page, "Workbook (xlsx)")).path).total).toBeCloseTo(mbps, 6);
  await submit(page, { "Map centre": "Nairobi" });
  await expect(page.getByLabel("Map centre")).toHaveValue("-1.2800, 36.8200");
});

test("a cache that another site has emptied is noticed, and refilled", async ({ page, context }) => {
  let server = await serve("dist", 0, "/shared-host/");
  const ready = page.getByText("It is ready for use offline");
  const emptyAndReturn = () =>
    page.evaluate(async () => {
      await Promise.all((await caches.keys()).map((name) => caches.delete(name)));
      dispatchEvent(new Event("focus"));
    });
  await page.goto(server.url);
  const mbps = await total(page);
  await expect(ready).toBeVisible();
  server.close();
  await emptyAndReturn();
  await expect(ready).toBeHidden();

  server = await serve("dist", Number(new URL(server.url).port), "/shared-host/");
  await page.evaluate(() => dispatchEvent(new Event("online")));
  await expect(ready).toBeVisible();
  server.close();
  await context.setOffline(true);
  await page.reload();
  await expectTotal(page, mbps);
});

test("lasting storage is asked for where that raises no prompt, and Safari's users are warned", async ({
  context,
  site,
}) => {
  for (const [vendor, userAgent, isAsked, isWarned] of [
    ["Google Inc.", "Chrome/140", true, false],
    ["", "Gecko/20100101 Firefox/140", false, false],
    ["Apple Computer, Inc.", "Version/18 Safari/605", true, true],
  ]) {
    const page = await context.newPage();
    await page.addInitScript(
      ([vendor, userAgent]) => {
        Object.defineProperties(navigator, { vendor: { value: vendor }, userAgent: { value: userAgent } });
        navigator.storage.persist = async () => (window.wasAsked = true);
      },
      [vendor, userAgent],
    );
    await page.goto(site);
    await total(page);
    expect(await page.evaluate(() => Boolean(window.wasAsked)), userAgent).toBe(isAsked);
    await expect(page.getByText("seven days")).toBeVisible({ visible: isWarned });
  }
});

test("it can be installed", async ({ playwright, site, launchOptions }) => {
  // A private window never offers to install.
  const context = await playwright.chromium.launchPersistentContext(
    test.info().outputPath("profile"),
    launchOptions,
  );
  const page = await context.newPage();
  await page.goto(site);
  await isCached(page);
  const { installabilityErrors } = await (
    await context.newCDPSession(page)
  ).send("Page.getInstallabilityErrors");
  await context.close();
  expect(installabilityErrors).toEqual([]);
});

test("a new build takes one load, tells a page that is open, and keeps the work", async ({
  page,
  context,
}) => {
  const folder = test.info().outputPath("site");
  const [oldId, server] = [packageSite(folder), await serve(folder, 0, "/app/")];
  const buildsLoaded = (tab = page) =>
    tab.evaluate(() => [
      ...new Set(
        performance
          .getEntriesByType("resource")
          .flatMap(({ name }) => name.match(/[0-9a-f]{12}(?=\/)/) ?? []),
      ),
    ]);
  await page.goto(server.url);
  await isCached(page);
  const mbps = await newTotal(page, () => setSetting(page, "carriers.count", "6"));
  await saved(page);

  const newId = packageSite(folder, "/* the next release */");
  const next = await context.newPage();
  await next.goto(server.url);
  await expectTotal(next, mbps);
  expect(await buildsLoaded(next)).toEqual([newId]);
  await page.evaluate(async () => void (await (await navigator.serviceWorker.ready).update()));
  await expect(page.getByText("A new version of Skyhop is ready")).toBeVisible();
  await expect(next.getByText("It is ready for use offline")).toBeVisible();
  await expect(next.getByText("A new version of Skyhop is ready")).toHaveCount(0);
  // The open page still finds its own late code, though the host no longer has it.
  await exported(page, "KML");
  expect(await buildsLoaded()).toEqual([oldId]);
  await Promise.all([page.waitForEvent("load"), button(page, "Reload").click()]);
  await expectTotal(page, mbps);
  expect(await buildsLoaded()).toEqual([newId]);
  server.close();
});

test("the one-file build works from file://, workers included", async ({ page }) => {
  const copy = test.info().outputPath("skyhop.html");
  copyFileSync("dist/skyhop.html", copy);
  await page.goto(pathToFileURL(copy).href);
  await expectTotal(page, cli("plan", "examples/helsinki.csv").total);
  await upload(page, "examples/lecture.csv");
  await expectTotal(page, cli("plan", "examples/lecture.csv").total);
  await submit(page, { "Map centre": "Denver" });
  await expect(page.getByLabel("Map centre")).toHaveValue("39.7400, -104.9800");
});

test("a copy of dist/ opens by double-click, and keeps its link", async ({ page }) => {
  const folder = test.info().outputPath("unpacked here");
  cpSync("dist", folder, { recursive: true });
  await page.goto(`${pathToFileURL(folder).href}/index.html#example-city`, { waitUntil: "commit" });
  await expectTotal(page, cli("plan", "examples/city.csv").total);
});
