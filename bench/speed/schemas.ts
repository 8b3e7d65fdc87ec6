import { statSync } from "node:fs";
import { packageFile } from "../data.js";
import type { Lab, Time } from "./lab.js";
import { heading, isSlower, megabytes, row, timeCell, verdict } from "./table.js";

const inputs = [
  { name: "Biome's configuration", path: "@biomejs/biome/configuration_schema.json", suitsQuicktype: true },
  // quicktype-core stops on this one with "Trying to make an empty union".
  { name: "GitHub's webhooks", path: "@octokit/webhooks-schemas/schema.json", suitsQuicktype: false },
];

/**
 * From a JSON Schema to TypeScript, warm. The targets are judged on `types`, because the peers write types alone, and on
 * each peer's defaults. json-schema-to-typescript lays its output out with Prettier, so it is also timed without that.
 */
export async function schemas(lab: Lab): Promise<void> {
  const columns = [
    "Modelsmith types",
    "Modelsmith plain",
    "json-schema-to-typescript",
    "the same, unformatted",
    "quicktype-core",
  ];
  heading("From a JSON Schema to TypeScript, warm (× Modelsmith types)", ["input", ...columns, "targets"]);
  for (const { name, path, suitsQuicktype } of inputs) {
    const file = packageFile(path);
    const peers = [
      "json-schema-to-typescript",
      "json-schema-to-typescript unformatted",
      ...(suitsQuicktype ? ["quicktype"] : []),
    ];
    const tools = ["types", "plain", ...(lab.settings.alone ? [] : peers)];
    const times = await lab.warm(
      "schema-generator",
      tools.map((tool) => ({ tool, file })),
    );
    const [types, plain, other, unformatted, quicktype] = times as [Time, Time, Time?, Time?, Time?];
    const targets = [
      verdict("ahead of json-schema-to-typescript", isSlower(other, types, 1)),
      ...(suitsQuicktype ? [verdict("3× faster than quicktype-core", isSlower(quicktype, types, 3))] : []),
    ];
    const cells = [
      timeCell(types),
      timeCell(plain, types),
      timeCell(other, types),
      timeCell(unformatted, types),
      suitsQuicktype ? timeCell(quicktype, types) : "fails",
    ];
    row([`${name}, ${megabytes(statSync(file).size)}`, ...cells, targets.join("; ")]);
  }
}
