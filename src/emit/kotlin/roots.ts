import type { Type } from "../../model/model.js";
import { read, write } from "./adapters/values.js";
import type { KotlinDeclaration } from "./classes.js";
import type { Context } from "./context.js";
import type { RootType } from "./libraries/library.js";
import { parameterName } from "./names.js";
import { fun } from "./syntax.js";

function rootType(given: Type, context: Context): RootType {
  const type = context.analysis.expand(given);
  if (type.kind === "array") return { name: "List", arguments: [rootType(type.item, context)] };
  if (type.kind !== "map") return { name: context.analysis.typeOf(type).name, arguments: [] };
  return { name: "Map", arguments: [rootType({ kind: "string" }, context), rootType(type.value, context)] };
}

/** `parseOrder` and `stringifyOrder`. */
export function rootFunctions(root: KotlinDeclaration, context: Context): string[] {
  const { name, id } = root;
  const type: Type = { kind: "ref", id };
  const value = parameterName(name);
  const byLibrary = context.annotated.coversRoot(root) ? context.library.rootFunctions : undefined;
  const { parse, stringify } = byLibrary?.(rootType(type, context), value) ?? {
    parse: read(type, "#Json.#of(text)", context),
    stringify: `#Adapters.#printTree(${write(type, value, context)})`,
  };
  return [
    fun(`fun parse${name}(text: String): ${name}`, parse),
    fun(`fun stringify${name}(${value}: ${name}): String`, stringify),
  ];
}
