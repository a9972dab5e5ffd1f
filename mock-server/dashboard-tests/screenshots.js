// Saves a picture of every view, light and dark, wide and narrow: node screenshots.js DIRECTORY

import { join } from "node:path";

import { flatFee, launchBrowser, startServer } from "./support.js";

const directory = process.argv[2];
if (!directory) throw new Error("usage: node screenshots.js DIRECTORY");

const server = await startServer();
const browser = await launchBrowser();
try {
  await sendTraffic();
  const { vendors } = (await server.send("GET", "/__sandbox/info")).json();
  const tables = vendors.flatMap((vendor) =>
    vendor.collections.map(({ name }) => `data/${vendor.name}/${name}`),
  );
  for (const colorScheme of ["light", "dark"]) {
    for (const width of [1280, 390]) {
      const page = await browser.newPage({ colorScheme, viewport: { width, height: 800 } });
      for (const view of ["requests", "warnings", "controls", "start", ...tables]) {
        await page.goto("about:blank");
        await page.goto(`${server.url}/#${view}`);
        await page.getByText("Live", { exact: true }).waitFor();
        const name = `${view.replaceAll("/", "-")}-${colorScheme}-${width}.png`;
        await page.screenshot({ path: join(directory, name) });
      }
      await page.close();
    }
  }
} finally {
  await browser.close();
  await server.stop();
}

async function sendTraffic() {
  const rates = "/v1/sub_accounts/acc_demo/fee_configurations";
  const client = { client_id: "sandbox-client", client_secret: "sandbox-secret" };
  const fault = { method: "POST", path: "/v1/sub_accounts/*", status: 503, when: "after" };
  const rate = { variable_rate: 3.25, effective_start: "2026-04-01T00:00:00Z" };
  const fee = { properties: { hs_label: "Rush order", hs_type: "FIXED", hs_value: "19.90" } };
  await server.send("POST", "/__sandbox/faults", fault);
  await server.send("POST", "/__sandbox/faults", { path: "/crm/*", status: 429, skip: 20 });
  for (const request of [
    ["GET", "/api/v1/fees"],
    ["POST", "/api/v1/fees", flatFee()],
    ["GET", "/restapi/firms/TESTFIRMID/billingplans"],
    ["POST", "/crm/v3/objects/fees", fee],
    ["PUT", "/crm/v4/objects/fees/512/associations/default/quotes/123456"],
    ["POST", "/oauth/token", client],
    ["POST", `${rates}/amex_brand_ecomm`, rate],
    ["GET", rates],
    ["GET", "/api/v1/fees?limit=2"],
    ["POST", "/api/v1/fees", flatFee({ scaling: "MONTHLY" })],
    ["GET", "/api/v1/fee_schedules/1"],
  ]) {
    await server.send(...request);
    await server.send("POST", "/__sandbox/clock/advance", { seconds: 2 });
  }
}
