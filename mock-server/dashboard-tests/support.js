// A real feekit-mock and a real Chromium for each test, and a check that the page stayed clean.

import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { resolve } from "node:path";
import { createInterface } from "node:readline";

import { chromium } from "playwright-core";

const TARGET = process.env.CARGO_TARGET_DIR ?? resolve(import.meta.dirname, "../../target");
const HEADERS = { authorization: "Bearer sandbox-token", "addepar-firm": "1" };

export const launchBrowser = () =>
  chromium.launch({
    executablePath:
      process.env.CHROMIUM ?? execFileSync("sh", ["-c", "command -v chromium"]).toString().trim(),
    args: [
      "--disable-gpu",
      "--disable-quic",
      "--no-first-run",
      "--disable-background-networking",
      "--disable-component-update",
      "--disable-sync",
    ],
  });

export async function startServer(flags = [], port = 0) {
  const standard = ["--port", String(port), "--quiet", "--now", "2026-02-01T09:30:00Z"];
  const child = spawn(resolve(TARGET, "debug/feekit-mock"), [...standard, ...flags], {
    stdio: ["ignore", "pipe", "inherit"],
  });
  const exited = once(child, "exit");
  const failed = exited.then(([code]) => assert.fail(`feekit-mock exited with ${code}`));
  const [banner] = await Promise.race([once(createInterface(child.stdout), "line"), failed]);
  const url = /http:\/\/\S+/.exec(banner)[0];
  return {
    url,
    port: new URL(url).port,
    async stop() {
      child.kill();
      await exited;
    },
    /** Sends a request as an app would. A string is sent as it is. */
    async send(method, path, body, headers = {}) {
      const type = path.includes("/api/v1/") ? "application/vnd.api+json" : "application/json";
      const response = await fetch(url + path, {
        method,
        headers: { ...HEADERS, "content-type": type, ...headers },
        body: typeof body === "string" ? body : JSON.stringify(body),
      });
      const text = await response.text();
      return { status: response.status, text, json: () => JSON.parse(text) };
    },
  };
}

/**
 * Starts a server and opens a blank tab. The test fails on a script error, a breach of the
 * Content-Security-Policy, a request to another host, or a console error that it did not expect.
 */
export async function setUp(t, browser, { flags, expectedError, ...options } = {}) {
  const server = await startServer(flags);
  const page = await browser.newPage({ viewport: { width: 1366, height: 800 }, ...options });
  const problems = [];
  t.after(async () => {
    const seen = [...problems];
    await page.close();
    await server.stop();
    assert.deepEqual(seen, []);
  });
  page.on("pageerror", (error) => problems.push(error.message));
  page.on("console", (message) => {
    const isProblem = message.type() === "error" && !expectedError?.test(message.text());
    if (isProblem) problems.push(message.text());
  });
  page.on("request", (request) => {
    if (!/^(blob:)?http:\/\/127\.0\.0\.1:/.test(request.url())) problems.push(request.url());
  });
  await page.addInitScript(() =>
    addEventListener("securitypolicyviolation", (event) => console.error(event.violatedDirective)),
  );
  return { server, page };
}

export const flatFee = (attributes) => ({
  data: {
    type: "fees",
    attributes: {
      name: "Annual review",
      fee_type: "Planning",
      fee_structure: "FLAT",
      flat_fee_amount: 250,
      flat_fee_apply_to: "BILLABLE_PORTFOLIO",
      scaling: "EVEN",
      margin_handling_method: "USE_VALUE",
      asset_valuation: { method: "ON_BILL_DATE", adjustment_type: "NONE", accrual_type: "NONE" },
      ...attributes,
    },
  },
});

/** Waits until exactly so many elements match. */
export async function waitForCount(locator, count) {
  if (count > 0) await locator.nth(count - 1).waitFor({ state: "attached" });
  await locator.nth(count).waitFor({ state: "detached" });
}
