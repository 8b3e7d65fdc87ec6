import { once } from "../../../../model/memo.js";
import type { Declaration, ObjectType, Type } from "../../../../model/model.js";
import type { Body } from "../../adapters/scope.js";
import type { Code } from "../../syntax/expressions.js";
import { capitalized } from "../../syntax/literals.js";
import { assignment, functionOf, lambda } from "../../syntax/statements.js";
import { convert, type SchemaScope } from "../scope.js";
import { canFail, reader, writer } from "./reshaping.js";
import { type Base, type Extension, type SharedFunctions, shapeOf } from "./shapes.js";

/** The lines that a named function takes beside those for its properties. */
const FRAME = 6;

/** Writes the schemas of objects. Each extends those of its bases that were written before it. */
export class ObjectWriter {
  private readonly bases = new Map<Declaration, Base>();

  /** `exportedAs` is the name by which other schemas can see this one's fields, if they can. */
  schemaOf(declaration: Declaration, type: ObjectType, scope: SchemaScope, exportedAs?: string): Code {
    const { analysis, forms, module, spelling } = scope;
    const { id, name } = declaration;
    const extension = this.extensionOf(declaration, type, scope);
    const shape = shapeOf(type, extension, scope);
    const properties = analysis.wireProperties(type);
    const isBase =
      exportedAs !== undefined &&
      analysis.heirCount(declaration) > 0 &&
      shape.keys.length === properties.length &&
      spelling.isExtendable(shape);
    let from = spelling.object(shape);
    if (forms.of(type) === "native") {
      if (isBase) this.bases.set(declaration, { schema: exportedAs });
      return from;
    }

    const read = reader(type, extension, scope);
    const write = (): Body => writer(declaration, type, extension, scope);
    let functions: SharedFunctions | undefined;
    if (isBase) {
      const schema = module.claim(`${name}JsonSchema`);
      module.add("schemas", schema, assignment(`const ${schema}`, spelling.declared?.(from) ?? from), declaration);
      from = schema;
      const savedLines = analysis.heirCount(declaration) * (properties.length - 1);
      if (savedLines > FRAME && canShareFunctions(type, scope))
        functions = named(declaration, schema, read, write, scope);
      this.bases.set(declaration, { schema, functions });
    }
    const inline = ({ parameter, statements }: Body, result = ""): Code =>
      lambda(`(${parameter})${result}`, statements);
    const decode = functions?.decode ?? inline(read, `: ${name}`);
    const encode = functions?.encode ?? (() => inline(write()));
    const held: Type = { kind: "ref", id };
    return convert(
      held,
      { from, decode, encode, canFail: canFail(type, scope), mark: forms.variants.markOf(type) },
      scope,
    );
  }

  /** The type of this declaration's exported schema turned out not to show its fields. */
  hideFields(declaration: Declaration): void {
    this.bases.delete(declaration);
  }

  private extensionOf(declaration: Declaration, type: ObjectType, scope: SchemaScope): Extension {
    const { analysis, bigIntegers } = scope;
    const inheritance = analysis.inheritance(type);
    const usable = inheritance.bases.filter((base) => bigIntegers.reach(base) || !bigIntegers.reach(declaration));
    const bases = usable.flatMap((base) => this.bases.get(base) ?? []);
    const inherited = type.properties.length - inheritance.own.length;
    if (bases.length < inheritance.bases.length || inherited < bases.length) return { bases: [], own: type };
    const own = { ...type, properties: inheritance.own };
    const listed = usable.reduce((sum, base) => sum + analysis.objectOf(base.type).properties.length, 0);
    if (listed > inherited && scope.spelling.intersectsBases) return { bases: [], own: type };
    // Where a key stands twice, the types of the two functions may not fit.
    const isShared = listed === inherited && canShareFunctions(type, scope);
    return { bases: isShared ? bases : bases.map(({ schema }) => ({ schema })), own };
  }
}

/** A base's function could not tell the keys to keep from those of the object that extends it, nor see its aliases. */
function canShareFunctions(type: ObjectType, scope: SchemaScope): boolean {
  const others = scope.forms.otherKeys(type);
  return (others === "strip" || others === "reject") && !canFail(type, scope);
}

/** Declares the two functions of a base, for the objects that extend it. */
function named(base: Declaration, schema: string, read: Body, write: () => Body, scope: SchemaScope): SharedFunctions {
  const { module, spelling } = scope;
  const json = spelling.outputType(schema);
  const declare = (prefix: string, { parameter, statements }: Body, given: string, result: string): string => {
    const name = module.claim(prefix + capitalized(base.name));
    module.add("schemas", name, functionOf(`function ${name}`, [`${parameter}: ${given}`], result, statements), base);
    return name;
  };
  return {
    decode: declare("to", read, json, base.name),
    encode: once(() => declare("from", write(), base.name, json)),
  };
}
