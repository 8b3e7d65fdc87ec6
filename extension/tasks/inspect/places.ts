// From the path of a rule to a value in a text.
import { isObject, type Json, type JsonPath } from "../../../src/model/json.js";
import { own } from "../../../src/model/wire.js";
import type { Extent, SampleDocument } from "../../../src/read/document.js";
import { parsePath, type Step } from "../../../src/rules/path.js";
import { documentOf, type NamedText } from "../remember.js";

export function membersOf(value: Json): [string | number, Json][] {
  return Array.isArray(value) ? [...value.entries()] : isObject(value) ? Object.entries(value) : [];
}

function passes({ key, value: tag }: Extract<Step, { kind: "filter" }>, value: Json): boolean {
  const found = isObject(value) ? own(value, key) : undefined;
  return found !== undefined && (tag === undefined || found === tag);
}

function selects(step: Step, key: string | number, member: Json): boolean {
  if (step.kind === "filter") return passes(step, member);
  return step.kind === "key" ? step.key === key : step.kind === "index" ? step.index === key : true;
}

function firstMatch(value: Json, steps: readonly Step[], path: JsonPath): JsonPath | undefined {
  const [step, ...rest] = steps;
  if (step === undefined) return path;
  // A filter on a union narrows a place without leaving it.
  let found = step.kind === "filter" && passes(step, value) ? firstMatch(value, rest, path) : undefined;
  for (const [key, member] of found ? [] : membersOf(value)) {
    if (selects(step, key, member)) found = firstMatch(member, rest, [...path, key]);
    if (step.deep) found ??= firstMatch(member, steps, [...path, key]);
    if (found) break;
  }
  return found;
}

/** The key of a value, or else its first character. */
export function anchorOf(document: SampleDocument, sample: number, path: JsonPath): Extent | undefined {
  const place = document.locate(sample, path);
  return place && (place.key ?? { offset: place.offset, length: Math.min(place.length, 1) });
}

function locate(document: SampleDocument, steps: readonly Step[]): Extent | undefined {
  for (const [sample, value] of document.samples.entries()) {
    const path = firstMatch(value, steps, []);
    if (path !== undefined) return anchorOf(document, sample, path);
  }
  // `$.tags[*]` of an empty array is nowhere, so the array stands for it.
  return steps.at(-1)?.kind === "any" ? locate(document, steps.slice(0, -1)) : undefined;
}

/** For each path of a rule, the first place in a text that it matches. */
export async function locatePaths({
  text,
  paths,
}: {
  text: NamedText;
  paths: readonly string[];
}): Promise<(Extent | undefined)[]> {
  const document = await documentOf(text);
  return paths.map((path) => locate(document, parsePath(path)));
}
