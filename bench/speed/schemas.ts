import { statSync } from "node:fs";
import { packageFile } from "../data.js";
import type { Lab, Time } from "./lab.js";
import { heading, isSlower, megabytes, row, timeCell, verdict } from "./table.js";

/** From a JSON Schema to TypeScript, warm. The targets are judged on `types`, because the peers write types alone. */
export async function schemas(lab: Lab): Promise<void> {
  const columns = ["Modelsmith types", "Modelsmith plain", "quicktype-core", "json-schema-to-typescript"];
  heading("From a JSON Schema to TypeScript, warm (× Modelsmith types)", ["input", ...columns, "targets"]);
  const file = packageFile("@octokit/webhooks-schemas/schema.json");
  const tools = ["types", "plain", ...(lab.settings.alone ? [] : ["quicktype", "json-schema-to-typescript"])];
  const times = await lab.warm(
    "schema-generator",
    tools.map((tool) => ({ tool, file })),
  );
  const [types, plain, quicktype, other] = times as [Time, Time, Time?, Time?];
  const targets = [
    verdict("3× faster than quicktype-core", isSlower(quicktype, types, 3)),
    verdict("ahead of json-schema-to-typescript", isSlower(other, types, 1)),
  ];
  const label = `webhooks schema, ${megabytes(statSync(file).size)}`;
  row([label, timeCell(types), ...[plain, quicktype, other].map((time) => timeCell(time, types)), targets.join("; ")]);
}
