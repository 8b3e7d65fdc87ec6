import type { Model } from "../../model/model.js";
import { rootsOf } from "../../model/walk.js";
import type { Doc } from "../layout/doc.js";
import { jsonFunction } from "./adapters/decode.js";
import type { RootFunctions } from "./adapters/functions.js";
import type { Body } from "./adapters/scope.js";
import type { Emitter } from "./emitter.js";
import { type Code, call } from "./syntax/expressions.js";
import { capitalized } from "./syntax/literals.js";
import { functionOf, returns } from "./syntax/statements.js";
import { typeName } from "./type-text.js";

/** The names of the functions that every runtime codec exports for a root. */
export type Api = RootFunctions & Readonly<Record<"parse" | "stringify" | "pack" | "unpack", string>>;

/** The two functions that a codec writes itself. The others are made of them. */
export interface RootAdapters {
  /** Statements that decode `value`. */
  readonly decode: readonly Doc[];
  readonly encode: Body;
  readonly wireType: string;
}

/** Claims the names of each root's functions. Call it first, so that no helper or adapter takes one of them. */
export function nameApis({ analysis, module }: Emitter): Api[] {
  return analysis.roots.map((root) => {
    const name = (verb: string): string => module.claim(verb + capitalized(root.name));
    return {
      root,
      decode: name("decode"),
      encode: name("encode"),
      parse: name("parse"),
      stringify: name("stringify"),
      pack: name("pack"),
      unpack: name("unpack"),
    };
  });
}

/** How a message names the function that reads a model from text. */
export function parseFunction(model: Model): string {
  const [root, other] = rootsOf(model);
  return root === undefined || other !== undefined ? "a parse function" : `parse${capitalized(root.name)}`;
}

export function declareApi(api: Api, { decode, encode, wireType }: RootAdapters, emitter: Emitter): void {
  const { analysis, module, options } = emitter;
  const { root } = api;
  const held = typeName({ kind: "ref", id: root.id }, emitter);
  const local = module.local(root.name);
  const add = (name: string, parameter: string, result: string, body: readonly Doc[]): void =>
    module.add("api", name, functionOf(`export function ${name}`, [parameter], result, body), root);
  const reader = (name: string, parameter: string, value: Code): void =>
    add(name, parameter, held, [returns(call(api.decode, value))]);
  const writer = (name: string, result: string, write: string): void =>
    add(name, `${local}: ${held}`, result, [returns(call(write, call(api.encode, local)))]);

  add(api.decode, "value: unknown", held, decode);
  add(api.encode, `${encode.parameter}: ${held}`, wireType, encode.statements);
  reader(api.parse, "text: string", call(jsonFunction("parse", emitter), "text"));
  writer(api.stringify, "string", jsonFunction("stringify", emitter));
  if (!options.messagePack) return;
  const bytes = module.global("Uint8Array");
  const isExact = analysis.hasBigIntegers();
  writer(api.pack, module.use("Bytes"), module.use(isExact ? "packExact" : "packJson"));
  reader(api.unpack, `bytes: ${bytes}`, call(module.use(isExact ? "unpackExact" : "unpackJson"), "bytes"));
}
