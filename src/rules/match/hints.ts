import type { Hints } from "../../infer/hints.js";
import type { Scalar } from "../../model/json.js";
import type { Rules } from "../../options/rules.js";
import { type Entry, narrowestWith } from "../entry.js";
import { covers } from "../path.js";
import {
  arrived,
  type Cursor,
  type Cursors,
  descend,
  keyOf,
  type Move,
  narrow,
  startCursors,
  stepsLeft,
} from "./cursor.js";

const HINTED = ["enum", "map", "object", "tuple", "json", "date"] as const;

function hintedAs(as: Rules["as"]): Hints["as"] {
  return HINTED.find((hinted) => hinted === as);
}

/**
 * What of an entry inference must know. Places with different hints do not pool their evidence, so this is as little
 * as possible: a path without such a rule counts only as far as its last filter.
 */
function hintOf(entry: Entry, all: readonly Entry[]): Entry[] {
  const { tag, aliases, values, enumFallback, dateFormats } = entry.rules;
  const implied = (values ?? enumFallback) === undefined ? undefined : "enum";
  const as = dateFormats === undefined ? (entry.rules.as ?? implied) : undefined;
  const overrules = (other: Entry): boolean => !!hintedAs(other.rules.as) && covers(other.steps, entry.steps);
  const rules: Rules = {
    ...(as !== undefined && (hintedAs(as) !== undefined || all.some(overrules)) && { as }),
    ...(tag !== undefined && { tag }),
    ...(aliases !== undefined && { aliases }),
  };
  if (Object.keys(rules).length > 0) return [{ ...entry, rules }];
  const filtered = entry.steps.findLastIndex((step) => step.kind === "filter") + 1;
  return filtered === 0 ? [] : [{ ...entry, steps: entry.steps.slice(0, filtered), rules }];
}

/** The steps that a cursor has left, and its rules. It is equal for `$.a.id` after `.a` and `$.b.id` after `.b`. */
function remainder(cursor: Cursor<Entry>): string {
  return JSON.stringify([stepsLeft(cursor), cursor.target.rules]);
}

function aliasesAt(cursors: Cursors<Entry>): Map<string, string> {
  const aliases = new Map<string, string>();
  for (const { step } of cursors) {
    if (step?.kind !== "key") continue;
    const [entry] = narrowestWith(arrived(descend(cursors, { to: "member", key: step.key })), "aliases");
    for (const alias of entry?.rules.aliases ?? []) aliases.set(alias, step.key);
  }
  return aliases;
}

function filtersAt(cursors: Cursors<Entry>): Hints["filters"] {
  const filters = new Map<string, { key: string; value: Scalar }>();
  for (const { step } of cursors) {
    if (step?.kind !== "filter" || step.value === undefined) continue;
    filters.set(JSON.stringify([step.key, step.value]), { key: step.key, value: step.value });
  }
  return [...filters.values()];
}

export function hintedPart(entries: readonly Entry[]): Entry[] {
  return entries.flatMap((entry) => hintOf(entry, entries));
}

/** The hints at the root of a sample, from the `hintedPart` of its rules. Undefined when no rule needs any. */
export function hintsFor(entries: readonly Entry[]): Hints | undefined {
  const known = new Map<string, Hints>();

  function hintsAt(alive: Cursors<Entry>): Hints | undefined {
    // Inference cannot know the variants of a union by shape while it reads, so such a filter lets every object by.
    const passed = narrow(alive, (_, value) => value === undefined);
    // `aliases` has done its work in the object above, and must not keep its value apart from others of that type.
    const cursors = passed.filter(({ step, target: { rules } }) => (step ?? rules.as ?? rules.tag) !== undefined);
    if (cursors.length === 0) return undefined;
    const key = keyOf(cursors);
    const hints = known.get(key) ?? build(cursors);
    known.set(key, hints);
    return hints;
  }

  function build(cursors: Cursors<Entry>): Hints {
    const here = arrived(cursors);
    const as = hintedAs(narrowestWith(here, "as")[0]?.rules.as);
    const tag = narrowestWith(here, "tag")[0]?.rules.tag;
    const demands = [...new Set(cursors.map(remainder))].sort();
    const go = (move: Move): Hints | undefined => hintsAt(descend(cursors, move));
    return {
      id: demands.join(),
      demands,
      ...(as !== undefined && { as }),
      ...(tag !== undefined && { tag }),
      filters: filtersAt(cursors),
      markers: cursors.flatMap(({ step }) => (step?.kind === "filter" && step.value === undefined ? step.key : [])),
      aliases: aliasesAt(cursors),
      member: (key) => go({ to: "member", key }),
      item: (index) => go({ to: "item", index }),
      variant: (key, value) => {
        const alive = narrow(cursors, (ownKey, ownValue) => ownKey === key && ownValue === value);
        return hintsAt(alive.filter(({ step }) => step?.kind !== "filter" || step.deep || step.key !== key));
      },
    };
  }

  return hintsAt(startCursors(entries));
}
