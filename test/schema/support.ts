import { checkValue, defaultOptions, formatProblem, type Model, type Options, type Type } from "../../src/index.js";
import { lookupIn, rootsOf } from "../../src/model/walk.js";
import { modelFromSchemas } from "../../src/schema/schema-model.js";

export const string = { type: "string" };
export const number = { type: "number" };
export const object = (properties, required = Object.keys(properties)) => ({ type: "object", properties, required });
export const def = (name) => ({ $ref: `#/$defs/${name}` });

/** The model of a document, which is named `api/main.json` and may refer to `files`. */
export async function convert(document, given: Partial<Options> = {}, files: Record<string, unknown> = {}) {
  const options: Options = { ...defaultOptions, codec: "plain", input: "json-schema", ...given };
  const problems = [];
  const textOf = (value) => (typeof value === "string" ? value : JSON.stringify(value, null, 1));
  const readFile = async (name) => {
    if (!(name in files)) throw new Error("there is no such file");
    return { name, content: textOf(files[name]) };
  };
  const source = { name: typeof document === "string" ? undefined : "api/main.json", content: textOf(document) };
  const { model, rootNames } = await modelFromSchemas([source], options, {
    warn: (one) => problems.push(one),
    readFile,
  });
  const accepts = (value, root = rootNames[0]) =>
    checkValue(model, value, options, rootNames.indexOf(root)).length === 0;
  return { model, rootNames, problems, warnings: problems.map(formatProblem), accepts, types: sketch(model) };
}

/** Each titled declaration in a notation like TypeScript's, with untitled ones written in place. */
function sketch(model: Model): Record<string, string> {
  const lookup = lookupIn(model);
  const show = (type: Type, open: number[]): string => {
    const inner = (one) => show(one, open);
    switch (type.kind) {
      case "ref": {
        const { title, type: target } = lookup(type.id);
        return title ?? (open.includes(type.id) ? "..." : show(target, [...open, type.id]));
      }
      case "object": {
        const properties = type.properties.map(
          (one) =>
            `${one.only ? `${one.only} ` : ""}${one.key}${one.optional ? "?" : ""}: ${inner(one.type)}${"default" in one ? ` = ${JSON.stringify(one.default)}` : ""}`,
        );
        const bases = type.bases?.map((base) => `${inner(base)} + `).join("") ?? "";
        return `${bases}{${[...properties, ...(type.rest ? [`*: ${inner(type.rest)}`] : [])].join(", ")}}`;
      }
      case "array":
        return `${inner(type.item)}[]`;
      case "tuple":
        return `[${[...type.items.map(inner), ...(type.rest ? [`...${inner(type.rest)}`] : [])].join(", ")}]`;
      case "map":
        return `Map<${inner(type.value)}>`;
      case "mixed":
        return type.members.map(inner).join(type.overlapping ? " or " : " | ");
      case "tagged":
        return `by ${type.key}${type.open ? " (open)" : ""}: ${type.variants.map(inner).join(" | ")}`;
      case "shaped":
        return `by shape: ${type.variants.map((one) => inner(one.type)).join(" | ")}`;
      case "enum":
        return `enum(${type.values}${type.open ? ",..." : ""})`;
      case "literal":
        return type.values.map((value) => JSON.stringify(value)).join("|") || "never";
      default:
        return type.kind;
    }
  };
  const [first] = rootsOf(model);
  const titled = model.declarations.filter((one) => one.title !== undefined || one === first);
  return Object.fromEntries(titled.map(({ id, title = "root", type }) => [title, show(type, [id])]));
}
