import {
  button,
  canvas,
  centreOn,
  cli,
  downloaded,
  edit,
  expect,
  expectTotal,
  exported,
  newTotal,
  pixelsOf,
  reopened,
  saved,
  submit,
  tab,
  test,
  total,
  upload,
} from "./support/skyhop.js";
import { placeOf } from "./support/tiles.js";

const [SEA, LAND] = [0xdde9f1, 0xf7f6f1];
/** The hop to Embakasi crosses the tile server's ridge, and Shore stands on its sea floor. */
const SITES =
  "name,lat,lon,links_to\nUpper Hill,-1.3,36.81,Embakasi|Westlands\nEmbakasi,-1.31,36.89,\nWestlands,-1.26,36.8,\nShore,-1.3,37.02,";

async function openSites(page) {
  await newTotal(page, () => upload(page, "sites.csv", SITES));
  await button(page, "Use this import").click();
}

async function chooseOwnTiles(page, tiles) {
  await page.getByLabel("Fetch from").selectOption("An address of your own");
  await submit(page, { "Address of the tiles": tiles.address("terrain") });
}

const ground = (page, name) => page.getByRole("table", { name: "Stations" }).getByRole("row", { name });

test("a town or a station is found by name, on coasts and among towns that load on first use", async ({
  page,
  site,
}) => {
  const loaded = [];
  page.on("request", (request) => loaded.push(request.url().split("/").pop()));
  await page.goto(site);
  await total(page);
  expect(loaded).not.toContain("outlines.bin");
  const box = page.getByLabel("Map centre");
  for (const [name, place] of [
    ["Denver", "39.7400, -104.9800"],
    ["sao paulo", "-23.5500, -46.6400"],
    ["London, CA", "42.9800, -81.2300"],
    ["kapyla", "60.2131, 24.9498"],
    ["Göteborg", "57.7100, 11.9700"],
  ]) {
    await submit(page, { "Map centre": name });
    await expect(box).toHaveValue(place);
  }
  await button(page, "Close the inspector").click();
  await submit(page, { "Map centre": "Göteborg" });
  // The Kattegat lies to its west.
  const middle = async (colour) => {
    const pixels = await pixelsOf(canvas(page, "Topology"), colour);
    return pixels.reduce((sum, [x]) => sum + x, 0) / pixels.length;
  };
  await expect.poll(async () => (await middle(LAND)) - (await middle(SEA))).toBeGreaterThan(200);
  expect(String((await downloaded(page, button(page, "Download Topology as SVG"))).bytes)).toContain(
    ">Mölndal<",
  );
  await submit(page, { "Map centre": "Atlantis-by-Sea" });
  await expect(page.getByRole("alert")).toContainText("is no station, nor a town");
  await expect(page.getByRole("contentinfo")).toContainText(/Natural Earth.*GeoNames/);
});

test("selecting a link brings it into view", async ({ app }) => {
  await centreOn(app, "Denver");
  await expect(app.getByLabel("Map centre")).toHaveValue(/^39/);
  await edit(app, "Links", "Haaga");
  await expect(app.getByLabel("Map centre")).toHaveValue(/^60\.21\d+, 24\.9/);
});

test("a street map asks first, lies where its tiles belong, and survives missing ones", async ({
  app,
  tiles,
}) => {
  await button(app, "Streets").click();
  await expect(app.getByRole("dialog")).toContainText("The host will learn which area you look at");
  await submit(app, { "Or your own tile address": tiles.address("streets") });
  expect(tiles.requests).toEqual([]);
  tiles.answer = (number) => (number === 1 ? 404 : 200);
  await button(app, "Show that map").click();
  await expect(app.locator(".credit")).toHaveText(/^1 of \d+ tiles are missing. Street map from 127.0.0.1/);
  await expect.poll(async () => (await pixelsOf(canvas(app, "Topology"), LAND)).length).toBeLessThan(20_000);

  const path = tiles.requests[3];
  const [zoom, column, row] = path.match(/\d+/g).map(Number);
  const [x, y] = await centreOn(app, placeOf(zoom, column + 0.5, row + 0.5).join(", "));
  const box = await app.locator(`.streets img[src$="${path}"]`).boundingBox();
  expect(Math.hypot(box.x + box.width / 2 - x, box.y + box.height / 2 - y)).toBeLessThan(1.5);

  tiles.close();
  await centreOn(app, "61, 26");
  await expect(app.locator(".credit")).toContainText("sends no tiles here");
  expect((await pixelsOf(canvas(app, "Topology"), LAND)).length).toBeGreaterThan(200_000);
  await button(app, "Streets").click();
  await expect(app.locator(".streets")).toHaveCount(0);
});

