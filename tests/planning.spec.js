import { readFileSync } from "node:fs";
import {
  button,
  canvas,
  cli,
  comb,
  expect,
  expectTotal,
  exported,
  NEW_WORK,
  newTotal,
  pixelsOf,
  setSetting,
  shared,
  tab,
  test,
  total,
  upload,
} from "./support/skyhop.js";

const CARRIER_COLOURS = [0x0072b2, 0xe69f00, 0x009e73, 0xcc79a7, 0x56b4e9, 0xd55e00, 0x332288, 0x999933];
const [ACCENT, SECOND, SEA, LAND] = [0x0b63a8, 0xb86400, 0xdde9f1, 0xf7f6f1];

test("it opens on the example's plan, and each canvas shows it", async ({ app }) => {
  await expectTotal(app, cli("plan", "examples/helsinki.csv").total);
  const drawn = {
    Topology: CARRIER_COLOURS,
    "Beam footprint": [ACCENT, SEA, LAND],
    Convergence: [ACCENT, SECOND],
    Spectrum: CARRIER_COLOURS,
  };
  for (const [name, colours] of Object.entries(drawn)) {
    for (const colour of colours)
      expect((await pixelsOf(canvas(app, name), colour)).length, name).toBeGreaterThan(30);
  }
  await newTotal(app, () => setSetting(app, "carriers.count", "4"));
  expect(await pixelsOf(canvas(app, "Topology"), CARRIER_COLOURS[6])).toEqual([]);
});

test("an upload gives the command line's totals, under each method and preset", async ({ app }) => {
  await upload(app, "examples/city.csv");
  await expectTotal(app, cli("plan", "examples/city.csv").total);
  await setSetting(app, "method", "paper");
  await expectTotal(app, cli("plan", "examples/city.csv", "--method", "paper").total);
  await setSetting(app, "preset", "field");
  await expect(button(app, "Field rules")).toHaveAttribute("aria-pressed", "true");
  await expectTotal(app, cli("plan", "examples/city.csv", "--preset", "field").total);
  await tab(app, "Violations");
  await expect(app.getByText(/it is on a ring of \d+ hops/).first()).toBeVisible();
});

test("the plan does not depend on the number of workers", async ({ page, site }) => {
  await page.addInitScript(() => Object.defineProperty(navigator, "hardwareConcurrency", { value: 1 }));
  await page.goto(`${site}#example-city`);
  await expectTotal(page, cli("plan", "examples/city.csv").total);
});

test("a dropped file is planned", async ({ app }) => {
  await app.evaluate(
    (text) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([text], "lecture.csv"));
      document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
    },
    readFileSync("examples/lecture.csv", "utf8"),
  );
  await expectTotal(app, cli("plan", "examples/lecture.csv").total);
});

test("Table II comes out at the paper's fixed range", async ({ app }) => {
  await newTotal(app, () => setSetting(app, "satellite.range_km", "35786"));
  const table = app.getByRole("table", { name: /This network.*Table II\)/ });
  await expect(table.getByRole("row", { name: "Satellite mean SINR" })).toContainText("10.30");
  await expect(table.getByRole("row", { name: "Satellite sum-rate" })).toContainText("664.7");
  await expect(app.getByRole("table", { name: /^Published.*Table II,/ })).toContainText("664.7");
  await expect(app.getByRole("table", { name: /^Published.*Table III,/ })).toContainText("31721");
});

test("Cancel stops 2,000 links early and keeps a legal plan", async ({ app }) => {
  await newTotal(app, () => setSetting(app, "effort", "thorough"));
  await upload(app, "comb.csv", comb(32));
  await expect(app.locator(".toolbar .name")).toHaveText("comb");
  await expect.poll(() => app.locator("progress").evaluate((bar) => bar.value)).toBeGreaterThan(0.1);
  await button(app, "Cancel").click();
  await expect(app.getByText("The best plan found so far is kept.")).toBeVisible();
  await expect(app.locator(".badge")).toHaveText("Legal, if the guesses hold");
  const scored = cli("score", (await exported(app, "Link table (CSV)")).path);
  expect([scored.links.length, scored.violations]).toEqual([2046, []]);
  await expectTotal(app, scored.total);
});

