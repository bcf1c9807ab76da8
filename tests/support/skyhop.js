// What the browser tests share. Every test runs on the release build under a sub-path, and fails
// on a page error or on a request that leaves the page's own origin and the test's tile server.
import { test as base, expect } from "@playwright/test";
import { execFileSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { serve } from "../../scripts/static-server.mjs";
import { serveTiles } from "./tiles.js";

export { comb } from "../../benches/comb.mjs";
export { expect };

export const test = base.extend({
  site: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads the fixtures from this pattern
    async ({}, use) => {
      const server = await serve("dist", 0, "/some/where/");
      await use(server.url);
      server.close();
    },
    { scope: "worker" },
  ],
  // eslint-disable-next-line no-empty-pattern -- Playwright reads the fixtures from this pattern
  otherOrigins: async ({}, use) => use([]),
  /** A plateau that rises to the north, a ridge along 36.85° east, and sea from 37° east. */
  tiles: async ({ otherOrigins }, use) => {
    const ridgeM = (lon) => Math.max(0, 120 - 3e4 * Math.abs(lon - 36.85));
    const tiles = await serveTiles((lat, lon) => (lon > 37 ? -60 : 1700 + 200 * (lat + 1.3) + ridgeM(lon)));
    otherOrigins.push(tiles.origin);
    await use(tiles);
    tiles.close();
  },
  context: async ({ context, otherOrigins }, use) => {
    const faults = [];
    context.on("weberror", (error) => faults.push(error.error().message));
    context.on("request", (request) => {
      const { protocol, origin } = new URL(request.url());
      const own = [...context.pages().map((page) => new URL(page.url()).origin), ...otherOrigins];
      if (protocol.startsWith("http") && !request.isNavigationRequest() && !own.includes(origin))
        faults.push(request.url());
    });
    await use(context);
    expect(faults).toEqual([]);
  },
  app: async ({ page, site }, use) => {
    await page.goto(site);
    await total(page);
    await use(page);
  },
});

/** A file of the reference data. The test is skipped where that is not beside the checkout. */
export function shared(path) {
  const isRequired = process.env.CI && !process.env.SKYHOP_WITHOUT_SHARED;
  test.skip(!isRequired && !existsSync("../shared"), "needs ../shared");
  return join("../shared", path);
}

export function cli(...args) {
  const program = join(process.env.CARGO_TARGET_DIR ?? "target", "debug/skyhop");
  const result = JSON.parse(execFileSync(program, [...args, "--json"], { stdio: "pipe", maxBuffer: 1e8 }));
  return { ...result, total: result.totals.terrestrial_mbps + result.totals.satellite_mbps };
}

/** The flags that give the command line the settings of new work on the page. */
export const NEW_WORK = ["--set", "power.changes=needed", "--set", "rain.by_place=on"];

export const button = (page, name) => page.getByRole("button", { name, exact: true });
export const canvas = (page, name) => page.getByRole("img", { name: new RegExp(`^${name}`) });
export const tab = (page, name) =>
  page.getByRole("navigation").getByRole("button", { name, exact: true }).click();
export const saved = (page) => expect(page.locator(".toolbar .status")).toHaveText("Saved");

/** The finished plan's total. */
export async function total(page) {
  return Number(await page.locator("[data-testid=sum-rate][data-value]").getAttribute("data-value"));
}

export const expectTotal = (page, mbps) => expect.poll(() => total(page)).toBeCloseTo(mbps, 5);

/** Does something that changes the total, and returns the new one. */
export async function newTotal(page, action) {
  const before = await total(page);
  await action();
  await expect.poll(() => total(page)).not.toBe(before);
  return total(page);
}

export function upload(page, file, content) {
  const files =
    content === undefined ? file : { name: file, mimeType: "text/plain", buffer: Buffer.from(content) };
  return page.locator("input[type=file]").first().setInputFiles(files);
}

