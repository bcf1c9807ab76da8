import {
  button,
  cli,
  downloaded,
  expect,
  expectTotal,
  newTotal,
  saved,
  setSetting,
  tab,
  test,
  upload,
} from "./support/skyhop.js";

test("the view and the theme outlast a reload", async ({ app }) => {
  await newTotal(app, () => upload(app, "examples/lecture.csv"));
  await saved(app);
  await tab(app, "Stations");
  await button(app, "Dark").click();
  await app.reload();
  await expect(button(app, "Stations")).toHaveAttribute("aria-pressed", "true");
  await expect(app.locator("html")).toHaveAttribute("data-theme", "dark");
});

test("a change is saved even if a link is opened at once", async ({ app }) => {
  await newTotal(app, () => app.evaluate(() => (location.hash = "example-hills")));
  await app.locator(".toolbar .name").click();
  // The first change starts a slow save, of the terrain. The second has to wait for it.
  await app.getByLabel("This project's name").evaluate((input) => {
    for (const name of ["First", "Second"]) {
      input.value = name;
      input.dispatchEvent(new Event("change"));
    }
    location.hash = "example-lecture";
  });
  await expect(app.locator(".toolbar .name")).toContainText("Lecture");
  await expect(async () => {
    await app.keyboard.press("Escape");
    await button(app, "Examples").click();
    await expect(button(app, "Second")).toBeVisible({ timeout: 1000 });
  }).toPass();
});

test("a project whose entry is damaged still opens", async ({ app }) => {
  const mbps = await newTotal(app, () => upload(app, "examples/lecture.csv"));
  await saved(app);
  await app.evaluate(async () => {
    const done = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
    const entries = (await done(indexedDB.open("skyhop")))
      .transaction("entries", "readwrite")
      .objectStore("entries");
    await done(entries.put("damaged", (await done(entries.getAllKeys()))[0]));
  });
  await app.reload();
  await expectTotal(app, mbps);
});

test("two tabs on one project each keep their own version", async ({ app, context, site }) => {
  const start = await newTotal(app, () => upload(app, "examples/lecture.csv"));
  await saved(app);
  const other = await context.newPage();
  await other.goto(site);
  await expectTotal(other, start);
  const totals = [];
  for (const [page, count] of [
    [app, "3"],
    [other, "4"],
  ]) {
    totals.push(await newTotal(page, () => setSetting(page, "carriers.count", count)));
    await saved(page);
  }
  await expect(other.getByText("changed in another tab")).toBeVisible();
  await expect(other.locator(".toolbar .name")).toHaveText("lecture (copy)");
  for (const [index, page] of [app, other].entries()) {
    await page.reload();
    await expectTotal(page, totals[index]);
  }
});

test("saved data that cannot be read is offered for download, and never overwritten", async ({ app }) => {
  await newTotal(app, () => upload(app, "examples/lecture.csv"));
  await saved(app);
  const stored = (damage) =>
    app.evaluate(async (damage) => {
      const done = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
      const files = (await done(indexedDB.open("skyhop")))
        .transaction("files", "readwrite")
        .objectStore("files");
      if (damage)
        await done(files.put(new TextEncoder().encode(damage), (await done(files.getAllKeys()))[0]));
      return (await done(files.getAll())).map((bytes) => new TextDecoder().decode(bytes));
    }, damage);
  await stored("{ damaged");
  await app.reload();
  expect(String((await downloaded(app, button(app, "Download the saved data"))).bytes)).toBe("{ damaged");
  await newTotal(app, () => setSetting(app, "carriers.count", "6"));
  await saved(app);
  expect(await stored()).toEqual(["{ damaged", expect.stringContaining("skyhop-project")]);
});

for (const [state, owner, method] of [
  ["full", "IDBObjectStore", "put"],
  ["blocked", "IDBFactory", "open"],
]) {
  test(`a ${state} store is reported`, async ({ page, site }) => {
    await page.addInitScript(
      ([owner, method]) => {
        window[owner].prototype[method] = () => {
          throw new DOMException("refused", "QuotaExceededError");
        };
      },
      [owner, method],
    );
    await page.goto(site);
    const mbps = await newTotal(page, () => setSetting(page, "carriers.count", "6"));
    await expect(page.getByRole("alert")).toContainText("Your work is not being saved");
    await expect(page.locator(".toolbar .status")).toHaveText("Not saved");
    // The work is still on offer after a link has taken its place on screen.
    await newTotal(page, () => page.evaluate(() => (location.hash = "example-lecture")));
    const file = await downloaded(page, button(page, "Download the project file"));
    expect(cli("score", file.path).total).toBeCloseTo(mbps, 6);
  });
}
