import { limits } from "../../model/limits.js";
import type { RefType, Type } from "../../model/model.js";
import type { Options } from "../../options/options.js";
import { namingTitle } from "../load/names.js";
import type { JsonNode } from "../load/nodes.js";
import { type Choice, kinds, type Schema } from "../load/schema.js";
import { refusal, type Warnings } from "../problems.js";
import type { SchemaRoot } from "../roots/root.js";
import { arrayType } from "./arrays.js";
import { type Conjunction, Conjunctions } from "./conjunction.js";
import { docOf, writtenInPlace } from "./docs.js";
import { type Converting, type DraftDeclaration, neverType, type SchemaDraft, unknownType } from "./draft.js";
import { mixedOf, orNull } from "./mixed.js";
import { type ObjectShape, objectShape } from "./object-shape.js";
import { objectType } from "./objects.js";
import { scalarType } from "./scalars.js";
import { Unions } from "./unions.js";

/** Arrays and maps inside each other are written in place up to this depth, and declared below it. */
const deepestInline = 32;

/** Combinations can make more types than there are schemas, but far more means that they multiply without end. */
const mostTypes = { base: 5000, perSchema: 4 };

/** Makes the types of some roots. */
export class Converter implements Converting {
  readonly conjunctions = new Conjunctions();
  readonly draft: SchemaDraft = { declarations: [], roots: [], tags: [], defaults: [] };
  private readonly unions: Unions;
  private readonly references = new Map<string, RefType>();
  private readonly pending: (() => void)[] = [];
  /** By key. Undefined for a type that is being made, so that meeting it again is a cycle. */
  private readonly shapeTypes = new Map<string, Type | undefined>();
  private readonly objectShapes = new Map<string, ObjectShape>();
  private readonly roots: ReadonlyMap<Schema, SchemaRoot>;
  /** The named schemas that have a type for requests. */
  private readonly sentNames = new Set<Schema>();
  private depth = 0;
  private properties = 0;

  constructor(
    roots: readonly SchemaRoot[],
    private readonly schemaCount: number,
    readonly options: Options,
    readonly hasAdapters: boolean,
    readonly warnings: Warnings,
  ) {
    this.roots = new Map(roots.map((root) => [root.schema, root]));
    this.unions = new Unions(this, schemaCount);
  }

  convert(): SchemaDraft {
    for (const { schema, isSent } of this.roots.values()) this.draft.roots.push(this.declareNamed(schema, isSent).id);
    for (const make of this.pending) make();
    for (const { id, name } of this.sentNames) {
      const [sent, received] = [true, false].map((differs) => this.references.get(`${id} ${differs}`));
      const declaration = sent && received && this.draft.declarations[sent.id];
      if (declaration) declaration.title = `${name} Input`;
    }
    return this.draft;
  }

  typeOf(conjunction: Conjunction): Type {
    if (!conjunction.isNullable) return this.coreOf(conjunction);
    const named = this.namesOf(conjunction)[0];
    if (named === undefined || !this.keepsNull(named, conjunction.isSent)) return orNull(this.coreOf(conjunction));
    this.notice(conjunction);
    return this.declareNamed(named, conjunction.isSent);
  }

  coreOf(conjunction: Conjunction, inside?: Schema): Type {
    this.notice(conjunction);
    const { isSent } = conjunction;
    const named = this.namesOf(conjunction).find((schema) => schema !== inside && !this.keepsNull(schema, isSent));
    return named === undefined ? this.shapeTypeOf(conjunction) : this.declareNamed(named, isSent);
  }

  shapeTypeOf(conjunction: Conjunction): Type {
    const { key } = conjunction;
    const known = this.shapeTypes.get(key);
    if (known !== undefined) return known;
    if (this.shapeTypes.has(key) || this.depth >= deepestInline) {
      return this.add(`cycle ${key}`, conjunction, () => this.build(conjunction));
    }
    this.shapeTypes.set(key, undefined);
    this.depth++;
    const built = this.build(conjunction);
    this.depth--;
    const type = this.references.get(`cycle ${key}`) ?? built;
    this.shapeTypes.set(key, type);
    return type;
  }

  isNamed(conjunction: Conjunction): boolean {
    return this.namesOf(conjunction).length > 0;
  }

  objectShapeOf(conjunction: Conjunction): ObjectShape {
    let shape = this.objectShapes.get(conjunction.key);
    if (shape === undefined) {
      shape = objectShape(conjunction, this.conjunctions);
      this.objectShapes.set(conjunction.key, shape);
      this.properties += shape.members.size;
      if (this.properties > limits.properties) {
        throw refusal(
          nodeOf(conjunction),
          `the types have more than ${limits.properties} properties by here, which is the limit`,
          "limit",
        );
      }
    }
    return shape;
  }

  declare(conjunction: Conjunction, make: (id: number) => Type): RefType {
    return this.add(conjunction.key, conjunction, make);
  }

