import type { Json } from "../../src/model/json.js";
import { formatProblem, ModelsmithError } from "../../src/model/problem.js";
import type { Sizes } from "../../src/read/batch/sizes.js";
import { setMember } from "../../src/read/parse/parser.js";
import { readSource } from "../../src/read/read.js";
import { type Source, Streamed } from "../../src/read/source.js";

/** So small that a few lines of JSON are divided in every way that a gigabyte is. */
export const tinySizes: Sizes = { whole: 24, batch: 6, mapMembers: 3, held: 30, smallestPart: 2 };

/** Reads a source, and puts the values that came in parts together again. `calls` lists what the sink was given. */
export async function read(content: Source["content"], sizes?: Sizes) {
  const samples: Json[] = [];
  const warnings: string[] = [];
  const calls: string[] = [];
  const parts = new Map();
  const assemble = (value) => {
    if (value instanceof Streamed) {
      const whole = parts.get(JSON.stringify(value.path));
      if (whole === undefined || Array.isArray(whole) !== (value.kind === "array")) throw new Error("no such part");
      parts.delete(JSON.stringify(value.path));
      return whole;
    }
    if (typeof value === "object" && value !== null) {
      for (const key of Object.keys(value)) setMember(value, key, assemble(value[key]));
    }
    return value;
  };
  const sink = {
    samples(values, size) {
      calls.push(`${values.length} samples in ${size}`);
      for (const value of values) samples.push(assemble(value));
    },
    part(path, contents, size) {
      const id = JSON.stringify(path);
      calls.push(`${Object.keys(contents).length} of ${id} in ${size}`);
      const whole = parts.get(id) ?? (Array.isArray(contents) ? [] : {});
      parts.set(id, whole);
      for (const [key, value] of Object.entries(assemble(contents))) {
        if (Array.isArray(whole)) whole.push(value);
        else setMember(whole, key, value as Json);
      }
    },
  };
  await readSource({ name: "in", content }, sink, { warn: (problem) => warnings.push(formatProblem(problem)) }, sizes);
  return { samples, warnings, calls };
}

/** What `read` gives, or the message of its refusal. Any other error is thrown. */
export async function outcome(content: Source["content"], sizes?: Sizes) {
  try {
    return await read(content, sizes);
  } catch (error) {
    if (error instanceof ModelsmithError) return error.message;
    throw error;
  }
}

/** A stream that can be read once, in chunks whose lengths repeat `lengths`. */
export async function* chunked(content: string | Uint8Array, lengths = [65_536]) {
  const bytes = typeof content === "string" ? Buffer.from(content) : content;
  for (let at = 0, index = 0; at < bytes.length; index++) {
    const end = at + lengths[index % lengths.length];
    yield bytes.subarray(at, end);
    at = end;
  }
}
