import type { EnumType, MixedType, ObjectType, Property, TupleType, Type } from "../../model/model.js";
import { typeText } from "./analysis.js";
import type { KotlinDeclaration } from "./classes.js";
import type { Context } from "./context.js";
import { defaultOf } from "./defaults.js";
import type { Annotations } from "./libraries/library.js";
import { refuseOversized } from "./limits.js";
import { enumEntryNames, tupleNames, wrappedName } from "./names.js";
import { annotatedUnion } from "./registry.js";
import { block, documentation, quote, stacked } from "./syntax.js";

/** Writes the classes that the program holds. */
export class Declarations {
  private readonly common = new Map<KotlinDeclaration, ReadonlySet<string>>();

  constructor(private readonly context: Context) {}

  /** The declaration, and that of its catch-all variant if it has one. */
  of(declaration: KotlinDeclaration): string[] {
    const { library, annotated, analysis } = this.context;
    const { name, type, form, doc } = declaration;
    const annotations = annotated.has(declaration) ? library.annotations : undefined;
    const adapter = form === "alias" || annotations ? undefined : library.onAdaptedClass?.(name);
    const code = [...documentation(doc), ...(adapter ? [adapter] : []), ...this.lines(declaration, annotations)].join(
      "\n",
    );
    if (type.kind !== "tagged" || !type.open) return [code];
    const json = typeText(analysis.typeOf({ kind: "map", value: { kind: "unknown" } }));
    const catchAll = `data class ${this.context.catchAllOf(declaration)}(val json: ${json}) : ${name}`;
    return [code, `/** A variant that the model does not know. It is written back as it came. */\n${catchAll}`];
  }

  private lines(declaration: KotlinDeclaration, annotations: Annotations | undefined): string[] {
    const { name, type, form } = declaration;
    if (form === "alias") return [`typealias ${name} = ${this.text(type)}`];
    if (form === "class") {
      if (type.kind === "object") return this.dataClass(declaration, type, annotations);
      if (type.kind === "enum")
        return [...(annotations?.onEnumOrValueClass() ?? []), enumClass(name, type, annotations)];
      if (type.kind === "tagged" || type.kind === "shaped") return this.sealedInterface(declaration, annotations);
      if (type.kind === "mixed") return [this.mixed(declaration, type)];
      if (type.kind === "brand")
        return [...(annotations?.onEnumOrValueClass() ?? []), valueClass(name, this.text(type.of))];
      if (type.kind === "tuple") return [this.tuple(name, type)];
    }
    return [`data class ${name}(val ${wrappedName(type)}: ${this.text(type)})`];
  }

  private text(type: Type): string {
    return typeText(this.context.analysis.typeOf(type));
  }

  private supertypes(declaration: KotlinDeclaration): string {
    const names = this.context.analysis.unionsOf(declaration).map(({ name }) => name);
    return names.length === 0 ? "" : ` : ${names.join(", ")}`;
  }

  /** As `name: Type`, the properties of an object, or those that every variant of a union has. */
  private propertiesOf(declaration: KotlinDeclaration): ReadonlySet<string> {
    const { analysis } = this.context;
    const { type } = declaration;
    let found = this.common.get(declaration);
    if (found !== undefined) return found;
    if (type.kind === "object") {
      const fields = [...analysis.fieldsOf(type).names].filter(([{ doc }]) => !doc?.deprecated);
      found = new Set(fields.map(([property, name]) => `${name}: ${analysis.propertyType(property)}`));
    } else {
      const [first = [], ...others] = analysis.variantsOf(declaration).map((variant) => this.propertiesOf(variant));
      const isOpen = type.kind === "tagged" && type.open;
      found = new Set(isOpen ? [] : [...first].filter((one) => others.every((other) => other.has(one))));
    }
    this.common.set(declaration, found);
    return found;
  }

  private isInherited(signature: string, declaration: KotlinDeclaration): boolean {
    return this.context.analysis.unionsOf(declaration).some((union) => this.propertiesOf(union).has(signature));
  }