  notice({ schemas, kinds: present, isNullable }: Conjunction): void {
    for (const { node, unenforced, choices, isNullable: isMeant } of schemas) {
      if (isNullable && !isMeant && choices.some((choice) => this.fitsNullTwice(choice))) {
        this.warnings.unenforced(
          node,
          "oneOf",
          "has several branches that allow null, which by the standard forbids it. It is accepted",
        );
      }
      for (const { keyword, kinds: about, effect } of unenforced)
        if (about & present) this.warnings.unenforced(node, keyword, effect);
    }
  }

  private fitsNullTwice({ keyword, branches }: Choice): boolean {
    const fitting =
      keyword === "oneOf"
        ? branches
            .map((branch) => this.conjunctions.of([branch], false))
            .filter(({ isNullable, isAny }) => isNullable || isAny)
        : [];
    return fitting.length > 1;
  }

  private build(conjunction: Conjunction): Type {
    if (conjunction.kinds === 0) return neverType;
    if (conjunction.open.length > 0) return this.unions.typeOf(conjunction);
    if (conjunction.isAny) return unknownType;
    const members = this.conjunctions.byKind(conjunction);
    if (members.length > 1)
      return mixedOf(
        members.map((member) => this.coreOf(member)),
        false,
      );
    if (conjunction.kinds === kinds.object) return objectType(conjunction, this);
    return conjunction.kinds === kinds.array ? arrayType(conjunction, this) : scalarType(conjunction, this);
  }

  /** The definitions in a conjunction that say all that it says, outermost first. */
  private namesOf({ schemas, key, isSent }: Conjunction): Schema[] {
    const names: Schema[] = [];
    for (const schema of schemas) {
      if (schema.name !== undefined && this.conjunctions.of([schema], isSent).key === key) names.unshift(schema);
    }
    return names;
  }

  /** The name of a nullable object or enum goes to that, and `| null` to its uses. A root must accept null itself. */
  private keepsNull(schema: Schema, isSent: boolean): boolean {
    const { isNullable, open, kinds: present, values } = this.conjunctions.of([schema], isSent);
    return (
      isNullable && (this.roots.has(schema) || open.length > 0 || (present !== kinds.object && values === undefined))
    );
  }

  private declareNamed(schema: Schema, isSent: boolean): RefType {
    const conjunction = this.conjunctions.of([schema], isSent);
    const root = this.roots.get(schema);
    const differs = isSent && schema.differsWhenSent;
    if (differs) this.sentNames.add(schema);
    return this.allocate(
      `${schema.id} ${differs}`,
      schema.node,
      () => ({
        role: root?.role ?? "named",
        title: schema.name,
        doc: docOf([schema, ...writtenInPlace(schema.parts)]),
      }),
      () => {
        const isNullable = this.keepsNull(schema, isSent);
        const [, inner] = this.namesOf(conjunction);
        if (isNullable && inner !== undefined && this.keepsNull(inner, isSent)) {
          this.notice(conjunction);
          return this.declareNamed(inner, isSent);
        }
        const core = this.coreOf(conjunction, schema);
        if (core === neverType && !isNullable)
          this.warnings.add("invalid-schema", schema.node, "no value satisfies this schema");
        return isNullable ? orNull(core) : core;
      },
    );
  }

  private add(key: string, conjunction: Conjunction, make: (id: number) => Type): RefType {
    const node = nodeOf(conjunction);
    const describe = (): Omit<DraftDeclaration, "type"> => {
      const written = writtenInPlace(conjunction.entries.slice(-1));
      // The description of a property stands on the property.
      const ofType = written.filter((schema) => schema.node.parent?.step !== "properties");
      return { title: written.map(namingTitle).find((title) => title), doc: docOf(ofType), key: keyAbove(node) };
    };
    return this.allocate(key, node, describe, make);
  }

  private allocate(
    key: string,
    node: JsonNode,
    describe: () => Omit<DraftDeclaration, "type">,
    make: (id: number) => Type,
  ): RefType {
    const known = this.references.get(key);
    if (known !== undefined) return known;
    const { declarations } = this.draft;
    const id = declarations.length;
    if (id > mostTypes.base + mostTypes.perSchema * this.schemaCount) {
      throw refusal(
        node,
        `the combinations of schemas multiply: there are ${id} types by here, and no end to them`,
        "limit",
      );
    }
    const declaration: DraftDeclaration = { ...describe(), type: unknownType };
    const reference: RefType = { kind: "ref", id };
    declarations.push(declaration);
    this.references.set(key, reference);
    this.pending.push(() => {
      declaration.type = make(id);
    });
    return reference;
  }
}

function nodeOf({ entries }: Conjunction): JsonNode {
  return (entries.at(-1) as Schema).node;
}

/** The key of the nearest property that a node lies in. */
function keyAbove(node: JsonNode): string | undefined {
  let at: JsonNode | undefined = node;
  while (at !== undefined && at.parent?.step !== "properties") at = at.parent;
  return at && String(at.step);
}
