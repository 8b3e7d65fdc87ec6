// Times one tool's decoder on an array of records. A record that the decoder rejects fails the run.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { transformSync } from "esbuild";
import type { ZodType } from "zod";
import { quicktypeCode } from "../quicktype.js";
import { type Job, loadLibrary, timeRuns } from "../timing.js";

type Decode = (value: unknown) => unknown;

const job: Job = JSON.parse(process.argv[2] as string);
const records: unknown[] = JSON.parse(readFileSync(job.file, "utf8"));
const lines = records.map((record) => JSON.stringify(record));

async function ourCode(codec: "plain" | "zod" | "json-schema"): Promise<string> {
  const { generate } = await loadLibrary(job);
  return (await generate({ samples: [lines.join("\n")], name: "Root", options: { codec } })).code;
}

function load(code: string): Promise<{ decodeRoot: Decode; RootSchema: ZodType }> {
  const file = join(job.folder, "generated.mjs");
  writeFileSync(file, transformSync(code, { loader: "ts" }).code);
  return import(pathToFileURL(file).href);
}

const decoders: Readonly<Record<string, () => Promise<Decode>>> = {
  plain: async () => (await load(await ourCode("plain"))).decodeRoot,
  async zod() {
    const { RootSchema } = await load(await ourCode("zod"));
    return (value) => RootSchema.parse(value);
  },
  async "z.compile"() {
    const { compile } = await import("zod");
    const schema = compile((await load(await ourCode("zod"))).RootSchema);
    return (value) => schema.parse(value);
  },
  async ajv() {
    const { Ajv2020 } = await import("ajv/dist/2020.js");
    const ajv = new Ajv2020({ strict: false });
    (await import("ajv-formats")).default.default(ajv);
    const validate = ajv.compile(JSON.parse(await ourCode("json-schema")));
    return (value) => {
      if (!validate(value)) throw new Error(ajv.errorsText(validate.errors));
      return value;
    };
  },
  async quicktype() {
    // It reads one array far faster than as many samples.
    const code = await quicktypeCode(`[${lines.join(",")}]`, "converters");
    // Its public converter takes the text of that array. This is the same call, on one element that is parsed already.
    const element = /cast\(JSON\.parse\(json\), a\((.*)\)\);/.exec(code)?.[1];
    if (element === undefined) throw new Error("quicktype's converter no longer has the form that is expected here");
    const entry = `const element = ${element}; export const decodeRoot = (value: unknown) => cast(value, element);`;
    return (await load(`${code}\n${entry}`)).decodeRoot;
  },
};

const decode = await (decoders[job.tool] as () => Promise<Decode>)();
// Results are stored, so that the compiler cannot leave out the work of making them.
const recent: unknown[] = new Array(16);
await timeRuns(() => {
  for (let index = 0; index < records.length; index++) recent[index & 15] = decode(records[index]);
});
