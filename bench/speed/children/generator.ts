// Times one tool from the text of a file to TypeScript.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { quicktypeCode } from "../quicktype.js";
import { type Job, loadLibrary, timeRuns } from "../timing.js";

const job: Job = JSON.parse(process.argv[2] as string);

/** The package is built for bundlers, which Node.js cannot import, so its glue is given the instance by hand. */
function loadJsonTypegen(): (name: string, input: string, options: string) => string {
  const read = (ending: string): Buffer<ArrayBuffer> =>
    readFileSync(createRequire(import.meta.url).resolve(`json_typegen_wasm/json_typegen_wasm_bg.${ending}`));
  const glue = read("js")
    .toString()
    .replace(/^import .*|^export /gm, "");
  const instantiate = "const wasm = new WebAssembly.Instance(new WebAssembly.Module(bytes)).exports;";
  return new Function("bytes", `${instantiate}${glue}\nreturn run;`)(read("wasm"));
}

async function generatorOf(tool: string): Promise<(text: string) => string | Promise<string>> {
  if (tool === "quicktype") return (text) => quicktypeCode(text, "types");
  if (tool === "json_typegen") {
    const run = loadJsonTypegen();
    return (text) => run("Root", text, JSON.stringify({ output_mode: "typescript" }));
  }
  const { generate } = await loadLibrary(job);
  const options = { codec: tool as "types" | "plain" };
  return async (text) => (await generate({ samples: [text], name: "Root", options })).code;
}

const text = readFileSync(job.file, "utf8");
if (job.tool === "JSON.parse") await timeRuns(() => JSON.parse(text));
else {
  const generate = await generatorOf(job.tool);
  await timeRuns(async () => {
    const code = await generate(text);
    // json_typegen returns its errors as text.
    if (!/^export (?:interface|type) /m.test(code))
      throw new Error(`${job.tool} wrote no types: ${code.slice(0, 200)}`);
  });
}
