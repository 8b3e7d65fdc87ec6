import type { Helpers } from "../module.js";

/** The helpers that every schema library shares. */
export const libraryFailures: Helpers = {
  // A failure inside a schema has its path as a list, which the library's own issue can take.
  DecodeError: `
class #DecodeError extends TypeError {
  readonly problem: string;
  readonly path: #Key[];

  constructor(problem: string, path: #Key[]) {
    const steps = path.map((key) =>
      typeof key === "number" ? \`[\${String(key)}]\` : \`.\${key}\`,
    );
    super(\`$\${steps.join("")}: \${problem}\`);
    this.problem = problem;
    this.path = path;
  }
}`,
  fail: `
function #fail(expected: string, value: unknown, key?: #Key): never {
  const kind = Array.isArray(value) ? "array" : typeof value;
  const found = value === null ? "null" : kind;
  const path = key === undefined ? [] : [key];
  throw new #DecodeError(\`expected \${expected}, found \${found}\`, path);
}`,
  within: `
/** The error, with one more step at the start of its path. */
function #within(key: #Key | undefined, error: unknown): #DecodeError {
  const start = key === undefined ? [] : [key];
  if (error instanceof #DecodeError) {
    const longer = new #DecodeError(error.problem, [...start, ...error.path]);
    const { cause } = error as { cause?: unknown };
    return cause === undefined ? longer : Object.assign(longer, { cause });
  }
  const problem = error instanceof Error ? error.message : String(error);
  return Object.assign(new #DecodeError(problem, start), { cause: error });
}`,
  having: `
/** A test for one variant: it has this property, with one of these tags. */
function #having(name: string, ...tags: unknown[]): (value: unknown) => boolean {
  return (value) =>
    #isObject(value) &&
    (tags.length === 0 ? name in value : tags.includes(value[name]));
}`,
  asWire: `
/** A value of the wire whose type TypeScript cannot compare with the schema. */
function #asWire(value: unknown): never {
  return value as never;
}`,
  firstDefined: `
function #firstDefined(...values: unknown[]): unknown {
  return values.find((value) => value !== undefined);
}`,
  isPlainObject: `
function #isPlainObject(value: unknown): value is Record<string, unknown> {
  if (typeof value !== "object" || value === null) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}`,
  roundedExcept: `
/** Rounds the integers past 2^53, except under the keys that may hold them. */
function #roundedExcept(value: unknown, keys: string[]): unknown {
  const inner = (item: unknown): unknown => #roundedExcept(item, keys);
  if (typeof value === "bigint") return Number(value);
  if (Array.isArray(value)) return value.map(inner);
  if (!#isPlainObject(value)) return value;
  const copy = { ...value };
  for (const key of Object.keys(copy)) {
    if (!keys.includes(key)) copy[key] = inner(copy[key]);
  }
  return copy;
}`,
};

/** The keys that a library may lose, each as part of a regular expression. */
export const riskyKeys = {
  proto: "__proto__",
  protoAndConstructor: "__proto__|constructor",
  prototypes: "__proto__|constructor|prototype",
  inherited:
    "__(?:proto|(?:define|lookup)[GS]etter)__|constructor|prototype|hasOwnProperty|isPrototypeOf|propertyIsEnumerable|to(?:Locale)?String|valueOf",
};

/** The helpers that keep such keys. With `alwaysCopies`, the library never sees the caller's own value. */
export function keyKeeping(keys: string, alwaysCopies = false): Helpers {
  const pattern = `/^${keys.includes("|") ? `(?:${keys})` : keys}~*$/`;
  const test = pattern.length > 55 ? `const risky =\n    ${pattern};\n  return risky` : `return ${pattern}`;
  return {
    isRiskyKey: `
function #isRiskyKey(key: string): boolean {
  ${test}.test(key);
}`,
    keepingKeys: `
/** The library loses a key such as __proto__, so it is renamed meanwhile. */
function #keepingKeys<In, Out>(value: In, run: (value: In) => Out): Out {
  ${alwaysCopies ? "// The copy is needed anyway: the library cannot convert a frozen value." : "if (!#hasRiskyKey(value)) return run(value);"}
  const result = run(#renamed(value, (key) => \`\${key}~\`));
  return #renamed(result, (key) => key.replace(/~$/, ""));
}`,
    hasRiskyKey: `
function #hasRiskyKey(value: unknown): boolean {
  if (Array.isArray(value)) return value.some(#hasRiskyKey);
  if (!#isPlainObject(value)) return false;
  for (const key in value) {
    if (#isRiskyKey(key) || #hasRiskyKey(value[key])) return true;
  }
  return false;
}`,
    renamed: `
function #renamed<T>(value: T, rename: (key: string) => string): T {
  const inner = (item: unknown): unknown => #renamed(item, rename);
  if (Array.isArray(value)) return value.map(inner) as T;
  if (!#isPlainObject(value)) return value;
  const entries = Object.entries(value).map(([key, item]) => {
    return [#isRiskyKey(key) ? rename(key) : key, inner(item)] as const;
  });
  return Object.fromEntries(entries) as T;
}`,
  };
}
