import { rootOf } from "../../../model/walk.js";
import { declareApi, nameApi } from "../api.js";
import type { Emitter } from "../emitter.js";
import { decodeDeclaration, encodeBody } from "./bodies.js";
import { Functions, wireTypeName } from "./functions.js";

/** Straight-line decoders and encoders that need no library. */
export function declarePlain(emitter: Emitter): void {
  const root = rootOf(emitter.analysis.model);
  const api = nameApi(emitter);
  const functions = new Functions(emitter, api);
  const decode = decodeDeclaration(root, functions.scope);
  const encode = encodeBody(root.type, functions.scope, root.name);
  declareApi(api, { decode, encode, wireType: wireTypeName(root, emitter) }, emitter);
  functions.finish();
}
