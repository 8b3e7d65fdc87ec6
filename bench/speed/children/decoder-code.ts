// Writes the module that one tool generates for an array of records. As in a user's build, another process will run it.
import { readFileSync, writeFileSync } from "node:fs";
import { transformSync } from "esbuild";
import { quicktypeCode } from "../quicktype.js";
import { decoderFile, type Job, loadLibrary } from "../timing.js";

const job: Job = JSON.parse(process.argv[2] as string);
const records: unknown[] = JSON.parse(readFileSync(job.file, "utf8"));

async function ourCode(codec: "plain" | "zod" | "json-schema"): Promise<string> {
  const { generate } = await loadLibrary(job);
  const lines = records.map((record) => JSON.stringify(record)).join("\n");
  return (await generate({ samples: [lines], name: "Root", options: { codec } })).code;
}

const generators: Readonly<Record<string, () => Promise<string>>> = {
  plain: () => ourCode("plain"),
  zod: () => ourCode("zod"),
  "z.compile": () => ourCode("zod"),
  ajv: async () => `export const schema = ${await ourCode("json-schema")};`,
  async quicktype() {
    // It reads one array far faster than as many samples.
    const code = await quicktypeCode(JSON.stringify(records), "converters");
    // Its public converter takes the text of that array. This is the same call, on one element that is parsed already.
    const element = /cast\(JSON\.parse\(json\), a\((.*)\)\);/.exec(code)?.[1];
    if (element === undefined) throw new Error("quicktype's converter no longer has the form that is expected here");
    return `${code}\nconst element = ${element}; export const decodeRoot = (value: unknown) => cast(value, element);`;
  },
};

const code = await (generators[job.tool] as () => Promise<string>)();
writeFileSync(decoderFile(job), transformSync(code, { loader: "ts" }).code);
