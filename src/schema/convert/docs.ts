import type { Doc } from "../../model/model.js";
import { namingTitle } from "../load/names.js";
import type { Schema } from "../load/schema.js";

/** The schemas that are written at one place, outermost first: those given, and their parts as far as a definition. */
export function writtenInPlace(schemas: readonly Schema[]): Schema[] {
  const written: Schema[] = [];
  const add = (schema: Schema): void => {
    if (schema.name === undefined && !written.includes(schema)) written.push(schema);
  };
  schemas.forEach(add);
  for (const { parts } of written) parts.forEach(add);
  return written;
}

/** The first description among some schemas. A title that is a sentence stands in for one. */
export function docOf(schemas: readonly Schema[], remark?: string): Doc | undefined {
  const description =
    schemas.find((schema) => schema.description !== undefined)?.description ??
    schemas.find((schema) => schema.title !== undefined && namingTitle(schema) === undefined)?.title;
  const text = description && remark ? `${description}\n\n${remark}` : (description ?? remark ?? "");
  const isDeprecated = schemas.some((schema) => schema.isDeprecated);
  return text === "" && !isDeprecated
    ? undefined
    : { ...(text !== "" && { text }), ...(isDeprecated && { deprecated: true }) };
}
