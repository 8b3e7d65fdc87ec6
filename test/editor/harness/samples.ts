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

function user(id: number, avatar: string | null) {
  return { id, login: `user${id}`, avatar_url: avatar, site_admin: false };
}

/** The replies of two endpoints that have users in common. */
export const replies = {
  "me.json": user(1, "https://example.com/1.png"),
  "issues.json": [
    { number: 1, title: "First", user: user(1, "https://example.com/1.png") },
    { number: 2, title: "Second", user: user(2, null) },
  ],
};

function exchange(method: string, url: string, reply: unknown) {
  const headers = [{ name: "Authorization", value: "Bearer hunter2" }];
  const content = { mimeType: "application/json", text: JSON.stringify(reply) };
  return { request: { method, url, headers }, response: { status: 200, headers: [], content } };
}

export const networkLog = {
  log: {
    version: "1.2",
    creator: { name: "Test", version: "1" },
    entries: [
      exchange("GET", "https://api.example.com/users/1", replies["me.json"]),
      exchange("GET", "https://api.example.com/users/2", user(2, null)),
      exchange("GET", "https://api.example.com/issues?token=hunter2", replies["issues.json"]),
      exchange("POST", "https://stats.example.com/collect", { ok: true }),
    ],
  },
};
