import type { NamedFile } from "./files.js";
import type { Language } from "./list.js";
import type { RequiredNull } from "./portable.js";

// Corrections to what quicktype writes, where it would not compile or would lose data.

/** quicktype fails on a root array or map in Objective-C whose name is shorter than `NSString`, so it gets this ending. */
const PADDING = "Qqpadding";

/** Begins the description of a Python class, by which its `to_dict` is found whatever name quicktype gives it. */
const MARK = "modelsmith-class-";

export function rootNameFor({ name: language }: Language, name: string): string {
  return language === "objective-c" && name.length < "NSString".length ? name + PADDING : name;
}

/** The description that the class with this id needs in the schema, for `mend` to find it. */
export function markFor({ name }: Language, id: number, nulls: ReadonlyMap<number, unknown>): string | undefined {
  return name === "python" && nulls.has(id) ? MARK + id : undefined;
}

function pythonCondition({ tags, keys }: RequiredNull["variants"][number]): string {
  const spell = (value: unknown): string =>
    value === true ? "True" : value === false ? "False" : JSON.stringify(value);
  const tests = [
    ...tags.map(({ key, values }) => `result.get(${spell(key)}) in [${values.map(spell).join(", ")}]`),
    ...keys.map((key) => `${spell(key)} in result`),
  ];
  return tests.join(" and ");
}

/** In a merged union a key is optional if any variant lacks it, so `to_dict` would drop a null that others require. */
function mendPython(text: string, nulls: ReadonlyMap<number, readonly RequiredNull[]>): string {
  const classes = text.split(/^(?=class )/m).map((code) => {
    const mark = new RegExp(`^ +"""${MARK}(\\d+)"""\\n\\n?`, "m").exec(code);
    if (mark === null) return code;
    const statements = (nulls.get(Number(mark[1])) ?? []).map(({ key, variants }) => {
      const condition = [...new Set(variants.map(pythonCondition))].join(" or ");
      return `        if ${condition}:\n            result.setdefault(${JSON.stringify(key)}, None)\n`;
    });
    return code.replace(mark[0], "").replace(/^ +return result$/m, (last) => statements.join("") + last);
  });
  return classes.join("");
}

function mendKotlin(text: string): string {
  return (
    text
      // kotlinx.serialization: `JsonArray` is not generic, and `parse` went in version 1.0.
      .replace(/^(typealias \S+ = )JsonArray</gm, "$1List<")
      .replace(/^(\/\/ val .*= json\.)parse\((\S+)\.serializer\(\), /gm, "$1decodeFromString<$2>(")
      // Jackson: the constant is gone since 2.20, and was the default. The setter is deprecated.
      .replace(/^ +propertyNamingStrategy = PropertyNamingStrategy\.LOWER_CAMEL_CASE\n/m, "")
      .replace(/^( +)setSerializationInclusion\(/m, "$1setDefaultPropertyInclusion(")
      // Jackson makes a root list or map with the constructor that takes no arguments.
      .replace(/^(class \S+\(elements: Collection<.*>)(\) : ArrayList<)/gm, "$1 = emptyList()$2")
      .replace(/^(class \S+\(elements: Map<.*>)(\) : HashMap<)/gm, "$1 = emptyMap()$2")
  );
}

export function mend(
  language: Language,
  { name, text }: NamedFile,
  nulls: ReadonlyMap<number, readonly RequiredNull[]>,
): NamedFile {
  switch (language.name) {
    case "java":
      // Debian's Jackson declares `IOException` where others declare a subclass of it. The wider one compiles with both.
      return { name, text: text.replace(/^(.* obj\) throws )JsonProcessingException \{$/gm, "$1IOException {") };
    case "kotlin":
      return { name, text: mendKotlin(text) };
    case "objective-c":
      return { name, text: text.replace(new RegExp(PADDING, "gi"), "") };
    case "python":
      return { name, text: mendPython(text, nulls) };
    default:
      return { name, text };
  }
}
