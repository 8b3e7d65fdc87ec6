import type { Doc } from "../../layout/doc.js";
import type { Emitter } from "../emitter.js";
import {
  array,
  arrowBlock,
  type Code,
  call,
  cast,
  docOf,
  entry,
  memberText,
  object,
  onlyIf,
  spread,
} from "../syntax/expressions.js";
import { isInherited } from "../syntax/literals.js";
import { assignment, block, returns, when } from "../syntax/statements.js";

/** One property of an object that is being built. Without a name, `value` is spread into the object. */
export interface Part {
  readonly name?: string;
  readonly value: Code;
  /** The property is left out unless this holds. */
  readonly test?: Code | undefined;
  /** One expression that does the work of both, if there is one: `json.note` is undefined just when `test` fails. */
  readonly valueOrUndefined?: Code | undefined;
}

/** TypeScript refuses to analyse a function with some thousands of branches, so a wider object is built in pieces. */
const MOST_BRANCHES = 400;

function entryOf({ name, value, test }: Part): Doc {
  if (name === undefined) return spread(value);
  return test === undefined ? entry(name, value) : spread(onlyIf(test, [entry(name, value)]));
}

/** The object as one expression. */
export function objectLiteral(parts: readonly Part[], { module }: Emitter): Code {
  const tested = parts.filter(({ test }) => test !== undefined);
  if (tested.length === 0 || tested.some(({ valueOrUndefined }) => valueOrUndefined === undefined)) {
    return object(parts.map(entryOf), parts.length > 1);
  }
  const entries = parts.map((part) =>
    entryOf({ ...part, value: part.valueOrUndefined ?? part.value, test: undefined }),
  );
  return call(module.use("withoutUndefined"), object(entries, true));
}

/** Assigning is several times faster than spreading, but to an inherited key it may set the prototype. */
const isAssignable = ({ name }: Part): boolean => name !== undefined && !isInherited(name);

function assign(target: string, { name = "", value, test }: Part, { options }: Emitter): Doc {
  const step = assignment(memberText(target, name, options.keyAccess === "brackets"), value);
  return test === undefined ? step : when(test, step);
}

/** Statements that build an object of the given type in `variable`, and return it. */
export function assemble(parts: readonly Part[], variable: string, type: () => string, emitter: Emitter): Doc[] {
  const branches = parts.filter(
    ({ test, value }) => test !== undefined || (typeof value === "object" && value.form === "ternary"),
  );
  const isWide = branches.length > MOST_BRANCHES;
  const isLater = (part: Part): boolean => isAssignable(part) && (isWide || part.test !== undefined);
  const later = parts.filter(isLater);
  const first = objectLiteral(
    parts.filter((part) => !isLater(part)),
    emitter,
  );
  if (later.length === 0) return [returns(first)];
  const steps = later.map((part) => assign(variable, part, emitter));
  if (!isWide) return [assignment(`const ${variable}: ${type()}`, first), ...steps, returns(variable)];

  const pieces = Array.from({ length: Math.ceil(steps.length / MOST_BRANCHES) }, (_, index) =>
    arrowBlock("()", block(steps.slice(index * MOST_BRANCHES, (index + 1) * MOST_BRANCHES))),
  );
  return [
    assignment(`const ${variable}: ${emitter.module.global("Record")}<string, unknown>`, first),
    ["for (const fill of ", docOf(array(pieces)), ") fill();"],
    returns(cast(`${variable} as unknown`, type())),
  ];
}
