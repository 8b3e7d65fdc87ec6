import { expect, test } from "vitest";
import { projectWith, workspace } from "./workspace.js";

const order = { id: 7, lines: [{ sku: "A-1", count: 2 }] };

function shop(files, model = {}) {
  return workspace({ "modelsmith.json": projectWith(model), "samples/a.json": order, ...files });
}

test("passes JSON that fits, and writes no file", () => {
  const { run, has } = shop({ "new.json": { id: 8, lines: [], extra: true } });
  expect(run(["check", "Order", "new.json"])).toEqual({
    status: 0,
    stdout: "",
    stderr: "no departure from Order in 1 sample\n",
  });
  expect(has("src")).toBe(false);
});

test("reports every departure at its value, in the order of the text", () => {
  const text = '{\n  "lines": [\n    { "sku": 5, "count": 1 },\n    { "sku": "B" }\n  ],\n  "id": null\n}';
  const { status, stdout } = shop({ "new.json": text }).run(["check", "Order", "new.json"]);
  expect(status).toBe(1);
  expect(stdout.trimEnd().split("\n")).toEqual([
    expect.stringMatching(/^new\.json:3:14: \$\.lines\[0\]\.sku: expected .*string/),
    expect.stringMatching(/^new\.json:4:5: \$\.lines\[1\]: missing .*count/),
    expect.stringMatching(/^new\.json:6:9: \$\.id: expected .*number/),
  ]);
});

test("follows the model's options and rules, and puts an unknown key at the key", () => {
  const model = { options: { unknownKeys: "reject" }, rules: { "$.id": { nullable: true } } };
  const { stdout } = shop({}, model).run(["check", "Order"], { input: '{"id": null, "lines": [], "x": 1}' });
  expect(stdout).toMatch(/^<stdin>:1:27: \$\.x: unknown key[^\n]*\n$/);
});

test("goes on after a file that cannot be read as JSON, and fails", () => {
  const { run } = shop({ "bad.json": "{\n[", "good.json": order, "off.json": { id: "7", lines: [] } });
  expect(run(["check", "Order", "bad.json", "good.json"]).status).toBe(1);
  const { stdout, stderr } = run(["check", "Order", "bad.json", "off.json"]);
  expect(stderr).toMatch(/^bad\.json:2:\d+: /);
  expect(stdout).toContain("off.json:2:9: $.id");
});

test("counts lines rightly through JSON Lines that are read in pieces", () => {
  const line = `${JSON.stringify({ ...order, padding: "x".repeat(5000) })}\n`;
  const text = `${line.repeat(2000)}{"id": true, "lines": []}\n${line}`;
  const { stdout, stderr } = shop({ "log.jsonl": text }).run(["check", "Order", "log.jsonl"]);
  expect(stdout).toMatch(/^log\.jsonl:2001:8: \$\.id: [^\n]*\n$/);
  expect(stderr).toBe("1 departure from Order in 2002 samples\n");
});

test("names the models when there is no such one", () => {
  expect(shop({}).run(["check", "Ordr", "samples/a.json"])).toMatchObject({
    status: 1,
    stderr: 'modelsmith.json: there is no model named "Ordr"; the models are Order\n',
  });
});
