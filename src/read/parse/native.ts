import type { Json, JsonObject } from "../../model/json.js";
import { limits } from "../../model/limits.js";
import { backslash, colon, doubleQuote, findQuote, space } from "../text/characters.js";
import { setMember } from "./parser.js";

const maxSafe = Number.MAX_SAFE_INTEGER;

/** The text is not strict JSON. */
export const notStrict = Symbol("not strict");
/** The text is strict JSON, but has a duplicate key or is past a limit, which only the parser can put a place to. */
export const needsParser = Symbol("needs the parser");

export interface NativeChecks {
  /** How many containers are open around the text. */
  readonly depth: number;
  readonly wantsDuplicates: boolean;
  /** How many members the text has at all depths, if that is known already. */
  readonly members?: number;
}

/**
 * The fast path: `JSON.parse`, and then one walk of the result for what it passes over in silence, which is duplicate
 * keys, rounded integers, infinite numbers and depth. `parse` may call `JSON.parse` on the text in pieces.
 */
export function parseNatively(
  text: string,
  checks: NativeChecks,
  parse: (text: string) => Json = JSON.parse,
): Json | typeof notStrict | typeof needsParser {
  if (text.length > limits.tokenLength) return needsParser;
  const holder: Json[] = [];
  try {
    holder.push(parse(text));
  } catch {
    return notStrict;
  }
  const audit = new ValueAudit();
  audit.array(holder, checks.depth);
  if (audit.isPastLimit) return needsParser;
  if (checks.wantsDuplicates || audit.rounded > 0) {
    // `JSON.parse` keeps one of two equal keys, so the value then has fewer members than the text.
    const isComplete =
      audit.members === (checks.members ?? countMembersAtMost(text)) || audit.members === countMembers(text);
    if (!isComplete) return needsParser;
  }
  return audit.rounded === 0 || restoreIntegers(holder, text, audit.rounded) ? (holder[0] as Json) : needsParser;
}

/** Counts a value's members and rounded integers. Recursion stops at the nesting limit, so it cannot overflow. */
class ValueAudit {
  members = 0;
  rounded = 0;
  isPastLimit = false;

  // The two loops test each value themselves, so that the usual scalar costs no call.
  array(array: Json[], depth: number): void {
    for (let index = 0; index < array.length; index++) {
      const value = array[index] as Json;
      if (typeof value === "object") this.container(value, depth);
      else if (typeof value === "number" && (value > maxSafe || value < -maxSafe)) this.roundedNumber(value);
    }
  }

  private container(container: Json[] | JsonObject | null, depth: number): void {
    if (container === null) return;
    if (depth >= limits.nesting) this.isPastLimit = true;
    else if (Array.isArray(container)) this.array(container, depth + 1);
    else {
      // Where `"a": 1` is followed by `"a": 1.5`, V8 changes the layout of the earlier object when it is first read. If
      // that happens inside the loop, V8 runs the loop at half speed from then on, so something is read before it.
      void container.toJSON;
      let members = 0;
      for (const key in container) {
        members++;
        const value = container[key] as Json;
        if (typeof value === "object") this.container(value, depth + 1);
        else if (typeof value === "number" && (value > maxSafe || value < -maxSafe)) this.roundedNumber(value);
      }
      this.members += members;
    }
  }

  private roundedNumber(value: number): void {
    this.rounded++;
    this.isPastLimit ||= !Number.isFinite(value);
  }
}

function isRounded(value: number): boolean {
  return Math.abs(value) > maxSafe;
}

/** Counts the colons that follow a quote. That is nearly always the number of members, at a third of the exact cost. */
function countMembersAtMost(text: string): number {
  let count = 0;
  let counted = -1;
  for (let at = text.indexOf(":"); at !== -1; at = text.indexOf(":", at + 1)) {
    const quote = previous(text, at);
    if (text.charCodeAt(quote) !== doubleQuote) continue;
    if (text.charCodeAt(quote - 1) === backslash && text.charCodeAt(quote - 2) !== backslash) continue;
    // Of two colons with only a quote between them, as in `"emoji": ":smile:"`, one is inside a string.
    if (quote - counted <= 2 && previous(text, quote) === counted && counted !== -1) continue;
    count++;
    counted = at;
  }
  return count;
}

/** The offset of the last character before `at` that is not a space. */
function previous(text: string, at: number): number {
  let before = at - 1;
  while (text.charCodeAt(before) <= space) before--;
  return before;
}

function countMembers(text: string): number {
  let count = 0;
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === doubleQuote) at = findQuote(text, '"', at + 1);
    else if (code === colon) count++;
  }
  return count;
}

/** The integer literals past 2^53 in strict JSON, in order. */
function bigLiterals(text: string): string[] {
  const literals: string[] = [];
  const digits = /(?<![\w.+-])-?\d{16}\d*(?![\w.])/g;
  let open = text.indexOf('"');
  let close = -1;
  for (let found = digits.exec(text); found !== null; found = digits.exec(text)) {
    while (open !== -1 && open < found.index) {
      close = findQuote(text, '"', open + 1);
      open = text.indexOf('"', close + 1);
    }
    if (close < found.index && isRounded(Number(found[0]))) literals.push(found[0]);
  }
  return literals;
}

/** Puts the literals back in place of the `count` rounded numbers. False if their order does not tell which is which. */
function restoreIntegers(holder: Json[], text: string, count: number): boolean {
  const literals = bigLiterals(text);
  if (literals.length !== count) return literals.length === 0;
  let next = 0;
  let isInOrder = true;
  const restored = (value: Json): Json => {
    if (typeof value === "number") return isRounded(value) ? BigInt(literals[next++] as string) : value;
    if (typeof value !== "object" || value === null) return value;
    if (Array.isArray(value)) {
      for (let index = 0; index < value.length; index++) value[index] = restored(value[index] as Json);
      return value;
    }
    const first = next;
    const keys = Object.keys(value);
    for (const key of keys) {
      const member = restored(value[key] as Json);
      if (typeof member === "bigint") setMember(value, key, member);
    }
    // Objects list keys such as "7" first, wherever the text has them.
    if (next - first > 1 && /^\d/.test(keys[0] ?? "")) isInOrder = false;
    return value;
  };
  restored(holder);
  return isInOrder;
}
