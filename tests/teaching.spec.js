import {
  button,
  canvas,
  cli,
  expect,
  expectTotal,
  exported,
  newTotal,
  tab,
  test,
  total,
} from "./support/skyhop.js";

test("the step-through goes both ways, and ends on the plan of --method paper", async ({ app }) => {
  await tab(app, "Learn");
  await button(app, "Step through the method").click();
  const stepper = app.getByRole("region", { name: "Step-through" });
  await expect(stepper.locator(".chosen")).toHaveCount(3);
  await button(app, "Forward").click();
  await button(app, "Forward").click();
  await expect(stepper.locator(".heat").first().locator("tbody tr")).toHaveCount(28 - 8);
  await button(app, "Back").click();
  await expect(stepper.locator(".heat").first().locator("tbody tr")).toHaveCount(28);
  await expect(stepper.locator(".chosen")).toHaveCount(3 * 8);
  await button(app, "Last").click();
  const paper = cli("plan", "examples/helsinki.csv", "--method", "paper");
  expect(Number(await app.getByTestId("step-total").getAttribute("data-value"))).toBeCloseTo(paper.total, 6);
  await app.getByRole("button", { name: /Take this plan/ }).click();
  await expectTotal(app, paper.total);
  expect(cli("score", (await exported(app, "Link table (CSV)")).path).links).toEqual(paper.links);
});

test("each lesson shows what it says", async ({ page, site }) => {
  const optimum = cli("plan", "examples/lecture.csv", "--method", "exact", "--set", "carriers.count=4");
  const loudest = page.getByRole("table", { name: "Strongest interferers" }).locator("tbody tr").first();
  const scoreBesideOptimum = () =>
    expect(page.locator(".headline")).toContainText(
      `${optimum.total.toFixed(0).replace(/(\d{3})$/, "\u202f$1")} Mbit/s.`,
    );

  await page.goto(`${site}#lesson-1`);
  await expect(page.locator(".badge")).toHaveText("Not legal: 1 violation");
  await expect(loudest).toContainText("Relay → East");
  await scoreBesideOptimum();

  await page.getByRole("link", { name: "Next lesson" }).click();
  await expect(loudest).toContainText("South → Hub");
  await expect(page.locator(".badge")).toHaveText("Legal");
  const harmed = await total(page);
  expect(await newTotal(page, () => page.getByRole("button", { name: /^S3/ }).click())).toBeGreaterThan(
    harmed + 50,
  );

  await page.getByRole("link", { name: "Next lesson" }).click();
  await expect(canvas(page, "Worst link against carriers")).toBeAttached();

  await page.getByRole("link", { name: "Next lesson" }).click();
  await expect(page.getByRole("heading", { name: "Step 1: the dishes" })).toBeVisible();
  await expect(page.locator(".chosen")).toHaveCount(1);
  await button(page, "Last").click();
  expect(Number(await page.getByTestId("step-total").getAttribute("data-value"))).toBeLessThan(
    optimum.total - 50,
  );
});

test("the presentation shows the map and three figures in large type", async ({ app }) => {
  await button(app, "Present").click();
  await expect(canvas(app, "Convergence")).toBeHidden();
  await expect(app.locator(".tile:visible")).toHaveCount(3);
  await expect.poll(async () => (await canvas(app, "Topology").boundingBox()).width).toBeGreaterThan(1300);
  expect((await app.getByTestId("sum-rate").boundingBox()).height).toBeGreaterThan(60);
  await button(app, "Present").click();
  await expect(canvas(app, "Convergence")).toBeVisible();
});
