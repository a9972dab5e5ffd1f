// Drives a sandbox with @hubspot/api-client, HubSpot's Node client, unmodified.
//
// Usage: node hubspot_node_check.js http://127.0.0.1:3337

import { Client } from "@hubspot/api-client";
import v4 from "@hubspot/api-client/lib/codegen/crm/associations/v4/index.js";
import objects from "@hubspot/api-client/lib/codegen/crm/objects/index.js";

import { run, waitForSearch } from "./hubspot_support.js";
import { expect } from "./support.js";

const [QUOTE, CPQ_QUOTE, INVOICE, MISSING] = ["123456", "777777", "654321", "999"];
const SAMPLE_FEES = ["512", "513"];

/** @type {(call: Promise<unknown>) => Promise<unknown>} */
const refusalOf = (call) =>
  call.then(
    () => "a success",
    (error) => [error.code, error.body?.category],
  );

/** @type {(label: string, value: string) => Record<string, string>} */
const fee = (label, value) => ({ hs_label: label, hs_type: "FIXED", hs_value: value });

/** @type {(records: {id: string}[]) => string[]} */
const ids = (records) => records.map((record) => record.id);

/** @type {(client: Client) => Promise<string[]>} */
async function listed(client) {
  const found = [];
  /** @type {string | undefined} */
  let after;
  do {
    const page = await client.crm.objects.basicApi.getPage("fees", 2, after);
    found.push(...ids(page.results));
    after = page.paging?.next?.after;
  } while (after);
  return found;
}

/** @type {(client: Client) => Promise<string>} */
async function checkOne(client) {
  const fees = client.crm.objects.basicApi;
  const associationCategory = objects.AssociationSpecAssociationCategoryEnum.HubspotDefined;
  const made = await fees.create("fees", {
    properties: fee("Assembly", "19.90"),
    associations: [{ to: { id: INVOICE }, types: [{ associationCategory, associationTypeId: 414 }] }],
  });
  expect("create", made.properties.hs_value, "19.90");
  const changed = await fees.update("fees", made.id, { properties: { hs_value: "21" } });
  expect("update", changed.properties.hs_value, "21");

  const names = ["hs_label", "hs_sort_order"];
  const read = await fees.getById("fees", made.id, names, ["hs_value"], ["invoices"], false);
  expect("read", [read.properties.hs_label, read.properties.hs_sort_order], ["Assembly", null]);
  const history = read.propertiesWithHistory?.hs_value.map((version) => version.value);
  expect("read history", history, ["21", "19.90"]);
  expect("read links", ids(read.associations?.invoices.results ?? []), [INVOICE]);
  const incomplete = fees.create("fees", { properties: { hs_label: "Tip" } });
  expect("an incomplete fee", await refusalOf(incomplete), [400, "VALIDATION_ERROR"]);
  return made.id;
}

/** @type {(client: Client) => Promise<string[]>} */
async function checkBatches(client) {
  const batch = client.crm.objects.batchApi;
  const inputs = ["9", "10", "11"].map((value) => ({ properties: fee(`Stair carry ${value}`, value) }));
  const { results } = await batch.create("fees", { inputs });
  const values = new Set(results.map((record) => record.properties.hs_value));
  expect("batch create", values, new Set(["9", "10", "11"]));

  const { id } = results[0];
  const updated = await batch.update("fees", { inputs: [{ id, properties: { hs_sort_order: "3" } }] });
  expect("batch update", ids(updated.results), [id]);
  const read = await batch.read("fees", {
    inputs: [{ id }, { id: MISSING }],
    properties: ["hs_sort_order"],
    propertiesWithHistory: [],
  });
  expect("batch read", read.results[0].properties.hs_sort_order, "3");
  expect("a missing id", "errors" in read && read.errors?.[0].context, { ids: [MISSING] });
  return ids(results).sort();
}

/** @type {(client: Client) => Promise<void>} */
async function checkSearch(client) {
  const operator = objects.FilterOperatorEnum.ContainsToken;
  const request = {
    filterGroups: [{ filters: [{ propertyName: "hs_label", operator, value: "carr* STAIR" }] }],
    sorts: ["-hs_value"],
    properties: ["hs_value"],
    limit: 2,
  };
  const { searchApi } = client.crm.objects;
  const first = await searchApi.doSearch("fees", request);
  const second = await searchApi.doSearch("fees", { ...request, after: first.paging?.next?.after });
  const values = [...first.results, ...second.results].map((hit) => hit.properties.hs_value);
  expect("search", [values, first.total, second.paging], [["11", "10", "9"], 3, undefined]);
}

/** @type {(client: Client, id: string) => Promise<void>} */
async function checkAssociations(client, id) {
  const { basicApi: links, schema } = client.crm.associations.v4;
  const typeIds = async () => {
    const { results } = await links.getPage("fees", id, "quotes");
    return results.flatMap((link) => link.associationTypes.map((type) => type.typeId));
  };
  const made = await links.createDefault("fees", id, "quotes", QUOTE);
  const bothWays = made.results.map((link) => link.associationSpec.associationTypeId);
  expect("associate", bothWays, [363, 364]);
  const back = await links.getPage("quotes", QUOTE, "fees");
  expect("a quote's fees", back.results[0].toObjectId, Number(id));
  const defined = await schema.definitionsApi.getAll("fees", "quotes");
  expect("labels", defined.results[1].label, "Waived");

  const associationCategory = v4.AssociationSpecAssociationCategoryEnum.UserDefined;
  const spec = { associationCategory, associationTypeId: 41 };
  const labelled = await links.create("fees", id, "quotes", QUOTE, [spec]);
  expect("label a link", [labelled.labels, await typeIds()], [["Waived"], [363, 41]]);
  const path = `/crm/v3/objects/fees/${id}/associations/quotes/${QUOTE}/41`;
  const removed = await client.apiRequest({ method: "DELETE", path });
  expect("remove a label", [removed.status, await typeIds()], [204, [363]]);
  await links.archive("fees", id, "quotes", QUOTE);
  expect("remove a link", await typeIds(), []);
  const cpq = links.createDefault("fees", id, "quotes", CPQ_QUOTE);
  expect("a CPQ quote", await refusalOf(cpq), [400, "VALIDATION_ERROR"]);
}

/** @type {(client: Client, one: string, many: string[]) => Promise<void>} */
async function checkArchive(client, one, many) {
  const { basicApi: fees, batchApi } = client.crm.objects;
  await fees.archive("fees", one);
  // The body of a 404 may be HTML, so only its status counts.
  expect("archive", await fees.getById("fees", one).catch((error) => error.code), 404);
  expect("read the archive", (await fees.getById("fees", one, [], [], [], true)).archived, true);
  await batchApi.archive("fees", { inputs: many.map((id) => ({ id })) });
  expect("batch archive", await listed(client), SAMPLE_FEES);
}

/** @type {(basePath: string) => Promise<void>} */
async function check(basePath) {
  const grant = await new Client({ basePath }).oauth.tokensApi.create(
    "refresh_token",
    undefined,
    undefined,
    "sandbox-client",
    "sandbox-secret",
    "sandbox-refresh-token",
  );
  expect("refresh a token", grant.expiresIn, 1800);
  const client = new Client({ basePath, accessToken: grant.accessToken });
  const one = await checkOne(client);
  const many = await checkBatches(client);
  expect("page", await listed(client), [...SAMPLE_FEES, one, ...many]);
  await waitForSearch(basePath);
  await checkSearch(client);
  await checkAssociations(client, many[0]);
  await checkArchive(client, one, many);
}

await run(check);
