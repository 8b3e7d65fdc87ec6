import { statSync } from "node:fs";
import { estreeStatements, packageFile, webhookRecords } from "../data.js";
import { type Lab, projectFile, type Time } from "./lab.js";
import { heading, isSlower, megabytes, row, timeCell, verdict } from "./table.js";

interface Input {
  readonly label: string;
  readonly file: string;
  /** The most that generation may take, in multiples of `JSON.parse`. */
  readonly most: number;
}

export function inputs(lab: Lab): Input[] {
  const input = (name: string, file: string, most = 4): Input => ({
    label: `${name}, ${megabytes(statSync(file).size)}`,
    file,
    most,
  });
  return [
    input("earthquakes", packageFile("vega-datasets/data/earthquakes.json")),
    input("flights-200k", packageFile("vega-datasets/data/flights-200k.json"), 2),
    input("webhooks", lab.write("webhooks.json", JSON.stringify(webhookRecords())), 6.5),
    input("ESTree", lab.write("estree.json", JSON.stringify(estreeStatements()))),
  ];
}

/** From text to TypeScript, warm. The targets are judged on `types`, because the peers write types alone. */
export async function rows(lab: Lab): Promise<void> {
  const tools = ["JSON.parse", "Modelsmith types", "Modelsmith plain", "quicktype-core", "json_typegen"];
  heading("From text to TypeScript, warm (× JSON.parse)", ["input", ...tools, "targets"]);
  for (const { label, file, most } of inputs(lab)) {
    const tasks = ["JSON.parse", "types", "plain", ...(lab.settings.alone ? [] : ["quicktype", "json_typegen"])];
    const times = await lab.warm(
      "generator",
      tasks.map((tool) => ({ tool, file })),
    );
    const [floor, types, plain] = times as [Time, Time, Time];
    const peers = [times[3], times[4]];
    const targets = [
      verdict(`within ${most}×`, types.ms <= most * floor.ms),
      verdict("ahead of both", lab.settings.alone ? undefined : peers.every((time) => isSlower(time, types, 1))),
    ];
    row([label, timeCell(floor), ...[types, plain, ...peers].map((time) => timeCell(time, floor)), targets.join("; ")]);
  }
}

/** `modelsmith generate` against a script that has quicktype-core write the same: types, or types and adapters. */
export async function wholeProcess(lab: Lab): Promise<void> {
  heading("The whole process (× Modelsmith)", [
    "input",
    "output",
    "modelsmith generate",
    "quicktype-core script",
    "target",
  ]);
  for (const { label, file } of inputs(lab)) {
    for (const [codec, output] of [
      ["types", "types"],
      ["plain", "converters"],
    ] as const) {
      const commands = [[projectFile("dist/cli.js"), "generate", file, "--codec", codec]];
      if (!lab.settings.alone) commands.push([lab.script("quicktype-script"), file, output]);
      const [ours, peer] = (await lab.processes(commands, 21)) as [Time, Time?];
      row([label, codec, timeCell(ours), timeCell(peer, ours), verdict("3× faster", isSlower(peer, ours, 3))]);
    }
  }
}
