import type { Declaration } from "../../../model/model.js";
import type { Doc } from "../../layout/doc.js";
import { type Code, entry, object } from "../syntax/expressions.js";
import { assignment } from "../syntax/statements.js";
import { typeName } from "../type-text.js";
import type { Cycles } from "./backend.js";
import { ObjectWriter } from "./objects/object-writer.js";
import { creationOrder, Sizes } from "./order.js";
import { adaptDeclaration, adaptedConstant, declaredSchema } from "./schemas.js";
import type { Constant, SchemaScope, Writer } from "./scope.js";

const showsType = (schema: Code): boolean => typeof schema === "object" && schema.form === "cast";

/** Writes the schema of each declaration, after those that it needs. */
export class SchemaWriter implements Writer {
  private readonly scope: SchemaScope;
  private readonly sizes: Sizes;
  private readonly written = new Set<Declaration>();
  private readonly opaque = new Set<Declaration>();
  private readonly constants = new Map<string, string>();
  private readonly objects = new ObjectWriter();
  /** The declarations that are being written in one place, and so refer to each other by name. */
  private together: ReadonlySet<Declaration> = new Set();

  constructor(
    scope: Omit<SchemaScope, "writer">,
    private readonly nameOf: (declaration: Declaration) => string,
  ) {
    const { analysis } = scope;
    this.scope = { ...scope, writer: this };
    this.sizes = new Sizes(analysis);
  }

  private get isIsolated(): boolean {
    return this.scope.environment.isolatedDeclarations === true;
  }

  writeAll(): void {
    const { analysis, forms, spelling } = this.scope;
    const { cycles } = spelling;
    for (const group of analysis.groups()) {
      const isCycle = group.every((declaration) => analysis.isRecursive(declaration));
      if (isCycle && cycles?.canHold(group, forms.of)) this.writeTogether(group, cycles);
      else for (const declaration of creationOrder(group, forms)) this.write(declaration);
    }
  }

  isDeferred(declaration: Declaration): boolean {
    if (this.written.has(declaration)) return this.sizes.endsChain(declaration);
    return !this.together.has(declaration) && this.scope.spelling.lazy === undefined;
  }

  isLocal(declaration: Declaration): boolean {
    return this.together.has(declaration);
  }

  isOpaque(declaration: Declaration): boolean {
    return this.opaque.has(declaration);
  }

  reference(declaration: Declaration): Code {
    const { spelling, plain } = this.scope;
    const ref = { kind: "ref", id: declaration.id } as const;
    // Plain code takes over at a depth where a library would run out of stack.
    if (this.sizes.endsChain(declaration)) return adaptedConstant(ref, { ...this.scope, ...plain });
    if (this.isDeferred(declaration)) return adaptedConstant(ref, this.scope);
    if (spelling.cycles !== undefined && this.together.has(declaration)) {
      return spelling.cycles.ref(declaration.name);
    }
    const name = this.nameOf(declaration);
    return this.written.has(declaration) ? name : (spelling.lazy?.(name, typeName(ref, this.scope)) ?? name);
  }

  constant({ key, name: preferred, held, form, isCommon }: Constant, write: () => Code): string {
    const known = this.constants.get(key);
    if (known !== undefined) return known;
    const { module } = this.scope;
    const schema = write();
    const name = module.claim(preferred);
    this.constants.set(key, name);
    // Output in several files exports a constant from the shared one.
    const statement = this.statement(`const ${name}`, schema, held, form !== "adapted" && this.needsCast());
    module.add("schemas", name, statement, isCommon);
    return name;
  }

  private needsCast(): boolean {
    return this.isIsolated && this.scope.spelling.isInvariant === true;
  }

  private statement(head: string, schema: Code, held: string, isCast: boolean): Doc {
    const { spelling } = this.scope;
    const value = isCast ? spelling.typed(schema, held) : schema;
    return assignment(this.isIsolated && !showsType(value) ? `${head}: ${spelling.schemaType(held)}` : head, value);
  }

  private definition(declaration: Declaration): Code {
    const { type } = declaration;
    const scope = { ...this.scope, seesBigIntegers: this.scope.bigIntegers.reach(declaration) };
    if (type.kind !== "object") return declaredSchema(declaration, scope);
    if (scope.forms.of(type) === "adapted") return adaptDeclaration(declaration, scope);
    // The type of a schema that is exported under `isolatedDeclarations` does not show its fields.
    const isVisible = !this.isIsolated && !this.together.has(declaration);
    return this.objects.schemaOf(declaration, type, scope, isVisible ? this.nameOf(declaration) : undefined);
  }

  /** Whether the type that the library infers for a schema does not fit the declaration, so that it needs a cast. */
  private isTypedLoosely({ type }: Declaration): boolean {
    const { forms, options } = this.scope;
    if (type.kind === "shaped") return options.unknownKeys === "keep";
    return type.kind === "object" && forms.otherKeys(type) === "rest" && forms.of(type) === "native";
  }

  private export(declaration: Declaration, schema: Code, isCast: boolean): void {
    const { module } = this.scope;
    const name = this.nameOf(declaration);
    const statement = this.statement(
      `export const ${name}`,
      schema,
      typeName({ kind: "ref", id: declaration.id }, this.scope),
      isCast,
    );
    module.add("schemas", name, statement, declaration);
    this.written.add(declaration);
    if (isCast || showsType(schema) || this.isIsolated) {
      this.opaque.add(declaration);
      this.objects.hideFields(declaration);
    }
  }

  private write(declaration: Declaration): void {
    const { spelling, forms } = this.scope;
    const definition = this.definition(declaration);
    const isLarge = this.sizes.needsDeclaredType(declaration);
    // An adapted schema has the type already, and a linter refuses a cast that changes nothing.
    const isTyped =
      showsType(definition) || (forms.of(declaration.type) === "adapted" && declaration.type.kind !== "brand");
    const isCast = !isTyped && (this.isTypedLoosely(declaration) || this.needsCast() || (isLarge && !this.isIsolated));
    this.export(declaration, spelling.declared?.(definition) ?? definition, isCast);
  }

  private writeTogether(group: readonly Declaration[], cycles: Cycles): void {
    const { module } = this.scope;
    this.together = new Set(group);
    const definitions = object(
      group.map((declaration) => entry(declaration.name, this.definition(declaration))),
      true,
    );
    this.together = new Set();
    const name = module.claim(`${group[0]?.name}Definitions`);
    module.add("schemas", name, assignment(`const ${name}`, cycles.define(definitions)), group[0]);
    for (const declaration of group) {
      this.export(declaration, cycles.take(name, declaration.name), this.needsCast() && !cycles.convert);
    }
  }
}
