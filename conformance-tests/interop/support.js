// What the checks of Node clients share.

import assert from "node:assert/strict";
import { log } from "node:console";
import { isIPv4 } from "node:net";
import process from "node:process";
import { URL } from "node:url";

/** @type {(text: string) => string} */
export function loopbackOrigin(text) {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  const host = url?.hostname ?? "";
  const local = ["localhost", "[::1]"].includes(host) || (isIPv4(host) && host.startsWith("127."));
  if (url?.protocol !== "http:" || !local) {
    process.stderr.write(`"${text}" is not an http:// URL on loopback\n`);
    process.exit(2);
  }
  return url.origin;
}

/** @type {(what: string, received: unknown, expected: unknown) => void} */
export function expect(what, received, expected) {
  assert.deepEqual({ [what]: received }, { [what]: expected });
  log(`ok ${what}`);
}
