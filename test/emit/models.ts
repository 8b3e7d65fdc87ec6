import type { Environment } from "../../src/emit/environment.js";
import { emitTypeScript } from "../../src/emit/typescript/emit.js";
import type { Declaration, Model, ObjectType, Property, RefType, Type } from "../../src/model/model.js";
import type { Problem } from "../../src/model/problem.js";
import { defaultOptions, type Options } from "../../src/options/options.js";

/** Models that are written out, for what no sample leads to. */

export const string = { kind: "string" } as const;
export const number = { kind: "number" } as const;
export const date = { kind: "date", formats: ["iso"] } as const;

export const ref = (id: number): RefType => ({ kind: "ref", id });

export const literal = (...values: (string | number | boolean)[]): Type => ({ kind: "literal", values });

/** A key that ends in `?` is optional. */
export function object(fields: Record<string, Type | Partial<Property>>, more: Partial<ObjectType> = {}): ObjectType {
  const properties = Object.entries(fields).map(([key, field]) => ({
    key: key.replace(/\?$/, ""),
    optional: key.endsWith("?"),
    evidence: [],
    ...("kind" in field ? { type: field } : field),
  }));
  return { kind: "object", properties: properties as Property[], ...more };
}

/** The id of each declaration is its position. */
export function model(types: Record<string, Type | Partial<Declaration>>, roots?: number[]): Model {
  const declarations = Object.entries(types).map(([name, type], id) => ({
    id,
    name,
    evidence: [],
    ...("kind" in type ? { type } : type),
  }));
  return { declarations: declarations as Declaration[], roots };
}

export function emitted(model: Model, options: Partial<Options> = {}, environment: Environment = {}) {
  const warnings: Problem[] = [];
  const settings = { layout: {}, environment, reservedNames: [], warn: (problem: Problem) => warnings.push(problem) };
  return { ...emitTypeScript(model, { ...defaultOptions, codec: "plain", ...options }, settings), warnings };
}
