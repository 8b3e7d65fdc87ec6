import type { Declaration, Type } from "../../../model/model.js";
import { childrenOf, rootOf } from "../../../model/walk.js";
import type { Doc } from "../../layout/doc.js";
import type { Api } from "../api.js";
import type { Emitter } from "../emitter.js";
import type { Code } from "../syntax/expressions.js";
import { capitalized } from "../syntax/literals.js";
import { functionOf } from "../syntax/statements.js";
import { annotation, typeName } from "../type-text.js";
import { decodeBody, decodeDeclaration, encodeBody } from "./bodies.js";
import type { Direction, Scope } from "./scope.js";

type Verb = "decode" | "encode";

/** How a schema library converts a whole declaration. A direction that it lacks is written as plain functions. */
export type BySchema = Partial<Record<Verb, (declaration: Declaration, value: Code, key?: string) => Code>>;

const LONGEST_NAME = 36;

/** A name for a type that has none, such as `StringOrDetail`. */
export function describe(type: Type, emitter: Emitter): string {
  if (type.kind === "ref") return capitalized(emitter.analysis.declaration(type.id).name);
  const parts = childrenOf(type).map((child) => describe(child, emitter));
  if (type.kind === "mixed") return parts.join("Or").length > LONGEST_NAME ? "Mixed" : parts.join("Or");
  if (type.kind === "fromText") return capitalized(type.to);
  const name = "of" in type ? parts.join("") : parts.join("") + capitalized(type.kind);
  return name.length > LONGEST_NAME ? capitalized(type.kind) : name;
}

/** The same text for types that are the same. They must hold no object. */
export function identityOf(type: Type): string {
  return JSON.stringify(type, (_, value: unknown) => (typeof value === "bigint" ? { bigint: String(value) } : value));
}

/** What an encoder is declared to return. */
export function wireTypeName({ id, type }: Declaration, emitter: Emitter): string {
  if (!emitter.analysis.converts(type)) return typeName({ kind: "ref", id }, emitter);
  if (type.kind === "object") return `${emitter.module.global("Record")}<string, unknown>`;
  return type.kind === "array" || type.kind === "tuple" ? "unknown[]" : "unknown";
}

/** Plain functions that decode and encode. Each is written only if something calls it. */
export class Functions {
  readonly scope: Scope;
  private readonly names = new Map<string, string>();
  private readonly pending: { name: string; verb: Verb; place: number; write: () => Doc }[] = [];
  private readonly places: ReadonlyMap<Declaration, number>;
  /** The place of the declaration that is being written, which the unnamed types inside it share. */
  private place = 0;

  /** The root's functions are those of `api`, if that is given. */
  constructor(emitter: Emitter, api?: Api, bySchema: BySchema = {}) {
    const { model } = emitter.analysis;
    this.places = new Map(model.declarations.map((declaration, index) => [declaration, index]));
    if (api) for (const verb of ["decode", "encode"] as const) this.names.set(`${verb} ${rootOf(model).id}`, api[verb]);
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
    for (const { name, verb, place, write } of this.pending) {
      this.place = place;
      written.push({ name, verb, place, text: module.print(write()) });
    }
    written.sort((a, b) => Number(a.verb === "encode") - Number(b.verb === "encode") || a.place - b.place);
    for (const { name, text } of written) module.add("adapters", name, text);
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

  private request(verb: Verb, key: string, noun: () => string, place: number, write: (head: string) => Doc): string {
    const known = this.names.get(`${verb} ${key}`);
    if (known !== undefined) return known;
    const name = this.scope.module.claim(verb + noun());
    this.names.set(`${verb} ${key}`, name);
    this.pending.push({ name, verb, place, write: () => write(`function ${name}`) });
    return name;
  }

  private declared(verb: Verb, declaration: Declaration): string {
    const { scope } = this;
    const { id, name, type } = declaration;
    return this.request(
      verb,
      String(id),
      () => capitalized(name),
      this.places.get(declaration) ?? 0,
      (head) => {
        const held = typeName({ kind: "ref", id }, scope);
        if (verb === "decode") {
          return functionOf(
            head,
            "value: unknown",
            held,
            decodeDeclaration(declaration, scope, scope.analysis.checkedTag(id)),
          );
        }
        const { parameter, statements } = encodeBody(type, scope, name);
        return functionOf(head, `${parameter}: ${held}`, wireTypeName(declaration, scope), statements);
      },
    );
  }

  private unnamed(verb: Verb, type: Type): string {
    const { scope } = this;
    const key = identityOf(type);
    return this.request(
      verb,
      key,
      () => describe(type, scope),
      this.place,
      (head) => {
        if (verb === "decode")
          return functionOf(head, "value: unknown", annotation(type, scope), decodeBody(type, scope));
        return functionOf(head, ["value:", annotation(type, scope)], "unknown", encodeBody(type, scope).statements);
      },
    );
  }
}
