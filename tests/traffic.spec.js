import { readFileSync } from "node:fs";
import {
  button,
  canvas,
  centreOn,
  cli,
  edit,
  expect,
  expectTotal,
  exported,
  newTotal,
  pixelsOf,
  reopened,
  setSetting,
  submit,
  tab,
  test,
  total,
  upload,
} from "./support/skyhop.js";

const [ALARM, SATELLITE] = [0xc2261a, 0x009e73];
const grouped = (mbps) => mbps.toFixed(0).replace(/(\d)(\d{3})$/, "$1\u202f$2");
const tile = (page, label) => page.locator(".tile", { hasText: label }).locator("strong");
const delivered = (page) => tile(page, "Traffic delivered");
const incident = (page) => page.getByRole("region", { name: "Incident" });

test("one click fails a hop, the satellite comes to the rescue, and a link reopens it", async ({
  app,
  browser,
}) => {
  const { traffic } = cli("plan", "examples/helsinki.csv");
  const saving = (own) => own.unserved_without_satellite_mbps - own.unserved_mbps;
  const hop = traffic.failures.reduce((a, b) => (saving(b) > saving(a) ? b : a));
  expect(await pixelsOf(canvas(app, "Topology"), ALARM)).toEqual([]);
  await button(app, "Fail a hop").click();
  await expect(incident(app).getByRole("heading")).toContainText(hop.to);
  await expect(delivered(app)).toContainText(grouped(traffic.demand_mbps - hop.unserved_mbps));
  await expect(tile(app, "By satellite")).toContainText(grouped(saving(hop)));
  await expect(incident(app)).toContainText(`Rescued by the satellite: ${hop.to}`);
  for (const colour of [ALARM, SATELLITE])
    expect((await pixelsOf(canvas(app, "Topology"), colour)).length).toBeGreaterThan(100);

  const fresh = await reopened(app, browser);
  await expect(fresh.locator(".headline")).toHaveText(await app.locator(".headline").textContent());
  await fresh.close();
  await button(app, "Restore").click();
  await expect(app.getByTestId("sum-rate")).toBeVisible();
});

test("a click on the map fails a station and restores it, and the table fails the costliest hop", async ({
  app,
}) => {
  const ilmala = await centreOn(app, "Ilmala");
  await button(app, "Close the inspector").click();
  await button(app, "Fail a hop").click();
  await app.mouse.click(...ilmala);
  await expect(incident(app)).toContainText(/Stranded: (Haaga and Maunula|Maunula and Haaga)/);
  await app.mouse.click(...ilmala);
  await expect(incident(app)).not.toContainText("Stranded");

  const { traffic } = cli("plan", "examples/helsinki.csv");
  const worstMbps = Math.max(...traffic.failures.map((own) => own.unserved_mbps));
  await tab(app, "Traffic");
  await app
    .getByRole("table", { name: /When one hop fails/ })
    .locator("tbody button")
    .first()
    .click();
  await expect(delivered(app)).toContainText(grouped(traffic.demand_mbps - worstMbps));
});

test("the traffic follows a storm while it is dragged, and a link reopens it", async ({ app, browser }) => {
  await button(app, "Start a storm").click();
  const place = app.getByLabel("Storm's place");
  const [x, y] = await centreOn(app, await place.inputValue());
  await expect(incident(app)).toContainText("Stepped down");
  const before = await delivered(app).textContent();
  await app.mouse.move(x, y);
  await app.mouse.down();
  await app.mouse.move(x - 120, y + 60, { steps: 6 });
  await expect(delivered(app)).not.toHaveText(before);
  await app.mouse.up();
  const { traffic } = cli("plan", "examples/helsinki.csv", "--storm", `${await place.inputValue()},100`);
  await expect(delivered(app)).toContainText(grouped(traffic.delivered_mbps));

  const fresh = await reopened(app, browser);
  await expect(delivered(fresh)).toHaveText(await delivered(app).textContent());
  await expect(fresh.getByLabel("Storm's place")).toHaveValue(await place.inputValue());
  await fresh.close();
  await submit(app, { "Rain (mm/h)": "heavy" });
  await expect(app.getByRole("alert")).toContainText("expected a number");
});

