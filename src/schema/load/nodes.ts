import { isObject, type Json, type JsonPath } from "../../model/json.js";
import { own } from "../../model/wire.js";
import type { SampleDocument } from "../../read/document.js";

/** What differs between the drafts in a way that the keywords themselves do not show. */
export interface Dialect {
  readonly idKeyword: "id" | "$id";
  /** Up to draft 7 and OpenAPI 3.0, the keywords beside a `$ref` do not count. */
  readonly refHidesSiblings: boolean;
}

export const latestDialect: Dialect = { idKeyword: "$id", refHidesSiblings: false };

export interface SchemaFile {
  /** Its place among the files of the input. */
  readonly index: number;
  readonly name: string | undefined;
  readonly document: SampleDocument;
}

/** A value in a file, with the way back to the file's root. There is one for each place, so it can serve as a key. */
export class JsonNode {
  /** The nearest node at or above this one that has an id of its own, or else the file's root. `#/...` starts there. */
  readonly resource: JsonNode;
  /** The address that references are resolved against. */
  readonly baseUri: string;
  readonly dialect: Dialect;
  private children: Map<string | number, JsonNode> | undefined;

  constructor(
    readonly file: SchemaFile,
    readonly value: Json | undefined,
    outer: { readonly baseUri: string; readonly dialect: Dialect },
    readonly parent?: JsonNode,
    readonly step?: string | number,
  ) {
    const $schema = this.text("$schema");
    this.dialect = ($schema !== undefined && dialectOf($schema)) || outer.dialect;
    const [id] = this.text(this.dialect.idKeyword)?.split("#") ?? [];
    const uri = id ? resolveUri(id, outer.baseUri) : undefined;
    this.baseUri = uri ?? outer.baseUri;
    this.resource = parent === undefined || uri !== undefined ? this : parent.resource;
  }

  get(step: string | number): Json | undefined {
    const { value } = this;
    return Array.isArray(value) ? value[Number(step)] : isObject(value) ? own(value, String(step)) : undefined;
  }

  text(key: string): string | undefined {
    const value = this.get(key);
    return typeof value === "string" ? value : undefined;
  }

  /** A missing child is a node too, with an undefined value. */
  child(given: string | number): JsonNode {
    const step = Array.isArray(this.value) ? Number(given) : String(given);
    this.children ??= new Map();
    let child = this.children.get(step);
    if (child === undefined) {
      child = new JsonNode(this.file, this.get(step), this, this, step);
      this.children.set(step, child);
    }
    return child;
  }

  /** The members of an object or the elements of an array. */
  entries(): JsonNode[] {
    const { value } = this;
    return typeof value === "object" && value !== null ? Object.keys(value).map((key) => this.child(key)) : [];
  }

  get root(): JsonNode {
    return this.parent?.root ?? this;
  }

  get path(): JsonPath {
    return this.parent === undefined || this.step === undefined ? [] : [...this.parent.path, this.step];
  }

  /** As a `$ref` would name it: `#/properties/id`. */
  get pointer(): string {
    return `#${this.path.map((step) => `/${String(step).replaceAll("~", "~0").replaceAll("/", "~1")}`).join("")}`;
  }
}

function dialectOf($schema: string): Dialect | undefined {
  const draft = /json-schema\.org\/draft(?:-0(\d)|\/)/.exec($schema);
  if (draft === null) return undefined;
  return draft[1] === undefined
    ? latestDialect
    : { idKeyword: Number(draft[1]) <= 4 ? "id" : "$id", refHidesSiblings: true };
}

/** Undefined where the two make no address, as a relative reference and a URN do not. */
export function resolveUri(reference: string, base: string): string | undefined {
  try {
    return new URL(reference, base).href;
  } catch {
    return undefined;
  }
}
