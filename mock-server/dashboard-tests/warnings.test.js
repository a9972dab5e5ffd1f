import assert from "node:assert/strict";
import { after, test } from "node:test";

import { launchBrowser, setUp, waitForCount } from "./support.js";

const browser = await launchBrowser();
after(() => browser.close());

const CODE = "sandbox.ignored_parameter";

test("a request with a warning is marked, and can be filtered for", async (t) => {
  const { server, page } = await setUp(t, browser);
  await server.send("GET", "/api/v1/fees?limit=2");
  await server.send("GET", "/api/v1/fees/1");
  await page.goto(`${server.url}/#requests`);
  const rows = page.getByRole("listbox").getByRole("option");
  await waitForCount(rows, 2);

  await page.getByRole("combobox", { name: "Status" }).selectOption("With a warning");
  await waitForCount(rows, 1);
  assert.ok((await rows.innerText()).includes(`Warning: ${CODE}`));
  const detail = await page.getByRole("region", { name: "Warnings" }).innerText();
  assert.match(detail, /did you mean `page\[limit\]`/);
});

test("warnings are listed by code with their advice, and a code can be allowed", async (t) => {
  const { server, page } = await setUp(t, browser, { flags: ["--strict"] });
  await page.goto(`${server.url}/#warnings`);
  await page.getByText("No warnings since the last reset").waitFor();

  const doubtful = () => server.send("GET", "/api/v1/fees?sort=name");
  assert.equal((await doubtful()).status, 400);
  await doubtful();
  const card = page.getByRole("region", { name: CODE });
  await card.getByText("2 requests, most recently GET /api/v1/fees").waitFor();
  assert.match(await card.innerText(), /ignored the parameter `sort`\.\s+Correct the name/);

  await card.getByRole("button", { name: "Allow in strict mode" }).click();
  await card.getByRole("button", { name: "Stop allowing" }).waitFor();
  assert.equal((await doubtful()).status, 200);
});
