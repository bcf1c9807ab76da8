// A hop as one thing: its links, its configuration, its equipment and its guesses.
import {
  button,
  choose,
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

const HEADER = "tx_name,tx_lat,tx_lon,rx_name,rx_lat,rx_lon,power_dbw,freq_mhz,bandwidth_mhz,polarization";
const hop = (name, place, [low, high], width) =>
  `Hub,60,25,${name},${place},-20,${low},${width},V\n${name},${place},Hub,60,25,-20,${high},${width},V`;
const THREE_HOPS = [
  HEADER,
  hop("Mill", "60.02,25", [17810, 18820], 27.5),
  hop("Farm", "60,25.04", [22022, 23030], 28),
  hop("Quay", "59.98,25", [22050, 23058], 28),
].join("\n");

async function open(page, ...file) {
  await newTotal(page, () => upload(page, ...file));
  if (await button(page, "Use this import").count()) await button(page, "Use this import").click();
}

async function openUnderOperatorRules(page, file) {
  await open(page, shared(file));
  await button(page, "Operator rules").click();
  await total(page);
}

const mark = (page, label) =>
  page
    .locator(".marked")
    .filter({ has: page.getByLabel(label) })
    .locator("small");

test("of two hops between the same sites, Edit and Delete hit only the chosen one", async ({ app }) => {
  await openUnderOperatorRules(app, "faults/two-hops.csv");
  await edit(app, "Links", "Mill");
  await submit(app, { "Transmitting antenna": "45" });
  const heights = [];
  for (const row of [2, 3]) {
    await app.getByRole("table", { name: "Links", exact: true }).locator("tbody button").nth(row).click();
    await expect(app.getByLabel("Receiving gain")).toHaveValue(row === 2 ? "42" : "39");
    heights.push(await app.getByLabel("Receiving antenna").inputValue());
  }
  expect(heights).toEqual(["25", "45"]);
  await edit(app, "Links", "Mill");
  await button(app, "Delete the hop").click();
  await expectColumn(app, "Links", "From").toEqual(["Mill", "Farm"]);
  await tab(app, "Changes");
  await expect.poll(() => records(app, "Links to take down")).toHaveLength(2);
  await edit(app, "Links", "Farm");
  await expect(app.locator(".figures").first()).toContainText(/on 3[78]\d{3}/);
});

test("a required rate typed for one direction holds in both, and a 2+0 hop shares it", async ({ app }) => {
  await open(app, "hop.csv", "name,lat,lon,links_to\nMill,52.1,5.1,Farm\nFarm,52.13,5.15,");
  await newTotal(app, () => button(app, "Operator rules").click());
  const floors = async () => (await records(app, "Links")).map((row) => Number(row["Floor (dB)"]));
  await edit(app, "Links", "Mill");
  const [usual] = await floors();
  await submit(app, { "Required rate": "200" });
  await expect.poll(async () => Math.max(...(await floors()))).toBeLessThan(usual - 3);
  const [go, back] = await floors();
  // The two directions are 1 GHz apart, and so fade a little differently.
  expect(Math.abs(go - back)).toBeLessThan(2);
  await edit(app, "Links", "Farm");
  await expect(app.getByLabel("Required rate")).toHaveValue("200");

  await newTotal(app, () => choose(app, "Configuration", "2+0"));
  await expectColumn(app, "Links", "Hop").toEqual(Array(4).fill("2+0"));
  // A pair that is turned horizontal fades more, and so has the higher floor.
  expect(Math.min(...(await floors()))).toBeLessThan(Math.min(go, back) - 3);
  await expect(app.getByLabel("Required rate")).toHaveValue("200");
});

test("a hop is made XPIC in the same spectrum, and is locked and deleted as one", async ({ app }) => {
  await open(app, "hops.csv", THREE_HOPS);
  const spectrum = app.getByRole("button", { name: /^Terrestrial spectrum/ }).locator("strong");
  const before = await spectrum.textContent();
  await edit(app, "Links", "Hub");
  await newTotal(app, () => choose(app, "Configuration", "2+0 XPIC"));
  await expect(app.locator(".hop-facts")).toContainText("A 2+0 XPIC hop");
  await expect(spectrum).toHaveText(before);
  await app.getByLabel("Locked on its carrier").check();
  await expectColumn(app, "Links", "Locked").toEqual(["yes", "yes", "", "", "", "", "yes", "yes"]);
  await button(app, "Delete the hop").click();
  await expectColumn(app, "Links", "To").toEqual(["Farm", "Hub", "Quay", "Hub"]);
});

test("typing over an assumed figure clears its mark, and is no work for a crew", async ({ app }) => {
  await open(app, "hops.csv", THREE_HOPS);
  await edit(app, "Links", "Hub");
  await expect(app.locator(".hop-facts")).toContainText("Assumed: both gains, both heights");
  await expect(mark(app, "Transmitting gain")).toHaveText("assumed");
  await expect(mark(app, "Power (dBW)")).toHaveCount(0);
  await submit(app, { "Transmitting gain": "41" });
  await expect(mark(app, "Transmitting gain")).toHaveCount(0);
  await expect(app.locator(".hop-facts")).toContainText("Assumed: the receiver's gain, both heights");
  await tab(app, "Changes");
  await expect(app.locator("#tab-panel")).not.toContainText(/change an antenna/i);
});

test("equipment is chosen for a hop, a band and a search, and is kept with the project", async ({ app }) => {
  // A shorter table has no search box.
  const others = ["60,24.97", "60.01,24.98", "60.01,25.02"].map((place, at) =>
    hop(`Barn ${at}`, place, [37086, 38346], 56),
  );
  await open(app, "hops.csv", [THREE_HOPS, ...others].join("\n"));
  await edit(app, "Links", "Hub");
  await choose(app, "Radio", "Generic high-power radio");
  await expect(app.locator(".hop-facts")).toContainText("on Generic high-power radio.");
  await button(app, "Close the inspector").click();

  const band = app.getByLabel("Band", { exact: true }).first();
  await band.selectOption("23 GHz");
  await app.getByText("Choose radios and antennas").click();
  await expect(app.getByText("for the 2 hops in the table")).toBeVisible();
  await choose(app, "Radio for these hops", "Generic radio");
  await expect(app.getByText("It is recorded for 2 hops.")).toBeVisible();
  await band.selectOption("All bands");
  await app.getByLabel("Search in Links").fill("quay");
  await choose(app, "Antennas for these hops", "Generic 0.6 m dish");

  await saved(app);
  await app.reload();
  await tab(app, "Links");
  await expectColumn(app, "Links", "Radio").toEqual([
    ...Array(2).fill("Generic high-power radio"),
    ...Array(4).fill("Generic radio"),
    ...Array(6).fill(expect.not.stringContaining("Generic")),
  ]);
  const assumed = (await records(app, "Links")).map((row) => row.Assumed.includes("gain"));
  expect(assumed).toEqual([...Array(4).fill(true), false, false, ...Array(6).fill(true)]);

  await edit(app, "Links", "Hub");
  await choose(app, "Radio", "Generic radio");
  await tab(app, "Changes");
  await expectColumn(app, "Steps", "Work").toContainEqual(expect.stringMatching(/change the radios/i));
});

test("a hop has its own target and ATPC range, and a bad one is refused", async ({ app }) => {
  await open(app, "hops.csv", THREE_HOPS);
  await edit(app, "Links", "Hub");
  const level = async () =>
    Number((await app.locator(".hop-facts").textContent()).match(/receive (\S+)\sdBm/)[1].replace("−", "-"));
  const before = await level();
  await submit(app, { "Availability target": "99,995 %" });
  await submit(app, { "ATPC range": "6" });
  await expect.poll(level).toBeCloseTo(before - 6, 0);
  await submit(app, { "Availability target": "50" });
  await expect(app.getByRole("alert")).toContainText("the availability target in per cent is 50");
  await edit(app, "Links", "Mill");
  await expect(app.locator(".hop-facts")).toContainText(/6\.0\sdB of ATPC.*target is 99\.995\s%/);
});
