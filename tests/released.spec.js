// What users stored with the first release.
import { readFileSync } from "node:fs";
import { button, expect, expectTotal, shared, test } from "./support/skyhop.js";

const released = () => JSON.parse(readFileSync(shared("released/browser.json"), "utf8"));

test("a share link of the first release opens to its total", async ({ page, site }) => {
  const { link, link_mbps } = released();
  await page.goto(site + link);
  await expectTotal(page, link_mbps);
});

test("the store of the first release opens, with each project and its terrain", async ({ page, site }) => {
  const { stores, store_mbps } = released();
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
  await page.goto(site);
  await expectTotal(page, store_mbps);
  await button(page, "Terrain and antennas").click();
  await expect(button(page, "Remove the terrain")).toBeVisible();
  await button(page, "Examples").click();
  await button(page, "helsinki").click();
  await expect(page.locator(".toolbar .name")).toHaveText("helsinki");
  await expect(button(page, "Field rules")).toHaveAttribute("aria-pressed", "true");
});