  private sealedInterface(union: KotlinDeclaration, annotations: Annotations | undefined): string[] {
    const own = [...this.propertiesOf(union)].filter((signature) => !this.isInherited(signature, union));
    const described = annotatedUnion(union, this.context);
    return [
      ...((described && annotations?.onUnion(described)) ?? []),
      block(
        `sealed interface ${union.name}${this.supertypes(union)}`,
        own.map((signature) => `val ${signature}`),
      ),
    ];
  }

  private tuple(name: string, { items, rest }: TupleType): string {
    const names = tupleNames(items.length);
    const types = items.map((item) => this.text(item));
    refuseOversized(name, rest ? [...types, "List"] : types);
    const parameters = types.map((text, index) => `val ${names[index]}: ${text}`);
    return dataClass(name, rest ? [...parameters, `val rest: List<${this.text(rest)}> = emptyList()`] : parameters);
  }

  private mixed(union: KotlinDeclaration, { members }: MixedType): string {
    const names = this.context.casesOf(union);
    const cases = members.map(
      (member, index) => `data class ${names[index]}(val value: ${this.text(member)}) : ${union.name}`,
    );
    return block(`sealed interface ${union.name}`, cases);
  }

  private dataClass(declaration: KotlinDeclaration, type: ObjectType, annotations: Annotations | undefined): string[] {
    const { analysis } = this.context;
    const { names, others } = analysis.fieldsOf(type);
    const types = [...names.keys()].map((property) => analysis.propertyType(property));
    refuseOversized(declaration.name, others ? [...types, "Map"] : types);
    const parameters = [...names].map(([property, name]) => this.parameter(property, name, declaration, annotations));
    if (others) parameters.push(`val ${others.name}: Map<String, ${this.text(others.type)}> = emptyMap()`);
    const [union] = annotations ? analysis.unionsOf(declaration) : [];
    const tag = union?.type.kind === "tagged" ? String(analysis.tagsOf(declaration, union.type.key)[0]) : undefined;
    return [
      ...(annotations?.onDataClass(tag) ?? []),
      dataClass(declaration.name, parameters) + this.supertypes(declaration),
    ];
  }

  private parameter(
    property: Property,
    name: string,
    owner: KotlinDeclaration,
    annotations: Annotations | undefined,
  ): string {
    const { analysis } = this.context;
    const signature = `${name}: ${analysis.propertyType(property)}`;
    const value = analysis.isOptional(property) ? "null" : defaultOf(property, analysis);
    const code = `${this.isInherited(signature, owner) ? "override " : ""}val ${signature}${value ? ` = ${value}` : ""}`;
    const isRenamed = name.replaceAll("`", "") !== property.key;
    const marks =
      annotations?.onProperty({ property, isRenamed, type: typeText(analysis.typeOf(property.type, "expanded")) }) ??
      [];
    const line = [...marks, code].join(" ");
    return [...documentation(property.doc), line.length < 110 ? line : [...marks, code].join("\n")].join("\n");
  }
}

function dataClass(name: string, parameters: readonly string[]): string {
  return parameters.length === 0 ? `data object ${name}` : stacked(`data class ${name}`, parameters);
}

function valueClass(name: string, type: string): string {
  return `@JvmInline\nvalue class ${name}(val value: ${type})`;
}

/** An enum that keeps other strings is a value class, with a constant for each known member. */
function enumClass(name: string, { values, open, fallback }: EnumType, annotations: Annotations | undefined): string {
  const names = enumEntryNames(values);
  if (open && fallback === undefined) {
    const constants = values.map((value, index) => `val ${names[index]} = ${name}(${quote(value)})`);
    return block(valueClass(name, "String"), constants.length === 0 ? [] : [block("companion object", constants)]);
  }
  if (annotations === undefined) {
    return block(
      `enum class ${name}(val value: String)`,
      values.map((value, index) => `${names[index]}(${quote(value)}),`),
    );
  }
  const entries = values.map(
    (value, index) => `${value === names[index] ? "" : `${annotations.onEnumEntry(value)} `}${names[index]},`,
  );
  return block(`enum class ${name}`, entries);
}
