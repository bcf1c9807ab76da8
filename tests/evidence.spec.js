// What the figures rest on: guesses, measured levels, and ground that is not known.
import { button, canvas, edit, expect, newTotal, shared, tab, test, upload } from "./support/skyhop.js";

// Three hops of 1 km with no gains. At 6 dBm and twice 38 dBi each would have −35.54 and −36.02 dBm.
const MEASURED = `tx_name,tx_lat,tx_lon,rx_name,rx_lat,rx_lon,power_dbw,freq_mhz,bandwidth_mhz,measured_dbm
A,60,25,B,60.008976,25,-24,17975,55,-41.6
B,60.008976,25,A,60,25,-24,18985,55,-42.1
C,60,25.5,D,60.008976,25.5,-24,17975,55,-33.6
D,60.008976,25.5,C,60,25.5,-24,18985,55,-34.1
E,60,26,F,60.008976,26,-24,17975,55,-85.6
F,60.008976,26,E,60,26,-24,18985,55,-86.1`;

async function open(page, ...file) {
  await newTotal(page, () => upload(page, ...file));
  await button(page, "Use this import").click();
}

test("the gains are fitted to the measured levels, but for a hop that is far too weak", async ({ app }) => {
  await expect(button(app.getByRole("navigation"), "Evidence")).toBeHidden();
  await open(app, "measured.csv", MEASURED);
  await tab(app, "Evidence");
  const guesses = app.getByRole("region", { name: "Guesses" });
  const rows = app.getByRole("table", { name: "Hops that differ most" }).locator("tbody tr");
  await expect(guesses).toContainText("antenna gains on 6");
  await expect(canvas(app, "Predicted against measured")).toBeVisible();
  await expect(rows).toContainText([/E – F.*-50\.1/, /A – B.*-6\.1/, /C – D.*1\.9/]);

  await button(app, "Fit the gains").click();
  await expect(guesses).toContainText("antenna gains on 2");
  await expect(rows).toContainText([/E – F.*-50\.1assumed/, /0\.0fitted/, /0\.0fitted/]);
  await expect(app.getByRole("table", { name: /cannot be fitted/ })).toContainText(/E – F.*implausibly low/);
  await expect(button(app, "Fit the gains")).toBeHidden();
  await button(app, "Undo").click();
  await expect(guesses).toContainText("antenna gains on 6");
});

test("a void and the terrain's edge are neither clear nor blocked", async ({ app }) => {
  const [hops, terrain] = [shared("gis/void-and-edge-hops.csv"), shared("gis/void-and-edge.tif")];
  await open(app, hops);
  await newTotal(app, () => upload(app, terrain));
  const inspector = app.getByRole("region", { name: "Inspector" });
  for (const link of ["A → B", "C → D"]) {
    await edit(app, "Links", link[0]);
    await expect(inspector.getByRole("heading").first()).toContainText(link);
    await expect(inspector).toContainText(/The ground is not known .* neither clear nor blocked/);
    await expect(inspector).not.toContainText(/blocks it|Raise them/);
  }
  await tab(app, "Violations");
  await expect(app.getByRole("region", { name: "Verdict" })).toContainText("not known under 4 links");
});
