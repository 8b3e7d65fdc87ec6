import type { Declaration } from "../../../model/model.js";
import { encodeBody } from "../adapters/bodies.js";
import { type BySchema, Functions, wireTypeName } from "../adapters/functions.js";
import type { Body, Scope } from "../adapters/scope.js";
import { declareApi, nameApis } from "../api.js";
import type { Emitter } from "../emitter.js";
import { type Code, call, entry, object } from "../syntax/expressions.js";
import { assignment, returns } from "../syntax/statements.js";
import { typeName } from "../type-text.js";
import type { Backend, Cycles } from "./backend.js";
import { Forms } from "./forms.js";
import { objectSchema } from "./objects.js";
import { creationOrder, Sizes } from "./order.js";
import { adaptedConstant, declaredSchema, type SchemaScope } from "./schemas.js";

/** Writes the schema of each declaration, after those that it needs. */
class SchemaWriter {
  private readonly scope: SchemaScope;
  private readonly sizes: Sizes;
  private readonly written = new Set<Declaration>();
  /** The declarations that are being written in one place, and so refer to each other by name. */
  private together: ReadonlySet<Declaration> = new Set();

  constructor(
    base: Omit<SchemaScope, "reference" | "isDeferred" | "adapted">,
    /** Plain code, which takes over at a depth where a library would run out of stack. */
    private readonly plain: Scope,
    private readonly nameOf: (declaration: Declaration) => string,
  ) {
    this.scope = {
      ...base,
      adapted: new Map(),
      reference: (declaration) => this.reference(declaration),
      isDeferred: (declaration) => this.isDeferred(declaration),
    };
    this.sizes = new Sizes(base.analysis);
  }

  writeAll(): void {
    const { analysis, forms, spelling } = this.scope;
    for (const group of analysis.groups()) {
      const { cycles } = spelling;
      const canShare =
        group.every((declaration) => analysis.isRecursive(declaration) && forms.of(declaration.type) === "native") &&
        cycles?.canHold(group.map(({ name }) => name));
      if (cycles !== undefined && canShare) this.writeTogether(group, cycles);
      else for (const declaration of creationOrder(group, forms)) this.write(declaration);
    }
  }

  private isDeferred(declaration: Declaration): boolean {
    if (this.written.has(declaration)) return this.sizes.endsChain(declaration);
    return !this.together.has(declaration) && this.scope.spelling.lazy === undefined;
  }

  private reference(declaration: Declaration): Code {
    const { spelling } = this.scope;
    const ref = { kind: "ref", id: declaration.id } as const;
    if (this.sizes.endsChain(declaration)) return adaptedConstant(ref, { ...this.scope, ...this.plain });
    if (this.isDeferred(declaration)) return adaptedConstant(ref, this.scope);
    if (spelling.cycles !== undefined && this.together.has(declaration)) return spelling.cycles.ref(declaration.name);
    const name = this.nameOf(declaration);
    return this.written.has(declaration) ? name : (spelling.lazy?.(name, typeName(ref, this.scope)) ?? name);
  }

  private definition(declaration: Declaration): Code {
    const { type } = declaration;
    return type.kind === "object"
      ? objectSchema(declaration, type, this.scope)
      : declaredSchema(declaration, this.scope);
  }

  private export(declaration: Declaration, schema: Code): void {
    const name = this.nameOf(declaration);
    this.scope.module.add("schemas", name, assignment(`export const ${name}`, schema));
    this.written.add(declaration);
  }

  private write(declaration: Declaration): void {
    const { spelling } = this.scope;
    const definition = this.definition(declaration);
    const schema = spelling.declared?.(definition) ?? definition;
    this.export(
      declaration,
      this.sizes.needsDeclaredType(declaration) ? spelling.typed(schema, declaration.name) : schema,
    );
  }

  private writeTogether(group: readonly Declaration[], cycles: Cycles): void {
    const { module } = this.scope;
    this.together = new Set(group);
    const definitions = object(
      group.map((declaration) => entry(declaration.name, this.definition(declaration))),
      true,
    );
    this.together = new Set();
    const name = module.claim(`${group[0]?.name}Definitions`);
    module.add("schemas", name, assignment(`const ${name}`, cycles.define(definitions)));
    for (const declaration of group) this.export(declaration, cycles.take(name, declaration.name));
  }
}

function warnOfDroppedKeys({ dropsKeys }: Backend, { options, analysis, warn }: Emitter): void {
  if (dropsKeys === undefined || options.unknownKeys !== "keep") return;
  if (!analysis.anywhere(({ kind }) => kind === "object")) return;
  warn({
    code: "codec-limit",
    message: `unknownKeys: keep: ${options.codec} still drops an unknown key that is named ${dropsKeys.join(" or ")}`,
  });
}

/** Adds a library's schemas to the module, and each root's functions on top of them. */
export function declareSchemas(backend: Backend, emitter: Emitter): void {
  const { analysis, module } = emitter;
  const apis = nameApis(emitter);
  const names = new Map(analysis.model.declarations.map(({ id, name }) => [id, module.claim(`${name}Schema`)]));
  const nameOf = ({ id }: Declaration): string => names.get(id) as string;
  const spelling = backend.spelling(emitter);
  const through =
    (helper: string): BySchema["decode"] =>
    (declaration, value, key) =>
      call(module.use(helper), nameOf(declaration), value, ...(key === undefined ? [] : [key]));
  const functions = new Functions(emitter, apis, {
    decode: through(spelling.decodeWith ?? "decodeWith"),
    encode: backend.twoWay ? through("encodeWith") : undefined,
  });
  const plain = new Functions(emitter);
  const forms = new Forms(emitter, backend, spelling);
  new SchemaWriter({ ...functions.scope, spelling, forms }, plain.scope, nameOf).writeAll();

  for (const api of apis) {
    const { root } = api;
    const parameter = module.local(root.name);
    const encoded = analysis.converts(root.type) ? spelling.encodeRoot?.(nameOf(root), parameter) : undefined;
    const encode: Body =
      encoded === undefined
        ? encodeBody(root.type, functions.scope, root.name)
        : { parameter, statements: [returns(encoded)] };
    const wireType =
      encoded === undefined ? wireTypeName(root, emitter) : (spelling.wireType?.(nameOf(root)) ?? "unknown");
    declareApi(api, { decode: [returns(spelling.decodeRoot(nameOf(root)))], encode, wireType }, emitter);
  }
  functions.finish();
  plain.finish();
  warnOfDroppedKeys(backend, emitter);
}
