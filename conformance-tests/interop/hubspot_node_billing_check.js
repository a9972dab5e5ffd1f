// Publishes a quote and opens an invoice with @hubspot/api-client, unmodified.
//
// Usage: node hubspot_node_billing_check.js http://127.0.0.1:3337

import { Client } from "@hubspot/api-client";

import { readJson, run, waitForSearch } from "./hubspot_support.js";
import { expect } from "./support.js";

/** @typedef {{getById(id: string, names: string[]): Promise<{properties: Record<string, string | null>}>}} Readable */

// The records of a quote and an invoice, and the totals that they must come to.
const bill = await readJson("hubspot_bill.json");

// Each generated API declares its own enums for the same strings, so these two return `any`.
/** @type {(id: string, associationTypeId: number) => any} */
const link = (id, associationTypeId) => ({
  to: { id },
  types: [{ associationCategory: "HUBSPOT_DEFINED", associationTypeId }],
});

/** @type {(propertyName: string, value: string) => any} */
const equals = (propertyName, value) => ({ propertyName, operator: "EQ", value });

/** @type {(properties: Record<string, string>, ...links: any[]) => {properties: Record<string, string>, associations: any[]}} */
const input = (properties, ...associations) => ({ properties, associations });

/** @type {(client: Client, ...links: any[]) => Promise<string[]>} */
async function createLines(client, ...links) {
  /** @type {Record<string, string>[]} */
  const lines = bill.lines;
  const made = await client.crm.lineItems.batchApi.create({ inputs: lines.map((line) => input(line, ...links)) });
  return made.results.map((line) => line.id);
}

/** @type {(what: string, api: Readable, id: string) => Promise<void>} */
async function expectStored(what, api, id) {
  const names = Object.keys(bill[what]);
  const { properties } = await api.getById(id, names);
  expect(what, Object.fromEntries(names.map((name) => [name, properties[name]])), bill[what]);
}

/** @type {(client: Client) => Promise<void>} */
async function checkProperties(client) {
  const { coreApi } = client.crm.properties;
  const { results } = await coreApi.getAll("line_items");
  expect("list properties", results.find((found) => found.name === "price")?.type, "number");
  const { options } = await coreApi.getByName("discounts", "hs_type");
  expect("get a property", new Set(options.map((found) => found.value)), new Set(["FIXED", "PERCENT"]));
}

/** @type {(client: Client) => Promise<void>} */
async function publishQuote(client) {
  const { deals, objects, quotes } = client.crm;
  const deal = await deals.basicApi.create(input(bill.deal));
  const [template] = (await objects.basicApi.getPage("quote_template")).results;
  const { id } = await quotes.basicApi.create(input(bill.quote, link(deal.id, 64), link(template.id, 286)));
  await createLines(client, link(id, 68));
  await objects.basicApi.create("discounts", input(bill.discount, link(id, 361)));
  await objects.basicApi.create("fees", input(bill.fee, link(id, 363)));
  await objects.taxes.basicApi.create(input(bill.quote_tax, link(id, 365)));

  await quotes.basicApi.update(id, { properties: { hs_status: "APPROVAL_NOT_NEEDED" } });
  await expectStored("published_quote", quotes.basicApi, id);
  const rename = quotes.basicApi.update(id, { properties: { hs_title: "Refit" } });
  expect("the lock", await rename.catch((error) => [error.code, error.body.subCategory]), [400, "LOCKED"]);
}

/** @type {(client: Client) => Promise<{invoice: string, fee: string}>} */
async function openInvoice(client) {
  const { associations, commerce, contacts, objects } = client.crm;
  const [invoices, links] = [commerce.invoices.basicApi, associations.v4.batchApi];
  const contact = await contacts.basicApi.create(input(bill.contact));
  const { id } = await invoices.create(input(bill.invoice, link(contact.id, 177)));

  const pairs = (await createLines(client)).map((line) => ({ _from: { id }, to: { id: line } }));
  await links.createDefault("invoices", "line_items", { inputs: pairs });
  await objects.basicApi.create("discounts", input(bill.discount, link(id, 412)));
  const fee = await objects.basicApi.create("fees", input(bill.fee));
  const made = links.create("fees", "invoices", { inputs: [{ _from: { id: fee.id }, ...link(id, 414) }] });
  // The client knows only the 201 that HubSpot gave for this route until August 2025, and throws.
  expect("a batch of links", await made.catch((error) => error.code), 200);

  await invoices.update(id, { properties: { hs_invoice_status: "open" } });
  await expectStored("open_invoice", invoices, id);
  return { invoice: id, fee: fee.id };
}

/** @type {(basePath: string) => Promise<void>} */
async function check(basePath) {
  const client = new Client({ basePath, accessToken: "sandbox-token" });
  await checkProperties(client);
  await publishQuote(client);
  const { invoice, fee } = await openInvoice(client);

  const { basicApi, searchApi } = client.crm.commerce.invoices;
  const draft = await basicApi.create(input(bill.invoice));
  const inputs = [{ id: invoice }, { id: draft.id }];
  const read = await client.crm.associations.v4.batchApi.getPage("invoices", "fees", { inputs });
  const found = read.results.flatMap((result) => result.to.map((to) => String(to.toObjectId)));
  expect("read a batch of links", found, [fee]);
  expect("no links", "errors" in read && read.errors?.[0].context.fromObjectId, [draft.id]);

  await waitForSearch(basePath);
  const hits = await searchApi.doSearch({ filterGroups: [{ filters: [equals("hs_fees_total", "219.22")] }] });
  const ids = hits.results.map((hit) => hit.id);
  expect("search by a total", ids, [invoice]);
}

await run(check);
