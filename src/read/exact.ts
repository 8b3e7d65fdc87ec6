import type { Json } from "../model/json.js";
import { ModelsmithError } from "../model/problem.js";
import { needsParser, notStrict, parseNatively } from "./parse/native.js";
import { Parser } from "./parse/parser.js";
import { positionFinder } from "./text/positions.js";
import { Report } from "./text/report.js";

/** `JSON.parse`, but an integer past 2^53 is an exact `bigint`. Throws for all but strict JSON within the limits. */
export function parseExact(text: string): Json {
  const value = parseNatively(text, { depth: 0, wantsDuplicates: false });
  if (value !== notStrict && value !== needsParser) return value;
  // The parser takes loose syntax too, so `JSON.parse` is the judge, and its error is the one thrown.
  JSON.parse(text);
  return new Parser(text, 0, new Report(undefined, positionFinder(text), () => {})).samples()[0] as Json;
}

/** The document in a string, or undefined when the text is not JSON. */
export function documentIn(text: string): Json | undefined {
  try {
    return parseExact(text);
  } catch (error) {
    if (error instanceof ModelsmithError || error instanceof SyntaxError) return undefined;
    throw error;
  }
}
