export const payments = [
  { type: "card", id: 1, paid_at: "2026-03-01T10:00:00Z", last4: "4242", note: null },
  { type: "card", id: 2, paid_at: "2026-03-01T11:30:00Z", last4: "1881", note: "Gift" },
  { type: "bank", id: 3, paid_at: "2026-03-02T09:15:00Z", iban: "XX00 1234" },
];

export const order = {
  order_id: 7,
  total: "19.90",
  status: "open",
  placed: "2026-03-01",
  customer: { full_name: "Test Customer", vip: true },
  lines: [
    { sku: "A-1", quantity: 2, remark: null },
    { sku: "B-2", quantity: 1, remark: "Wrap it" },
  ],
};

/** The files of a project with the one saved model Order, whose code has not been generated yet. */
export const orderProject = {
  "samples/order.json": order,
  "modelsmith.json": `{
  "version": 1,
  "models": [
    // What the shop sends.
    {
      "name": "Order",
      "samples": ["samples/order.json"],
      "out": "src/order.ts" // Committed.
    }
  ]
}
`,
};
