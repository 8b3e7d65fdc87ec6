import type { Type } from "../../../model/model.js";
import { childrenOf, nameOf } from "../../../model/walk.js";
import { knownKeys } from "../../../model/wire.js";
import type { Analysis } from "../analysis.js";
import { array, type Code, call, entry, object } from "../syntax/expressions.js";
import { typeName } from "../type-text.js";
import { decoder } from "./decode.js";
import { encoder } from "./encode.js";
import { programKinds } from "./kinds.js";
import { keyList } from "./read-object.js";
import type { Scope } from "./scope.js";

type Keys = ReadonlySet<string> | "all";

/** The `keys` entry of each member. Keys that all of them know cannot change their order, so those are left out. */
function keyEntries(known: readonly Keys[]): Code[][] {
  if (known.some((keys) => keys === "all")) return known.map((keys) => (keys === "all" ? [] : [keyList(keys)]));
  const sets = known as readonly ReadonlySet<string>[];
  const distinctive = sets.map((keys) => [...keys].filter((key) => !sets.every((other) => other.has(key))));
  return distinctive.map((keys) => (distinctive.flat().length === 0 ? [] : [keyList(keys)]));
}

/** An expression that decodes `value` as the member which accepts it and knows the most of its keys. */
export function decodeAnyOf(members: readonly Type[], areObjects: boolean, scope: Scope): Code {
  const keys = areObjects ? keyEntries(members.map((member) => knownKeys(member, scope.analysis.declaration))) : [];
  const listed = members.map((member, index) =>
    object([entry("decode", decoder(member, scope)), ...(keys[index] ?? []).map((list) => entry("keys", list))]),
  );
  return call(scope.module.use("asAnyOf"), "value", array(listed));
}

/** The names that an object of this type can have in the program. */
function programNames(start: Type, analysis: Analysis): Keys {
  const names = new Set<string>();
  const reached = new Set([analysis.resolve(start)]);
  for (const type of reached) {
    if (type.kind === "object" && type.rest === undefined) {
      for (const property of analysis.programProperties(type)) names.add(nameOf(property));
    } else if (["object", "map", "unknown", "custom"].includes(type.kind)) return "all";
    else if (type.kind !== "array" && type.kind !== "tuple") {
      for (const child of childrenOf(type)) reached.add(analysis.resolve(child));
    }
  }
  return names;
}

/** Whether the kind of a value in the program does not tell which member's encoder it needs. */
export function isAmbiguous(members: readonly Type[], analysis: Analysis): boolean {
  const all = members.map((type) => ({ converts: analysis.converts(type), kinds: programKinds(type, analysis) }));
  const overlap = (a: readonly string[], b: readonly string[]): boolean =>
    [...a, ...b].includes("other") || a.some((kind) => b.includes(kind));
  return all.some((one) => one.converts && all.some((other) => other !== one && overlap(one.kinds, other.kinds)));
}

/** An expression that encodes `value` by trying the members, since nothing in the value says which it is. */
export function encodeAnyOf(members: readonly Type[], value: string, scope: Scope): Code {
  const { analysis, module } = scope;
  const keys = keyEntries(members.map((member) => programNames(member, analysis)));
  const listed = members.map((member, index) =>
    object([
      entry("decode", decoder(member, scope)),
      ...(analysis.converts(member) ? [entry("encode", encoder(member, scope, typeName(member, scope)))] : []),
      ...(keys[index] ?? []).map((list) => entry("keys", list)),
    ]),
  );
  return call(module.use("writeAnyOf"), value, array(listed));
}
