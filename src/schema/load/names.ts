import { titleAsName } from "../../naming/root-name.js";
import type { JsonNode } from "./nodes.js";
import type { Schema } from "./schema.js";

/** The name of a definition or a file. A reference into the middle of a schema has none. */
export function nameAt(node: JsonNode): string | undefined {
  const { parent, step } = node;
  if (parent === undefined) return fileStem(node);
  const isDefinition =
    /^(?:\$defs|definitions|schemas)$/.test(String(parent.step)) && parent.parent?.step !== "properties";
  // An OpenAPI description may keep its schemas in a file that holds nothing but them, by name.
  const isListed = parent.parent === undefined && parent.get("type") === undefined && typeof step === "string";
  return isDefinition || isListed ? String(step) : undefined;
}

/** `order` for `schemas/order.schema.json`. */
export function fileStem({ file }: JsonNode): string | undefined {
  const base = file.name?.split(/[/\\]/).at(-1);
  return base === undefined || /^<.*>$/.test(base) ? undefined : base.replace(/(?<=.)(?:[.-]schema)?\.[^.]*$/i, "");
}

/** A title that names its type, as "Postal address" does, and not one that describes it, as "The address to bill." does. */
export function namingTitle({ title }: Schema): string | undefined {
  return title === undefined || /^(?:an?|the) |[.:;!?](?: |$)/i.test(title) ? undefined : titleAsName(title);
}

/** Gives definitions their titles as names. A title that several have, or that is another's key, names none of them. */
export function preferTitles(schemas: readonly Schema[]): void {
  const named = schemas.filter(({ name }) => name !== undefined);
  const claims = new Map<string | undefined, number>();
  for (const schema of named) {
    for (const name of new Set([namingTitle(schema), titleAsName(schema.name)]))
      claims.set(name, (claims.get(name) ?? 0) + 1);
  }
  for (const schema of named) {
    const title = namingTitle(schema);
    if (title !== undefined && claims.get(title) === 1) schema.name = title;
  }
}
