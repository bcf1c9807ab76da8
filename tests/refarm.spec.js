// From a live network to a work order: today stays until a plan is adopted.
import { strFromU8, unzipSync } from "fflate";
import {
  button,
  downloaded,
  edit,
  expect,
  expectColumn,
  newTotal,
  records,
  saved,
  shared,
  submit,
  tab,
  test,
  total,
  upload,
} from "./support/skyhop.js";

const HEADER =
  "tx_name,tx_lat,tx_lon,tx_height_m,tx_gain_dbi,rx_name,rx_lat,rx_lon,rx_height_m,rx_gain_dbi," +
  "power_dbw,freq_mhz,bandwidth_mhz,polarization,min_sinr_db";
const hop = (floor) =>
  [
    HEADER,
    `A,60,25,30,38,B,60.03,25,30,38,-40,22022,28,V,${floor}`,
    `B,60.03,25,30,38,A,60,25,30,38,-40,23030,28,V,10`,
  ].join("\n");

/** The column "In use" of the summary's comparison. */
async function today(page) {
  await total(page);
  await tab(page, "Summary");
  const table = page.getByRole("table").filter({ has: button(page, "In use") });
  return table.first().locator("tbody td:nth-child(2)").allTextContents();
}

async function expectWork(page, ...works) {
  await tab(page, "Changes");
  await expectColumn(page, "Steps", "Work").toEqual(works.map((work) => expect.stringMatching(work)));
}

test("a register's gains are fitted, it is planned, and the work order downloads", async ({ app }) => {
  test.slow();
  await newTotal(app, () => upload(app, shared("registers/openmrg-gothenburg.csv")));
  await button(app, "Use this import").click();
  await expect(app.locator(".headline")).toContainText("Figures are assumed on 728 of 728 links");
  await tab(app, "Evidence");
  await newTotal(app, () => button(app, "Fit the gains").click());
  await expect(app.getByText("The gains are fitted")).toBeVisible();
  await tab(app, "Links");
  await expectColumn(app, "Links", "Fitted").toContain("gains");
  await button(app, "Plan").click();
  await total(app);
  await expect(app.locator(".headline")).toContainText("in place of 2,057");
  await expect(app.locator(".headline")).toContainText("no link loses a modulation");

  await tab(app, "Changes");
  const [first] = await records(app, "Steps");
  expect(first.Id).toMatch(/^10\d{3}/);
  const { path, bytes } = await downloaded(app, button(app, "Download the work order"));
  expect(path).toMatch(/openmrg-gothenburg\.work-order\.xlsx$/);
  const parts = Object.values(unzipSync(bytes)).map((part) => strFromU8(part));
  for (const text of ['name="Steps"', 'name="Links"', first.Id.slice(0, 5)])
    expect(
      parts.some((part) => part.includes(text)),
      text,
    ).toBe(true);
});

test("today stays after a remedy, which is in the change list with its visit", async ({ app }) => {
  await newTotal(app, () => upload(app, "short.csv", hop(36)));
  const before = await today(app);
  expect(before.length).toBeGreaterThan(3);
  await edit(app, "Links", "A");
  await newTotal(app, () => app.getByRole("button", { name: /^Try .* m dishes/ }).click());
  await expectWork(app, /change an antenna/i);
  await expectColumn(app, "Steps", "Climb").toEqual(["yes"]);
  expect(await today(app)).toEqual(before);
});

test("today stays after a width and a lock, through a reload, until the plan is adopted", async ({ app }) => {
  await newTotal(app, () => upload(app, "hop.csv", hop(10)));
  const before = await today(app);
  await edit(app, "Links", "A");
  await newTotal(app, () => submit(app, { "Own width": "14" }));
  await expectWork(app, /set the width/i);
  expect(await today(app)).toEqual(before);

  await app.getByLabel("Locked on its carrier").check();
  await saved(app);
  await app.reload();
  expect(await today(app)).toEqual(before);
  await tab(app, "Links");
  await expectColumn(app, "Links", "Locked").toEqual(["yes", "yes"]);
  await expectWork(app, /set the width/i);

  await button(app, "Adopt this plan").click();
  await expect(app.getByText("This is the plan in use.")).toBeVisible();
  await expectWork(app);
  await button(app, "Undo").click();
  await expectWork(app, /set the width/i);
});

test("a stated figure is changed by a crew, unless the user corrects the record", async ({ app }) => {
  await newTotal(app, () => upload(app, "hop.csv", hop(10)));
  await edit(app, "Links", "A");
  await submit(app, { "Transmitting antenna": "35" });
  await expectWork(app, /move an antenna/i);
  await button(app, "Undo").click();
  await app.getByLabel("Correct the record").check();
  await submit(app, { "Transmitting antenna": "35" });
  await expect(app.getByLabel("Transmitting antenna")).toHaveValue("35");
  await expectWork(app);
});

test("powers change only where that gains something, unless the user asks", async ({ app }) => {
  await newTotal(app, () => upload(app, "hop.csv", hop(10)));
  await tab(app, "Changes");
  await expect(app.getByText("This is the plan in use.")).toBeVisible();
  await app.getByLabel("Change powers").selectOption("Each to its least");
  await expectWork(app, /set the power/i);
});

test("with a shortfall, no sentence says that every floor holds", async ({ app }) => {
  await newTotal(app, () => upload(app, "short.csv", hop(60)));
  await tab(app, "Changes");
  await app.getByLabel("Change powers").selectOption("Each to its least");
  await expectWork(app, /set the power/i);
  await expect(app.locator(".headline")).toContainText("every floor holds but for the 1 out of reach");
  await expect(app.locator("body")).not.toContainText(/every floor holds(?! but for the 1 )/i);
});

test("ground that is not known shows on the badge", async ({ app }) => {
  await newTotal(app, () => upload(app, shared("gis/void-and-edge-hops.csv")));
  await upload(app, shared("gis/void-and-edge.tif"));
  await expect(app.locator(".headline")).toContainText("Ground is unknown under 4 links");
  await expect(app.locator(".badge")).toHaveText("Legal, but over unknown ground");
  await expect(app.getByRole("region", { name: "Verdict" })).toContainText("neither clear nor blocked");
});
