import { rootOf } from "../model/walk.js";
import { jsonFunction } from "./adapters/decode.js";
import type { Body } from "./adapters/scope.js";
import type { Context } from "./context.js";
import type { Doc } from "./layout/doc.js";
import { type Code, call } from "./layout/expressions.js";
import { capitalized } from "./layout/literals.js";
import { functionOf, returns } from "./layout/statements.js";
import { typeName } from "./type-text.js";

/** The names of the functions that every runtime codec exports for the root type. */
export type Api = Readonly<Record<"decode" | "encode" | "parse" | "stringify" | "pack" | "unpack", string>>;

/** The two functions that a codec writes itself. The others are made of them. */
export interface RootAdapters {
  /** Statements that decode `value`. */
  readonly decode: readonly Doc[];
  readonly encode: Body;
  readonly wireType: string;
}

export function nameApi({ facts, module }: Context): Api {
  const name = (verb: string): string => module.claim(verb + capitalized(rootOf(facts.model).name));
  return {
    decode: name("decode"),
    encode: name("encode"),
    parse: name("parse"),
    stringify: name("stringify"),
    pack: name("pack"),
    unpack: name("unpack"),
  };
}

export function declareApi(api: Api, { decode, encode, wireType }: RootAdapters, context: Context): void {
  const { facts, module, options } = context;
  const root = rootOf(facts.model);
  const held = typeName({ kind: "ref", id: root.id }, context);
  const local = module.local(root.name);
  const add = (name: string, parameter: string, result: string, body: readonly Doc[]): void =>
    module.add("api", name, functionOf(`export function ${name}`, parameter, result, body));
  const reader = (name: string, parameter: string, value: Code): void =>
    add(name, parameter, held, [returns(call(api.decode, value))]);
  const writer = (name: string, result: string, write: string): void =>
    add(name, `${local}: ${held}`, result, [returns(call(write, call(api.encode, local)))]);

  add(api.decode, "value: unknown", held, decode);
  add(api.encode, `${encode.parameter}: ${held}`, wireType, encode.statements);
  reader(api.parse, "text: string", call(jsonFunction("parse", context), "text"));
  writer(api.stringify, "string", jsonFunction("stringify", context));
  if (!options.messagePack) return;
  const bytes = module.global("Uint8Array");
  const isExact = facts.hasBigIntegers();
  writer(api.pack, bytes, module.use(isExact ? "packExact" : "packJson"));
  reader(api.unpack, `bytes: ${bytes}`, call(module.use(isExact ? "unpackExact" : "decodeMessagePack"), "bytes"));
}
