import { decodeDeclaration, encodeBody } from "./adapters/bodies.js";
import { Functions, wireTypeName } from "./adapters/functions.js";
import { declareApi, nameApis } from "./api.js";
import type { Emitter } from "./emitter.js";

/** Straight-line decoders and encoders that need no library. */
export function declarePlain(emitter: Emitter): void {
  const apis = nameApis(emitter);
  const functions = new Functions(emitter, apis);
  for (const api of apis) {
    const { root } = api;
    const decode = decodeDeclaration(root, functions.scope);
    const encode = encodeBody(root.type, functions.scope, root.name);
    declareApi(api, { decode, encode, wireType: wireTypeName(root, emitter) }, emitter);
  }
  functions.finish();
}
