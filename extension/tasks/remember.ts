import { loadDocument } from "../../src/read/document.js";
import { isEqual } from "../equal.js";

/** Wraps a function so that a call with the same first argument as the last one costs only the comparison. */
export function rememberLast<Input, Rest extends unknown[], Result>(
  compute: (input: Input, ...rest: Rest) => Result,
): (input: Input, ...rest: Rest) => Result {
  let last: { input: Input; result: Result } | undefined;
  return (input, ...rest) => {
    if (last === undefined || !isEqual(last.input, input)) last = { input, result: compute(input, ...rest) };
    return last.result;
  };
}

/** The text of an editor, under the name that a `Sample` of it has. */
export interface NamedText {
  readonly name: string;
  readonly content: string;
  readonly syntax?: "yaml";
}

export const documentOf = rememberLast((text: NamedText) => loadDocument(text));
