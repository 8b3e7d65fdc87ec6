import type { Declaration, Type } from "../../../model/model.js";
import { childrenOf } from "../../../model/walk.js";
import type { Doc } from "../../layout/doc.js";
import type { Emitter } from "../emitter.js";
import type { Code } from "../syntax/expressions.js";
import { capitalized } from "../syntax/literals.js";
import { functionOf } from "../syntax/statements.js";
import { annotation, typeName } from "../type-text.js";
import { decodeBody, decodeDeclaration, encodeBody } from "./bodies.js";
import { decodeEnum, takesKey } from "./enums.js";
import type { Direction, Scope } from "./scope.js";
import { encodeObject } from "./write-object.js";

type Verb = "decode" | "encode";

/** How a schema library converts a whole declaration. A direction that it lacks is written as plain functions. */
export type BySchema = Partial<Record<Verb, (declaration: Declaration, value: Code, key?: string) => Code>>;

/** A root, and the names of its exported decoder and encoder. */
export type RootFunctions = Readonly<Record<Verb, string>> & { readonly root: Declaration };

const LONGEST_NAME = 36;

/** A name for a type that has none, such as `StringOrDetail`. */
export function describe(type: Type, emitter: Emitter): string {
  if (type.kind === "ref") return capitalized(emitter.analysis.declaration(type.id).name);
  const described = childrenOf(type).map((child) => describe(child, emitter));
  const parts = type.kind === "mixed" ? [...new Set(described)] : described;
  if (type.kind === "mixed") return parts.join("Or").length > LONGEST_NAME ? "Mixed" : parts.join("Or");
  if (type.kind === "fromText") return capitalized(type.to);
  const name = "of" in type ? parts.join("") : parts.join("") + capitalized(type.kind);
  return name.length > LONGEST_NAME ? capitalized(type.kind) : name;
}

/** A key that is equal for equal types. The type must not contain an object, whose evidence would be part of the key. */
export function identityOf(type: Type): string {
  return JSON.stringify(type, (_, value: unknown) => (typeof value === "bigint" ? { bigint: String(value) } : value));
}

/** What an encoder is declared to return. */
export function wireTypeName({ id, type }: Declaration, emitter: Emitter): string {
  if (!emitter.analysis.converts(type)) return typeName({ kind: "ref", id }, emitter);
  if (type.kind === "object") return `${emitter.module.global("Record")}<string, unknown>`;
  return type.kind === "array" || type.kind === "tuple" ? "unknown[]" : "unknown";
}

/** A function that has been called, and is still to be written. */
interface Pending {
  readonly name: string;
  readonly verb: Verb;
  readonly position: number;
  readonly owner: Declaration | undefined;
  readonly write: () => Doc;
}

/** Plain functions that decode and encode. Each is written only if something calls it. */
export class Functions {
  readonly scope: Scope;
  private readonly names = new Map<string, string>();
  private readonly pending: Pending[] = [];
  private readonly positions: ReadonlyMap<Declaration, number>;
  /** The position in the model of the declaration that is being written. Functions for its unnamed types follow it. */
  private position = 0;

  /** The functions of `roots` are written elsewhere, so they are only called from here. */
  constructor(emitter: Emitter, roots: readonly RootFunctions[] = [], bySchema: BySchema = {}) {
    const { model } = emitter.analysis;
    this.positions = new Map(model.declarations.map((declaration, index) => [declaration, index]));
    for (const { root, decode, encode } of roots) {
      this.names.set(`decode ${root.id}`, decode).set(`encode ${root.id}`, encode);
    }
    this.scope = {
      ...emitter,
      decoding: this.direction("decode", bySchema),
      encoding: this.direction("encode", bySchema),
    };
  }

  /** Adds the functions that were asked for, and those that they call: decoders, then encoders, in the model's order. */
  finish(): void {
    const { module } = this.scope;
    const written = [];
    for (const { name, verb, position, owner, write } of this.pending) {
      this.position = position;
      written.push({ name, verb, position, owner, text: module.print(write()) });
    }
    written.sort((a, b) => Number(a.verb === "encode") - Number(b.verb === "encode") || a.position - b.position);
    for (const { name, text, owner } of written) module.add("adapters", name, text, owner);
  }

  private direction(verb: Verb, bySchema: BySchema): Direction {
    const run = bySchema[verb];
    return {
      functionOf: (declaration) => (run === undefined ? this.declared(verb, declaration) : undefined),
      plainFunctionOf: (declaration) => this.declared(verb, declaration),
      bySchema: (declaration, value, key) => run?.(declaration, value, key) ?? value,
      functionFor: (type) => this.unnamed(verb, type),
    };
  }

  /** The name of the function for a declaration or an unnamed type. The first request queues it for writing. */
  private request(verb: Verb, target: Declaration | Type, write: (head: string) => Doc): string {
    const { scope } = this;
    const isUnnamed = "kind" in target;
    const key = `${verb} ${isUnnamed ? identityOf(target) : target.id}`;
    const known = this.names.get(key);
    if (known !== undefined) return known;
    const name = scope.module.claim(verb + (isUnnamed ? describe(target, scope) : capitalized(target.name)));
    this.names.set(key, name);
    const owner = isUnnamed ? undefined : target;
    const position = (owner && this.positions.get(owner)) ?? this.position;
    this.pending.push({ name, verb, position, owner, write: () => write(`function ${name}`) });
    return name;
  }

  private declared(verb: Verb, declaration: Declaration): string {
    const { scope } = this;
    const { id, name, type } = declaration;
    return this.request(verb, declaration, (head) => {
      const held = typeName({ kind: "ref", id }, scope);
      const isBase = scope.analysis.isAbstract(declaration);
      if (verb === "decode" && type.kind === "enum" && takesKey(declaration, scope)) {
        const parameters = ["value: unknown", `key?: ${scope.module.use("Key")}`];
        return functionOf(head, parameters, held, decodeEnum(name, type, scope, "key"));
      }
      if (verb === "decode") {
        const statements = decodeDeclaration(declaration, scope, { tag: scope.analysis.checkedTag(id), isBase });
        return functionOf(head, ["value: unknown"], held, statements);
      }
      const asBase = isBase && type.kind === "object";
      const { parameter, statements } = asBase ? encodeObject(name, type, scope, true) : encodeBody(type, scope, name);
      const wire = asBase ? `${scope.module.global("Record")}<string, unknown>` : wireTypeName(declaration, scope);
      return functionOf(head, [`${parameter}: ${held}`], wire, statements);
    });
  }

  private unnamed(verb: Verb, type: Type): string {
    const { scope } = this;
    return this.request(verb, type, (head) =>
      verb === "decode"
        ? functionOf(head, ["value: unknown"], annotation(type, scope), decodeBody(type, scope))
        : functionOf(head, [["value:", annotation(type, scope)]], "unknown", encodeBody(type, scope).statements),
    );
  }
}