/** Clicks something that downloads, and returns the file's path and bytes. */
export async function downloaded(page, control) {
  const [download] = await Promise.all([page.waitForEvent("download"), control.click()]);
  const path = test.info().outputPath(download.suggestedFilename());
  await download.saveAs(path);
  return { path, bytes: readFileSync(path) };
}

export async function exported(page, name) {
  await button(page, "Download").click();
  const file = await downloaded(page, button(page, name));
  await button(page, "Close the dialog").click();
  return file;
}

export async function setSetting(page, key, value) {
  if (!(await page.locator(".settings").count())) await button(page, "Settings").click();
  const setting = page.locator(`[data-key="${key}"]`);
  await setting.evaluate((element) => element.closest("details")?.setAttribute("open", ""));
  if (await setting.locator("select").count()) return setting.locator("select").selectOption(value);
  await setting.locator("input").fill(value);
  await setting.locator("input").press("Enter");
}

/** The places, in CSS pixels of the page, where a canvas has exactly this colour. */
export function pixelsOf(locator, hex) {
  return locator.evaluate((element, hex) => {
    const { data, width } = element.getContext("2d").getImageData(0, 0, element.width, element.height);
    const [box, found] = [element.getBoundingClientRect(), []];
    for (let at = 0; at < data.length; at += 4) {
      if (((data[at] << 16) | (data[at + 1] << 8) | data[at + 2]) !== hex) continue;
      found.push([
        box.x + ((at / 4) % width) / devicePixelRatio,
        box.y + Math.floor(at / 4 / width) / devicePixelRatio,
      ]);
    }
    return found;
  }, hex);
}

/** Fills boxes by their labels, and presses Enter in the last. */
export async function submit(page, fields) {
  for (const [label, value] of Object.entries(fields)) await page.getByLabel(label).fill(value);
  await page.keyboard.press("Enter");
}

export async function stepThrough(page) {
  await button(page, "Learn").click();
  await button(page, "Step through the method").click();
}

/** Opens a station's or a link's inspector from its row, with the fields unfolded. */
export async function edit(page, table, name) {
  await tab(page, table);
  await button(page.getByRole("table", { name: table, exact: true }), name)
    .first()
    .press("Enter");
  await page.locator("#inspector details").evaluate((details) => (details.open = true));
}

/** Picks an entry of a list that has to be confirmed. */
export async function choose(page, label, name) {
  const list = page.getByLabel(label, { exact: true });
  await list.selectOption(name);
  await button(list.locator(".."), "Apply").click();
}

/** The rows of a table on the page, each as its cells by their columns' titles. */
export function records(page, name) {
  return page.getByRole("table", { name, exact: true }).evaluateAll((tables) =>
    tables.flatMap((table) => {
      const [titles, ...rows] = [...table.rows].map((row) => [...row.cells].map((cell) => cell.textContent));
      return rows.map((cells) => Object.fromEntries(titles.map((title, at) => [title, cells[at]])));
    }),
  );
}

/** One column of such a table, once it is as expected. */
export const expectColumn = (page, name, title) =>
  expect.poll(async () => (await records(page, name)).map((row) => row[title]));

export async function copyLink(page) {
  await button(page, "Copy link").click();
  return page.getByRole("textbox", { name: "Link", exact: true }).inputValue();
}

/** The page's link, opened in a profile of its own. */
export async function reopened(page, browser) {
  const link = await copyLink(page);
  await button(page, "Close the dialog").click();
  const fresh = await browser.newPage({ viewport: page.viewportSize() });
  await fresh.goto(link);
  return fresh;
}

/** Puts a place in the middle of the topology, and returns that point of the page. */
export async function centreOn(page, place) {
  await submit(page, { "Map centre": place });
  await canvas(page, "Topology").scrollIntoViewIfNeeded();
  const { x, y, width, height } = await canvas(page, "Topology").boundingBox();
  return [x + width / 2, y + height / 2];
}
