// Reads the Kotlin that Modelsmith writes, not all of the language. A declaration that it does not understand is passed over.
import { append } from "../../../model/lists.js";
import { aliasMark, type Outline, type WrittenType } from "../outline.js";
import { Tokens } from "../tokens.js";

const name = "[\\p{ID_Continue}]+";
const text = '"(?:[^"\\\\]|\\\\.)*"';
/** A declaration starts in the first column, and the lines inside one do not. Its annotations stand before it. */
const declarationPattern = new RegExp(
  `^((?:@.*\\n)*)((?:data|enum|value) class|data object|(?:sealed )?interface|typealias|class|object|fun) (${name})(.*(?:\\n(?:[ \\t})].*)?$)*)`,
  "gmu",
);
/** The ways in which the libraries' annotations and the adapters give a variant its tag. */
const tagPatterns = [
  `^ +(?<tags>${text}(?:, ${text})*) -> to(?<variant>${name})\\(`,
  `^@SerialName\\((?<tags>${text})\\)\\n(?:@.*\\n)*data \\w+ (?<variant>${name})`,
  `(?<variant>${name})::class(?:\\.java)?, (?:name = )?(?<tags>${text})`,
].map((source) => new RegExp(source, "gmu"));
const scalars: Readonly<Record<string, string>> = {
  String: "string",
  Boolean: "boolean",
  Int: "number",
  Long: "number",
  Double: "number",
  BigInteger: "bigint",
  Instant: "Date",
  Any: "unknown",
  JsonElement: "unknown",
};

function readNonNull(tokens: Tokens): WrittenType {
  const start = tokens.position;
  const head = tokens.next();
  const items = tokens.take("<") ? tokens.list(">", () => readType(tokens)) : [];
  const written = tokens.textFrom(start);
  if (head === "Map") return { kind: "object", properties: new Map(), rest: items[1], bases: [], text: written };
  if (items.length > 0) return { kind: "array", items, text: written };
  const of = Object.hasOwn(scalars, head) ? scalars[head] : undefined;
  return of === undefined ? { kind: "ref", name: head, text: head } : { kind: "scalar", of, text: head };
}

function readType(tokens: Tokens): WrittenType {
  const shape = readNonNull(tokens);
  if (!tokens.take("?")) return shape;
  return { kind: "union", members: [shape, { kind: "scalar", of: "null", text: "null" }], text: `${shape.text}?` };
}

/** Each `val name: Type`, wherever it stands among annotations and default values. */
function readProperties(body: string): [string, WrittenType][] {
  const tokens = new Tokens(
    body.replace(/`([^`\n]*)`/g, (_, quoted: string) => quoted.replace(/\P{ID_Continue}/gu, "_")),
  );
  const properties: [string, WrittenType][] = [];
  while (tokens.peek() !== undefined) {
    if (tokens.next() !== "val") continue;
    const property = tokens.next();
    if (tokens.take(":")) properties.push([property, readType(tokens)]);
  }
  return properties;
}

function tagsIn(code: string): Map<string, WrittenType[]> {
  const tags = new Map<string, WrittenType[]>();
  for (const { groups = {} } of tagPatterns.flatMap((pattern) => [...code.matchAll(pattern)])) {
    for (const tag of groups.tags?.match(new RegExp(text, "g")) ?? []) {
      append(tags, groups.variant ?? "", { kind: "scalar", of: "string", isLiteral: true, text: tag });
    }
  }
  return tags;
}

function shapeOf(keyword: string, body: string, tags: readonly WrittenType[] | undefined): WrittenType | undefined {
  if (keyword === "typealias") return readType(new Tokens(body.replace(/^\s*=/, "")));
  if (keyword === "enum class") return { kind: "scalar", of: "string", text: "String" };
  if (keyword === "value class") return readProperties(body)[0]?.[1];
  if (keyword.endsWith("interface")) {
    // Cases that stand inside it each hold one value. Variants that stand outside join it later.
    const cases = body.split("\n").filter((line) => /^\s+data class /.test(line));
    return { kind: "union", members: cases.flatMap(readProperties).map(([, shape]) => shape), text: "" };
  }
  if (!keyword.startsWith("data")) return undefined;
  const properties = new Map(readProperties(body));
  // A class has no property for its tag, so the tag gets a key that no property can have.
  if (tags !== undefined) properties.set("@", { kind: "union", members: tags, text: "" });
  return { kind: "object", properties, bases: [], text: "" };
}

/** The outline of a generated Kotlin file, whose lines end in `\n`. */
export function readKotlin(code: string, file: string): Outline {
  const home: Outline = { file, types: new Map(), values: new Map(), scope: new Set(), links: [] };
  const tags = tagsIn(code);
  const variants = new Map<string, WrittenType[]>();
  for (const [, annotations = "", keyword = "", declared = "", body = ""] of code.matchAll(declarationPattern)) {
    const isAlias = annotations.includes(aliasMark);
    home.scope.add(declared);
    if (keyword === "fun") home.values.set(declared, { name: declared, isAlias });
    try {
      const shape = shapeOf(keyword, body, tags.get(declared));
      if (shape !== undefined) home.types.set(declared, { name: declared, shape, home, isAlias });
    } catch (error) {
      if (!(error instanceof SyntaxError)) throw error;
    }
    const [, supertypes] =
      /(?:^|\)) : ([^{()\n]+?)(?: \{[\s\S]*)?\s*$/.exec(
        keyword.endsWith("interface") ? body.replace(/\{[\s\S]*/, "") : body,
      ) ?? [];
    for (const supertype of supertypes?.split(", ") ?? [])
      append(variants, supertype, { kind: "ref", name: declared, text: declared });
  }
  for (const [union, members] of variants) {
    const type = home.types.get(union);
    if (type?.shape.kind === "union")
      home.types.set(union, { ...type, shape: { ...type.shape, members: [...type.shape.members, ...members] } });
  }
  return home;
}
