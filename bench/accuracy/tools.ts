import { transformSync } from "esbuild";
import { InputData, jsonInputForTargetLanguage, quicktype } from "quicktype-core";
import { generate } from "../../src/index.js";
import type { JsonObject } from "../../src/model/json.js";

/** What a tool made of some records. */
export interface Decoder {
  readonly accepts: (record: JsonObject) => boolean;
  /** The number of types that the code declares. */
  readonly types: number;
}

export type Tool = (records: readonly JsonObject[]) => Promise<Decoder>;

async function load<Module>(code: string, decode: (module: Module, text: string) => unknown): Promise<Decoder> {
  const script = transformSync(code, { loader: "ts" }).code;
  const module: Module = await import(`data:text/javascript;base64,${Buffer.from(script).toString("base64")}`);
  const accepts = (record: JsonObject): boolean => {
    try {
      decode(module, JSON.stringify(record));
      return true;
    } catch {
      return false;
    }
  };
  return { accepts, types: code.match(/^export (?:interface|type|enum) /gm)?.length ?? 0 };
}

export const modelsmith: Tool = async (records) => {
  const text = records.map((record) => JSON.stringify(record)).join("\n");
  const { code } = await generate({ samples: [text], name: "Root", options: { codec: "plain" } });
  return load<{ parseRoot(text: string): unknown }>(code, (module, json) => module.parseRoot(json));
};

/**
 * quicktype with its defaults, which include runtime checks. Its converters reject unknown keys and ours drop them,
 * so that one check is turned off to compare like with like.
 */
export const quicktypeCore: Tool = async (records) => {
  const input = jsonInputForTargetLanguage("typescript");
  await input.addSource({ name: "Root", samples: records.map((record) => JSON.stringify(record)) });
  const inputData = new InputData();
  inputData.addInput(input);
  const { lines } = await quicktype({ inputData, lang: "typescript" });
  const code = lines.join("\n").replaceAll("], false),", '], "any"),');
  return load<{ Convert: { toRoot(text: string): unknown } }>(code, (module, json) => module.Convert.toRoot(json));
};
