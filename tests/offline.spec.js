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

test("a new build replaces the old one whole, and keeps the work", async ({ page }) => {
  const folder = test.info().outputPath("site");
  const [oldId, server] = [packageSite(folder), await serve(folder, 0, "/app/")];
  const buildsLoaded = () =>
    page.evaluate(() => [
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
  await page.reload();
  await page.evaluate(async () => void (await (await navigator.serviceWorker.ready).update()));
  await expect(page.getByText("A new version of Skyhop is ready")).toBeVisible();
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
});

test("a copy of dist/ opens by double-click, and keeps its link", async ({ page }) => {
  const folder = test.info().outputPath("unpacked here");
  cpSync("dist", folder, { recursive: true });
  await page.goto(`${pathToFileURL(folder).href}/index.html#example-city`, { waitUntil: "commit" });
  await expectTotal(page, cli("plan", "examples/city.csv").total);
});
