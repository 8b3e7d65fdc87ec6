import type { MixedType, ShapedType, TaggedType, TupleType, Type } from "../../../model/model.js";
import { foreignKeys } from "../../../model/wire.js";
import type { Doc } from "../../layout/doc.js";
import { array, binary, type Code, call, entry, literal, object, spreadItems } from "../syntax/expressions.js";
import { quote, scalarText } from "../syntax/literals.js";
import { assignment, returns, statement, switchOn, when } from "../syntax/statements.js";
import { decode, decoder, wireValue } from "./decode.js";
import { KIND_WORDS, type Kind, MOST_LISTED, parsedKinds } from "./kinds.js";
import { decodeAnyOf } from "./overlaps.js";
import type { Scope } from "./scope.js";

function oneOf(words: readonly string[], otherwise: string): string {
  const all = [...new Set(words)];
  if (all.length > MOST_LISTED) return quote(otherwise);
  return quote(all.length < 2 ? all.join("") : `${all.slice(0, -1).join(", ")} or ${all.at(-1)}`);
}

/** Whether `value` is of one of these kinds. */
export function kindTest(kinds: readonly Kind[], value: string, { module, options }: Scope): Code {
  const tests = kinds.map((kind): Code => {
    if (kind === "null") return binary("===", value, "null");
    if (kind === "other") return binary("!==", value, "undefined");
    if (kind === "date") return binary("instanceof", value, module.global("Date"));
    if (kind === "object") return call(module.use("isObject"), value);
    if (kind !== "array") return binary("===", `typeof ${value}`, quote(kind));
    return call(options.readonly ? module.use("isArray") : `${module.global("Array")}.isArray`, value);
  });
  return binary("||", ...tests);
}

/** The members of a mixed type that get the values of some kinds. There are several only where members overlap. */
interface Branch {
  readonly kinds: Kind[];
  readonly members: readonly Type[];
}

function branchesOf({ members, overlapping }: MixedType, kindsOf: (member: Type) => Kind[]): Branch[] {
  const nullFirst = [
    ...members.filter(({ kind }) => kind === "null"),
    ...members.filter(({ kind }) => kind !== "null"),
  ];
  const all = nullFirst.map((type, index) => ({ type, index, kinds: kindsOf(type) }));
  // `other` stands for any value, so where members overlap, its test comes last and its members get every kind.
  const kinds = [...new Set(all.flatMap(({ kinds }) => kinds))];
  if (overlapping) kinds.sort((a, b) => Number(a === "other") - Number(b === "other"));
  const branches = new Map<string, Branch>();
  for (const kind of kinds) {
    const fitting = all.filter(({ kinds }) => kinds.includes(kind) || (overlapping && kinds.includes("other")));
    const chosen = overlapping && kind !== "null" ? fitting : fitting.slice(0, 1);
    const key = chosen.map(({ index }) => index).join();
    const branch = branches.get(key) ?? { kinds: [], members: chosen.map(({ type }) => type) };
    branches.set(key, branch);
    branch.kinds.push(kind);
  }
  return [...branches.values()];
}

/** Whether a value needs no more checks once its kind is known. */
function isProvenBy([kind, other]: readonly Kind[], member: Type): boolean {
  const isBare = !("constraints" in member && member.constraints !== undefined);
  return other === undefined && kind === member.kind && kind !== "number" && kind !== "array" && isBare;
}

export function decodeMixed(type: MixedType, scope: Scope): Doc[] {
  const { members } = type;
  const hasBoth = members.some(({ kind }) => kind === "number") && members.some(({ kind }) => kind === "bigint");
  const kindsOf = (member: Type): Kind[] =>
    hasBoth && !type.overlapping && (member.kind === "number" || member.kind === "bigint")
      ? [member.kind]
      : parsedKinds(member, scope.analysis);
  const statements = branchesOf(type, kindsOf).map(({ kinds, members: [first, ...others] }) => {
    const member = first as Type;
    const result = (): Code => {
      if (isProvenBy(kinds, member)) return "value";
      if (others.length === 0) return decode(member, "value", scope);
      return decodeAnyOf([member, ...others], kinds.includes("object") || kinds.includes("other"), scope);
    };
    return when(kindTest(kinds, "value", scope), returns(result()));
  });
  const words = members.flatMap(kindsOf).map((kind) => KIND_WORDS[kind]);
  const expected = words.length === 0 ? quote("nothing") : oneOf(words, "a value");
  return [...statements, returns(call(scope.module.use("fail"), expected, "value"))];
}

