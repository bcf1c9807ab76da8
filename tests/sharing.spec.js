import jsQR from "jsqr";
import { readFileSync } from "node:fs";
import { deflateSync } from "node:zlib";
import {
  button,
  cli,
  comb,
  copyLink,
  downloaded,
  expect,
  expectTotal,
  newTotal,
  saved,
  setSetting,
  tab,
  test,
  total,
  upload,
} from "./support/skyhop.js";

test("an unchanged lesson has a short address", async ({ page, site }) => {
  await page.goto(`${site}#lesson-1`);
  await copyLink(page);
  await expect(page.getByLabel("a short address")).toHaveValue(`${site}#lesson-1`);
});

test("a link copied in the step-through opens on that step", async ({ page, site, browser }) => {
  await page.goto(`${site}#lesson-4`);
  await expect(page.locator(".chosen")).toHaveCount(1);
  await button(page, "Forward").click();
  const link = await copyLink(page);
  await expect(page.getByLabel("a short address")).toHaveCount(0);
  const fresh = await browser.newPage();
  await fresh.goto(link);
  await expect(fresh.getByRole("heading", { name: "Step 2: round 1" })).toBeVisible();
  await fresh.close();
});

test("an edited example fits a link and a QR code, and opens alike in a fresh profile", async ({
  app,
  browser,
}) => {
  await tab(app, "Stations");
  await button(app, "Haaga").click();
  await newTotal(app, () =>
    app
      .getByLabel("Latitude (° north)")
      .fill("60.217123")
      .then(() => app.keyboard.press("Enter")),
  );
  await newTotal(app, () => setSetting(app, "satellite.power_dbw", "10"));
  await button(app, "SINR").click();
  await button(app, "Zoom in on the topology").click();
  const link = await copyLink(app);
  expect(link.length).toBeLessThanOrEqual(2000);
  const { side, pixels } = await app.getByRole("img", { name: "QR code" }).evaluate((svg) => {
    const side = 4 * svg.viewBox.baseVal.width;
    const pen = new OffscreenCanvas(side, side).getContext("2d");
    pen.setTransform(4, 0, 0, 4, 16, 16);
    pen.fill(new Path2D(svg.firstElementChild.getAttribute("d")));
    return { side, pixels: [...pen.getImageData(0, 0, side, side).data.filter((_, at) => at % 4 === 3)] };
  });
  expect(
    jsQR(Uint8ClampedArray.from(pixels.flatMap((ink) => [255 - ink, 255 - ink, 255 - ink, 255])), side, side)
      .data,
  ).toBe(link);

  const fresh = await browser.newPage();
  await fresh.goto(link);
  expect(await total(fresh)).toBe(await total(app));
  await expect(fresh.locator(".headline")).toHaveText(await app.locator(".headline").textContent());
  await expect(button(fresh, "SINR")).toHaveAttribute("aria-pressed", "true");
  await expect(fresh.getByRole("region", { name: "Inspector" })).toContainText("Haaga");
  await fresh.close();
});

test("a bad link says what is wrong, and no link overwrites one's own work", async ({ app, site }) => {
  const link = await copyLink(app);
  await button(app, "Close the dialog").click();
  const own = await newTotal(app, () => upload(app, "examples/lecture.csv"));
  const bomb = `${site}#p1.${deflateSync(Buffer.alloc(5e6)).toString("base64url")}`;
  for (const [url, message] of [
    [link.slice(0, -200), /cut short/],
    [link.replace(/#p\d\./, "#p9."), /newer version/],
    [`${site}#p1`, /cut short/],
    [bomb, /past the limit/],
  ]) {
    await app.goto(url);
    await expect(app.getByRole("alert")).toContainText(message);
    expect(await total(app)).toBe(own);
  }
  await newTotal(app, () => app.goto(link));
  await newTotal(app, () => setSetting(app, "carriers.count", "6"));
  await saved(app);
  await button(app, "Examples").click();
  await button(app, "lecture").click();
  await expectTotal(app, own);
});

test("the fixtures of format version 1 open", async ({ app, site }) => {
  const project = "crates/formats/tests/fixtures/v1.skyhop";
  await upload(app, project);
  await expectTotal(app, cli("score", project).total);
  await newTotal(app, () =>
    app.goto(`${site}#${readFileSync("crates/formats/tests/fixtures/v1.link", "utf8").trim()}`),
  );
  await expect(app.getByRole("alert")).toHaveCount(0);
});

test("a network too large for a link is offered as a project file", async ({ app }) => {
  await newTotal(app, () => setSetting(app, "method", "paper"));
  await newTotal(app, () => upload(app, "comb.csv", comb(32)));
  await button(app, "Copy link").click();
  await expect(app.getByRole("dialog")).toContainText("too large for a link");
  expect(
    cli("score", (await downloaded(app, button(app, "Download the project file"))).path).links,
  ).toHaveLength(2046);
});
