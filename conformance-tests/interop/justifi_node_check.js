// Drives a sandbox with @justifi/justifi-node, JustiFi's Node client, unmodified.
//
// Usage: node justifi_node_check.js http://127.0.0.1:3337

import assert from "node:assert/strict";
import { randomUUID } from "node:crypto";
import process from "node:process";

import { expect, loopbackOrigin } from "./support.js";

const sandbox = `${loopbackOrigin(process.argv[2] ?? "")}/s/justifi-${randomUUID()}`;
// Without this variable the client calls JustiFi itself, so it is set before the client is loaded.
process.env.JUSTIFI_API_URL = sandbox;
const { Justifi } = await import("@justifi/justifi-node/dist/lib/internal/client.js");
const { PaymentCaptureStrategy, PaymentStatus } = await import("@justifi/justifi-node/dist/lib/internal/payment.js");
const { RefundReason } = await import("@justifi/justifi-node/dist/lib/internal/refund.js");

const client = Justifi.client().withCredentials({ clientId: "sandbox-client", clientSecret: "sandbox-secret" });

/** @type {(method: string, path: string, body?: object, headers?: Record<string, string>) => Promise<any>} */
async function send(method, path, body, headers = {}) {
  const response = await fetch(`${sandbox}${path}`, {
    method,
    headers: { "content-type": "application/json", ...headers },
    body: JSON.stringify(body),
  });
  const text = await response.text();
  assert.ok(response.ok, text);
  return text && JSON.parse(text);
}

/** @type {(call: Promise<unknown>) => Promise<unknown>} */
const refusalOf = (call) =>
  call.then(
    () => "a success",
    (error) => [error.code, JSON.parse(error.message).error.code],
  );

/** @type {(account: string, amount: number, token: string, key?: string) => ReturnType<typeof client.createPayment>} */
function pay(account, amount, token, key = randomUUID()) {
  const captureStrategy = PaymentCaptureStrategy.Automatic;
  return client.createPayment(key, { amount, currency: "usd", captureStrategy, paymentMethod: { token } }, account);
}

/** The client has no methods for fee configurations. @type {(account: string) => Promise<void>} */
async function setRates(account) {
  const authorization = `Bearer ${(await client.getToken()).accessToken}`;
  const rates = {
    processing_ecomm: { variable_rate: 2.75, transaction_fee_cents: 25 },
    platform: { variable_rate: 1 },
  };
  for (const [type, rate] of Object.entries(rates)) {
    const headers = { authorization, "idempotency-key": randomUUID() };
    await send("POST", `/v1/sub_accounts/${account}/fee_configurations/${type}`, rate, headers);
  }
}

/** The client's types lack `fees`. @type {(payment: any) => unknown[]} */
const feesOf = (payment) => payment.fees.map((/** @type {any} */ fee) => [fee.amount, fee.sourceFeeType]);

/** @type {(account: string) => Promise<void>} */
async function checkPayment(account) {
  const key = randomUUID();
  const { data: created } = await pay(account, 10_000, "pm_test_visa", key);
  expect("take a payment", [created.status, feesOf(created)], ["succeeded", []]);
  expect("replay it", (await pay(account, 10_000, "pm_test_visa", key)).data.id, created.id);
  expect("read its fees", feesOf((await client.getPayment(created.id)).data), [
    [300, "processing_ecomm"],
    [100, "platform"],
  ]);

  const part = { amount: 2_500, reason: RefundReason.CustomerRequest };
  const { data: refund } = await client.refundPayment(randomUUID(), created.id, part);
  expect("refund it", (await client.getPayment(created.id)).data.amountRefundable, 7_500);
  expect("read the refund", (await client.getRefund(refund.id)).data, refund);
  expect("list refunds", (await client.listRefunds(account)).data, [refund]);
  const { data: refunded } = await client.listPayments({ paymentStatus: PaymentStatus.Refunded }, account);
  expect(
    "filter payments",
    refunded.map((payment) => payment.id),
    [created.id],
  );
}

/** @type {(account: string, takesNumbers: boolean) => Promise<void>} */
async function checkCards(account, takesNumbers) {
  const card = {
    name: "Mara Quill",
    number: "5555555555554444",
    verification: "123",
    month: "5",
    year: "2099",
    addressPostalCode: "55401",
  };
  const tokenized = client.createPaymentMethod({ paymentMethod: { card } }, randomUUID(), account);
  expect("send a card number", await refusalOf(tokenized), takesNumbers ? "a success" : [400, "full_pan_not_allowed"]);
  expect("a decline", await refusalOf(pay(account, 900, "pm_test_declined")), [402, "card_declined"]);

  const manual = {
    amount: 900,
    currency: "usd",
    captureStrategy: PaymentCaptureStrategy.Manual,
    paymentMethod: { token: "pm_test_amex" },
  };
  const { data: authorized } = await client.createPayment(randomUUID(), manual, account);
  const { data: captured } = await client.capturePayment(randomUUID(), authorized.id);
  expect("capture", [authorized.status, captured.status], ["authorized", "succeeded"]);
}

/** @type {() => Promise<void>} */
async function checkPaging() {
  const account = (await client.createSubAccount("Busy Bakery")).data.id;
  await setRates(account);
  for (let amount = 101; amount <= 160; amount++) await pay(account, amount, "pm_test_visa");

  // The client's types say that the next page is the data alone, but it is a whole response.
  /** @type {any} */
  let page = await client.listPayments(undefined, account);
  const spans = [];
  for (const turn of ["nextPage", "nextPage", "previousPage", "previousPage", undefined]) {
    spans.push([page.data[0].amount, page.data.at(-1).amount, page.pageInfo.hasPrevious, page.pageInfo.hasNext]);
    if (turn) page = await page[turn]();
  }
  const [first, second] = [
    [160, 136, false, true],
    [135, 111, true, true],
  ];
  expect("page both ways", spans, [first, second, [110, 101, true, false], second, first]);
}

/** @type {(quirks: string[]) => Promise<void>} */
async function check(quirks) {
  await send("PATCH", "/__sandbox/settings", { quirks });
  client.clearCache();
  const { data: account } = await client.createSubAccount("Harbor Bakery");
  expect("sign in and make a sub account", account.status, "enabled");
  expect("read it", (await client.getSubAccount(account.id)).data, account);
  expect("list sub accounts", (await client.listSubAccounts(account.status)).data[0], account);
  await setRates(account.id);
  await checkPayment(account.id);
  await checkCards(account.id, quirks.length === 0);
  await checkPaging();
  expect("warnings", (await send("GET", "/__sandbox/warnings")).warnings, []);
}

for (const quirks of [[], ["all"]]) {
  try {
    await check(quirks);
  } finally {
    await fetch(`${sandbox}/__sandbox`, { method: "DELETE" });
  }
}
