import type { Declaration } from "../../../model/model.js";
import { encodeBody } from "../adapters/bodies.js";
import { Functions, wireTypeName } from "../adapters/functions.js";
import { type Api, declareApi, nameApis } from "../api.js";
import type { Emitter } from "../emitter.js";
import { type Code, call } from "../syntax/expressions.js";
import { returns } from "../syntax/statements.js";
import type { Backend } from "./backend.js";
import { BigIntegers } from "./big-integers.js";
import { Forms } from "./forms.js";
import { SchemaWriter } from "./schema-writer.js";
import type { SchemaScope } from "./scope.js";

function declareRoot(api: Api, schema: string, scope: Omit<SchemaScope, "writer">): void {
  const { analysis, bigIntegers, forms, module, spelling } = scope;
  const { root } = api;
  const { riskyKeys } = forms;
  const decoded = riskyKeys.keptIn(root.type, bigIntegers.rounded(root, "value"), (value) =>
    spelling.decodeRoot(schema, value),
  );
  const decode = [returns(decoded)];
  const { encodeRoot } = spelling;
  if (encodeRoot === undefined || !analysis.converts(root.type)) {
    const encode = encodeBody(root.type, scope, root.name);
    declareApi(api, { decode, encode, wireType: wireTypeName(root, scope) }, scope);
    return;
  }
  const parameter = module.local(root.name);
  const encoded = riskyKeys.keptIn(root.type, parameter, (value) => encodeRoot(schema, value));
  const wireType = spelling.wireType?.(schema) ?? "unknown";
  declareApi(api, { decode, encode: { parameter, statements: [returns(encoded)] }, wireType }, scope);
}

/** Adds a library's schemas to the module, and each root's functions on top of them. */
export function declareSchemas(backend: Backend, emitter: Emitter): void {
  const { analysis, module } = emitter;
  const { twoWay } = backend;
  const apis = nameApis(emitter);
  const names = new Map(analysis.model.declarations.map(({ id, name }) => [id, module.claim(`${name}Schema`)]));
  const nameOf = ({ id }: Declaration): string => names.get(id) as string;
  const spelling = backend.spelling(emitter);
  const forms = new Forms(emitter, backend, spelling);

  const decode = (declaration: Declaration, value: Code, key?: string): Code =>
    call(
      module.use(spelling.decodeWith ?? "decodeWith"),
      nameOf(declaration),
      value,
      ...(key === undefined ? [] : [key]),
    );
  const encode = (declaration: Declaration, value: Code): Code =>
    call(module.use("encodeWith"), nameOf(declaration), value);
  const functions: Functions = new Functions(emitter, apis, { decode, encode: twoWay ? encode : undefined });
  const plain = new Functions(emitter);
  const bigIntegers = new BigIntegers(emitter);
  const scope = {
    ...functions.scope,
    spelling,
    forms,
    bigIntegers,
    twoWay,
    seesBigIntegers: false,
    plain: plain.scope,
  };

  new SchemaWriter(scope, nameOf).writeAll();
  for (const api of apis) declareRoot(api, nameOf(api.root), scope);
  functions.finish();
  plain.finish();
}
