// The methods and options of a sandbox.

import assert from "node:assert/strict";
import { once } from "node:events";
import { existsSync, mkdtempSync, readFileSync, writeFileSync } from "node:fs";
import { get } from "node:https";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { ExactNumber, SandboxError, startSandbox } from "feekit-mock";

const FEES = "/crm/v3/objects/fees";
const AMOUNT = "12345678901234567.89"; // A number would make it 12345678901234568.
const FEBRUARY = new Date("2026-02-01T00:00:00Z");
const headers = {
  authorization: "Bearer sandbox-token",
  "addepar-firm": "1",
  "content-type": "application/json",
};

async function start(t, options) {
  const sandbox = await startSandbox(options);
  t.after(() => sandbox.stop());
  return [sandbox, (path, init) => fetch(sandbox.url + path, { headers, ...init })];
}

function feeFixtures(id) {
  const attributes = { name: id, fee_structure: "FLAT", flat_fee_amount: new ExactNumber(AMOUNT) };
  return { addepar: { fees: [{ id, attributes }] } };
}

test("the clock", async (t) => {
  const [sandbox, call] = await start(t);
  assert.equal((await sandbox.clock()).frozen, false);
  assert.deepEqual(await sandbox.freezeClockAt(FEBRUARY), { now: FEBRUARY, frozen: true });
  await sandbox.advanceClock(60);
  assert.equal((await call(FEES)).headers.get("date"), "Sun, 01 Feb 2026 00:01:00 GMT");
  assert.equal((await sandbox.runClockFrom("2026-02-01")).frozen, false);
  await assert.rejects(sandbox.freezeClockAt(new Date("soon")), RangeError);
});

test("faults and the journal", async (t) => {
  const [sandbox, call] = await start(t);
  await sandbox.addFault({ path: FEES, method: "POST", connection: "reset", when: "after" });
  const body = '{"properties": {"hs_label": "Lost", "hs_type": "FIXED", "hs_value": "5"}}';
  await assert.rejects(call(FEES, { method: "POST", body }));
  assert.match(await (await call(`${FEES}?properties=hs_label`)).text(), /Lost/);

  await sandbox.addFault({ path: "/crm/*", status: 503, times: null });
  assert.deepEqual([(await call(FEES)).status, (await call(FEES)).status], [503, 503]);
  assert.equal((await sandbox.faults())[0].path, "/crm/*");
  await sandbox.clearFaults();
  assert.deepEqual(await sandbox.faults(), []);

  const statuses = async (filter) => (await sandbox.requests(filter)).map((each) => each.status);
  assert.deepEqual(await statuses(), [null, 200, 503, 503]);
  assert.deepEqual(await statuses({ method: "GET", after: 3, path: undefined }), [503]);
  await sandbox.clearRequests();
  assert.deepEqual(await statuses(), []);
});

test("a stub keeps its amounts and its text", async (t) => {
  const [sandbox, call] = await start(t);
  const body = { due: [new ExactNumber(AMOUNT), new ExactNumber("1.50"), -2.5], 'é"': "\\1.0" };
  await sandbox.addStub({ path: "/crm/v3/owners/*", body });
  await sandbox.addStub({ path: "/id", body: 2n ** 53n + 1n });
  assert.ok((await (await call("/crm/v3/owners/7")).text()).includes(`[${AMOUNT},1.50,-2.5]`));
  assert.equal(await (await call("/id")).text(), "9007199254740993");
  assert.deepEqual((await sandbox.stubs())[0].body, body);
  await sandbox.clearStubs();
  assert.equal((await call("/crm/v3/owners/7")).status, 501);
  await assert.rejects(sandbox.addStub({ path: "/a", body: { due: NaN } }), /due is NaN/);
  for (const wrong of ['1,"a":2', 1.5]) assert.throws(() => new ExactNumber(wrong), TypeError);
});

test("fixtures, reset, reload and state", async (t) => {
  const file = "-my fees.json";
  writeFileSync(file, '{"stubs": [{"path": "/first"}]}');
  const [sandbox, call] = await start(t, { empty: true, fixtures: [feeFixtures("900"), file] });
  const amounts = async () => (await (await call("/api/v1/fees")).text()).split(AMOUNT).length - 1;
  const stubbed = async () => (await sandbox.stubs()).map((stub) => stub.path);

  await sandbox.addFixtures(feeFixtures("901"));
  assert.equal(await amounts(), 2);
  const state = await sandbox.exportState();
  await sandbox.reset();
  assert.equal(await amounts(), 1);
  await sandbox.importState(state);
  assert.equal(await amounts(), 2);

  writeFileSync(file, '{"stubs": [{"path": "/second"}]}');
  await sandbox.addFixtures(pathToFileURL(file));
  assert.deepEqual(await stubbed(), ["/first", "/second"]);
  await sandbox.reload();
  assert.deepEqual(await stubbed(), ["/second"]);
});

test("warnings and settings", async (t) => {
  const [sandbox, call] = await start(t);
  await sandbox.assertNoWarnings();
  await call("/api/v1/fees?sort=name");
  const [{ code, count }] = await sandbox.warnings();
  assert.deepEqual([code, count], ["sandbox.ignored_parameter", 1]);
  await assert.rejects(sandbox.assertNoWarnings(), /sandbox.ignored_parameter/);
  await sandbox.updateSettings({ allow: [code] });
  await sandbox.assertNoWarnings();
});

test("the options reach the server", async (t) => {
  const dataDir = mkdtempSync("data-");
  const [quirks, allow] = [["addepar.internal_links"], ["sandbox.ignored_key"]];
  const switches = { noAuth: true, rateLimits: true, strict: true, tls: true };
  const [sandbox] = await start(t, { ...switches, now: FEBRUARY, quirks, allow, dataDir });
  assert.deepEqual(await sandbox.clock(), { now: FEBRUARY, frozen: true });
  assert.deepEqual(await sandbox.settings(), {
    auth: false,
    rate_limits: true,
    quirks,
    unknown_parents: "refuse",
    strict: true,
    allow,
  });
  assert.ok(existsSync(`${dataDir}/state.redb`));
  const secure = get(sandbox.tlsUrl + FEES, { ca: readFileSync(sandbox.tlsCaFile) });
  const [response] = await once(secure, "response");
  assert.equal(response.resume().statusCode, 200);
});

test("a refused change rejects with the server's message", async (t) => {
  const [sandbox] = await start(t);
  await assert.rejects(
    sandbox.addFault({ path: FEES, staus: 503 }),
    (error) => error instanceof SandboxError && error.message.includes("staus"),
  );
});
