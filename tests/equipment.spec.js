// Tables of radios and antennas on the page. All their figures are synthetic.
import { readFileSync, writeFileSync } from "node:fs";
import { button, expect, exported, saved, test, total, upload } from "./support/skyhop.js";

const RADIOS = readFileSync("examples/radios.csv", "utf8");
const HOP = `tx_name,tx_lat,tx_lon,tx_height_m,tx_antenna,rx_name,rx_lat,rx_lon,rx_height_m,rx_antenna,power_dbw,freq_mhz,bandwidth_mhz,radio
Mill,50,8,60,Synthetic 1.2 m,Quay,50.045,8,60,Synthetic 0.6 m,-20,17810,27.5,Synthetic R18
Quay,50.045,8,60,Synthetic 0.6 m,Mill,50,8,60,Synthetic 1.2 m,-20,18820,27.5,Synthetic R18`;

const preview = (page) => page.getByRole("region", { name: "Equipment preview" });

async function project(page) {
  await total(page);
  return JSON.parse((await exported(page, "Project file")).bytes.toString());
}

async function openHop(page) {
  await upload(page, "hop.csv", HOP);
  await button(page, "Use this import").click();
  await saved(page);
}

test("equipment that is chosen with its network gives the gains, and is there after a reload", async ({
  app,
}) => {
  const hop = test.info().outputPath("hop.csv");
  writeFileSync(hop, HOP);
  await upload(app, ["examples/antennas.csv", hop, "examples/radios.csv"]);
  await expect(app.getByText("The project has taken 1 radio with 8 thresholds.")).toBeVisible();
  await saved(app);
  await app.reload();
  const { version, name, equipment, links, settings } = await project(app);
  expect([version, name, equipment.radios.length, equipment.antennas.length]).toEqual([3, "hop", 2, 3]);
  expect([links.tx.gain_dbi, links.assumed]).toEqual([[45, 39], undefined]);
  expect([settings["power.changes"], settings["rain.by_place"]]).toEqual(["needed", "on"]);
});

test("a bad table names its row and column, and the project stays as it was", async ({ app }) => {
  await openHop(app);
  const before = await project(app);
  await upload(app, "radios.csv", RADIOS.replace("-78", "78"));
  await expect(preview(app).getByRole("alert")).toContainText('Row 3, column threshold_dbm: found "78"');
  await expect(button(app, "Use this equipment")).toHaveCount(0);
  expect(await project(app)).toEqual(before);

  await preview(app).getByLabel("Leave faulty rows out").check();
  await expect(preview(app).getByRole("note")).toContainText("as faulty: 1 row (row 3)");
  await button(preview(app), "Discard").click();
  await expect(preview(app)).toHaveCount(0);
  expect(await project(app)).toEqual(before);
});

test("a table under unknown titles is mapped in its preview, and one undo takes it out", async ({ app }) => {
  await openHop(app);
  await upload(app, "dishes.csv", "Article,Range,Directivity\nSynthetic 1.2 m,18,44.5");
  await button(app, "Read it as radios or antennas").click();
  for (const [title, name] of Object.entries({
    Article: "antenna",
    Range: "band_ghz",
    Directivity: "gain_dbi",
  })) {
    const menu = preview(app).getByLabel(`Meaning of column ${title}`);
    await menu.selectOption(name);
    await expect(menu.locator("> option").first()).toHaveAttribute("value", name);
  }
  await button(app, "Use this equipment").click();
  await expect(preview(app)).toHaveCount(0);
  expect((await project(app)).links.tx.gain_dbi).toEqual([44.5, 38]);
  await button(app, "Undo").click();
  expect((await project(app)).equipment).toBeUndefined();
});
