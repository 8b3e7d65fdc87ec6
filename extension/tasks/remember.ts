import { isDeepStrictEqual } from "node:util";
import { readDocument } from "../../src/read/document.js";

/** Wraps a function so that a call with the same input as the last one costs only the comparison. */
export function rememberLast<Input, Result>(compute: (input: Input) => Result): (input: Input) => Result {
  let last: { input: Input; result: Result } | undefined;
  return (input) => {
    if (last === undefined || !isDeepStrictEqual(last.input, input)) last = { input, result: compute(input) };
    return last.result;
  };
}

/** The text of an editor, under the name that a `Sample` of it has. */
export interface NamedText {
  readonly name: string;
  readonly content: string;
}

export const documentOf = rememberLast(({ name, content }: NamedText) => readDocument(content, name));
