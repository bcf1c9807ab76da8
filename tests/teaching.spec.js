import {
  button,
  canvas,
  cli,
  downloaded,
  edit,
  expect,
  expectTotal,
  exported,
  newTotal,
  stepThrough,
  tab,
  test,
  total,
  upload,
} from "./support/skyhop.js";

test("the step-through goes both ways, and ends on the plan of --method paper", async ({ app }) => {
  await stepThrough(app);
  const stepper = app.getByRole("region", { name: "Step-through" });
  await expect(stepper.locator(".chosen")).toHaveCount(3);
  await button(app, "Forward").click();
  await button(app, "Forward").click();
  await expect(stepper.locator(".heat").first().locator("tbody tr")).toHaveCount(28 - 8);
  await button(app, "Back").click();
  await expect(stepper.locator(".heat").first().locator("tbody tr")).toHaveCount(28);
  await expect(stepper.locator(".chosen")).toHaveCount(3 * 8);
  await expect(app.locator(".badge")).toContainText("8 of 28 links placed");
  await button(app, "Last").click();
  const paper = cli("plan", "examples/helsinki.csv", "--method", "paper");
  expect(Number(await app.getByTestId("step-total").getAttribute("data-value"))).toBeCloseTo(paper.total, 6);
  await expectTotal(app, paper.total);
  await app.getByRole("button", { name: /Take this plan/ }).click();
  await expect(app.locator(".badge")).toHaveText("Legal");
  await expectTotal(app, paper.total);
  expect(cli("score", (await exported(app, "Link table (CSV)")).path).links).toEqual(paper.links);
});

test("the arrow keys pick a cell, and its equations add up", async ({ app }) => {
  await stepThrough(app);
  await expect(app.locator(".chosen")).toHaveCount(3);
  await app.keyboard.press("PageDown");
  await app.keyboard.press("PageDown");
  await expect(app.getByRole("heading", { name: "Step 2: round 2" })).toBeVisible();
  const rates = app.getByRole("group", { name: /^R_t/ });
  await rates.locator("td").first().click();
  await rates.press("ArrowDown");
  await rates.press("ArrowRight");
  const row = rates.locator("tbody tr").nth(1);
  await expect(row.locator("td").nth(1)).toHaveClass(/picked/);
  await expect(app.locator(".equations")).toContainText(
    `${await row.locator("th").textContent()} on carrier 2`,
  );
  await expect(app.locator(".equations")).toBeInViewport();

  const lines = await app.locator(".equations div").allTextContents();
  const numbers = (line) =>
    line
      .replaceAll("\u202f", "")
      .match(/[\d.]*\d/g)
      .map(Number);
  const [, snr, , heard, sinr, sinrDb] = numbers(lines[0]);
  expect(sinr / (snr / (1 + heard))).toBeCloseTo(1, 2);
  expect(sinrDb).toBeCloseTo(10 * Math.log10(sinr), 1);
  expect(Number(await row.locator("td").nth(1).textContent())).toBeCloseTo(Math.log2(1 + sinr), 1);
  const [wT, mostT, rateT, wS, mostS, rateS, cost] = numbers(lines[3]);
  expect(cost).toBeCloseTo(wT * (mostT - rateT) + wS * (mostS - rateS), 1);
});