test("terrain is fetched on request, kept with the project, and named by a link that asks first", async ({
  app,
  tiles,
  browser,
}) => {
  await openSites(app);
  await tab(app, "Terrain and antennas");
  await expect(app.getByText("s3.amazonaws.com will learn the network's area")).toBeVisible();
  await chooseOwnTiles(app, tiles);
  expect(tiles.requests).toEqual([]);
  const mbps = await newTotal(app, () => button(app, "Fetch the terrain").click());
  await expect(app.getByRole("contentinfo")).toContainText("Terrain: tiles from 127.0.0.1");
  expect(cli("score", (await exported(app, "Project file")).path).total).toBeCloseTo(mbps, 6);
  const fetched = tiles.requests.length;
  await tab(app, "Stations");
  await saved(app);
  await app.reload();
  await expectTotal(app, mbps);
  await expect(ground(app, "Westlands")).toContainText("1708.0terrain");
  await expect(ground(app, "Shore")).toContainText("37.020.0terrain");

  const fresh = await reopened(app, browser);
  await expect(fresh.getByRole("region", { name: "Terrain of this plan" })).toContainText(
    "will learn the network's area",
  );
  await expect(fresh.locator(".headline")).toBeHidden();
  expect(tiles.requests).toHaveLength(fetched);
  await button(fresh, "Fetch the terrain").click();
  await expectTotal(fresh, mbps);
  await fresh.close();
});

test("a fetch shows its progress, can be stopped, and survives missing tiles and no network", async ({
  app,
  tiles,
}) => {
  await openSites(app);
  const before = await total(app);
  await tab(app, "Terrain and antennas");
  await chooseOwnTiles(app, tiles);
  tiles.answer = (number) => (number <= 2 ? 200 : new Promise(() => {}));
  await button(app, "Fetch the terrain").click();
  await expect(app.getByText(/^2 of \d+ tiles$/)).toBeVisible();
  await button(app, "Stop fetching").click();
  expect(await total(app)).toBe(before);

  // One is not there, and one comes only at the second try.
  const first = tiles.requests.length;
  tiles.answer = (number) => ({ 1: 404, 2: 503 })[number - first] ?? 200;
  await button(app, "Fetch the terrain").click();
  await expect(app.getByText(/^1 of \d+ did not come/)).toBeVisible();
  const after = await total(app);
  tiles.close();
  await button(app, "Fetch the terrain").click();
  await expect(app.getByRole("alert")).toContainText("cannot be reached");
  expect(await total(app)).toBe(after);
});

test("four sites are drawn near Nairobi from nothing, and a blocked hop is mended and printed", async ({
  app,
  tiles,
  context,
}) => {
  await button(app, "Examples").click();
  await button(app, "Empty map").click();
  const [x, y] = await centreOn(app, "Nairobi");
  await expect(app.getByLabel("Map centre")).toHaveValue("-1.2800, 36.8200");
  const spots = [
    [x, y],
    [x + 130, y + 20],
    [x - 90, y + 70],
    [x - 50, y - 90],
  ];
  for (const spot of spots) await app.mouse.click(...spot);
  await button(app, "Draw hop").click();
  for (const far of spots.slice(1)) for (const spot of [spots[0], far]) await app.mouse.click(...spot);
  await expect(app.locator(".badge")).toHaveText("6 links not planned yet");
  await newTotal(app, () => button(app, "Operator rules").click());
  await edit(app, "Links", "Station 1");
  await button(app, "Get the terrain…").click();
  await chooseOwnTiles(app, tiles);
  await newTotal(app, () => button(app, "Fetch the terrain").click());

  const reason = app.locator(".reason");
  await expect(reason).toContainText(
    /because the terrain blocks it 3\.\d km from Station 1.*antennas at \d+ and \d+ m would clear it\.$/,
  );
  await newTotal(app, () => app.getByRole("button", { name: /^Raise them to/ }).click());
  await expect(reason).not.toContainText("blocks");

  await context.exposeFunction("tellPrinted", (html) => (app.printed = html));
  await app.evaluate(() => {
    const watch = ([{ addedNodes }]) => window.tellPrinted(addedNodes[0].srcdoc);
    new MutationObserver(watch).observe(document.body, { childList: true });
  });
  await button(app, "Print the hop sheet").click();
  await expect.poll(() => app.printed).toContain("Station 2");
  expect(app.printed.match(/<section>/g)).toHaveLength(1);
});

test("the legend follows the plan to another network", async ({ app }) => {
  await button(app, "Examples").click();
  await newTotal(app, () => app.getByRole("button", { name: /^Hills/ }).click());
  const { links } = cli("score", (await exported(app, "Project file")).path);
  const inUse = [...new Set(links.map((own) => own.freq_mhz))].sort();
  await expect(app.locator("figure .legend span:has(b)")).toHaveText(inUse.map((mhz) => RegExp(`${mhz}$`)));
});
