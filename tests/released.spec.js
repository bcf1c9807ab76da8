// What users stored with each release.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { button, expect, expectTotal, exported, shared, test } from "./support/skyhop.js";

const FOLDER = "../shared/released";
const found = existsSync(FOLDER) ? readdirSync(FOLDER, { recursive: true }) : [];
// The first release's is asked for in any case, so that a missing folder is reported.
const FILES = new Set(["browser.json", ...found.filter((path) => path.endsWith("browser.json"))]);

const released = (file) => JSON.parse(readFileSync(shared(`released/${file}`), "utf8"));

async function fillStore(page, site, stores) {
  // A page of the same origin that does not open the store itself.
  await page.goto(`${site}icon.svg`);
  await page.evaluate(async (stores) => {
    const request = indexedDB.open("skyhop", 1);
    request.onupgradeneeded = () => {
      for (const [name, values] of Object.entries(stores)) {
        const store = request.result.createObjectStore(name);
        for (const [key, value] of Object.entries(values))
          store.put(typeof value === "string" ? new TextEncoder().encode(value) : value, key);
      }
    };
    await new Promise((resolve) => (request.onsuccess = resolve));
    request.result.close();
  }, stores);
}

/** Format 1 has a row for each station and link, and format 2 a column for each field. */
function contents({ version, settings, preset, stations, links }) {
  return version === 1
    ? { ...settings, stations: stations.length, links: links.length }
    : { preset, changes: settings, stations: stations.name.length, links: links.tx.station.length };
}

const control = (page, key) => page.locator(`[data-key="${key}"]`).locator("input, select, textarea");

async function expectReleasedBehaviour(page) {
  await expect(control(page, "power.changes")).toHaveValue("all");
  await expect(control(page, "rain.by_place")).not.toBeChecked();
}

for (const file of FILES) {
  test(`the share link in ${file} opens to its total, with the settings that it had`, async ({
    page,
    site,
  }) => {
    const { link, link_mbps } = released(file);
    await page.goto(site + link);
    await expectTotal(page, link_mbps);
    await button(page, "Settings").click();
    await expectReleasedBehaviour(page);
  });

  test(`the store in ${file} opens, with each project whole`, async ({ page, site }) => {
    const { stores, store_mbps } = released(file);
    await fillStore(page, site, stores);
    await page.goto(site);
    await expectTotal(page, store_mbps);
    await button(page, "Settings").click();
    for (const { id, name } of Object.values(stores.entries)) {
      const { preset, changes, stations, links } = contents(JSON.parse(stores.files[id]));
      await button(page, "Examples").click();
      await button(page.getByRole("dialog"), name).click();
      await expect(page.locator(".toolbar .name")).toHaveText(name);
      await expect(page.getByRole("img", { name: /^Topology/ })).toHaveAccessibleName(
        new RegExp(`${stations} stations and ${links} links`),
      );
      await expect(control(page, "preset")).toHaveValue(preset);
      for (const [key, value] of Object.entries(changes)) {
        if (["on", "off"].includes(value))
          await expect(control(page, key), key).toBeChecked({ checked: value === "on" });
        else await expect(control(page, key), key).toHaveValue(value);
      }
      await expectReleasedBehaviour(page);
      await button(page, "Terrain and antennas").click();
      await expect(button(page, "Remove the terrain")).toHaveCount(`${id}/terrain` in stores.files ? 1 : 0);
      const table = String((await exported(page, "Link table (CSV)")).bytes);
      expect(table.trim().split("\n")).toHaveLength(1 + links);
    }
  });
}
