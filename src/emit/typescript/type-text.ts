import type { Declaration, Model, Type } from "../../model/model.js";
import { childrenOf, lookupIn } from "../../model/walk.js";
import { resolve } from "../../model/wire.js";
import type { Options } from "../../options/options.js";
import { type Doc, flatText, group, ifBroken, indent, isList, join, line, softLine } from "../layout/doc.js";
import { type Emitter, userImport } from "./emitter.js";
import { bracketed } from "./syntax/expressions.js";
import { quote, scalarText } from "./syntax/literals.js";

/** How the names in a type are spelled. */
export interface TypeScope {
  readonly options: Options;
  readonly declaration: (id: number) => Declaration;
  readonly global: (name: string) => string;
  readonly imported: (from: string, path: string) => string;
  /** An alias cannot refer to itself through `Record`, but can through an index signature. */
  readonly indexSignatures?: boolean;
}

export function scopeOf(emitter: Emitter): TypeScope {
  return {
    options: emitter.options,
    declaration: emitter.analysis.declaration,
    global: (name) => emitter.module.global(name),
    imported: (from, path) => userImport(emitter, from, path, true),
  };
}

/** Any string, without swallowing the literals beside it, so that editors still complete them. */
export const OTHER_STRINGS = "(string & {})";

/** The alternatives of a type as the program holds it. Most types have one. */
export function alternatives(type: Type, scope: TypeScope): Doc[] {
  const readonly = scope.options.readonly ? "readonly " : "";
  switch (type.kind) {
    case "string":
    case "number":
    case "boolean":
    case "null":
    case "unknown":
    case "bigint":
      return [type.kind];
    case "literal":
      return type.values.length === 0 ? ["never"] : type.values.map(scalarText);
    case "enum":
      return [...type.values.map(quote), ...(type.open && type.fallback === undefined ? [OTHER_STRINGS] : [])];
    case "date":
      return [scope.global("Date")];
    case "array":
      return [arrayOf(alternatives(type.item, scope), readonly)];
    case "tuple": {
      const items = typeDocs(type.items, scope);
      if (type.rest === undefined) return [[readonly, bracketed("[", items, "]")]];
      const rest = ["...", arrayOf(alternatives(type.rest, scope), "")];
      return [[readonly, bracketed("[", [...items, rest], "]")]];
    }
    case "map":
      return [mapOf(typeDoc(type.value, scope), scope)];
    case "object":
      return ["object"];
    case "mixed":
      return type.overlapping || type.members.length === 0
        ? withoutRedundant(type.members, scope, true)
        : alternativesOfAll(type.members, scope).filter(isFirst);
    case "tagged":
      return alternativesOfAll(type.variants, scope);
    case "shaped":
      return alternativesOfAll(childrenOf(type), scope);
    case "ref": {
      const { name, type: target } = scope.declaration(type.id);
      // A TypeScript enum has no room for other strings, so they stand beside it.
      const isOpenEnum = target.kind === "enum" && target.open && target.fallback === undefined;
      return isOpenEnum && scope.options.enumStyle === "enum" ? [name, OTHER_STRINGS] : [name];
    }
    case "fromText":
      return [type.to];
    case "custom":
      return [scope.imported(type.from, type.type)];
    case "embedded":
    case "unwrap":
    case "pick":
    case "fallback":
    case "brand":
      return alternatives(type.of, scope);
  }
}

/** `T[]`, with parentheses around a union and around a type that is itself `readonly`. */
function arrayOf(items: readonly Doc[], readonly: string): Doc {
  const [first = ""] = items;
  if (items.length > 1) return [readonly, "(", group([unionBody(items, softLine), softLine]), ")[]"];
  if (typeof first === "string") return `${readonly}${first.startsWith("readonly ") ? `(${first})` : first}[]`;
  return [readonly, startsReadonly(first) ? ["(", first, ")"] : first, "[]"];
}

