import type { EnumType, TupleType, Type } from "../../../model/model.js";
import type { KotlinDeclaration } from "../classes.js";
import type { Context } from "../context.js";
import { enumEntryNames, tupleNames, wrappedName } from "../names.js";
import { call, fun, stacked } from "../syntax.js";
import type { Conversion } from "./conversion.js";
import { convertObject } from "./objects.js";
import { convertMixed, convertShaped, convertTagged } from "./unions.js";
import { expecting, read, write } from "./values.js";

function convertEnum(name: string, { values, open, fallback }: EnumType): Conversion {
  const written = { write: "value", writes: "String" };
  if (open && fallback === undefined) return { read: `${name}(#string())`, ...written };
  const otherwise =
    fallback === undefined
      ? `#fail(${expecting(values, "a known value")})`
      : `${name}.${enumEntryNames(values)[values.indexOf(fallback)]}`;
  return { read: `${name}.entries.find { it.value == #string() } ?: ${otherwise}`, ...written };
}

function convertTuple(name: string, { items, rest }: TupleType, context: Context): Conversion {
  const size = items.length;
  const tuple = rest ? `#atLeast(${size})` : `#tuple(${size})`;
  if (size === 0 && !rest) return { checks: [tuple], read: name, write: "emptyList<Any>()" };
  const names = tupleNames(size);
  const values = items.map((item, index) => `${names[index]} = ${read(item, `items[${index}]`, context)}`);
  if (rest) values.push(`rest = items.drop(${size}).map { ${read(rest, "it", context)} }`);
  const written = call(
    "listOf<Any?>",
    items.map((item, index) => write(item, names[index] ?? "", context)),
    1,
  );
  return {
    checks: [`val items = ${tuple}`],
    read: stacked(name, values),
    write: rest ? `${written} + ${write({ kind: "array", item: rest }, "rest", context)}` : written,
  };
}

function convertWrapper(name: string, field: string, type: Type, context: Context): Conversion {
  return { read: `${name}(${read(type, "this", context)})`, write: write(type, field, context) };
}

function conversionOf(declaration: KotlinDeclaration, context: Context): Conversion {
  const { name, type, form } = declaration;
  if (form === "class") {
    if (type.kind === "object") return convertObject(name, type, context);
    if (type.kind === "enum") return convertEnum(name, type);
    if (type.kind === "tuple") return convertTuple(name, type, context);
    if (type.kind === "tagged") return convertTagged(declaration, type, context);
    if (type.kind === "shaped") return convertShaped(declaration, type, context);
    if (type.kind === "mixed") return convertMixed(declaration, type, context);
    if (type.kind === "brand") return convertWrapper(name, "value", type.of, context);
  }
  return convertWrapper(name, wrappedName(type), type, context);
}

/**
 * The two functions of a class with an adapter. They are extensions of the model's own classes, so those of two models
 * in one package cannot clash.
 */
export function adapterFunctions(declaration: KotlinDeclaration, visibility: string, context: Context): string[] {
  const { name } = declaration;
  const conversion = conversionOf(declaration, context);
  return [
    fun(`${visibility} fun #Json.to${name}(): ${name}`, conversion.read, conversion.checks),
    fun(`${visibility} fun ${name}.toJson(): ${conversion.writes ?? "Any?"}`, conversion.write),
  ];
}