test("bad input names every fault and leaves the plan on screen", async ({ app }) => {
  const before = await total(app);
  const header = "tx_name,tx_lat,tx_lon,tx_dish,rx_name,rx_lat,rx_lon\n";
  const cases = [
    ["", /empty/],
    [header, /no links/],
    [`${header}A,95,25,no,B,60,25\nA,60,25,no,A,60,25`, /Row 2, column tx_lat.*Row 3.*itself/s],
    [`${header}A,40,-120,yes,B,40.01,-120`, /below the horizon of the dish at A/],
  ];
  for (const [content, message] of cases) {
    await upload(app, "bad.csv", content);
    await expect(app.getByRole("alert").filter({ hasText: message })).toBeVisible();
    expect(await total(app)).toBe(before);
  }
  const longitude = app.getByLabel("Orbital position");
  await newTotal(app, () => longitude.fill("-101").then(() => longitude.press("Enter")));
});

test("one carrier is shown as illegal, and a bad setting is refused", async ({ app }) => {
  await setSetting(app, "carriers.count", "many");
  await expect(app.getByRole("alert")).toContainText("expected a whole number");
  await newTotal(app, () => setSetting(app, "carriers.count", "1"));
  await expect(app.locator(".badge")).toContainText("Not legal");
  await tab(app, "Violations");
  const picture = () => canvas(app, "Topology").evaluate((element) => element.toDataURL());
  const before = await picture();
  await button(app, "Equation 1").first().click();
  await expect.poll(picture).not.toBe(before);
});

test("the link table sorts, and the inspector gives a link's reasons", async ({ app }) => {
  const worst = cli("plan", "examples/helsinki.csv").links.reduce((a, b) => (b.sinr_db < a.sinr_db ? b : a));
  await tab(app, "Links");
  const links = app.getByRole("table", { name: "Links" });
  await button(links, "SINR (dB)").click();
  await links.locator("tbody button").first().click();
  const inspector = app.getByRole("region", { name: "Inspector" });
  await expect(inspector.getByRole("heading").first()).toHaveText(`${worst.from} → ${worst.to}`);
  await expect(inspector.getByRole("row", { name: /^SINR/ })).toContainText(worst.sinr_db.toFixed(2));
  await expect(inspector.getByRole("table", { name: /On each carrier/ }).locator("tbody tr")).toHaveCount(8);
  await expect(canvas(app, "Path profile")).toBeAttached();
});

test("a click on a trade-off point loads its plan", async ({ app }) => {
  await tab(app, "Trade-offs");
  await expect(app.getByRole("table", { name: /With the satellite against without/ })).toBeVisible();
  await expect(button(app, "Plan")).toBeVisible();
  const plot = canvas(app, "Rate against carriers");
  await plot.scrollIntoViewIfNeeded();
  const [x, y] = (await pixelsOf(plot, ACCENT)).reduce((a, b) => (b[0] < a[0] ? b : a));
  await newTotal(app, () => app.mouse.click(x + 2, y));
  expect(cli("score", (await exported(app, "Link table (CSV)")).path).totals.carriers).toBe(2);
});

test("the real FCC register loads whole, is scored and is drawn", async ({ app }) => {
  test.slow();
  const file = shared("registers/fcc-18ghz.csv");
  await upload(app, file);
  await expect(app.getByText("646 links on 443 directed paths")).toBeVisible();
  await button(app, "Use this import").click();
  await expectTotal(app, cli("plan", file, "--preset", "operator", ...NEW_WORK).total);
  await expect(app.getByRole("row", { name: "Total sum-rate" })).toContainText(
    cli("score", file, "--preset", "operator", ...NEW_WORK).total.toFixed(1),
  );
  await expect(app.locator(".headline")).toContainText("in place of");
  expect((await pixelsOf(canvas(app, "Topology"), 0x16202a)).length).toBeGreaterThan(500);
});
