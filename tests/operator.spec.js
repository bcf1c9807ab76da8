// A whole network: several bands, neighbouring channels and the verdict.
import {
  button,
  cli,
  edit,
  expect,
  expectTotal,
  exported,
  NEW_WORK,
  newTotal,
  saved,
  shared,
  submit,
  tab,
  test,
  upload,
} from "./support/skyhop.js";

const HEADER = "tx_name,tx_lat,tx_lon,rx_name,rx_lat,rx_lon,power_dbw,freq_mhz,bandwidth_mhz,locked";
const hop = (name, place, power, [low, high], width, locked = "no") =>
  `A,60,25,${name},${place},${power},${low},${width},${locked}\n${name},${place},A,60,25,${power},${high},${width},${locked}`;
const TWO_BANDS = [
  HEADER,
  hop("B", "60.01,25", -20, [17755, 18765], 55),
  hop("C", "60,25.02", -20, [22022, 23030], 28),
].join("\n");
const rows = (page, name) => page.getByRole("table", { name, exact: true }).locator("tbody tr");

for (const [file, links] of [
  ["registers/fcc-uls-2015-08-21.zip", 963],
  ["registers/openmrg-gothenburg.csv", 728],
  ["networks/gothenburg-live.csv", 644],
]) {
  test(`${file} opens whole under Operator rules, to the command line's plan`, async ({ app }) => {
    test.slow();
    const expected = cli("plan", shared(file), "--preset", "operator", ...NEW_WORK);
    await newTotal(app, () => upload(app, shared(file)));
    await expectTotal(app, expected.total);
    await expect(app.getByText("Opened under Operator rules")).toBeVisible();
    await expect(app.getByRole("img", { name: new RegExp(`and ${links} links`) })).toBeVisible();
    await tab(app, "Violations");
    await expect(app.getByRole("region", { name: "Verdict" })).toBeVisible();
    const verdict = await app.getByRole("region", { name: "Verdict" }).locator("p").allTextContents();
    await tab(app, "Changes");
    const gain = await app.locator("#tab-panel .card span").first().textContent();
    for (const sentence of [...verdict, gain]) expect(expected.verdict).toContain(sentence);
  });
}

test("one band can be shown, and Paper rules set the others aside without losing them", async ({ app }) => {
  const whole = await newTotal(app, () => upload(app, "bands.csv", TWO_BANDS));
  await expect(button(app, "Operator rules")).toHaveAttribute("aria-pressed", "true");
  await tab(app, "Links");
  await expect(rows(app, "Links")).toHaveCount(4);
  await app.getByLabel("Band", { exact: true }).first().selectOption("23 GHz");
  await expect(rows(app, "Links")).toHaveCount(2);
  await button(rows(app, "Links").first(), "A").click();
  await expect(app.locator("#inspector h2").first()).toHaveText("A → C");

  await newTotal(app, () => button(app, "Paper rules").click());
  await expect(rows(app, "Links")).toHaveCount(2);
  await saved(app);
  await app.reload();
  await expect(rows(app, "Links")).toHaveCount(2);
  await button(app, "Operator rules").click();
  await expectTotal(app, whole);
});

test("a new hop joins the band shown, and its feeder loss counts", async ({ app }) => {
  await newTotal(app, () => upload(app, "bands.csv", TWO_BANDS));
  await app.getByLabel("Band", { exact: true }).first().selectOption("23 GHz");
  await tab(app, "Links");
  await submit(app, { "From station": "B", "To station": "C" });
  await expect(rows(app, "Links")).toHaveCount(4);
  await edit(app, "Links", "B");
  await submit(app, { "Transmitting feeder loss (dB)": "3" });
  await expect(app.getByLabel("Power (dBW)")).toHaveValue("-27");
  await newTotal(app, () => button(app, "Plan").click());
  const { links } = cli("score", (await exported(app, "Link table (CSV)")).path, "--preset", "operator");
  expect(links.map((link) => link.band_ghz)).toEqual([18, 18, 23, 23, 23, 23]);
  await expect(rows(app, "Budget").filter({ hasText: "Transmitting feeder" })).toContainText("3.00");
});

test("a loud neighbour shows in the verdict, and in the inspector with its rejection", async ({ app }) => {
  const loud = hop("B", "60.01,25", -10, [22022, 23030], 28, "yes");
  const weak = hop("B", "60.01,25", -50, [22050, 23058], 28, "yes");
  await newTotal(app, () => upload(app, "neighbours.csv", [HEADER, loud, weak].join("\n")));
  // The plan in use meets its own floors, however little it carries.
  await expect(app.locator(".badge")).toHaveText("Legal, but links fail");
  await expect(app.locator(".headline")).toContainText("2 links carry nothing");
  await tab(app, "Violations");
  await expect(rows(app, "Links that fail").first()).toContainText("interfered with");
  await button(rows(app, "Links that fail").first(), "A → B").click();
  const cells = rows(app, "Strongest interferers").first().locator("td");
  await expect(cells.nth(2)).toHaveText("-28.0");
  await expect(cells.nth(3)).toHaveText("37.6");
});

test("buried stations are named, and one click takes their ground from the terrain", async ({ app }) => {
  await newTotal(app, () => app.evaluate(() => (location.hash = "example-hills")));
  const table = "name,lat,lon,ground_m,height_m,links_to\nLow,46.55,7.52,0,30,High\nHigh,46.56,7.52,,30,";
  await newTotal(app, () => upload(app, "buried.csv", table));
  await expect(app.getByRole("region", { name: "Verdict" })).toContainText("2 buried");
  await expect(app.locator(".badge")).toHaveText("Legal, but links fail");
  await newTotal(app, () => button(app, "Take the ground from the terrain").click());
  await expect(app.locator(".badge")).toHaveText("Legal");
});

test("no gain is claimed over a plan in less spectrum", async ({ app }) => {
  await expect(app.locator(".headline")).toContainText("on the paper's method");
  await newTotal(app, () => app.evaluate(() => (location.hash = "example-hills")));
  await expect(app.locator(".headline")).toContainText("The paper's plan takes less spectrum.");
  await expect(app.locator(".headline")).not.toContainText("on the paper's method");
});
