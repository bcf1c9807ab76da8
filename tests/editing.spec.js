import { readFileSync } from "node:fs";
import {
  button,
  canvas,
  cli,
  comb,
  edit,
  expect,
  expectTotal,
  exported,
  newTotal,
  pixelsOf,
  saved,
  setSetting,
  submit,
  tab,
  test,
  total,
  upload,
} from "./support/skyhop.js";

test("the scores follow a drag, which can be undone, redone and reloaded", async ({ app }) => {
  const [before, figure] = [await total(app), app.getByTestId("sum-rate")];
  const shownBefore = await figure.textContent();
  // The leftmost ink that is a solid patch, and so a station's dot and no label.
  const ink = await pixelsOf(canvas(app, "Topology"), 0x16202a);
  const isInk = new Set(ink.map(String));
  const [x, y] = ink.find(([x, y]) =>
    [-2, 0, 2].every((dx) => [-2, 0, 2].every((dy) => isInk.has(String([x + dx, y + dy])))),
  );
  await app.mouse.move(x, y);
  await app.mouse.down();
  await app.mouse.move(x + 25, y + 45, { steps: 5 });
  await expect(figure).not.toHaveText(shownBefore);
  await app.mouse.up();
  const after = await total(app);
  expect(after).not.toBe(before);
  await app.keyboard.press("Control+z");
  await expectTotal(app, before);
  await button(app, "Redo").click();
  await expectTotal(app, after);
  await saved(app);
  await app.reload();
  await expectTotal(app, after);
});

test("a locked network takes a new hop, and nothing locked moves", async ({ app }) => {
  await newTotal(app, () => setSetting(app, "preset", "field"));
  const carriers = async () => {
    const { links, violations } = cli(
      "score",
      (await exported(app, "Link table (CSV)")).path,
      "--preset",
      "field",
    );
    expect(violations).toEqual([]);
    return links.map((link) => [link.from, link.to, link.freq_mhz, link.polarization]);
  };
  const before = await carriers();
  await tab(app, "Links");
  await button(app, "Lock all as planned").click();
  await tab(app, "Stations");
  await submit(app, {
    "New station's name": "Oulunkylä",
    "Its latitude": "60.226",
    "Its longitude": "24.96",
  });
  await submit(app, { "From station": "Käpylä", "To station": "Oulunkylä" });
  await expect(app.locator(".badge")).toHaveText("2 links not planned yet");
  await expect(app.locator(".badge")).not.toHaveClass(/\bbad\b/);
  await newTotal(app, () => setSetting(app, "seed", "5"));
  const after = await carriers();
  expect(after.slice(0, 28)).toEqual(before);
  expect(Math.abs(after[28][2] - after[29][2])).toBe(1010);
});

test("a network is drawn from nothing, and taken apart again", async ({ app }) => {
  await button(app, "Examples").click();
  await button(app, "Empty map").click();
  const map = canvas(app, "Topology");
  const spots = [
    { x: 200, y: 200 },
    { x: 400, y: 250 },
    { x: 450, y: 400 },
  ];
  await submit(app, { "Map centre": "1°18'S 36°48'E" });
  for (const position of spots) await map.click({ position });
  await button(app, "Draw hop").click();
  for (const spot of [0, 1]) await map.click({ position: spots[spot] });
  await map.dragTo(map, { sourcePosition: spots[1], targetPosition: spots[2] });
  await expect(map).toHaveAccessibleName(/3 stations and 4 links/);
  const planned = await newTotal(app, () => button(app, "Plan").click());
  await button(app, "Select").click();
  await map.click({ position: spots[0] });
  expect(Number(await app.getByLabel("Latitude (° north)").inputValue())).toBeCloseTo(-1.3, 1);
  expect(await newTotal(app, () => app.getByLabel("Satellite dish").check())).toBeGreaterThan(planned);
  await newTotal(app, () => button(app, "Delete the station and its hops").click());
  await expect(map).toHaveAccessibleName(/2 stations and 2 links/);
});

test("a site list gets its hops by keyboard, and a pinned plan shows what changed", async ({ app }) => {
  await upload(
    app,
    "sites.csv",
    "Name,Latitude,Longitude,Maximum Height\nA,50.371N,3.523W,20\nB,50.381N,3.523W,20",
  );
  await button(app, "Use this import").click();
  await tab(app, "Stations");
  await submit(app, { "From station": "A", "To station": "B" });
  const planned = await newTotal(app, () => button(app, "Plan").click());
  await tab(app, "Compare");
  await button(app, "Pin this plan").click();
  await tab(app, "Links");
  await button(app, "A").press("Enter");
  await app.getByText("Edit", { exact: true }).press("Enter");
  // Three decibels more is one bit more in 56 MHz.
  expect((await newTotal(app, () => submit(app, { "Power (dBW)": "-20.9897" }))) - planned).toBeCloseTo(
    56,
    1,
  );
  await newTotal(app, () => button(app, "8: 18904 MHz").press("Enter"));
  await tab(app, "Compare");
  await expect(app.getByRole("table", { name: "What changed" }).locator("tbody tr")).toHaveText([
    /A → B.*moved.*18904/,
  ]);
});

test("dragging the beam away weakens the dishes", async ({ app }) => {
  const [before, beam] = [await total(app), canvas(app, "Beam footprint")];
  await button(app, "Network").click();
  for (let step = 0; step < 9; step++) await button(app, "Zoom out of the footprint").click();
  const { x, y, width, height } = await beam.boundingBox();
  await app.mouse.move(x + width / 2, y + height / 2);
  await app.mouse.down();
  await app.mouse.move(x + width / 2 - 80, y + height / 2, { steps: 4 });
  await app.mouse.up();
  await expect.poll(() => total(app)).toBeLessThan(before - 5);
});

