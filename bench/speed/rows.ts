import { statSync } from "node:fs";
import { estreeStatements, packageFile, webhookRecords } from "../data.js";
import { type Lab, projectFile, type Time } from "./lab.js";
import { heading, isSlower, megabytes, row, timeCell, verdict } from "./table.js";
import { median } from "./timing.js";

interface Input {
  readonly label: string;
  readonly file: string;
  /** The most that generation may take, in multiples of `JSON.parse`. */
  readonly most: number;
}

function inputs(lab: Lab): Input[] {
  const input = (name: string, file: string, most = 4): Input => ({
    label: `${name}, ${megabytes(statSync(file).size)}`,
    file,
    most,
  });
  return [
    input("earthquakes", packageFile("vega-datasets/data/earthquakes.json")),
    input("flights-200k", packageFile("vega-datasets/data/flights-200k.json"), 2),
    input("webhooks", lab.write("webhooks.json", JSON.stringify(webhookRecords()))),
    input("ESTree", lab.write("estree.json", JSON.stringify(estreeStatements()))),
  ];
}

/** From text to TypeScript, warm. The targets are judged on `types`, because the peers write types alone. */
export async function rows(lab: Lab): Promise<void> {
  const tools = ["JSON.parse", "Modelsmith types", "Modelsmith plain", "quicktype-core", "json_typegen"];
  heading("From text to TypeScript, warm (× JSON.parse)", ["input", ...tools, "targets"]);
  for (const { label, file, most } of inputs(lab)) {
    const ours = async (tool: string): Promise<Time> => (await lab.warm("generator", tool, file)) as Time;
    const peer = async (tool: string): Promise<Time | undefined> => (lab.settings.alone ? undefined : ours(tool));
    const [floor, types, plain] = [await ours("JSON.parse"), await ours("types"), await ours("plain")];
    const peers = [await peer("quicktype"), await peer("json_typegen")];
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
  const repeated = async (args: readonly string[]): Promise<Time> => {
    const times: number[] = [];
    while (times.length < 7) {
      const time = await lab.process(args);
      if (time.isLowerBound) return time;
      times.push(time.ms);
    }
    return { ms: median(times) };
  };
  for (const { label, file } of inputs(lab)) {
    for (const [codec, output] of [
      ["types", "types"],
      ["plain", "converters"],
    ] as const) {
      const ours = await repeated([projectFile("dist/cli.js"), "generate", file, "--codec", codec]);
      const peer = lab.settings.alone ? undefined : await repeated([lab.script("quicktype-script"), file, output]);
      row([label, codec, timeCell(ours), timeCell(peer, ours), verdict("3× faster", isSlower(peer, ours, 3))]);
    }
  }
}
