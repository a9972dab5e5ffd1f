import assert from "node:assert/strict";
import { after, test } from "node:test";

import { launchBrowser, setUp } from "./support.js";

const browser = await launchBrowser();
after(() => browser.close());

const terms = (hs_label, hs_type, hs_value) => ({ hs_label, hs_type, hs_value });

async function addToInvoice(server, type, properties) {
  const { id } = (await server.send("POST", `/crm/v3/objects/${type}`, { properties })).json();
  await server.send("PUT", `/crm/v4/objects/${type}/${id}/associations/default/invoices/654321`);
}

test("an invoice is shown as a bill, which follows changes and keeps text as text", async (t) => {
  const { server, page } = await setUp(t, browser);
  await addToInvoice(server, "line_items", {
    name: "<b>Desk</b>",
    quantity: "2",
    price: "3074.50",
  });
  await addToInvoice(server, "discounts", terms("Loyalty", "FIXED", "668.50"));
  await addToInvoice(server, "fees", terms("Card fee", "PERCENT", "4"));
  await page.goto(`${server.url}/#data/hubspot/invoices`);
  const bill = page.getByRole("region", { name: "invoice 654321" });
  await bill.getByText("5699.72 USD").waitFor();

  const rows = await bill.locator(".bill-row").allInnerTexts();
  assert.deepEqual(
    rows.map((row) => row.replace(/\s+/g, " ")),
    [
      "Line items 6149.00",
      "<b>Desk</b> 2 × 3074.50 6149.00",
      "Discounts -668.50",
      "Loyalty -668.50",
      "Fees 219.22",
      "Card fee 4% 219.22",
      "Total 5699.72 USD",
    ],
  );

  await addToInvoice(server, "taxes", terms("Sales tax", "PERCENT", "10"));
  await bill.getByText("6269.69 USD").waitFor();
  await bill.getByText("needed rounding").waitFor();
  await bill.getByRole("button", { name: "invoice 654321 as JSON" }).click();
  await page.getByRole("dialog").getByText("hs_invoice_status").waitFor();
});
