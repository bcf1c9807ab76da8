// The printed work order, and the verdict on new hops beside live ones.
import { readFileSync } from "node:fs";
import { button, downloaded, expect, newTotal, tab, test, upload } from "./support/skyhop.js";

const LIVE = [
  "tx_name,tx_lat,tx_lon,rx_name,rx_lat,rx_lon,power_dbw,freq_mhz,bandwidth_mhz,polarization,locked",
  "Mill,60,25,Quay,60.03,25,-20,22022,28,V,yes",
  "Quay,60.03,25,Mill,60,25,-20,23030,28,V,yes",
];
const NEW = [
  "Farm,60.005,25.02,Hill,60.035,25.01,-20,,28,,no",
  "Hill,60.035,25.01,Farm,60.005,25.02,-20,,28,,no",
];
const withBand = (rows) => rows.map((row, at) => `${row},${at ? 23 : "band_ghz"}`).join("\n");

test("a network that nothing is added to has no verdict on new hops, and no work order", async ({ app }) => {
  await newTotal(app, () => upload(app, "live.csv", withBand(LIVE)));
  await tab(app, "Changes");
  await expect(app.locator("#tab-panel")).toContainText("This is the plan in use.");
  await expect(app.getByRole("region", { name: /^(New hops|Work order)$/ })).toHaveCount(0);
});

test("a new hop gets its verdict, its notice and a printed page", async ({ app, context }) => {
  await newTotal(app, () => upload(app, "more.csv", withBand([...LIVE, ...NEW])));
  await tab(app, "Changes");
  await expect(app.getByRole("region", { name: "New hops" })).toContainText("the new hop");
  await expect(app.getByRole("table", { name: "Steps" }).locator("tbody tr")).toHaveText([
    /^1Farm – Hillinstall the linkyes$/,
  ]);
  const text = async (name) => readFileSync((await downloaded(app, button(app, name))).path, "utf8");
  expect(await text("Download the coordination notice")).toContain("New hop Farm – Hill: 1+0");

  const printed = await context.newPage();
  await printed.setContent(await text("Download a page for each step"));
  await expect(printed.locator(".step")).toContainText("A climb is needed.");
  // The cover, and the one step.
  for (const format of ["A4", "Letter"])
    expect(String(await printed.pdf({ format })).match(/\/Type \/Page\b/g), format).toHaveLength(2);
});
