import { nameRoutes } from "../../har/names.js";
import { parameter } from "../../har/templates.js";
import { isObject } from "../../model/json.js";
import { append } from "../../model/lists.js";
import { either, show, toText } from "../../model/wording.js";
import { typeNameFrom } from "../../naming/root-name.js";
import { wordsOf } from "../../naming/words.js";
import { recogniseValue } from "../../read/recognise.js";
import type { SchemaFiles } from "../load/files.js";
import { fileStem } from "../load/names.js";
import type { JsonNode } from "../load/nodes.js";
import type { SchemaParser } from "../load/parse.js";
import { derive, reachable, type Schema } from "../load/schema.js";
import { refusal, type Warnings } from "../problems.js";
import { applyDiscriminators } from "./discriminators.js";
import { type Body, type Operation, OperationReader } from "./operations.js";
import type { SchemaRoot } from "./root.js";

export interface OpenApiContext {
  readonly files: SchemaFiles;
  readonly parser: SchemaParser;
  readonly warnings: Warnings;
  /** The option `include`. */
  readonly include: string;
  readonly appliesDefaults: boolean;
}

/** The roots are the component schemas, and each operation's request, reply and error. */
export async function openApiRoots(documents: readonly JsonNode[], context: OpenApiContext): Promise<SchemaRoot[]> {
  const { parser, warnings, include } = context;
  for (const document of documents) checkVersion(document);
  const components = documents.flatMap((document, source) => {
    const nodes = [document.child("components").child("schemas"), document.child("definitions")].flatMap((map) =>
      map.entries(),
    );
    return nodes.map((node) => ({ schema: Object.assign(parser.at(node), { name: String(node.step) }), source }));
  });
  const bodies = await bodyRoots(documents, context);
  await parser.resolveReferences();
  applyDiscriminators(parser.all);
  markDifferences(
    reachable(
      [...components, ...bodies].map(({ schema }) => schema),
      inside,
    ),
    context.appliesDefaults,
  );

  const usedBy = (roots: readonly { schema: Schema }[]): Set<Schema> =>
    reachable(
      roots.map(({ schema }) => schema),
      inside,
    );
  const sent = usedBy(bodies.filter(({ isSent }) => isSent));
  const used = usedBy(bodies);
  const kept = include.trim() === "" ? components : components.filter(({ schema }) => used.has(schema));
  const received = usedBy([
    ...bodies.filter(({ isSent }) => !isSent),
    ...kept.filter(({ schema }) => !sent.has(schema)),
  ]);
  const definitions = kept.map(
    (one): SchemaRoot => ({ ...one, role: "definition", isSent: !received.has(one.schema) }),
  );
  const roots = [...definitions, ...withFreeNames(bodies, definitions)];
  if (roots.length > 0) return roots;

  const [node] = documents as [JsonNode];
  warnings.add("skipped-input", node, "this description has no schema and no JSON body, so the one type is unknown");
  return [{ schema: derive(node, { name: fileStem(node) ?? "" }), source: 0, role: "document", isSent: false }];
}

function inside({ subschemas }: Schema): Schema[] {
  return subschemas;
}

function checkVersion(document: JsonNode): void {
  const key = ["openapi", "swagger"].find((one) => document.get(one) !== undefined);
  if (key === undefined) {
    const other = recogniseValue(document.value);
    const advice = other === undefined ? "" : `: set the option input to ${other}`;
    throw refusal(
      document,
      `this is not an OpenAPI description, which has the key "openapi" or "swagger"${advice}`,
      "other-input",
    );
  }
  const version = document.get(key);
  if (
    isObject(version) ||
    !/^(?:2|3(?:\.[01])?)(?:\.\d+(?:-\w+)?)?$/.test(String(version)) ||
    /^3\.[2-9]/.test(String(version))
  ) {
    throw refusal(document.child(key), `OpenAPI ${show(version)} is not read: the versions are 2.0, 3.0 and 3.1`);
  }
}

