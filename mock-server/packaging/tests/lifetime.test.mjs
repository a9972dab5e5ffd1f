// How the server's process starts and ends.

import assert from "node:assert/strict";
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { cpSync, mkdtempSync, readdirSync, rmSync } from "node:fs";
import { connect } from "node:net";
import { tmpdir } from "node:os";
import { resolve } from "node:path";
import { test } from "node:test";
import { setTimeout } from "node:timers/promises";
import { startSandbox } from "feekit-mock";

const outside = tmpdir();
process.env.TMPDIR = resolve(mkdtempSync("temporary-"));
const temporaryFiles = () => readdirSync(tmpdir());
const PRINT_URL = `require("feekit-mock").startSandbox().then(({ url }) => console.log(url));`;

async function isListening(url) {
  const socket = connect(new URL(url).port, "127.0.0.1");
  const connected = once(socket, "connect").then(Boolean, () => false);
  return connected.finally(() => socket.destroy());
}

async function assertEnds(url) {
  for (let attempt = 0; await isListening(url); attempt++) {
    assert.ok(attempt < 1500, "the sandbox is still running");
    await setTimeout(20);
  }
}

test("each sandbox has its own port, and leaves nothing", async () => {
  const [first, second] = await Promise.all([startSandbox({ tls: true }), startSandbox()]);
  assert.notEqual(first.url, second.url);
  assert.deepEqual([await isListening(first.url), temporaryFiles().length], [true, 1]);
  await Promise.all([first.stop(), first.stop(), second[Symbol.asyncDispose]()]);
  assert.deepEqual([await isListening(first.url), await isListening(second.url)], [false, false]);
  assert.deepEqual(temporaryFiles(), []);
  await assert.rejects(first.reset(), /has been stopped/);
});

test("a failed start has the server's message", async () => {
  for (const [options, message] of [
    [{ fixtures: "absent.json" }, /cannot read absent.json/],
    [{ fixtures: { adepar: {} } }, /adepar/],
    [{ quirks: "addepar.typo" }, /unknown quirk "addepar.typo"/],
    [{ now: "soon" }, /"soon" is not a time/],
  ]) {
    await assert.rejects(startSandbox(options), { name: "SandboxError", message });
  }
  await assert.rejects(startSandbox({ no_auth: true }), /unknown option "no_auth".*noAuth/);
  assert.deepEqual(temporaryFiles(), []);
});

test("proxies, stray variables and fake timers are ignored", () => {
  const script = `const { startSandbox } = require("feekit-mock");
    require("node:test").mock.timers.enable();
    startSandbox().then(async (sandbox) => {
      const { auth } = await sandbox.settings();
      await sandbox.stop();
      console.log(auth);
    });`;
  const proxy = "http://127.0.0.1:9";
  const env = { NODE_USE_ENV_PROXY: "1", http_proxy: proxy, HTTP_PROXY: proxy };
  for (const name of ["ADMIN_TOKEN", "FIXTURES", "NOW", "PORT"]) env[`FEEKIT_${name}`] = "stray";
  const { stdout, stderr } = spawnSync(process.execPath, ["-e", script], { env, encoding: "utf8" });
  assert.equal(stdout, "true\n", stderr);
});

test("a sandbox that nobody stops lets its parent end, and ends with it", async () => {
  const options = { encoding: "utf8", timeout: 30_000 };
  const { status, stdout } = spawnSync(process.execPath, ["-e", PRINT_URL], options);
  assert.equal(status, 0);
  await assertEnds(stdout);
});

test("it ends when its parent is killed", async (t) => {
  const parent = spawn(process.execPath, ["-e", `${PRINT_URL} process.stdin.resume();`]);
  t.after(() => parent.kill("SIGKILL"));
  const [url] = await once(parent.stdout.setEncoding("utf8"), "data");
  assert.ok(await isListening(url));
  parent.kill("SIGKILL");
  await assertEnds(url);
});

test("a missing platform package is named", (t) => {
  const alone = mkdtempSync(`${outside}/feekit-alone-`);
  t.after(() => rmSync(alone, { recursive: true }));
  cpSync("node_modules/feekit-mock", alone, { recursive: true });
  const { status, stderr } = spawnSync(process.execPath, [`${alone}/lib/launcher.js`, "--version"]);
  assert.equal(status, 1);
  assert.match(String(stderr), /^error: the package feekit-mock-\w+-\w+, which holds the binary/);
});