test("the beam is aimed by keyboard, and its aim does not follow to another network", async ({ app }) => {
  const before = await total(app);
  await tab(app, "Stations");
  expect(await newTotal(app, () => submit(app, { "Beam centre": "60.2, 29" }))).toBeLessThan(before - 5);
  await upload(app, "examples/lecture.csv");
  await expectTotal(app, cli("plan", "examples/lecture.csv").total);
});

test("a live network is locked on the carriers of its file", async ({ app }) => {
  await tab(app, "Links");
  await newTotal(app, () => button(app, "Lock all as in use").click());
  await button(app, "Plan").click();
  const carriers = (path) => cli("score", path).links.map((link) => link.freq_mhz);
  expect(carriers((await exported(app, "Link table (CSV)")).path)).toEqual(carriers("examples/helsinki.csv"));
  await edit(app, "Links", "Haaga");
  await button(app, "8: 18904 MHz").click();
  await expect(app.getByRole("alert")).toContainText("Haaga → Ilmala is locked");
});

test("a lock that is lifted leaves no width behind", async ({ app }) => {
  await newTotal(app, () => upload(app, "examples/lecture.csv"));
  await tab(app, "Links");
  await button(app, "Lock all as planned").click();
  await button(app, "Unlock all").click();
  await newTotal(app, () => setSetting(app, "preset", "field"));
  const { links } = cli("score", (await exported(app, "Link table (CSV)")).path);
  expect(new Set(links.map((link) => link.bandwidth_mhz))).toEqual(new Set([55]));
});

test("an antenna serves both directions, a box takes other units, and undo works from it", async ({
  app,
}) => {
  await upload(app, "hop.csv", "name,lat,lon,links_to\nA,50,8,B\nB,50.01,8,");
  await expect(app.getByRole("region", { name: "Import preview" })).toBeVisible();
  const before = await total(app);
  await edit(app, "Links", "A");
  // Twice the gain is one bit more in 56 MHz, each way.
  expect(
    (await newTotal(app, () => submit(app, { "Transmitting gain": "38.8603 dBd" }))) - before,
  ).toBeCloseTo(112, 1);
  await expect(app.getByLabel("Transmitting gain")).toHaveValue("41.0103");
  // The edit has taken the import as it is, so that no correction can read the file over it.
  await expect(app.getByRole("region", { name: "Import preview" })).toBeHidden();
  await app.keyboard.press("Control+z");
  await expectTotal(app, before);
  await expect(app.getByLabel("Transmitting gain")).toHaveValue("38");
});

test("a refusal is in view, and the keyboard keeps its place", async ({ app }) => {
  await tab(app, "Stations");
  await submit(app, { "From station": "Haaga", "To station": "Nowhere" });
  await expect(app.getByRole("alert")).toBeInViewport();
  await expect(app.getByLabel("From station")).toHaveValue("Haaga");
  await edit(app, "Stations", "Haaga");
  await expect(app.getByRole("region", { name: "Inspector" })).toBeFocused();
  await button(app, "Examples").click();
  await app.keyboard.press("Delete");
  await app.keyboard.press("Escape");
  await expect(canvas(app, "Topology")).toHaveAccessibleName(/15 stations/);
  await button(app, "Close the inspector").press("Enter");
  await expect(button(app, "Haaga")).toBeFocused();
});

test("an edit during a solve is planned too", async ({ app }) => {
  await upload(app, "comb.csv", comb(28));
  await expect(app.locator(".toolbar .name")).toHaveText("comb");
  await app.locator(".toolbar .name").click();
  await expect(button(app, "Cancel")).toBeAttached();
  await submit(app, { "This project's name": "Renamed" });
  await total(app);
  await expect(app.locator(".badge")).toHaveText(/^Legal(, if the guesses hold)?$/);
});

test("a hop that can carry nothing is called out", async ({ app }) => {
  await upload(app, "weak.csv", readFileSync("examples/lecture.csv", "utf8").replaceAll("38,-24", "20,-50"));
  await expect(app.locator(".headline")).toContainText("8 too weak to carry data");
});

test("a first dish in Denver finds a satellite, and keeps one through a reset", async ({ app }) => {
  await upload(app, "denver.csv", "name,lat,lon,links_to\nA,39.74,-104.99,B\nB,39.75,-104.99,");
  await button(app, "Use this import").click();
  await edit(app, "Stations", "A");
  await newTotal(app, () => app.getByLabel("Satellite dish").check());
  await expect(app.getByText("the dishes point at EchoStar 19")).toBeVisible();
  await setSetting(app, "satellite.longitude_deg", "13");
  await expect(app.getByRole("alert")).toContainText("See Settings, Satellite: Orbital position");
  await newTotal(app, () => app.getByLabel("Satellites in sight").selectOption({ index: 1 }));
  await newTotal(app, () => setSetting(app, "satellite.longitude_deg", "101 W"));
  await setSetting(app, "seed", "7");
  await button(app, "Reset").click();
  await expect(app.getByLabel("Seed")).toHaveValue("1");
  await expect(app.getByLabel("Orbital position")).toHaveValue("-101");
});

test("a late frame does not take the keyboard from a user who has moved on", async ({ app }) => {
  await tab(app, "Links");
  const frames = await app.evaluateHandle(() => {
    const held = [];
    window.requestAnimationFrame = (callback) => held.push(callback);
    return held;
  });
  await button(app, "Haaga").dispatchEvent("click");
  await app.locator("#inspector summary").focus();
  expect(
    await frames.evaluate((held) => held.splice(0).map((callback) => callback(0)).length),
  ).toBeGreaterThan(0);
  await app.keyboard.press("Enter");
  await expect(app.locator("#inspector details")).toHaveAttribute("open");
});