export function decodeTuple({ items, rest }: TupleType, scope: Scope): Doc[] {
  const { module } = scope;
  const length = String(items.length);
  const whole = call(module.use(rest === undefined ? "asTuple" : "asOpenTuple"), "value", length);
  const values = items.map((item, index) => decode(item, `items[${index}]`, scope, String(index)));
  if (rest !== undefined)
    values.push(spreadItems(call(module.use("itemsFrom"), "items", length, decoder(rest, scope))));
  return [values.length === 0 ? statement(whole) : assignment("const items", whole), returns(array(values))];
}

/** The expressions that read the key which tells variants apart: the key, its aliases, and else its default. */
function readsOf(key: string, variants: readonly Type[], scope: Scope): { found: Code[]; otherwise: Code[] } {
  const properties = variants
    .map((variant) => scope.analysis.resolve(variant))
    .flatMap((type) => (type.kind === "object" ? scope.analysis.wireProperties(type) : []))
    .filter((property) => property.key === key);
  const keys = new Set([key, ...properties.flatMap(({ aliases = [] }) => aliases)]);
  const defaults = properties.flatMap((property) =>
    property.default === undefined ? [] : [literal(property.default)],
  );
  return { found: [...keys].map((name) => wireValue("json", name, scope)), otherwise: defaults.slice(0, 1) };
}

export function decodeTagged(union: TaggedType, scope: Scope): Doc[] {
  const { analysis, module } = scope;
  const { variants, delegate } = analysis.unions.dispatch(union);
  const { found, otherwise } = readsOf(
    union.key,
    variants.map(({ type }) => type),
    scope,
  );
  const place = binary("??", ...found, ...otherwise);
  const tag = typeof place === "string" ? place : "tag";
  const tags = variants.flatMap((variant) => variant.tags);
  const cases = variants.map(({ type, tags }) => ({
    labels: tags.map(scalarText),
    body: returns(decode(type, "json", scope)),
  }));
  const start = [
    assignment("const json", call(module.use("asObject"), "value")),
    ...(tag === place ? [] : [assignment("const tag", place)]),
  ];
  const failure = (expected: string): Doc => returns(call(module.use("fail"), expected, tag, quote(union.key)));
  const closing = (body: Doc): Doc[] => [...start, switchOn(tag, [...cases, { labels: [], body }])];
  if (delegate !== undefined)
    return closing(returns(call(scope.decoding.plainFunctionOf(analysis.declaration(delegate.id)), "json")));
  if (!analysis.unions.isOpen(union)) return closing(failure(oneOf(tags.map(scalarText), "a known tag")));
  const kinds = [...new Set(tags.map((value) => typeof value as Kind))];
  const names = analysis.unions.catchAllNames(union);
  const catchAll = object([entry(names.tag, quote(analysis.unknownTag())), entry(names.json, "json")]);
  return [
    ...start,
    switchOn(tag, cases),
    when(kindTest(kinds, tag, scope), returns(catchAll)),
    failure(
      oneOf(
        kinds.map((kind) => KIND_WORDS[kind]),
        "a tag",
      ),
    ),
  ];
}

/** For each variant, the keys that it may have, out of those that some variant may not. */
function distinctiveKeys(union: ShapedType, { analysis }: Scope): string[][] {
  const foreign = foreignKeys(union, analysis.declaration).map((keys) => new Set(keys));
  const distinctive = [...new Set(foreign.flatMap((keys) => [...keys]))];
  return foreign.map((keys) => distinctive.filter((key) => !keys.has(key)));
}

export function decodeShaped(union: ShapedType, scope: Scope): Doc[] {
  const { variants } = union;
  const json = call(scope.module.use("asOneShape"), "value", literal(distinctiveKeys(union, scope)));
  const branches = variants.map(({ key, type }) => {
    const tests = readsOf(key, [type], scope).found.map((place) => binary("!==", place, "undefined"));
    return when(binary("||", ...tests), returns(decode(type, "json", scope)));
  });
  const keys = variants.map(({ key }) => key);
  const expected = keys.length > MOST_LISTED ? "an object of a known shape" : `an object with ${keys.join(" or ")}`;
  return [
    assignment("const json", json),
    ...branches,
    returns(call(scope.module.use("fail"), quote(expected), "value")),
  ];
}
