import type { Type } from "../../../model/model.js";
import { flatText } from "../../layout/doc.js";
import { userImport } from "../emitter.js";
import {
  array,
  arrow,
  binary,
  type Code,
  call,
  docOf,
  entry,
  method,
  object,
  spreadItems,
  ternary,
} from "../syntax/expressions.js";
import { typeName } from "../type-text.js";
import { writeDate } from "./dates.js";
import { jsonFunction, nonNull } from "./decode.js";
import type { Scope } from "./scope.js";

function functionName(type: Type, scope: Scope): string | undefined {
  if (type.kind === "ref") return scope.encoding.functionOf(scope.analysis.declaration(type.id));
  return type.kind === "mixed" && nonNull(type) === undefined ? scope.encoding.functionFor(type) : undefined;
}

/** A function that encodes a type that converts. `annotation` types its parameter, where the context does not. */
export function encoder(type: Type, scope: Scope, annotation?: string): Code {
  const signature = annotation === undefined ? "(item)" : `(item: ${annotation})`;
  const name = functionName(type, scope);
  if (name !== undefined) return name;
  const body = encode(type, "item", scope);
  const helper = type.kind === "date" ? /^(\w+)\(item\)$/.exec(flatText(docOf(body)))?.[1] : undefined;
  return helper ?? arrow(signature, body);
}

/** An expression for the wire form of what the program holds at `value`. Where the two agree it is `value` itself. */
export function encode(type: Type, value: string, scope: Scope): Code {
  const { analysis, module } = scope;
  if (!analysis.converts(type)) return value;
  const name = functionName(type, scope);
  if (name !== undefined) return call(name, value);
  switch (type.kind) {
    case "ref":
      return scope.encoding.bySchema(analysis.declaration(type.id), value);
    case "date":
      return writeDate(type, value, scope);
    case "fromText":
      return call(module.global("String"), value);
    case "array":
      return method(value, "map", encoder(type.item, scope));
    case "tuple": {
      const { items, rest } = type;
      const listed = items.map((item, index) => encode(item, `${value}[${index}]`, scope));
      if (rest === undefined) return array(listed);
      const others = method(value, "slice", String(items.length));
      if (!analysis.converts(rest)) return array([...listed, spreadItems(others)]);
      const written = call(module.use("writeItems"), others, encoder(rest, scope, typeName(rest, scope)));
      return array([...listed, spreadItems(written)]);
    }
    case "map":
      return call(module.use("mapValues"), value, encoder(type.value, scope));
    case "mixed":
      return ternary(binary("===", value, "null"), "null", encode(nonNull(type) as Type, value, scope));
    case "embedded":
      return call(jsonFunction("stringify", scope), encode(type.of, value, scope));
    case "unwrap":
      return object([entry(type.key, encode(type.of, value, scope))]);
    case "pick": {
      const item = encode(type.of, value, scope);
      if (type.position === "last" || type.position === 0) return array([item]);
      return method(call(`new ${module.global("Array")}<unknown>`, String(type.position + 1)), "fill", item);
    }
    case "fallback":
    case "brand":
      return encode(type.of, value, scope);
    case "custom":
      return call(userImport(scope, type.from, type.encode), value);
    case "unknown":
    case "null":
    case "boolean":
    case "number":
    case "bigint":
    case "string":
    case "literal":
    case "enum":
      return value;
    case "object":
    case "tagged":
    case "shaped":
      throw new Error(`A type of kind ${type.kind} must be a declaration`);
  }
}
