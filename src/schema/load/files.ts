import { dirname, join, normalize, relative } from "pathe";
import { isObject } from "../../model/json.js";
import { ModelsmithError, type Warn } from "../../model/problem.js";
import { loadDocument, type SampleDocument } from "../../read/document.js";
import { wholeContent } from "../../read/replay.js";
import type { ReadFile, Source } from "../../read/source.js";
import { decodeWhole } from "../../read/text/decoder.js";
import { printable } from "../../read/text/report.js";
import { refusal } from "../problems.js";
import { type Dialect, JsonNode, latestDialect, resolveUri } from "./nodes.js";

/** Keywords whose values are data, so that an `$id` inside them names nothing. */
const dataKeywords = new Set(["const", "enum", "default", "example", "examples"]);
/** Keywords whose keys are names, so that a member called `default` is a schema after all. */
const mapKeywords = new Set(["properties", "$defs", "definitions", "schemas", "patternProperties", "dependentSchemas"]);

/** A first line such as `openapi: 3.1.0` or `---`, below any comments, in text that has no file name to tell by. */
const yamlStart = /^(?:[ \t]*(?:#.*)?\r?\n)*(?:---|%YAML|["']?[\w$-]+["']?:(?![^\n]*[,{[]\s*\n)\s)/;

/** The files of one input, and the references within and between them. It reads only what `readFile` gives it. */
export class SchemaFiles {
  private readonly roots: JsonNode[] = [];
  private readonly byName = new Map<string, JsonNode>();
  /** The nodes that have an id or an anchor, by their address. Most inputs use neither, so it is filled on demand. */
  private readonly byUri = new Map<string, JsonNode>();
  private indexed = 0;

  constructor(
    private readonly readFile: ReadFile | undefined,
    private readonly warn: Warn,
  ) {}

  async open(source: Source, dialect: Dialect = latestDialect): Promise<JsonNode> {
    const { name } = source;
    const document = await parse(source);
    for (const warning of document.warnings) this.warn(warning);
    const [value, second] = document.samples;
    if (second !== undefined) {
      const position = document.positionOf(document.locate(1, [])?.offset ?? 0);
      const message = "a second value begins here, but a schema's file holds one";
      throw new ModelsmithError({ message, code: "invalid-schema", file: name, position });
    }
    const isOldOpenApi = isObject(value) && /^(?:2|3\.0|3$)/.test(String(value.openapi ?? value.swagger));
    // A file without an id gets an address that no other has, and that is never fetched.
    const outer = {
      baseUri: `schema://file${this.roots.length}/`,
      dialect: isOldOpenApi ? { ...dialect, refHidesSiblings: true } : dialect,
    };
    const root = new JsonNode({ index: this.roots.length, name, document }, value, outer);
    this.roots.push(root);
    if (name !== undefined) this.byName.set(normalize(name), root);
    return root;
  }

  /** What the reference in the string at `at` leads to. Rejects with a refusal at that string. */
  async resolve(at: JsonNode): Promise<JsonNode> {
    const reference = String(at.value);
    const [address = "", ...rest] = reference.split("#");
    const fragment = unescaped(rest.join("#"));
    const resource = address === "" ? at.resource : await this.resourceAt(address, at);
    // Bundlers leave the `$id` of a definition in place, and still mean `#/definitions/...` to start at the file's root.
    const target = this.find(resource, fragment) ?? (address === "" ? this.find(at.root, fragment) : undefined);
    if (target === undefined) throw refusal(at, `the reference ${shown(reference)} leads to nothing`);
    return target;
  }

  /** The node itself or, for an object that is a reference, what that leads to in the end. */
  async follow(node: JsonNode): Promise<JsonNode> {
    const passed = new Set<JsonNode>();
    let at = node;
    while (at.text("$ref") !== undefined) {
      if (passed.has(at)) throw refusal(at.child("$ref"), "this reference leads back to itself");
      passed.add(at);
      at = await this.resolve(at.child("$ref"));
    }
    return at;
  }

  private find(resource: JsonNode, fragment: string): JsonNode | undefined {
    if (fragment !== "" && !fragment.startsWith("/")) return this.withUri(`${resource.baseUri}#${fragment}`);
    let node = resource;
    for (const step of fragment.split("/").slice(1))
      node = node.child(step.replaceAll("~1", "/").replaceAll("~0", "~"));
    return node.value !== undefined ? node : fragment === "/" ? resource : undefined;
  }

  private async resourceAt(address: string, at: JsonNode): Promise<JsonNode> {
    const uri = resolveUri(address, at.baseUri);
    const known =
      uri === undefined || (uri.startsWith("schema:") && uri === at.root.baseUri) ? undefined : this.withUri(uri);
    if (known !== undefined) return known;
    const path = pathBeside(address, uri, at.root.baseUri);
    if (path === undefined) {
      const cause = /^https?:/i.test(uri ?? "")
        ? "nothing is fetched over the network"
        : "only relative paths are followed";
      throw refusal(
        at,
        `${shown(address)} is not read, since ${cause}: save it beside this file, and refer to it by its name`,
      );
    }
    const name = join(dirname(at.file.name ?? ""), path);
    return this.byName.get(name) ?? this.open({ ...(await this.read(name, at)), name }, at.dialect);
  }

  private async read(name: string, at: JsonNode): Promise<Source> {
    if (this.readFile === undefined)
      throw refusal(at, `this refers to ${shown(name)}, but no other file can be read from here`, "file");
    try {
      const source = await this.readFile(name);
      return { ...source, content: await wholeContent(source) };
    } catch (error) {
      const cause =
        error instanceof ModelsmithError
          ? error.problem.message
          : String(error instanceof Error ? error.message : error);
      throw refusal(
        at,
        `this refers to ${shown(name)}, which cannot be read: ${cause.replace(/^cannot read: /, "")}`,
        "file",
      );
    }
  }

  private withUri(uri: string): JsonNode | undefined {
    for (const root of this.roots.slice(this.indexed)) this.index(root, false);
    this.indexed = this.roots.length;
    return this.byUri.get(uri);
  }

  private index(node: JsonNode, isMap: boolean): void {
    const add = (uri: string): void => void (this.byUri.has(uri) || this.byUri.set(uri, node));
    if (node.resource === node) add(node.baseUri);
    const oldAnchor = node.text(node.dialect.idKeyword)?.split("#")[1];
    for (const anchor of [node.text("$anchor"), node.text("$dynamicAnchor"), oldAnchor]) {
      if (anchor) add(`${node.baseUri}#${anchor}`);
    }
    for (const [key, value] of Object.entries(node.value ?? {})) {
      if (typeof value !== "object" || value === null || (!isMap && dataKeywords.has(key))) continue;
      this.index(node.child(key), !isMap && mapKeywords.has(key));
    }
  }
}

async function parse(source: Source): Promise<SampleDocument> {
  const content = await wholeContent(source);
  const isYamlText = (): boolean => yamlStart.test(decodeWhole(content.slice(0, 4096)).text);
  const isGuessed = source.syntax === undefined && !/\.json\w?$/i.test(source.name ?? "") && isYamlText();
  return loadDocument({ ...source, content, ...(isGuessed && { syntax: "yaml" }) });
}

/**
 * The path from a file to the one that it refers to. Files that are published together are saved together, so from
 * `https://example.com/a/order.json`, the address `https://example.com/a/item.json` is the file `item.json`.
 */
function pathBeside(address: string, uri: string | undefined, fileUri: string): string | undefined {
  if (!/^(?:[a-z][a-z\d+.-]*:|[/\\])/i.test(address)) {
    const path = unescaped(address);
    return /^(?:[a-z]:|[/\\])/i.test(path) ? undefined : path;
  }
  if (uri === undefined || !/^https?:/.test(uri) || !/^https?:/.test(fileUri)) return undefined;
  const [target, from] = [new URL(uri), new URL(".", fileUri)];
  return target.host === from.host ? relative(from.pathname, unescaped(target.pathname)) : undefined;
}

/** Many writers leave a `%` unescaped. */
function unescaped(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

function shown(reference: string): string {
  return `"${printable(reference)}"`;
}
