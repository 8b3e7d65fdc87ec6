import type { Declaration, ObjectType, Property, Type } from "../../../model/model.js";
import { objectLiteral } from "../adapters/assemble.js";
import { encodeBody } from "../adapters/bodies.js";
import { keyList, normalized, programParts, readProperties } from "../adapters/read-object.js";
import { wireParts } from "../adapters/write-object.js";
import { type Code, call, literal } from "../syntax/expressions.js";
import { assignment, lambda, returns } from "../syntax/statements.js";
import type { FieldSchema } from "./backend.js";
import { adapt, adaptDeclaration, type SchemaScope, schemaOf } from "./schemas.js";

/** What the wire may hold for a property. A null that stands for absence is dropped after the schema has let it in. */
function wireType({ type, nullAsAbsent, optional }: Property): Type {
  if (!nullAsAbsent || !optional || type.kind === "unknown") return type;
  return { kind: "mixed", members: [...(type.kind === "mixed" ? type.members : [type]), { kind: "null" }] };
}

/** The tag comes first, so that a library that tries each variant in turn gives up on the wrong ones at once. */
function fieldsOf(type: ObjectType, scope: SchemaScope): FieldSchema[] {
  const tag = scope.analysis.unions.tagOf(type)?.key;
  const properties = readProperties(type, scope).sort((a, b) => Number(b.key === tag) - Number(a.key === tag));
  return properties.map((property) => {
    const schema = schemaOf(wireType(property), scope);
    const defaulted =
      scope.forms.hasNativeDefault(property) && scope.spelling.withDefault?.(schema, literal(property.default ?? null));
    return { key: property.key, schema: defaulted || schema, optional: property.optional };
  });
}

const asDecoded = (_: unknown, value: Code): Code => value;

/** The library validates the wire's keys, and two functions that cannot fail move the values to and from their names. */
function reshaped({ id, name }: Declaration, type: ObjectType, scope: SchemaScope): Code {
  const { spelling, module } = scope;
  const tag = scope.analysis.unions.tagOf(type);
  return spelling.reshape({
    type: { kind: "ref", id },
    typeName: name,
    tag,
    from: spelling.object(fieldsOf(type, scope)),
    decode: lambda(`(json): ${name}`, [returns(objectLiteral(programParts(type, asDecoded, scope), scope))]),
    encode: () => {
      const source = module.local(name);
      const [parts, setup] = wireParts(type, source, asDecoded, scope);
      const json = objectLiteral(parts, scope);
      // A library that tries each variant's encoder in turn must find the keys of the wrong ones absent.
      const isTried = tag !== undefined && spelling.triesVariants && typeof json === "object" && json.form === "object";
      return lambda(`(${source})`, [...setup, returns(isTried ? call(module.use("withoutUndefined"), json) : json)]);
    },
  });
}

/** The library still validates the values, between plain code that prepares the keys and plain code that writes them. */
function prepared({ id, name }: Declaration, type: ObjectType, scope: SchemaScope): Code {
  const { spelling, module, forms } = scope;
  const properties = readProperties(type, scope);
  const definition = spelling.object(fieldsOf(type, scope));
  const fields = module.claim(`${name}Fields`);
  module.add("schemas", fields, assignment(`const ${fields}`, spelling.declared?.(definition) ?? definition));

  const ignored = forms.ignoredKeys(type);
  const whole = call(module.use("asObject"), "value");
  const known = ignored.length === 0 ? whole : call(module.use("withoutKeys"), whole, keyList(ignored));
  const wire = normalized(
    known,
    properties.filter((property) => !forms.hasNativeDefault(property)),
    scope,
  );
  const decode = [
    assignment("const wire", wire),
    assignment("const json", call(module.use(spelling.decodeWith ?? "decodeWith"), fields, "wire")),
    returns(objectLiteral(programParts(type, asDecoded, scope), scope)),
  ];
  return adapt({ kind: "ref", id }, decode, () => encodeBody(type, scope, name), scope);
}

export function objectSchema(declaration: Declaration, type: ObjectType, scope: SchemaScope): Code {
  switch (scope.forms.of(type)) {
    case "native":
      return scope.spelling.object(fieldsOf(type, scope));
    case "reshaped":
      return reshaped(declaration, type, scope);
    case "adapted":
      return scope.forms.hasUnsupportedKeys(type)
        ? adaptDeclaration(declaration, scope)
        : prepared(declaration, type, scope);
  }
}
