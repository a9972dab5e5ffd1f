import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { after, test } from "node:test";

import { launchBrowser, setUp, waitForCount } from "./support.js";

const browser = await launchBrowser();
after(() => browser.close());

const press = (page, name) => page.getByRole("button", { name, exact: true }).click();

test("moving the clock changes the active rate, and moves the line at now", async (t) => {
  const { server, page } = await setUp(t, browser);
  const rate = (text) => page.getByRole("button", { name: `processing_ecomm: ${text}` });
  const nowIsWithin = async (span) => {
    await span.waitFor();
    await page.evaluate(() => new Promise(requestAnimationFrame));
    const [bar, line] = [await span.boundingBox(), await page.locator(".now").boundingBox()];
    assert.ok(bar.x < line.x && line.x < bar.x + bar.width);
  };
  await page.goto(`${server.url}/#data/justifi/sub_accounts`);
  await rate("3.10% + 35¢, retired").waitFor();
  await rate("2.70% + 30¢, scheduled").waitFor();
  await nowIsWithin(rate("2.90% + 30¢, active"));

  await press(page, "+30 days");
  await rate("2.90% + 30¢, retired").waitFor();
  await nowIsWithin(rate("2.70% + 30¢, active"));
  await rate("2.70% + 30¢, active").press("Enter");
  await page.getByRole("dialog").getByText('"variable_rate": 2.70,').waitFor();
});

test("the clock can be set, advanced and unfrozen, and a bad time is explained", async (t) => {
  const { server, page } = await setUp(t, browser, { expectedError: /status of 400/ });
  const clock = page.getByRole("region", { name: "Clock" });
  await page.goto(`${server.url}/#controls`);

  await page.getByLabel("Set to").fill("soon");
  await page.keyboard.press("Enter");
  await page.getByText('"soon" is not a time').waitFor();
  await page.getByLabel("Set to").fill("2027-05-06");
  await page.keyboard.press("Enter");
  await clock.getByText("2027-05-06 00:00:00 UTC").waitFor();
  await page.getByLabel("Advance by").fill("3");
  await page.keyboard.press("Enter");
  await clock.getByText("2027-05-09 00:00:00 UTC").waitFor();

  await press(page, "Unfreeze");
  await page.getByRole("button", { name: "Freeze", exact: true }).waitFor();
  assert.equal((await server.send("GET", "/__sandbox/clock")).json().frozen, false);
});

test("faults are added and cleared", async (t) => {
  const { server, page } = await setUp(t, browser);
  await page.goto(`${server.url}/#controls`);
  const faults = page.getByRole("region", { name: "Faults" });
  await faults.getByLabel("Path").fill("/api/*");
  await faults.getByLabel("Times").fill("2");
  await press(page, "Add fault");
  await page.getByText("2 left").waitFor();

  assert.equal((await server.send("GET", "/api/v1/fees")).status, 503);
  await page.getByText("1 left").waitFor();
  await press(page, "Clear all");
  await page.getByText("No faults.").waitFor();
  assert.equal((await server.send("GET", "/api/v1/fees")).status, 200);
});

test("settings and quirks reach the export, and reset asks first", async (t) => {
  const { server, page } = await setUp(t, browser);
  const settings = async () => (await server.send("GET", "/__sandbox/settings")).json();
  await page.goto(`${server.url}/#controls`);
  await page.getByRole("switch", { name: "Check credentials", checked: true }).waitFor();
  const quirks = ["addepar.internal_links", "folio.billing_plan_type"];
  const lastSaved = page.waitForResponse((response) =>
    response.request().postData()?.includes("auth"),
  );
  for (const name of [...quirks, "Check credentials"]) {
    await page.getByRole("switch", { name }).press("Space");
  }
  await lastSaved;

  const download = page.waitForEvent("download");
  await press(page, "Export");
  const exported = await readFile(await (await download).path(), "utf8");
  assert.equal(exported, (await server.send("GET", "/__sandbox/state")).text);
  assert.deepEqual(JSON.parse(exported).settings.quirks, quirks);

  await press(page, "Reset…");
  await page.keyboard.press("Enter");
  await page.getByRole("dialog").waitFor({ state: "detached" });
  assert.equal((await settings()).auth, false);
  await press(page, "Reset…");
  await press(page, "Reset");
  await page.getByRole("switch", { name: "Check credentials", checked: true }).waitFor();
  assert.deepEqual((await settings()).quirks, []);
});

test("tables turn their pages and go to an id", async (t) => {
  const { server, page } = await setUp(t, browser, {
    flags: ["--empty"],
    expectedError: /status of 400/,
  });
  const fees = Array.from({ length: 60 }, (_, index) => ({
    id: String(index + 1),
    attributes: { name: `Fee ${index + 1}`, fee_structure: "FLAT" },
  }));
  await server.send("POST", "/__sandbox/fixtures", { addepar: { fees } });
  const rows = page.locator("tbody tr");
  const startsAt = (id) => rows.first().getByText(`Fee ${id}`, { exact: true }).waitFor();
  await page.goto(`${server.url}/#data`);
  await page.getByText("60 in all").waitFor();

  for (const [step, id] of Object.entries({ Next: 26, Last: 51, Previous: 26, First: 1 })) {
    await press(page, step);
    await startsAt(id);
  }
  await page.getByLabel("Go to id").fill("58");
  await page.keyboard.press("Enter");
  await waitForCount(rows, 3);
  await page.getByLabel("Go to id").fill("x");
  await page.keyboard.press("Enter");
  await page.getByText("whole numbers").waitFor();
});
