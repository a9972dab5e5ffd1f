// What the checks of HubSpot's Node client share.

import assert from "node:assert/strict";
import { log } from "node:console";
import { randomUUID } from "node:crypto";
import { readFile } from "node:fs/promises";
import process from "node:process";
import { URL } from "node:url";

import { expect, loopbackOrigin } from "./support.js";

/** @type {(name: string) => Promise<any>} */
export const readJson = async (name) => JSON.parse(await readFile(new URL(name, import.meta.url), "utf8"));

/** @type {(url: string, method: string, route: string, body?: unknown) => Promise<string>} */
async function control(url, method, route, body) {
  const response = await fetch(`${url}/__sandbox/${route}`, { method, body: JSON.stringify(body) });
  const text = await response.text();
  assert.ok(response.ok, text);
  return text;
}

/**
 * Moves the sandbox's clock past the time that a write takes to show in a search.
 * @type {(url: string) => Promise<unknown>}
 */
export const waitForSearch = (url) => control(url, "POST", "clock/advance", { seconds: 30 });

/**
 * Runs `check` with quirks off and then on, and requires that it raise no warning.
 * Each run gets the URL of a new sandbox on the server that the command line names.
 * @type {(check: (url: string) => Promise<void>) => Promise<void>}
 */
export async function run(check) {
  const server = loopbackOrigin(process.argv[2] ?? "");
  for (const quirks of [[], ["all"]]) {
    log(`-- quirks: [${quirks}]`);
    const url = `${server}/s/hubspot-${randomUUID()}`;
    try {
      await control(url, "POST", "fixtures", await readJson("hubspot_fixtures.json"));
      await control(url, "PATCH", "settings", { quirks });
      await check(url);
      expect("no warnings", JSON.parse(await control(url, "GET", "warnings")).warnings, []);
    } finally {
      await fetch(`${url}/__sandbox`, { method: "DELETE" });
    }
  }
}
