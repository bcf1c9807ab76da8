import jsQR from "jsqr";
import { copyFileSync, readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { deflateSync } from "node:zlib";
import { packageSite } from "../scripts/package.mjs";
import { serve } from "../scripts/static-server.mjs";
import {
  button,
  cli,
  comb,
  downloaded,
  expect,
  expectTotal,
  exported,
  newTotal,
  saved,
  setSetting,
  tab,
  test,
  total,
  upload,
} from "./support/skyhop.js";

const isCached = (page) => page.waitForFunction(() => navigator.serviceWorker.controller);

async function copyLink(page) {
  await button(page, "Copy link").click();
  return page.getByRole("textbox", { name: "Link" }).inputValue();
}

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

test("an edited example fits a link and a QR code, and opens alike in a fresh profile", async ({
  app,
  browser,
}) => {
  await tab(app, "Stations");
  await button(app, "Haaga").click();
  await newTotal(app, () =>
    app
      .getByLabel("Latitude (° north)")
      .fill("60.217123")
      .then(() => app.keyboard.press("Enter")),
  );
  await newTotal(app, () => setSetting(app, "satellite.power_dbw", "10"));
  await button(app, "SINR").click();
  await button(app, "Zoom in on the topology").click();
  const link = await copyLink(app);
  expect(link.length).toBeLessThanOrEqual(2000);
  const { side, pixels } = await app.getByRole("img", { name: "QR code" }).evaluate((svg) => {
    const side = 4 * svg.viewBox.baseVal.width;
    const pen = new OffscreenCanvas(side, side).getContext("2d");
    pen.setTransform(4, 0, 0, 4, 16, 16);
    pen.fill(new Path2D(svg.firstElementChild.getAttribute("d")));
    return { side, pixels: [...pen.getImageData(0, 0, side, side).data.filter((_, at) => at % 4 === 3)] };
  });
  expect(
    jsQR(Uint8ClampedArray.from(pixels.flatMap((ink) => [255 - ink, 255 - ink, 255 - ink, 255])), side, side)
      .data,
  ).toBe(link);

  const fresh = await browser.newPage();
  await fresh.goto(link);
  expect(await total(fresh)).toBe(await total(app));
  await expect(fresh.locator(".headline")).toHaveText(await app.locator(".headline").textContent());
  await expect(button(fresh, "SINR")).toHaveAttribute("aria-pressed", "true");
  await expect(fresh.getByRole("region", { name: "Inspector" })).toContainText("Haaga");
  await fresh.close();
});

test("a bad link says what is wrong, and no link overwrites one's own work", async ({ app, site }) => {
  const link = await copyLink(app);
  await button(app, "Close the dialog").click();
  const own = await newTotal(app, () => upload(app, "examples/lecture.csv"));
  const bomb = `${site}#p1.${deflateSync(Buffer.alloc(5e6)).toString("base64url")}`;
  for (const [url, message] of [
    [link.slice(0, -200), /cut short/],
    [link.replace("#p1.", "#p9."), /newer version/],
    [bomb, /past the limit/],
  ]) {
    await app.goto(url);
    await expect(app.getByRole("alert")).toContainText(message);
    expect(await total(app)).toBe(own);
  }
  await newTotal(app, () => app.goto(link));
  await newTotal(app, () => setSetting(app, "carriers.count", "6"));
  await saved(app);
  await button(app, "Examples").click();
  await button(app, "lecture").click();
  await expectTotal(app, own);
});

test("the fixtures of format version 1 open", async ({ app, site }) => {
  const project = "crates/formats/tests/fixtures/v1.skyhop";
  await upload(app, project);
  await expectTotal(app, cli("score", project).total);
  await newTotal(app, () =>
    app.goto(`${site}#${readFileSync("crates/formats/tests/fixtures/v1.link", "utf8").trim()}`),
  );
  await expect(app.getByRole("alert")).toHaveCount(0);
});

test("a network too large for a link is offered as a project file", async ({ app }) => {
  await newTotal(app, () => setSetting(app, "method", "paper"));
  await newTotal(app, () => upload(app, "comb.csv", comb(32)));
  await button(app, "Copy link").click();
  await expect(app.getByRole("dialog")).toContainText("too large for a link");
  expect(
    cli("score", (await downloaded(app, button(app, "Download the project file"))).path).links,
  ).toHaveLength(2046);
});

test("two tabs on one project each keep their own version", async ({ app, context, site }) => {
  const start = await newTotal(app, () => upload(app, "examples/lecture.csv"));
  await saved(app);
  const other = await context.newPage();
  await other.goto(site);
  await expectTotal(other, start);
  const totals = [];
  for (const [page, count] of [
    [app, "3"],
    [other, "4"],
  ]) {
    totals.push(await newTotal(page, () => setSetting(page, "carriers.count", count)));
    await saved(page);
  }
  await expect(other.getByText("changed in another tab")).toBeVisible();
  for (const [index, page] of [app, other].entries()) {
    await page.reload();
    await expectTotal(page, totals[index]);
  }
});

test("saved data that cannot be read is offered for download, and never overwritten", async ({ app }) => {
  await newTotal(app, () => upload(app, "examples/lecture.csv"));
  await saved(app);
  const stored = (damage) =>
    app.evaluate(async (damage) => {
      const done = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
      const files = (await done(indexedDB.open("skyhop")))
        .transaction("files", "readwrite")
        .objectStore("files");
      if (damage)
        await done(files.put(new TextEncoder().encode(damage), (await done(files.getAllKeys()))[0]));
      return (await done(files.getAll())).map((bytes) => new TextDecoder().decode(bytes));
    }, damage);
  await stored("{ damaged");
  await app.reload();
  expect(String((await downloaded(app, button(app, "Download the saved data"))).bytes)).toBe("{ damaged");
  await newTotal(app, () => setSetting(app, "carriers.count", "6"));
  await saved(app);
  expect(await stored()).toEqual(["{ damaged", expect.stringContaining("skyhop-project")]);
});

for (const [state, owner, method] of [
  ["full", "IDBObjectStore", "put"],
  ["blocked", "IDBFactory", "open"],
]) {
  test(`a ${state} store is reported`, async ({ page, site }) => {
    await page.addInitScript(
      ([owner, method]) => {
        window[owner].prototype[method] = () => {
          throw new DOMException("refused", "QuotaExceededError");
        };
      },
      [owner, method],
    );
    await page.goto(site);
    await newTotal(page, () => setSetting(page, "carriers.count", "6"));
    await expect(page.getByRole("alert")).toContainText("Your work is not being saved");
  });
}
