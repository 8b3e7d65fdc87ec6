import type { FromTextType, LiteralType, Type } from "../../../model/model.js";
import { either } from "../../../model/wording.js";
import { isWhole, literalType } from "../analysis.js";
import { withoutNull } from "../classes.js";
import type { Context } from "../context.js";
import { literal, quote } from "../syntax.js";
import { checks } from "./constraints.js";
import { readDate, writeDate } from "./dates.js";

// The expressions that read and write one value. A class among the types has functions of its own, which they call.

const fromText: Readonly<Record<FromTextType["to"], string>> = {
  number: "#doubleFromText()",
  bigint: "#bigIntegerFromText()",
  boolean: "#booleanFromText()",
};

function readLiteral({ values }: LiteralType): string[] {
  if (values.length === 0) return ['#expect("no value") { false }', "#string()"];
  const getters = {
    String: "#string()",
    Boolean: "#boolean()",
    Long: "#long()",
    Double: "#double()",
    Any: "#anyScalar()",
  };
  return [`#oneOf(${values.map(literal).join(", ")})`, getters[literalType(values)]];
}

/** The calls that lead from a `#Json` to the value of a type. */
function stepsFor(given: Type, context: Context): string[] {
  const { analysis, annotated, warn } = context;
  const type = analysis.expand(given);
  const then = (inner: Type): string[] => stepsFor(inner, context);
  const reader = (inner: Type): string => `{ ${read(inner, "it", context)} }`;
  switch (type.kind) {
    case "unknown":
      return ["#unknown()"];
    case "null":
      return ["#nothing()"];
    case "boolean":
      return ["#boolean()"];
    case "number":
      return [...checks(type.constraints, warn), isWhole(type) ? "#long()" : "#double()"];
    case "bigint":
      return [...checks(type.constraints, warn), "#bigInteger()"];
    case "string":
      return [...checks(type.constraints, warn), "#string()"];
    case "literal":
      return readLiteral(type);
    case "date":
      return [readDate(type.formats)];
    case "fromText":
      return [fromText[type.to]];
    case "array":
      return [...checks(type.constraints, warn), `${type.skipInvalid ? "#validItems" : "#list"} ${reader(type.item)}`];
    case "map":
      return [`#map ${reader(type.value)}`];
    case "mixed": {
      const [member] = withoutNull(type.members);
      if (member === undefined) return ["#nothing()"];
      return type.members.length > 1 ? ["#orNull()", ...then(member)] : then(member);
    }
    case "embedded":
      return ["#document()", ...then(type.of)];
    case "unwrap":
      return [`#get(${quote(type.key)})`, ...then(type.of)];
    case "pick":
      return [type.position === "last" ? "#lastItem()" : `#item(${type.position})`, ...then(type.of)];
    case "fallback":
      return [
        ...(type.onNull === undefined ? [] : [`#ifNull(${literal(type.onNull)})`]),
        ...(type.onMismatch === undefined
          ? then(type.of)
          : [`#ifInvalid(${literal(type.onMismatch)}) ${reader(type.of)}`]),
      ];
    case "custom":
      return [`#convert(${reader(type.of)}) { ${type.decode.replace(/^new /, "")}(it) }`];
    case "ref": {
      const target = analysis.lookup(type.id);
      return [annotated.has(target) ? `#bind<${target.name}>()` : `to${target.name}()`];
    }
    case "object":
    case "enum":
    case "tuple":
    case "tagged":
    case "shaped":
    case "brand":
      throw new Error(`A ${type.kind} must have a declaration`);
  }
}

/** Calls one after another on `json`, which is null where it is `absent`. The receiver `this` goes unsaid. */
export function chain(json: string, steps: readonly string[], absent = false): string {
  let code = json;
  let isNullable = absent;
  for (const step of steps) {
    if (step.startsWith("#get(") && !isNullable) code += `#[${step.slice("#get(".length, -1)}]`;
    else code = code === "this" ? step : `${code}${isNullable ? "?." : "."}${step}`;
    isNullable ||= step === "#orNull()";
  }
  return code;
}

/** The value of a type, from the `#Json` in `json`. */
export function read(type: Type, json: string, context: Context, absent = false): string {
  return chain(json, stepsFor(type, context), absent);
}

/** `value?.let { body }`, or the shorter `value?.call()` where the body is one call on `it`. */
export function unlessNull(value: string, body: string): string {
  if (body === "it") return value;
  return /^it\.(\w+\(\)|map(Values)? \{.*\})$/.test(body) ? `${value}?${body.slice(2)}` : `${value}?.let { ${body} }`;
}

/** The JSON for the value of a type. With `isPresent` the value is known not to be null. */
export function write(given: Type, value: string, context: Context, isPresent = false): string {
  const { analysis, annotated } = context;
  const type = analysis.expand(given);
  const inner = (of: Type): string => write(of, value, context, isPresent);
  switch (type.kind) {
    case "unknown":
    case "null":
    case "boolean":
    case "number":
    case "bigint":
    case "string":
    case "literal":
      return value;
    case "date":
      return writeDate(type.formats, value);
    case "fromText":
      return type.to === "number" ? `#Json.#formatDouble(${value})` : `${value}.toString()`;
    case "array": {
      const item = write(type.item, "it", context);
      return item === "it" ? value : `${value}.map { ${item} }`;
    }
    case "map": {
      const item = write(type.value, "it.value", context);
      return item === "it.value" ? value : `${value}.mapValues { ${item} }`;
    }
    case "mixed": {
      const [member] = withoutNull(type.members);
      if (member === undefined) return value;
      return isPresent || type.members.length === 1
        ? inner(member)
        : unlessNull(value, write(member, "it", context, true));
    }
    case "embedded":
      return `#Adapters.#printTree(${inner(type.of)})`;
    case "unwrap":
      return `mapOf(${quote(type.key)} to ${inner(type.of)})`;
    case "pick": {
      const list = `listOf(${inner(type.of)})`;
      return type.position === "last" || type.position === 0
        ? list
        : `#Json.#repeat(${inner(type.of)}, ${type.position + 1})`;
    }
    case "fallback":
      return inner(type.of);
    case "custom":
      return write(type.of, `${type.encode}(${value})`, context);
    case "ref": {
      const target = analysis.lookup(type.id);
      return annotated.has(target) ? `#Json.#unbind(${value})` : `${value}.toJson()`;
    }
    case "object":
    case "enum":
    case "tuple":
    case "tagged":
    case "shaped":
    case "brand":
      throw new Error(`A ${type.kind} must have a declaration`);
  }
}

/** A literal for the message of a failure: the choices, or `otherwise` where they would fill the line. */
export function expecting(choices: readonly unknown[], otherwise: string, before = ""): string {
  const listed = either(choices.map((choice) => (typeof choice === "string" ? `'${choice}'` : String(choice))));
  return quote(choices.length > 0 && listed.length <= 40 ? before + listed : otherwise);
}
