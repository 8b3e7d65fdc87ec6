import {
  type Alias,
  type Document,
  isAlias,
  isMap,
  isScalar,
  type ParsedNode,
  parseAllDocuments,
  type Scalar,
  type YAMLError,
} from "yaml";
import type { Json } from "../../model/json.js";
import { limits } from "../../model/limits.js";
import type { KeySpan, Parsed, Span } from "../parse/spans.js";
import { empty, tooDeep, tooLoose } from "../text/messages.js";
import { quote, type Report } from "../text/report.js";

/** YAML 1.2 whatever the file declares, so `NO` and `2031-05-04` are text. Merge keys are 1.1's, but everyone uses them. */
const settings = {
  schema: "core",
  merge: true,
  resolveKnownTags: false,
  stringKeys: true,
  intAsBigInt: true,
  // The library compares each key with all before it, and would refuse a repeat where JSON only warns.
  uniqueKeys: false,
  prettyErrors: false,
  logLevel: "error",
} as const;

const tooManyAliases =
  "the aliases in this document repeat too much: an anchor may be used 100 times, counting those inside others";

/** Reads each document of a YAML text as one sample. */
export function readYaml(text: string, report: Report): Parsed {
  if (text.length > limits.looseLength) report.refuse(0, tooLoose, "limit");
  const samples: Json[] = [];
  const spans: Span[] = [];
  const unknownTags = new Set<string>();
  // A lone CR ends a line by the standard, but not in the library. LF in its place moves no offset.
  for (const document of parseAllDocuments(text.replace(/\r(?!\n)/g, "\n"), settings)) {
    const [error] = document.errors;
    if (error !== undefined) refuse(error, report);
    for (const { code, pos } of document.warnings) {
      const tag = text.slice(...pos);
      if (code !== "TAG_RESOLVE_FAILED" || unknownTags.has(tag)) continue;
      unknownTags.add(tag);
      report.warn(pos[0], `the tag ${quote(tag)} is ignored, and its value is read as it is written`, "syntax");
    }
    const { contents } = document;
    // A document with nothing in it, as after a final `---`, is no null.
    if (contents === null || contents.range[0] === contents.range[1]) continue;
    spans.push(new Outliner(report).spanOf(contents, 0));
    samples.push(toJson(document, report));
  }
  if (samples.length === 0) report.refuse(0, empty);
  return { samples, outline: () => spans };
}

function refuse({ code, message, pos }: YAMLError, report: Report): never {
  if (code === "RESOURCE_EXHAUSTION") report.refuse(pos[0], "nested too deeply for YAML", "limit");
  if (code === "NON_STRING_KEY")
    report.refuse(pos[0], "this key is not text, so JSON cannot hold it: a template's {{ }} needs quotes");
  return report.refuse(pos[0], `this is not valid YAML: ${message.charAt(0).toLowerCase()}${message.slice(1)}`);
}

function toJson(document: Document.Parsed, report: Report): Json {
  try {
    return document.toJS();
  } catch (error) {
    if (!(error instanceof Error)) throw error;
    const [start] = document.range;
    // Aliases that lead nowhere have been refused by now, so this is the library's limit.
    if (error instanceof ReferenceError) report.refuse(start, tooManyAliases, "limit");
    return report.refuse(start, `this is not valid YAML: ${error.message}`);
  }
}

/** Finds the spans of one document. On the way it refuses what JSON cannot hold, and turns small integers into numbers. */
class Outliner {
  /** How many levels lie inside each anchored value. Undefined while that value is still being read. */
  private readonly heights = new Map<string, number | undefined>();
  private deepest = 0;

  constructor(private readonly report: Report) {}

  spanOf(node: ParsedNode, depth: number): Span {
    if (isAlias(node)) return this.aliasSpan(node, depth);
    const { anchor } = node;
    const deepestOutside = this.deepest;
    this.deepest = depth;
    if (anchor !== undefined) this.heights.set(anchor, undefined);
    const span = isScalar(node) ? this.scalarSpan(node) : this.collectionSpan(node, depth + 1);
    if (anchor !== undefined) this.heights.set(anchor, this.deepest - depth);
    this.deepest = Math.max(this.deepest, deepestOutside);
    return span;
  }

  private aliasSpan({ source, range: [offset, end] }: Alias.Parsed, depth: number): Span {
    const height = this.heights.get(source);
    if (height === undefined) {
      const cause = this.heights.has(source)
        ? "lies inside its own anchor, and JSON cannot hold a loop"
        : "has no anchor before it";
      this.report.refuse(offset, `the alias ${quote(`*${source}`)} ${cause}`);
    }
    this.reach(depth + height, offset);
    return { offset, end, borrows: true };
  }

  private scalarSpan(node: Scalar.Parsed): Span {
    const { value, source, range } = node;
    if (typeof value === "bigint" && Number.isSafeInteger(Number(value))) node.value = Number(value);
    if (typeof value === "number" && !Number.isFinite(value)) {
      this.report.refuse(
        range[0],
        `${quote(source)} is not a JSON value: replace it with the value meant, or put it in quotes`,
      );
    }
    return { offset: range[0], end: range[1] };
  }

  private collectionSpan(node: Exclude<ParsedNode, Alias.Parsed | Scalar.Parsed>, depth: number): Span {
    const [offset, end] = node.range;
    this.reach(depth, offset);
    const keys = new Set<string>();
    const children = !isMap(node)
      ? node.items.map((item) => this.spanOf(item, depth))
      : node.items.map(({ key, value }): Span => {
          const name = String((key as Scalar.Parsed).value);
          const keySpan: KeySpan = { name, offset: key.range[0], end: key.range[1] };
          if (keys.has(name) && name !== "<<") this.report.duplicate(keySpan.offset, name);
          keys.add(name);
          if (key.anchor !== undefined) this.heights.set(key.anchor, 0);
          return {
            ...(value === null ? { offset: keySpan.end, end: keySpan.end } : this.spanOf(value, depth)),
            key: keySpan,
          };
        });
    // The range of a block runs on over the comments and blank lines below it.
    return {
      offset,
      end: node.flow ? end : (children.at(-1)?.end ?? end),
      children,
      ...(keys.has("<<") && { borrows: true }),
    };
  }

  private reach(depth: number, offset: number): void {
    if (depth > limits.nesting) this.report.refuse(offset, tooDeep, "limit");
    this.deepest = Math.max(this.deepest, depth);
  }
}