test("a storm crosses by itself, in Present too, with the traffic plotted against time", async ({ app }) => {
  await button(app, "Present").click();
  await button(app, "Start a storm").click();
  await button(app, "Let it cross").click();
  await expect(canvas(app, "Traffic as the storm crosses")).toBeInViewport({ ratio: 1 });
  // Of 3,630 Mbit/s, nearly all arrive while it is far off.
  await expect(delivered(app)).toContainText(/^3\u202f6/);
  await expect(delivered(app)).toContainText(/^3\u202f[23]/);
  await button(app, "Stop the storm").click();
  await expect(button(app, "Let it cross")).toBeVisible();
});

test("dishes are sited as on the command line, and a link reopens them", async ({ app, browser }) => {
  const sited = cli("site", "examples/helsinki.csv", "--dishes", "2");
  await tab(app, "Traffic");
  await submit(app, { "Number of dishes": "16" });
  await expect(app.getByRole("alert")).toContainText("only 15 stations");
  await submit(app, { "Number of dishes": "2" });
  await expectTotal(app, sited.total);
  await expect(canvas(app, "Loss against the number of dishes")).toBeVisible();
  const fresh = await reopened(app, browser);
  await expect(fresh.getByRole("row", { name: /^Mean unserved when/ })).toContainText(
    sited.traffic.mean_unserved_mbps.toFixed(2),
  );
  await fresh.close();
  await newTotal(app, () => button(app.getByRole("table", { name: "Where the dishes go" }), "4").click());
  expect(cli("score", (await exported(app, "Project file")).path).dishes).toHaveLength(4);
});

test("a network with no traffic offers to add it, and deleting a trunk is remarked on", async ({ app }) => {
  await newTotal(app, () =>
    upload(app, "chain.csv", "name,lat,lon,links_to\nA,50,8,B|D\nB,50.01,8,C\nC,50.01,8.02,\nD,49.99,8,"),
  );
  await button(app, "Use this import").click();
  await expect(button(app, "Fail a hop")).toHaveCount(0);
  await tab(app, "Traffic");
  await button(app, "Add traffic").click();
  await expect(delivered(app)).toContainText("150");
  await edit(app, "Stations", "C");
  await submit(app, { "Demand (Mbit/s": "-5" });
  await expect(app.getByRole("alert")).toContainText(/demand/i);
  await submit(app, { "Demand (Mbit/s": "0.2 Gbit/s" });
  await expect(delivered(app)).toContainText("300");
  await button(app, "Carrier").click();
  await edit(app, "Links", "A");
  await button(app, "Delete the hop").click();
  await expect(app.locator(".headline")).toContainText("2 stations cut off");
});

test("planning for traffic gives the command line's least share", async ({ app }) => {
  await newTotal(app, () => setSetting(app, "carriers.count", "3"));
  const planned = cli("plan", "examples/helsinki.csv", "--objective", "traffic", "--set", "carriers.count=3");
  await tab(app, "Traffic");
  await button(app, "Plan for traffic").click();
  await expectTotal(app, planned.total);
  await expect(tile(app, "Worst-served")).toContainText(
    String(Math.floor(1e3 * planned.traffic.least_share + 1e-6) / 10),
  );
  // Its objective does not follow to a network that has no traffic.
  await newTotal(app, () =>
    upload(app, "bare.csv", readFileSync("examples/lecture.csv", "utf8").replace(/,[^,\n]*,[^,\n]*$/gm, "")),
  );
});

test("Compare holds a pinned plan to its own network and settings, on one colour scale", async ({
  app,
  browser,
}) => {
  const pinnedMbps = await total(app);
  await tab(app, "Compare");
  await button(app, "Pin this plan").click();
  await edit(app, "Stations", "Haaga");
  await newTotal(app, () => button(app, "Delete the station and its hops").click());
  const nowMbps = await newTotal(app, () => setSetting(app, "carriers.count", "3"));
  await tab(app, "Compare");
  const fresh = await reopened(app, browser);
  for (const page of [app, fresh]) {
    await expect(page.getByRole("row", { name: "Total sum-rate" })).toHaveText(
      new RegExp(`${pinnedMbps.toFixed(1)}${nowMbps.toFixed(1)}`),
    );
    await expect(page.getByText("Changed since it was pinned: the network and Carriers, K")).toBeVisible();
    await expect(page.getByRole("row", { name: /^Haaga → Ilmala gone/ })).toBeAttached();
  }
  await fresh.close();
  const [left, right] = await app.locator(".compared .legend").allTextContents();
  expect([left.startsWith("SINR"), right]).toEqual([true, left]);
  await button(app, "Go back to the pinned plan").click();
  await expectTotal(app, pinnedMbps);
});
