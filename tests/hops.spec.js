import { readFileSync } from "node:fs";
import {
  button,
  canvas,
  edit,
  expect,
  exported,
  newTotal,
  tab,
  test,
  total,
  upload,
} from "./support/skyhop.js";

test("the inspector opens with its reason, then the profile and the budget, then the carriers", async ({
  app,
}) => {
  await app.getByRole("button", { name: /Weakest link/ }).click();
  const inspector = app.getByRole("region", { name: "Inspector" });
  await expect(inspector.locator("p").first()).toContainText(/^It (works|is healthy)/);
  await expect(inspector.getByRole("heading")).toContainText([
    "→",
    "Path profile",
    "Budget",
    "Strongest interferers",
    "On each carrier",
  ]);
  await expect(canvas(app, "Path profile")).toBeInViewport({ ratio: 1 });
  const { width, height } = await canvas(app, "Path profile").boundingBox();
  expect(Math.min(width / 560, height / 260)).toBeGreaterThanOrEqual(1);
});

test("an antenna is dragged in the profile, or moved by keyboard, as one step for both directions", async ({
  app,
}) => {
  await app.getByRole("button", { name: /Weakest link/ }).click();
  const handle = app.getByRole("slider").first();
  const before = Number(await handle.getAttribute("aria-valuenow"));
  await handle.hover();
  const { x, y, width, height } = await handle.boundingBox();
  await app.mouse.down();
  await app.mouse.move(x + width / 2, y + height / 2 - 25, { steps: 3 });
  await expect.poll(async () => Math.abs((await handle.boundingBox()).y - (y - 25))).toBeLessThan(3);
  await newTotal(app, () => app.mouse.up());
  const field = app.getByLabel("Transmitting antenna");
  const raised = Number(await field.inputValue());
  expect(raised).toBeGreaterThan(before + 2);
  await newTotal(app, () => handle.press("ArrowDown"));
  await expect(field).toHaveValue(String(raised - 1));
  await button(app, "Undo").click();
  await button(app, "Undo").click();
  await expect(field).toHaveValue(String(before));
});

test("each hop's sheet prints on one page, with the user's own columns", async ({ app, context }) => {
  const [header, ...rows] = readFileSync("examples/helsinki.csv", "utf8").trim().split("\n");
  const table = [`${header},remark`, ...rows.map((row, at) => `${row},${`note ${at} `.repeat(20)}`)].join(
    "\n",
  );
  await upload(app, "noted.csv", table);
  await button(app, "Use this import").click();
  await newTotal(app, () => button(app, "Operator rules").click());
  const printed = await context.newPage();
  await printed.setContent(String((await exported(app, "Hop sheets (HTML)")).bytes));
  const first = printed.locator("section").first();
  for (const part of [
    new Date().toLocaleDateString("sv"),
    "EIRP",
    "Earth's bulge",
    "Availability by modulation",
    "remark note 0",
  ])
    await expect(first).toContainText(part);
  for (const format of ["A4", "Letter"])
    expect(String(await printed.pdf({ format })).match(/\/Type \/Page\b/g), format).toHaveLength(14);
});

test("a table is searched, and filtered to the links under target", async ({ app }) => {
  await tab(app, "Links");
  const rows = app.getByRole("table", { name: "Links" }).locator("tbody tr");
  await app.getByLabel("Search in Links").fill("haaga ILMALA");
  await expect(rows).toHaveCount(2);
  await app.getByLabel("Search in Links").clear();
  await edit(app, "Links", "Haaga");
  await app.getByLabel("Power (dBW)").fill("-85");
  await newTotal(app, () => app.keyboard.press("Enter"));
  await total(app);
  await app.getByLabel("Show the links").selectOption("Under target");
  await expect(rows).toHaveText([/^HaagaIlmala/]);
  await expect(app.locator(".reason")).toContainText("too long for its power");
});