async function bodyRoots(
  documents: readonly JsonNode[],
  { files, parser, warnings, include }: OpenApiContext,
): Promise<SchemaRoot[]> {
  const reader = new OperationReader(files, warnings);
  const all: (Operation & { source: number })[] = [];
  for (const [source, document] of documents.entries()) {
    for (const operation of await reader.operationsIn(document)) all.push({ ...operation, source });
  }
  // Names come from all operations, so that a filter changes none.
  const stems = stemsOf(all);
  const isIncluded = filterOf(include, all, documents[0] as JsonNode, warnings);
  const schemaOf = ({ schema: node, name }: Body): Schema => {
    const schema = parser.at(node);
    if (schema.hasShape || schema.inPlace.length > 0) schema.name ??= name;
    return schema;
  };
  const roots: SchemaRoot[] = [];
  for (const [index, operation] of all.entries()) {
    if (!isIncluded(operation)) continue;
    const { node, source, isIncoming } = operation;
    for (const [ending, bodies] of Object.entries(await reader.bodiesOf(operation))) {
      // Several media types often repeat one schema.
      const distinct = new Map(bodies.map((body) => [`${body.schema.baseUri} ${toText(body.schema.value)}`, body]));
      const schemas = [...distinct.values()].map(schemaOf);
      if (schemas.length === 0) continue;
      const about = { name: stems[index] + ending, isDeprecated: node.get("deprecated") === true };
      const schema = schemas.length === 1 ? derive(node, { ...about, parts: schemas }) : derive(node, about, schemas);
      roots.push({ schema, source, role: "body", isSent: (ending === "Request") !== isIncoming });
    }
  }
  return roots;
}

/** An operation's id or, without one, its method and path, as in a network log. */
function stemsOf(operations: readonly Operation[]): string[] {
  const routes = operations.map(({ node, method, path, isIncoming }) => ({
    method,
    host: "",
    template: segmentsOf(path).map((segment) => (segment.startsWith("{") ? parameter : segment)),
    operation: node.text("operationId") || (isIncoming ? path : undefined),
  }));
  return nameRoutes(routes).map(({ stem }) => stem);
}

function segmentsOf(path: string): string[] {
  return path.split("/").filter((segment) => segment !== "");
}

/** Each item of the option is a tag, or the start of a path. */
function filterOf(
  include: string,
  all: readonly Operation[],
  document: JsonNode,
  warnings: Warnings,
): (operation: Operation) => boolean {
  const items = include
    .split(",")
    .map((item) => item.trim())
    .filter((item) => item !== "");
  const selects = (item: string, { path, tags }: Operation): boolean => {
    if (!item.startsWith("/")) return tags.some((tag) => tag.toLowerCase() === item.toLowerCase());
    const segments = segmentsOf(path);
    return segmentsOf(item).every(
      (one, at) => one === segments[at] || (one.startsWith("{") && segments[at]?.startsWith("{")),
    );
  };
  const idle = items.filter((item) => !all.some((operation) => selects(item, operation)));
  if (idle.length > 0) {
    const tags = [...new Set(all.flatMap((operation) => operation.tags))];
    const advice =
      tags.length > 0
        ? `a tag, such as ${either(tags.slice(0, 5).map(show))}, or the start of a path`
        : "the start of a path";
    const message = `include: ${either(idle.map(show))} selects no operation. Each item is ${advice}`;
    if (idle.length === items.length) throw refusal(document.child("paths"), message, "invalid-option");
    warnings.add("unapplied-option", document.child("paths"), message);
  }
  return (operation) => items.length === 0 || items.some((item) => selects(item, operation));
}

/** Sets `differsWhenSent` on each object with a one-way property or a default, and on all that lead to one. */
function markDifferences(schemas: ReadonlySet<Schema>, appliesDefaults: boolean): void {
  const users = new Map<Schema, Schema[]>();
  for (const schema of schemas) for (const used of schema.subschemas) append(users, used, schema);
  const differs = (property: Schema, isRequired: boolean): boolean =>
    [...reachable([property], ({ parts }) => parts)].some(
      (one) => one.access !== undefined || (appliesDefaults && !isRequired && one.default !== undefined),
    );
  const holders = [...schemas].filter(({ properties = [], required = [] }) =>
    [...properties].some(([key, property]) => differs(property, required.includes(key))),
  );
  for (const schema of reachable(holders, (one) => users.get(one) ?? [])) schema.differsWhenSent = true;
}

/** Leaves out a body that only refers to the component of its own name, and renames any other that clashes. */
function withFreeNames(bodies: readonly SchemaRoot[], definitions: readonly SchemaRoot[]): SchemaRoot[] {
  const taken = new Map(definitions.map((root) => [typeNameFrom(wordsOf(root.schema.name ?? "")), root]));
  return bodies.filter((body) => {
    const { schema, isSent } = body;
    const name = schema.name ?? "";
    const rival = taken.get(name);
    const [written] = schema.parts;
    const isSameView = rival?.isSent === isSent || !rival?.schema.differsWhenSent;
    if (
      rival !== undefined &&
      isSameView &&
      !written?.hasShape &&
      written?.parts.length === 1 &&
      written.parts[0] === rival.schema
    )
      return false;
    for (let number = 1; taken.has(schema.name ?? ""); number++) schema.name = `${name}Body${number > 1 ? number : ""}`;
    taken.set(schema.name ?? "", body);
    return true;
  });
}