test.describe("each lesson shows what it says, and its task can be done", () => {
  const loudest = (page) =>
    page.getByRole("table", { name: "Strongest interferers" }).locator("tbody tr").first();
  const optimum = () =>
    cli("plan", "examples/lecture.csv", "--method", "exact", "--set", "carriers.count=4").total;
  /** Makes the move that ends the lesson, and returns the rate that it gains. */
  async function finish(page, control) {
    const [lesson, before] = [page.getByRole("region", { name: "Lesson" }), await total(page)];
    await expect(lesson).toContainText("Try it.");
    const after = await newTotal(page, () => control.click());
    await expect(lesson).toContainText("Done.");
    await expect(page.locator(".badge")).toHaveText("Legal");
    return after - before;
  }

  test("equation 1", async ({ page, site }) => {
    await page.goto(`${site}#lesson-1`);
    await expect(page.locator(".badge")).toHaveText("Not legal: 1 violation");
    await expect(loudest(page)).toContainText(/Hub → .*same site/);
    await expect(page.getByRole("region", { name: "Lesson" })).toContainText("at(j) ≠ at(i)");
    await expect(page.locator(".headline")).toContainText(
      `of the optimum, ${optimum()
        .toFixed(0)
        .replace(/(\d{3})$/, "\u202f$1")} Mbit/s.`,
    );
    const start = await total(page);
    expect(await finish(page, button(page, "4: 18792 MHz"))).toBeGreaterThan(300);
    await button(page, "Start again").click();
    await expectTotal(page, start);
    await page.getByRole("link", { name: "Next lesson" }).click();
    await expect(page.getByRole("heading", { name: /^Lesson 2/ })).toBeVisible();
  });

  test("the dish", async ({ page, site }) => {
    await page.goto(`${site}#lesson-2`);
    await expect(loudest(page)).toContainText("South → Hub");
    const svg = await downloaded(page, button(page, "Download Topology as SVG"));
    // From Helsinki a satellite at 13° east stands 21° up.
    expect(String(svg.bytes)).toContain("dish points here, 21° up");
    expect(await finish(page, page.getByRole("button", { name: /^S3/ }))).toBeGreaterThan(50);
    await button(page, "Start again").click();
    await button(loudest(page), "South → Hub").click();
    expect(await finish(page, button(page, "3: 18736 MHz"))).toBeGreaterThan(50);
    // The lesson's four carriers do not follow the student to their own file.
    await upload(page, "examples/lecture.csv");
    await expectTotal(page, cli("plan", "examples/lecture.csv").total);
  });

  test("fewer carriers", async ({ page, site }) => {
    await page.goto(`${site}#lesson-3`);
    await expect(canvas(page, "Worst link against carriers")).toBeInViewport();
    await expect(button(page, "Ignoring the dishes")).toBeVisible();
    await expect(button(page, "Plan")).toBeVisible();
    const rows = await page.getByRole("row", { name: /^At most/ }).allInnerTexts();
    const afterFees = rows
      .map((row) => row.match(/[\d.]+/g).map(Number))
      .map(([count, links, dishes]) => [count, links + dishes - 600 * count]);
    const [best] = afterFees.reduce((a, b) => (b[1] > a[1] ? b : a));
    expect(best).toBeLessThan(8);
    await newTotal(page, () => button(page, `At most ${best - 1} carriers`).click());
    await finish(page, button(page, `At most ${best} carriers`));
  });

  test("Algorithm 1", async ({ page, site }) => {
    await page.goto(`${site}#lesson-4`);
    await expect(page.locator(".chosen")).toHaveCount(1);
    await button(page, "Last").click();
    const paperMbps = Number(await page.getByTestId("step-total").getAttribute("data-value"));
    expect(paperMbps).toBeLessThan(optimum() - 50);
    await button(page, "Close the step-through").click();
    await expectTotal(page, paperMbps);
    await edit(page, "Stations", "Hub");
    await finish(page, page.getByRole("button", { name: /^S3/ }));
  });

  test("sum-rate against traffic", async ({ page, site }) => {
    await page.goto(`${site}#lesson-5`);
    const best = await total(page);
    await expect(page.locator(".headline")).toContainText("89.9");
    const select = async (name) => {
      await tab(page, "Traffic");
      await button(page.getByRole("table", { name: "Traffic by link" }), name).click();
    };
    for (const name of ["Relay → Hub", "West → Hub"]) {
      await select(name);
      await newTotal(page, () => page.getByRole("button", { name: /^1: / }).click());
    }
    await select("Hub → Relay");
    await finish(page, page.getByRole("button", { name: /^3: / }));
    await expect(page.locator(".headline")).toContainText("All that the stations ask for");
    expect(await total(page)).toBeLessThan(best);
  });

  test("where a dish goes", async ({ page, site }) => {
    await page.goto(`${site}#lesson-6`);
    const dish = page.getByLabel("A dish here");
    await expect(page.locator(".headline")).toContainText("2 stranded");
    await newTotal(page, () => dish.click());
    await edit(page, "Stations", "Relay");
    await newTotal(page, () => dish.click());
    await expect(page.locator(".headline")).toContainText("2 rescued");
    await expect(page.getByRole("region", { name: "Lesson" })).toContainText("Try it.");
    await newTotal(page, () => dish.click());
    await edit(page, "Stations", "East");
    await finish(page, dish);
  });

  test("pressing Plan completes none", async ({ page, site }) => {
    for (const number of [1, 2, 3, 4, 5, 6]) {
      await page.goto(`${site}#lesson-${number}`);
      await expect(page.getByRole("heading", { name: `Lesson ${number}` })).toBeVisible();
      await total(page);
      if (number === 4) await button(page, "Close the step-through").click();
      await button(page, "Plan").click();
      await expect(page.locator(".toolbar .status")).toHaveText("Saved");
      await total(page);
      await expect(page.locator(".task")).toContainText(/Try it\.|the solver's answer/);
    }
  });
});

test("Learn defines SINR and I/N", async ({ app }) => {
  await button(app, "Learn").click();
  await expect(app.getByRole("term")).toContainText(["SINR", "I/N"]);
});

test("the presentation shows the map and three figures in large type", async ({ app }) => {
  await button(app, "Present").click();
  await expect(canvas(app, "Convergence")).toBeHidden();
  await expect(app.locator(".tile:visible")).toHaveCount(3);
  await expect.poll(async () => (await canvas(app, "Topology").boundingBox()).height).toBeGreaterThan(740);
  expect((await app.getByTestId("sum-rate").boundingBox()).height).toBeGreaterThan(60);
  for (const [name, chart] of [
    ["Footprint", "Beam footprint"],
    ["Convergence", "Convergence"],
  ]) {
    await button(app, name).click();
    await expect.poll(async () => (await canvas(app, chart).boundingBox())?.height).toBeGreaterThan(700);
  }
  await button(app, "Present").click();
  await expect(canvas(app, "Topology")).toBeVisible();
});

test("the step-through can be presented with a clicker", async ({ page, site }) => {
  await page.goto(`${site}#lesson-4`);
  await expect(page.locator(".chosen")).toHaveCount(1);
  await button(page, "Present").click();
  await page.keyboard.press("PageDown");
  await expect(page.getByRole("group", { name: /^Cost/ })).toBeInViewport({ ratio: 1 });
  const fontPx = (selector) =>
    page
      .locator(selector)
      .first()
      .evaluate((own) => parseFloat(getComputedStyle(own).fontSize));
  for (const selector of [".heat td", ".task"]) expect(await fontPx(selector)).toBeGreaterThanOrEqual(19);
  expect((await page.locator(".stage").boundingBox()).y).toBeLessThan(0.25 * 900);
  await page.keyboard.press("PageUp");
  await expect(page.getByRole("heading", { name: "Step 1: the dishes" })).toBeVisible();
});
