import type { Scalar } from "../model/json.js";
import { ModelsmithError } from "../model/problem.js";

export type Selector =
  | { readonly kind: "key"; readonly key: string }
  | { readonly kind: "index"; readonly index: number }
  | { readonly kind: "any" }
  /**
   * One variant: by the value of its tag or, without a value, by the key that only it has. As a path spells it, it also
   * selects among the elements or values one step down; `inPlace`, it does not.
   */
  | { readonly kind: "filter"; readonly key: string; readonly value?: Scalar; readonly inPlace?: true }
  /** The element that a `pick` rule takes. No path spells it. */
  | { readonly kind: "picked"; readonly position: number | "last" };

/** A `deep` step follows `..`, and so applies at any depth. */
export type Step = Selector & { readonly deep: boolean };

const NAME = /[^\s.[\]'"*=!<>()&|,]+/y;
const QUOTED = /'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*"/sy;
const LITERAL = /true|false|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?/y;

/** Reads the path of a rule. Throws a `ModelsmithError` that says where and why it is not one. */
export function parsePath(path: string): Step[] {
  let at = 0;

  function fail(expected: string): never {
    const place = at < path.length ? `at character ${at + 1}` : "at its end";
    const message = `rule path ${showPath(path)}: expected ${expected} ${place}`;
    throw new ModelsmithError({ message, code: "invalid-rule", rulePath: path });
  }

  function take(pattern: RegExp): string | undefined {
    pattern.lastIndex = at;
    const text = pattern.exec(path)?.[0];
    at += text?.length ?? 0;
    return text;
  }

  function quoted(): string | undefined {
    const start = at;
    const body = take(QUOTED)?.slice(1, -1);
    if (body === undefined) return undefined;
    const json = body.replace(/\\.|"/gs, (part) => (part === "\\'" ? "'" : part === '"' ? '\\"' : part));
    try {
      return JSON.parse(`"${json}"`) as string;
    } catch {
      at = start;
      return fail("text with the escapes of JSON");
    }
  }

  function closed<Result>(result: Result): Result {
    return take(/\s*\]/y) === undefined ? fail("]") : result;
  }

  function filterKey(): string {
    if (take(/@\./y)) return take(NAME) ?? fail("a key");
    if (take(/@\[\s*/y)) return closed(quoted() ?? fail("a key in quotes"));
    return fail("a filter such as @.kind=='Van'");
  }

  function filterValue(): Scalar {
    return quoted() ?? (JSON.parse(take(LITERAL) ?? fail("text in quotes, a number, true or false")) as Scalar);
  }

  function filter(): Selector {
    const parenthesis = take(/\(\s*/y);
    const key = filterKey();
    const selector: Selector = take(/\s*===?\s*/y)
      ? { kind: "filter", key, value: filterValue() }
      : { kind: "filter", key };
    if (!take(parenthesis ? /\s*\)\s*\]/y : /\s*\]/y)) {
      fail("the end of the filter, which can only compare one key with ==,");
    }
    return selector;
  }

  function bracketed(): Selector {
    if (take(/\?\s*/y)) return filter();
    if (take(/\*/y)) return closed({ kind: "any" });
    const index = take(/\d+/y);
    if (index !== undefined) return closed({ kind: "index", index: Number(index) });
    return closed({ kind: "key", key: quoted() ?? fail("*, a position, a key in quotes or a filter") });
  }

  function step(): Step {
    const dots = take(/\.\.?/y);
    const deep = dots === "..";
    if (take(/\[\s*/y)) return { ...bracketed(), deep };
    if (dots === undefined) return fail(". or [ (write an unusual key as ['my key'])");
    if (take(/\*/y)) return { kind: "any", deep };
    return { kind: "key", key: take(NAME) ?? fail("a key or *"), deep };
  }

  if (!take(/\$/y)) fail("$, the root,");
  const steps: Step[] = [];
  while (at < path.length) steps.push(step());
  return steps;
}

/** A path as it was typed, unless it would break the line of a message. */
export function showPath(path: string): string {
  return path === "" || /[\p{Cc}\p{Zl}\p{Zp}]/u.test(path) ? JSON.stringify(path) : path;
}

function selectsAllOf(wide: Step, narrow: Step): boolean {
  return wide.kind === "any" || JSON.stringify({ ...wide, deep: true }) === JSON.stringify({ ...narrow, deep: true });
}

/** Whether `wide` matches every place that `narrow` does. */
export function covers(wide: readonly Step[], narrow: readonly Step[]): boolean {
  let reached = new Set([0]);
  for (const step of narrow) {
    const next = new Set<number>();
    for (const index of reached) {
      const own = wide[index];
      // A filter on a union narrows a place without leaving it.
      if (own?.deep || (step.kind === "filter" && !step.deep)) next.add(index);
      if (own !== undefined && (own.deep || !step.deep) && selectsAllOf(own, step)) next.add(index + 1);
    }
    reached = next;
  }
  return reached.has(wide.length);
}
