import assert from "node:assert/strict";
import { execFile } from "node:child_process";
import { after, test } from "node:test";
import { promisify } from "node:util";

import { flatFee, launchBrowser, setUp, waitForCount } from "./support.js";

const browser = await launchBrowser();
after(() => browser.close());

const rowsOf = (page) => page.getByRole("listbox").getByRole("option");
const regionOf = (page, name) => page.getByRole("region", { name, exact: true });
const journalOf = async (server, prefix = "") =>
  (await server.send("GET", `${prefix}/__sandbox/requests`)).json().requests;
const runInShell = async (command) =>
  (await promisify(execFile)("bash", ["-c", command], { env: { PATH: process.env.PATH } })).stdout;

test("a bad fee appears while the page is open, with its reason", async (t) => {
  const { server, page } = await setUp(t, browser);
  await page.goto(`${server.url}/#requests`);
  await page.getByText("No requests yet").waitFor();

  const refusal = await server.send("POST", "/api/v1/fees", flatFee({ scaling: "SIDEWAYS" }));
  assert.equal(refusal.status, 400);
  await rowsOf(page).filter({ hasText: "POST /api/v1/fees" }).click();

  assert.match(await regionOf(page, "Reason").innerText(), /invalid values.*scaling/);
  assert.match(await regionOf(page, "Request").innerText(), /"scaling": "SIDEWAYS"/);
  assert.match(await regionOf(page, "Response").innerText(), /"errors"/);
  assert.equal((await journalOf(server)).length, 1, "the page itself left no entry");
});

test("filters narrow the list, and a reset empties it", async (t) => {
  const { server, page } = await setUp(t, browser);
  await server.send("GET", "/api/v1/fees/1");
  await server.send("GET", "/api/v1/fees/99");
  await server.send("GET", "/v1/sub_accounts/acc_nobody/fee_configurations");
  await page.goto(server.url);
  await waitForCount(rowsOf(page), 3);

  await page.getByRole("combobox", { name: "Status" }).selectOption("4xx");
  await waitForCount(rowsOf(page), 2);
  await page.getByRole("combobox", { name: "Vendor" }).selectOption("Addepar");
  await waitForCount(rowsOf(page), 1);
  assert.match(await rowsOf(page).innerText(), /fees\/99/);

  await server.send("POST", "/__sandbox/reset");
  await page.getByText("No requests yet").waitFor();
});

test("markup in a fee's name stays text, and its amount keeps every digit", async (t) => {
  const { server, page } = await setUp(t, browser);
  const name = "<img src=x onerror=alert(1)><b>bold</b>";
  const body = JSON.stringify(flatFee({ name })).replace("250", "999999999999999.99");
  assert.equal((await server.send("POST", "/api/v1/fees", body)).status, 201);
  await server.send("POST", "/api/v1/fees", flatFee({ [name]: 1 }));
  const parsed = page.locator("main img, main b:text('bold'), dialog img");

  await page.goto(server.url);
  await regionOf(page, "Reason").getByText(name).waitFor();
  await rowsOf(page).last().click();
  const sent = await regionOf(page, "Request").innerText();
  assert.ok(sent.includes(name) && sent.includes("999999999999999.99"), sent);
  assert.equal(await parsed.count(), 0);

  await page.getByRole("link", { name: "Data" }).click();
  const row = page.getByRole("row").filter({ hasText: name });
  await row.getByText("999999999999999.99").waitFor();
  await row.getByRole("button").click();
  await page.getByRole("dialog").getByText(name).waitFor();
  assert.equal(await parsed.count(), 0);
});

test("the curl sends the same bytes to the same sandbox, with good credentials", async (t) => {
  const { server, page } = await setUp(t, browser);
  const fee = flatFee({ name: "it's $(echo no) `echo no` \\ é!" });
  const wrong = { authorization: "Bearer wrong", "x-sandbox": "job-7", "x-note": "a'b" };
  for (const indent of [2, "\t"]) {
    const body = JSON.stringify(fee, null, indent);
    await server.send("POST", "/s/job-7/__sandbox/reset");
    assert.equal((await server.send("POST", "/api/v1/fees", body, wrong)).status, 401);

    await page.goto(`${server.url}/s/job-7`);
    await runInShell(await regionOf(page, "Repeat").locator("pre").textContent());
    const { status, request } = (await journalOf(server, "/s/job-7")).at(-1);
    assert.deepEqual([status, request.body, request.headers["x-note"]], [201, body, "a'b"]);
  }
});

test("the curl restores a masked client, and says what it cannot repeat", async (t) => {
  const { server, page } = await setUp(t, browser);
  await server.send("POST", "/oauth/token", { client_id: "mine", client_secret: "hunter2" });
  await server.send("GET", "/restapi/firms/TESTFIRMID/billingplans");
  await server.send("POST", "/api/v1/fees", flatFee({ description: "x".repeat(9000) }));
  await server.send("PUT", "/api/v1/fees/1", { password: "hunter2" });
  await page.goto(server.url);
  const repeat = regionOf(page, "Repeat");

  for (const [row, note] of ["secret was masked", "cut at 8 KiB", "--no-auth"].entries()) {
    await rowsOf(page).nth(row).click();
    await repeat.getByText(note).waitFor();
  }
  await rowsOf(page).last().click();
  assert.match(await runInShell(await repeat.locator("pre").textContent()), /access_token/);
});

test("the first visit gives requests that work, and the OpenAPI files", async (t) => {
  const { server, page } = await setUp(t, browser, {
    flags: ["--no-auth"],
    permissions: ["clipboard-read", "clipboard-write"],
  });
  await page.goto(server.url);
  await regionOf(page, "Addepar").getByText(`${server.url}/api`, { exact: true }).waitFor();
  const vendors = ["Addepar", "Folio", "HubSpot", "JustiFi"];
  for (const vendor of vendors) {
    await page.getByRole("button", { name: `Copy a request to ${vendor}` }).click();
    await runInShell(await page.evaluate(() => navigator.clipboard.readText()));
    const link = await regionOf(page, vendor).getByRole("link").getAttribute("href");
    assert.equal(link, `${server.url}/__sandbox/openapi/${vendor.toLowerCase()}.json`);
  }
  assert.deepEqual(
    (await journalOf(server)).map(({ vendor, status }) => [vendor, status]),
    vendors.map((vendor) => [vendor.toLowerCase(), 200]),
  );
});

test("a keyboard reaches a request and leaves it, on a narrow screen", async (t) => {
  const { server, page } = await setUp(t, browser, { viewport: { width: 390, height: 800 } });
  for (const id of [97, 98, 99]) await server.send("GET", `/api/v1/fees/${id}`);
  await page.goto(server.url);
  await waitForCount(rowsOf(page), 3);
  const focused = page.locator("[role=option]:focus");

  for (let presses = 0; (await focused.count()) === 0; presses += 1) {
    assert.ok(presses < 15, "Tab reaches the list");
    await page.keyboard.press("Tab");
  }
  await page.keyboard.press("ArrowDown");
  await server.send("GET", "/api/v1/fees/1");
  await waitForCount(rowsOf(page), 4);
  await page.keyboard.press("Enter");
  await page.getByRole("heading", { name: "GET /api/v1/fees/98" }).waitFor();
  await page.keyboard.press("Escape");
  assert.match(await focused.innerText(), /fees\/98/);
});
