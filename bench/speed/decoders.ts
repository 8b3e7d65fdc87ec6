import { readFileSync } from "node:fs";
import { estreeStatements, packageFile, webhookRecords } from "../data.js";
import type { Lab, Task } from "./lab.js";
import { heading, isSlower, row, timeCell, verdict } from "./table.js";

const vega = (name: string): string => readFileSync(packageFile(`vega-datasets/data/${name}.json`), "utf8");

const sets: Readonly<Record<string, () => unknown[]>> = {
  earthquakes: () => JSON.parse(vega("earthquakes")).features,
  "flights-200k": () => JSON.parse(vega("flights-200k")),
  webhooks: webhookRecords,
  ESTree: estreeStatements,
};

const allTools = ["plain", "zod", "z.compile", "ajv", "quicktype"];

/** Seconds. Generating is not what is timed here, and quicktype needs about a minute for ESTree. */
const generationLimit = 300;

/** Each tool decodes values that are parsed already, with code that was generated from those same records. */
export async function decoders(lab: Lab): Promise<void> {
  const columns = ["records", "plain", "Zod parse", "z.compile", "Ajv (validates only)", "quicktype", "targets"];
  heading("Decoding every record once, warm (× plain)", columns);
  for (const [name, load] of Object.entries(sets)) {
    const records = load();
    const file = lab.write("records.json", JSON.stringify(records));
    const tools = lab.settings.alone ? ["plain"] : allTools;
    const tasks: Task[] = [];
    for (const tool of tools) {
      const { isLowerBound } = await lab.process(lab.command("decoder-code", { tool, file }), generationLimit);
      if (!isLowerBound) tasks.push({ tool, file });
    }
    const times = await lab.warm("decoder", tasks);
    const [plain, zod, compiled, ajv, quicktype] = allTools.map(
      (tool) => times[tasks.findIndex((task) => task.tool === tool)],
    );
    if (plain === undefined) throw new Error(`No plain decoder for ${name} within the time-out`);
    const cells = [zod, compiled, ajv, quicktype].map((time) =>
      time === undefined && !lab.settings.alone ? `no code in ${generationLimit} s` : timeCell(time, plain),
    );
    const targets = [
      verdict("2× Zod", isSlower(zod, plain, 2)),
      verdict("level with z.compile", isSlower(compiled, plain, 1)),
      verdict("10× quicktype", isSlower(quicktype, plain, 10)),
    ];
    row([`${name}, ${records.length.toLocaleString("en-US")}`, timeCell(plain), ...cells, targets.join("; ")]);
  }
}
