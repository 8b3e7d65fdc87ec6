import type { Doc } from "../../model/model.js";
import { namingTitle } from "../load/names.js";
import { reachable, type Schema } from "../load/schema.js";

/** The schemas that are written at one place, outermost first: those given, and their parts as far as a definition. */
export function writtenInPlace(schemas: readonly Schema[]): Schema[] {
  const isInline = ({ name }: Schema): boolean => name === undefined;
  return [...reachable(schemas.filter(isInline), ({ parts }) => parts.filter(isInline))];
}

/** The first description among some schemas. A title that is a sentence stands in for one. */
export function docOf(schemas: readonly Schema[], remark?: string): Doc | undefined {
  const description =
    schemas.find((schema) => schema.description !== undefined)?.description ??
    schemas.find((schema) => schema.title !== undefined && namingTitle(schema) === undefined)?.title;
  const text = [description, remark].filter((part) => part).join("\n\n");
  const isDeprecated = schemas.some((schema) => schema.isDeprecated);
  return text === "" && !isDeprecated
    ? undefined
    : { ...(text !== "" && { text }), ...(isDeprecated && { deprecated: true }) };
}
