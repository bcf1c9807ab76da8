// Less spectrum and less power: the gain, the change list, remedies and the climate.
import { readFileSync } from "node:fs";
import {
  button,
  cli,
  downloaded,
  expect,
  NEW_WORK,
  newTotal,
  setSetting,
  shared,
  tab,
  test,
  upload,
} from "./support/skyhop.js";

const HEADER = "tx_name,tx_lat,tx_lon,rx_name,rx_lat,rx_lon,power_dbw,freq_mhz,bandwidth_mhz,min_sinr_db";
const hop = (floor) =>
  `${HEADER}\nA,60,25,B,60.03,25,-40,22022,28,${floor}\nB,60.03,25,A,60,25,-40,23030,28,20`;
const rows = (page, name) => page.getByRole("table", { name }).locator("tbody tr");

test("the live network is planned in less spectrum, and its change list downloads", async ({ app }) => {
  test.slow();
  const file = shared("networks/gothenburg-live.csv");
  const { changes, totals } = cli("plan", file, "--preset", "operator", ...NEW_WORK);
  await newTotal(app, () => upload(app, file));
  await expect(app.locator(".headline")).toContainText(totals.terrestrial_spectrum_mhz.toLocaleString("en"));
  await expect(app.locator(".headline")).toContainText("in place of 1,446");
  await tab(app, "Changes");
  await expect(app.getByRole("img", { name: /^Spectrum against the hops retuned/ })).toBeVisible();
  const list = await downloaded(app, button(app, "Download the change list"));
  const lines = readFileSync(list.path, "utf8").trim().split("\n");
  expect(lines[0]).toContain("Visit to the mast");
  expect(lines).toHaveLength(1 + changes.links.length);
  expect(changes.retuned_hops).toBeGreaterThan(0);
  expect(lines.filter((line) => line.includes(",retune,"))).toHaveLength(2 * changes.retuned_hops);
});

test("one click tries a remedy, and the shortfall goes", async ({ app }) => {
  await newTotal(app, () => upload(app, "short.csv", hop(36)));
  await tab(app, "Violations");
  const shortfalls = rows(app, /^Links that cannot reach their floor/);
  await button(shortfalls.first(), "A → B").click();
  await newTotal(app, () => app.getByRole("button", { name: /^Try .* dB more power/ }).click());
  await expect(shortfalls).toHaveCount(0);
  await expect(app.locator(".badge")).toHaveText(/^Legal/);
});

test("the page says whose climate its figures rest on", async ({ app }) => {
  await newTotal(app, () => upload(app, "hop.csv", hop(20)));
  const climate = app.getByRole("region", { name: "Climate" });
  await expect(climate).toContainText("an estimate of the rain at each place");
  await setSetting(app, "rain.zone", "N");
  await expect(climate).toContainText("95 mm/h");
});
