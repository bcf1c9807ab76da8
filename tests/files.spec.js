import { readFileSync } from "node:fs";
import {
  button,
  cli,
  downloaded,
  expect,
  expectTotal,
  exported,
  newTotal,
  saved,
  shared,
  tab,
  test,
  total,
  upload,
} from "./support/skyhop.js";

const lecture = readFileSync("examples/lecture.csv", "utf8");
const lectureTotal = () => cli("plan", "examples/lecture.csv").total;

test("a semicolon file in Windows-1252 gives the same plan", async ({ app }) => {
  const text = lecture
    .replaceAll(",", ";")
    .replaceAll(".", ",")
    .replaceAll("Relay", "Töölö")
    .replaceAll("\n", "\r\n");
  await upload(app, "excel.csv", Buffer.from(text, "latin1"));
  await expectTotal(app, lectureTotal());
  await expect(app.getByRole("region", { name: "Import preview" })).toContainText("windows-125");
  await tab(app, "Stations");
  await expect(button(app, "Töölö")).toBeVisible();
});

test("an xlsx and pasted cells give the same plan", async ({ app }) => {
  const workbook = test.info().outputPath("lecture.xlsx");
  cli("plan", "examples/lecture.csv", "--out", workbook);
  await upload(app, workbook);
  await expectTotal(app, cli("plan", workbook).total);
  await button(app, "Examples").click();
  await app.getByLabel("paste cells").fill(lecture.replaceAll(",", "\t"));
  await button(app, "Read the cells").click();
  await expect(app.locator(".toolbar .name")).toHaveText("Pasted cells");
  await expectTotal(app, lectureTotal());
});

test("a mapping is corrected in the preview, and Discard goes back", async ({ app }) => {
  const earlier = await newTotal(app, () => button(app, "Operator rules").click());
  const before = await newTotal(app, () => button(app, "Paper rules").click());
  await upload(
    app,
    "odd.csv",
    lecture.replace("lat,", "leveys,").replace("power_dbw", "power").replaceAll("-24", "6"),
  );
  await app.getByLabel("Meaning of column leveys").selectOption("lat");
  await expect(app.getByRole("alert")).toContainText("Is it dBW, dBm, W or mW?");
  expect(await total(app)).toBe(before);
  await app.getByLabel("Meaning of column power").selectOption("power_dbm");
  await expectTotal(app, lectureTotal());
  await button(app, "Discard").click();
  await expectTotal(app, before);
  await button(app, "Undo").click();
  await expectTotal(app, earlier);
});

test("a terrain tile changes the plan, and is there after a reload", async ({ app }) => {
  const flat = await newTotal(app, () => upload(app, "examples/lecture.csv"));
  await tab(app, "Terrain and antennas");
  await expect(app.getByText("N60E024 is missing")).toBeVisible();
  // A synthetic wall, 300 m high, between Hub and Relay.
  const tile = Buffer.alloc(2 * 1201 * 1201);
  for (let row = 0; row < 1201; row++) tile.writeInt16BE(300, 2 * (row * 1201 + 1139));
  const walled = await newTotal(app, () => upload(app, "N60E024.hgt", tile));
  expect(walled).toBeLessThan(flat);
  await expect(app.getByText(/Obstructed.*Hub → Relay/)).toBeVisible();
  await button(app, "Copy link").click();
  await expect(app.getByRole("dialog")).toContainText("depends on terrain");
  await saved(app);
  await app.reload();
  await expectTotal(app, walled);
});

test("the real terrain files and the FCC's zip load", async ({ app }) => {
  const [network, tile] = [shared("scored/hills-60.csv"), shared("terrain/N57E011.hgt")];
  await upload(app, [tile, network]);
  await expectTotal(app, cli("plan", network, "--terrain", tile).total);
  await upload(app, shared("terrain/los_angeles_dem_geoid.tif"));
  await tab(app, "Terrain and antennas");
  await expect(app.getByText("los_angeles_dem_geoid.tif: 361 × 361 cells")).toBeVisible();
  await upload(app, shared("registers/fcc-uls-2015-08-21.zip"));
  await expect(app.getByText("963 links on 590 directed paths")).toBeVisible();
});

test("each download holds the plan, and names stay text", async ({ app }) => {
  const mbps = await newTotal(app, () =>
    upload(app, "names.csv", lecture.replaceAll("Relay", "=1+1").replaceAll("West", "<b>x")),
  );
  await tab(app, "Stations");
  await expect(button(app, "<b>x")).toBeVisible();
  for (const name of ["Link table (CSV)", "Workbook (xlsx)", "Project file"]) {
    const scored = cli("score", (await exported(app, name)).path);
    expect(scored.total).toBeCloseTo(mbps, 6);
    expect(scored.links.map((link) => link.from)).toEqual(expect.arrayContaining(["=1+1", "<b>x"]));
  }
  expect(JSON.parse((await exported(app, "GeoJSON")).bytes).features).toHaveLength(5 + 8);
  expect(String((await exported(app, "Interference report (CSV)")).bytes)).toContain("'=1+1 → Hub");
  const parse = (bytes, type, selector) =>
    app.evaluate(
      ([text, type, selector]) =>
        [...new DOMParser().parseFromString(text, type).querySelectorAll(selector)].map(
          (node) => node.textContent,
        ),
      [String(bytes), type, selector],
    );
  expect(await parse((await exported(app, "KML")).bytes, "text/xml", "Placemark > name")).toContain("<b>x");
  const report = (await exported(app, "Printable report (HTML)")).bytes;
  expect(await parse(report, "text/html", "td")).toEqual(
    expect.arrayContaining(["<b>x", "ITU-R F.1245-2, and F.1245-3 at E-band"]),
  );
  expect(await parse(report, "text/html", "svg text")).toContain("<b>x");

  await tab(app, "Summary");
  for (const [chart, label] of [
    ["Topology", "<b>x"],
    ["Beam footprint", "−3 dB"],
    ["Convergence", "Ceiling"],
    ["Spectrum", "Overlap"],
  ]) {
    const svg = await downloaded(app, button(app, `Download ${chart} as SVG`));
    expect((await parse(svg.bytes, "image/svg+xml", "text")).map((text) => text.trim())).toContain(label);
    const png = await downloaded(app, button(app, `Download ${chart} as PNG`));
    expect(png.bytes.readUInt32BE(16)).toBe(2400);
  }
});

test("both templates plan, and a project file restores its terrain", async ({ app, site }) => {
  await button(app, "Examples").click();
  for (const [name, links] of [
    ["Link table template", 28],
    ["Station list template", 8],
  ]) {
    expect(cli("plan", (await downloaded(app, button(app, name))).path).links).toHaveLength(links);
  }
  const hills = await newTotal(app, () => app.getByRole("button", { name: /^Hills/ }).click());
  const project = await exported(app, "Project file");
  await newTotal(app, () => app.goto(`${site}#example-lecture`));
  await upload(app, project.path);
  await expectTotal(app, hills);
});
