import { strToU8, zipSync } from "fflate";
import { writeFileSync } from "node:fs";
import {
  button,
  cli,
  downloaded,
  expect,
  expectTotal,
  exported,
  tab,
  test,
  upload,
} from "./support/skyhop.js";

const preview = (page) => page.getByRole("region", { name: "Import preview" });

function written(name, content) {
  const path = test.info().outputPath(name);
  writeFileSync(path, content);
  return path;
}

test("a Site A / Site B workbook gives both directions, and leads with what was left out", async ({
  app,
}) => {
  const workbook = "crates/formats/tests/fixtures/foreign/hops.xls";
  await upload(app, workbook);
  await expectTotal(app, cli("plan", workbook).total);
  await expect(preview(app).getByRole("note")).toContainText("hidden in the workbook: 1 row");
  await expect(preview(app).getByRole("note")).toBeInViewport({ ratio: 1 });
  await expect(preview(app)).toContainText("Its hops are 5.7 km long");
  const menu = app.getByLabel("Meaning of column Site B Height");
  expect(await menu.locator("option").allTextContents()).not.toContainEqual(expect.stringContaining("_"));
  await app.getByLabel("Read hidden rows too").check();
  await expectTotal(app, cli("plan", workbook, "--hidden-rows").total);
  await tab(app, "Links");
  await expect(button(app, "Ruin")).toBeVisible();
});

for (const order of ["together", "sites first", "links first"]) {
  test(`sites and links in two files are joined: ${order}`, async ({ app }) => {
    const sites = written("sites.csv", "Site,Lat,Lon\nMill,55.8,12.5\nQuay,55.81,12.52\nRuin,55.79,12.49");
    const hops = written("hops.csv", "Site A,Site B,Licence\nMill,Quay,007\nMill,Ruin,008");
    const choices = { together: [[sites, hops]], "sites first": [sites, hops], "links first": [hops, sites] };
    for (const files of choices[order]) {
      await upload(app, files);
      await expect(preview(app)).toBeVisible();
    }
    await expectTotal(app, cli("plan", hops, "--sites", sites).total);
    await expect(app.locator(".toolbar .name")).toHaveText("hops");
    expect(String((await exported(app, "Link table (CSV)")).bytes)).toContain(",007");
  });
}

test("a KMZ gives a hop for each line", async ({ app }) => {
  const mark = (name, shape, points) =>
    `<Placemark><name>${name}</name><${shape}><coordinates>${points}</coordinates></${shape}></Placemark>`;
  const marks = [
    mark("Mill", "Point", "12.5,55.8"),
    mark("Quay", "Point", "12.52,55.81"),
    mark("Path", "LineString", "12.5001,55.8 12.52,55.8101"),
  ];
  const kmz = written("plan.kmz", zipSync({ "doc.kml": strToU8(`<kml>${marks.join("")}</kml>`) }));
  await upload(app, kmz);
  await expectTotal(app, cli("plan", kmz).total);
  await tab(app, "Links");
  await expect(button(app, "Quay")).toBeVisible();
});

test("a corrected mapping is used again, after a reload and on the command line", async ({ app }) => {
  const header = "name,leveys,pituus,links_to\n";
  await upload(app, "first.csv", `${header}A,60,24,B\nB,60.01,24,`);
  await app.getByLabel("Meaning of column leveys").selectOption("lat");
  await expect(app.getByRole("alert")).toContainText("No column was found for lon.");
  await app.getByLabel("Meaning of column pituus").selectOption("lon");
  await expect(button(app, "Use this import")).toBeVisible();
  const mapping = await downloaded(app, button(app, "Download it"));
  await button(app, "Remember this mapping").click();

  await app.reload();
  const second = written("second.csv", `${header}C,61,25,D|E\nD,61.02,25,\nE,61,25.03,`);
  await upload(app, second);
  await expectTotal(app, cli("plan", second, "--mapping", mapping.path).total);
  await button(app, "Forget it").click();
  await expect(app.getByRole("alert")).toContainText("No column was found for lat and lon");
});
