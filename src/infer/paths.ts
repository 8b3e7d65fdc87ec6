import { keyStep } from "../model/json.js";
import type { Declaration, Evidence, Property, Type } from "../model/model.js";
import { childrenOf } from "../model/walk.js";

/** A type inside a declaration that has no types inside it. References are such types. */
export interface Leaf {
  readonly type: Type;
  /** The steps of a rule's path that lead to it from the declaration, such as `.items[*]`. */
  readonly steps: string;
  /** The property that it is in, if any. */
  readonly key: string | undefined;
  readonly evidence: readonly Evidence[];
  /** What does not fit here fails nothing: a rule replaces or skips it, or an open union passes it on. */
  readonly isLenient: boolean;
}

/** The leaves of a declaration, in reading order. Most properties hold a scalar, and `isWanted` can leave those out. */
export function leavesOf(declaration: Declaration, isWanted: (property: Property) => boolean = () => true): Leaf[] {
  const leaves: Leaf[] = [];
  const visit = (
    type: Type,
    steps: string,
    key: string | undefined,
    evidence: readonly Evidence[],
    isLenient = false,
  ): void => {
    if (type.kind === "object") {
      for (const property of type.properties) {
        if (type === declaration.type && !isWanted(property)) continue;
        const step = property.layout === "group" ? "" : keyStep(property.key);
        visit(property.type, steps + step, step === "" ? undefined : property.key, property.evidence);
      }
      if (type.rest !== undefined) visit(type.rest, `${steps}.*`, undefined, evidence);
      return;
    }
    const children = childrenOf(type);
    if (children.length === 0) leaves.push({ type, steps, key, evidence, isLenient });
    for (let index = 0; index < children.length; index++)
      visit(children[index] as Type, steps + stepInto(type, index), key, evidence, isLenient || letsMisfitsBy(type));
  };
  visit(declaration.type, "", undefined, declaration.evidence);
  return leaves;
}

function letsMisfitsBy(type: Type): boolean {
  if (type.kind === "fallback") return type.onMismatch !== undefined;
  return type.kind === "array" ? type.skipInvalid === true : type.kind === "tagged" && type.open;
}

/** For each root, how the paths of its rules begin: `$`, or `$.GetUserResponse` for one of an input's several. */
export type Starts = readonly string[];

/** The index of a root that is one of several, unless its paths say which it is. */
export function rootToName(roots: number, index: number, start: string): number | undefined {
  return roots > 1 && start === "$" ? index : undefined;
}

/** At most `most` paths, for a message. */
export function listPaths(paths: readonly string[], most: number): string {
  return paths.slice(0, most).join(", ") + (paths.length > most ? ` and ${paths.length - most} more` : "");
}

function stepInto(type: Type, index: number): string {
  switch (type.kind) {
    case "array":
    case "pick":
      return "[*]";
    case "tuple":
      return index < type.items.length ? `[${index}]` : "[*]";
    case "map":
      return ".*";
    case "unwrap":
      return keyStep(type.key);
    case "unknown":
    case "null":
    case "boolean":
    case "number":
    case "bigint":
    case "string":
    case "literal":
    case "enum":
    case "date":
    case "fromText":
    case "ref":
    case "object":
    case "mixed":
    case "tagged":
    case "shaped":
    case "embedded":
    case "fallback":
    case "brand":
    case "custom":
      return "";
  }
}
