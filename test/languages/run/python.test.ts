import fs from "node:fs";
import { expect, test } from "vitest";
import { generate } from "../../../src/generate.js";
import { workspace } from "../../cli/workspace.js";
import { requestFor, sampleSets } from "../samples.js";
import { essence, execute, fromLines, toLines } from "./tools.js";

// The system's own Python is the one that sees python3-dateutil.
const python = process.env.PYTHON ?? (fs.existsSync("/usr/bin/python3") ? "/usr/bin/python3" : "python3");

async function roundTrip(request, input) {
  const { code } = await generate(request);
  const stem = request.name.toLowerCase();
  const main = `import json, sys, model
for line in sys.stdin:
    print(json.dumps(model.${stem}_to_dict(model.${stem}_from_dict(json.loads(line)))))`;
  const { folder } = workspace({ "model.py": code, "main.py": main });
  return execute(python, ["-X", "utf8", "main.py"], { cwd: folder, input });
}

test.each(Object.entries(sampleSets))("Python reads and writes the samples of %s", async (name, samples) => {
  const output = await roundTrip(requestFor(name, { language: "python" }), toLines(samples));
  expect(essence(fromLines(output))).toEqual(essence(samples));
});

test("Python refuses a value that the model does not have", async () => {
  const input = toLines([{ ...sampleSets.Shipment[0], status: "lost" }]);
  await expect(roundTrip(requestFor("Shipment", { language: "python" }), input)).rejects.toThrow(
    /'lost' is not a valid/,
  );
});

test("Python keeps a big integer exact", async () => {
  const text = '{"id": 9007199254740993}\n';
  expect(await roundTrip({ name: "Row", samples: [text], options: { language: "python" } }, text)).toBe(text);
});

test.each([
  ["a number that is whole but written with a fraction", ['{"count": 2.0}']],
  [
    "a null that one variant requires",
    [
      '{"type": "card", "last4": "1", "note": null}',
      '{"type": "card", "last4": "2", "note": "x"}',
      '{"type": "bank", "iban": "X"}',
    ],
  ],
  [
    "a null that one shape requires",
    [...Array(6).fill('{"data": {"id": 1}, "next": null}'), ...Array(6).fill('{"error": "gone", "code": 4}')],
  ],
])("Python writes back %s", async (_, samples) => {
  const text = samples.join("\n");
  const output = await roundTrip({ name: "Row", samples, options: { language: "python" } }, text);
  expect(fromLines(output)).toEqual(fromLines(text));
});
