// Times one tool's decoder on an array of records. A record that the decoder rejects fails the run.
import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import type { ZodType } from "zod";
import { decoderFile, type Job, timeRuns } from "../timing.js";

type Decode = (value: unknown) => unknown;

const job: Job = JSON.parse(process.argv[2] as string);
const records: unknown[] = JSON.parse(readFileSync(job.file, "utf8"));
const generated: { decodeRoot: Decode; RootSchema: ZodType; schema: object } = await import(
  pathToFileURL(decoderFile(job)).href
);

const decoders: Readonly<Record<string, () => Promise<Decode>>> = {
  plain: async () => generated.decodeRoot,
  quicktype: async () => generated.decodeRoot,
  async zod() {
    const { RootSchema } = generated;
    return (value) => RootSchema.parse(value);
  },
  async "z.compile"() {
    const { compile } = await import("zod");
    const schema = compile(generated.RootSchema);
    return (value) => schema.parse(value);
  },
  async ajv() {
    const { Ajv2020 } = await import("ajv/dist/2020.js");
    const ajv = new Ajv2020({ strict: false });
    (await import("ajv-formats")).default.default(ajv);
    const validate = ajv.compile(generated.schema);
    return (value) => {
      if (!validate(value)) throw new Error(ajv.errorsText(validate.errors));
      return value;
    };
  },
};

const decode = await (decoders[job.tool] as () => Promise<Decode>)();
// Results are stored, so that the compiler cannot leave out the work of making them.
const recent: unknown[] = new Array(16);
await timeRuns(() => {
  for (let index = 0; index < records.length; index++) recent[index & 15] = decode(records[index]);
});
