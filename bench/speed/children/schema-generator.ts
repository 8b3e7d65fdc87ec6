// Times one tool from the text of a JSON Schema to TypeScript.
import { readFileSync } from "node:fs";
import { type Job, loadLibrary, timeRuns } from "../timing.js";

const job: Job = JSON.parse(process.argv[2] as string);

async function quicktypeTypes(schema: string): Promise<string> {
  const { InputData, JSONSchemaInput, quicktype } = await import("quicktype-core");
  const input = new JSONSchemaInput(undefined);
  await input.addSource({ name: "Root", schema });
  const inputData = new InputData();
  inputData.addInput(input);
  return (await quicktype({ inputData, lang: "typescript", rendererOptions: { "just-types": true } })).lines.join("\n");
}

async function generatorOf(tool: string): Promise<(text: string) => Promise<string>> {
  if (tool === "quicktype") return quicktypeTypes;
  if (tool.startsWith("json-schema-to-typescript")) {
    const { compile } = await import("json-schema-to-typescript");
    return (text) => compile(JSON.parse(text), "Root", { format: !tool.endsWith("unformatted") });
  }
  const { generate } = await loadLibrary(job);
  const options = { input: "json-schema", codec: tool as "types" | "plain" } as const;
  return async (text) => (await generate({ samples: [text], name: "Root", options })).code;
}

const text = readFileSync(job.file, "utf8");
const generate = await generatorOf(job.tool);
await timeRuns(async () => {
  if (!/^export (?:interface|type) /m.test(await generate(text))) throw new Error(`${job.tool} wrote no types`);
});
