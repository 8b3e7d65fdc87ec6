import { rootOf } from "../../model/walk.js";
import { decodeDeclaration, encodeBody } from "../adapters/bodies.js";
import { Functions, wireTypeName } from "../adapters/functions.js";
import { declareApi, nameApi } from "../api.js";
import type { Context } from "../context.js";

/** Straight-line decoders and encoders that need no library. */
export function declarePlain(context: Context): void {
  const root = rootOf(context.facts.model);
  const api = nameApi(context);
  const functions = new Functions(context, api);
  const decode = decodeDeclaration(root, functions.scope);
  const encode = encodeBody(root.type, functions.scope, root.name);
  declareApi(api, { decode, encode, wireType: wireTypeName(root, context) }, context);
  functions.finish();
}