const startsReadonly = (doc: Doc): boolean => isList(doc) && doc[0] === "readonly ";

const isFirst = (doc: Doc, index: number, docs: readonly Doc[]): boolean => docs.indexOf(doc) === index;

function alternativesOfAll(types: readonly Type[], scope: TypeScope): Doc[] {
  const all: Doc[] = [];
  for (const type of types) for (const member of alternatives(type, scope)) all.push(member);
  return all;
}

/**
 * The alternatives of types that may overlap, with none that another covers. `"a" | string` is just `string`, unless
 * `keepsLiterals` asks for a spelling in which editors still complete them.
 */
export function withoutRedundant(types: readonly Type[], scope: TypeScope, keepsLiterals = false): Doc[] {
  const members = types.flatMap((type) => (type.kind === "mixed" ? type.members : type));
  const targets = members.map((type) => resolve(type, scope.declaration));
  if (targets.some(({ kind }) => kind === "unknown")) return ["unknown"];
  const hasStrings = (type: Type): boolean =>
    type.kind === "enum" || (type.kind === "literal" && type.values.some((value) => typeof value === "string"));
  const isOpen = keepsLiterals && targets.some(hasStrings);
  const covers = (kind: string): boolean =>
    !(isOpen && kind === "string") && targets.some((type) => type.kind === kind);
  const docs = members.flatMap((type, index): Doc[] => {
    const target = targets[index] as Type;
    if (target.kind === "string" && isOpen) return [OTHER_STRINGS];
    if (target.kind === "enum" && covers("string")) return [];
    if (target.kind !== "literal") return alternatives(type, scope);
    const values = target.values.filter((value) => !covers(typeof value));
    return values.length > 0 && values.length === target.values.length
      ? alternatives(type, scope)
      : values.map(scalarText);
  });
  const distinct = [...new Map(docs.map((doc) => [flatText(doc), doc])).values()];
  distinct.sort((a, b) => Number(a === "null") - Number(b === "null"));
  return distinct.length === 0 ? ["never"] : distinct;
}

export function mapOf(value: Doc, { options, global, indexSignatures }: TypeScope): Doc {
  if (indexSignatures) {
    const signature = [options.readonly ? "readonly " : "", "[key: string]: ", value, ifBroken(";")];
    return group(["{", indent([line, signature]), line, "}"]);
  }
  const generic = (name: string, parameters: Doc): Doc =>
    group([global(name), "<", indent([softLine, parameters]), softLine, ">"]);
  const record = generic("Record", ["string,", line, value]);
  return options.readonly ? generic("Readonly", record) : record;
}

/** Alternatives after `start`, on one line or each on its own. */
export function unionBody(members: readonly Doc[], start: Doc): Doc {
  return indent([start, group([ifBroken("| "), join([line, "| "], members)])]);
}

function typeDocs(types: readonly Type[], scope: TypeScope): Doc[] {
  return types.map((type) => typeDoc(type, scope));
}

function typeDoc(type: Type, scope: TypeScope): Doc {
  const members = alternatives(type, scope);
  return members.length === 1 ? (members[0] as Doc) : group([ifBroken("| "), join([line, "| "], members)]);
}

/** A type as it stands after a colon, with the space or the line break before it. */
export function annotation(type: Type, emitter: Emitter): Doc {
  const members = alternatives(type, scopeOf(emitter));
  return members.length === 1 ? [" ", members] : group(unionBody(members, line));
}

/** A type on one line, as the module that is being emitted spells it. */
export function typeName(type: Type, emitter: Emitter): string {
  return flatText(typeDoc(type, scopeOf(emitter)));
}

/** A type on one line, as the program holds it. */
export function typeText(type: Type, model: Model, options: Options): string {
  const same = (name: string): string => name;
  return flatText(
    typeDoc(type, { options, declaration: lookupIn(model), global: same, imported: (_, path) => same(path) }),
  );
}
