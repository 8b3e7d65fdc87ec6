import type { MixedType, Property, ShapedType, TaggedType, Type } from "../../../model/model.js";
import { nameOf } from "../../../model/walk.js";
import type { Doc } from "../../layout/doc.js";
import { type Analysis, isOptionalInProgram } from "../analysis.js";
import { binary, type Code, call, memberText } from "../syntax/expressions.js";
import { isIdentifier, isInherited, quote, scalarText } from "../syntax/literals.js";
import { type Case, returns, switchOn, when } from "../syntax/statements.js";
import { typeName } from "../type-text.js";
import { encode } from "./encode.js";
import { type Kind, programKinds } from "./kinds.js";
import { encodeAnyOf, isAmbiguous } from "./overlaps.js";
import { kindTest } from "./read-union.js";
import type { Scope } from "./scope.js";

/** One member of a union, and how to tell that the program holds it. */
interface Branch {
  readonly type: Type;
  readonly test: () => Code;
  /** Whether the tests narrow the value for TypeScript, so that it needs no cast. */
  readonly narrows: boolean;
}

/** Tests each member in turn. The last needs no test, and neither do those after the last that converts. */
function branchesFor(branches: readonly Branch[], value: string, scope: Scope): Doc[] {
  const count = branches.findLastIndex(({ type }) => scope.analysis.converts(type)) + 1;
  const statements = branches.slice(0, count).map(({ type, test, narrows }, index) => {
    const needsCast = !narrows && scope.analysis.converts(type);
    if (needsCast && type.kind === "ref")
      return guarded(index, test, encode(type, `${value} as ${typeName(type, scope)}`, scope));
    return guarded(index, test, encode(type, needsCast ? `(${value} as ${typeName(type, scope)})` : value, scope));
  });
  return count < branches.length ? [...statements, returns(value)] : statements;

  function guarded(index: number, test: () => Code, result: Code): Doc {
    return index === branches.length - 1 ? returns(result) : when(test(), returns(result));
  }
}

/** The order in which to test for kinds, from narrow to wide: a `Date` would also pass the test for an object. */
const TEST_ORDER: readonly Kind[] = [
  "null",
  "boolean",
  "number",
  "bigint",
  "string",
  "date",
  "array",
  "object",
  "other",
];

export function encodeMixed({ members, overlapping }: MixedType, value: string, scope: Scope): Doc[] {
  if (overlapping && isAmbiguous(members, scope.analysis)) {
    const others = members.filter(({ kind }) => kind !== "null");
    const forNull = others.length < members.length ? [when(binary("===", value, "null"), returns("null"))] : [];
    return [...forNull, returns(encodeAnyOf(others, value, scope))];
  }
  const ranked = members
    .map((type) => ({ type, kinds: programKinds(type, scope.analysis) }))
    .map((member) => ({ ...member, rank: Math.max(...member.kinds.map((kind) => TEST_ORDER.indexOf(kind))) }))
    .sort((a, b) => a.rank - b.rank);
  const all = ranked.flatMap(({ kinds }) => kinds);
  const areDistinct = new Set(all).size === all.length && !all.includes("other");
  // Where no object converts, the tests for those that do are exact, and the other members need none.
  const converting = ranked.filter(({ type }) => scope.analysis.converts(type));
  const areExact = areDistinct && converting.every(({ kinds }) => !kinds.includes("object"));
  const ordered = areExact ? [...new Set([...converting, ...ranked])] : ranked;
  const branches = ordered.map(({ type, kinds }) => ({
    type,
    test: () => kindTest(kinds, value, scope),
    narrows: areDistinct,
  }));
  return branchesFor(branches, value, scope);
}

export function encodeTagged(union: TaggedType, value: string, scope: Scope): Doc[] {
  const { analysis } = scope;
  const { variants, delegate } = analysis.unions.dispatch(union);
  const names = analysis.unions.catchAllNames(union);
  const unknownTag = quote(analysis.unknownTag());
  if (variants.every(({ tagPath }) => tagPath.length === 1 && tagPath[0] === names.tag)) {
    const delegates = delegate !== undefined && analysis.converts(delegate);
    const listed = variants.filter(({ type }) => delegates || analysis.converts(type));
    const cases: Case[] = listed.map(({ type, tags }) => ({
      labels: tags.map(scalarText),
      body: returns(encode(type, value, scope)),
    }));
    if (analysis.unions.isOpen(union))
      cases.push({ labels: [unknownTag], body: returns(memberText(value, names.json)) });
    const otherwise = delegates
      ? call(scope.encoding.plainFunctionOf(analysis.declaration(delegate.id)), value)
      : value;
    if (delegate !== undefined || listed.length < variants.length) cases.push({ labels: [], body: returns(otherwise) });
    return [switchOn(memberText(value, names.tag), cases)];
  }

  // Rules have renamed or moved the tag in some variants, so TypeScript no longer sees one discriminant.
  const branches = variants.map(({ type, tags, tagPath }): Branch => {
    const steps = tagPath.map(
      (name, index) => (index === 0 ? "" : isIdentifier(name) ? "?" : "?.") + memberText("", name),
    );
    const place = `(${value} as ${typeName(type, scope)})${steps.join("")}`;
    return {
      type,
      test: () => binary("||", ...tags.map((tag) => binary("===", place, scalarText(tag)))),
      narrows: false,
    };
  });
  const own = (name: string): Code => call(scope.module.use("own"), value, quote(name));
  const catchAll = analysis.unions.isOpen(union)
    ? [when(binary("===", own(names.tag), unknownTag), returns(own(names.json)))]
    : [];
  return [...catchAll, ...branchesFor(branches, value, scope)];
}

function propertiesOf(type: Type, analysis: Analysis): readonly Property[] {
  const target = analysis.resolve(type);
  if (target.kind === "object") return analysis.programProperties(target);
  return target.kind === "tagged" ? target.variants.flatMap((variant) => propertiesOf(variant, analysis)) : [];
}

export function encodeShaped({ variants }: ShapedType, value: string, scope: Scope): Doc[] {
  const { analysis, module, options } = scope;
  const owners = new Map<string, number>();
  for (const { type } of variants) {
    for (const name of new Set(propertiesOf(type, analysis).map(nameOf))) owners.set(name, (owners.get(name) ?? 0) + 1);
  }
  // Rules may have renamed, moved or dropped the key of the wire, so any name that only this variant has will do.
  const identified = variants.map(({ key, type }) => {
    const own = propertiesOf(type, analysis).filter((property) => owners.get(nameOf(property)) === 1);
    const required = own.filter((property) => !isOptionalInProgram(property));
    const marker = required.find((property) => property.key === key) ?? required[0];
    return { type, names: (marker === undefined ? own : [marker]).map(nameOf), isAlwaysPresent: marker !== undefined };
  });
  const narrows =
    options.unknownKeys !== "keep" &&
    identified.every(
      ({ type, names, isAlwaysPresent }) =>
        isAlwaysPresent && !names.some(isInherited) && analysis.resolve(type).kind === "object",
    );
  const has = (name: string): Code =>
    isInherited(name) ? call(module.use("hasOwn"), value, quote(name)) : binary("in", quote(name), value);
  const branches = identified
    .sort((a, b) => Number(b.isAlwaysPresent) - Number(a.isAlwaysPresent) || b.names.length - a.names.length)
    .map(({ type, names }) => ({
      type,
      narrows,
      test: () => (names.length === 0 ? "false" : binary("||", ...names.map(has))),
    }));
  return branchesFor(branches, value, scope);
}
