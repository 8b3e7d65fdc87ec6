import type { Helpers } from "../module.js";

/** How a decoder fails inside a library's schema: with the path as a list, which the library's own issue can take. */
export const libraryFailures: Helpers = {
  DecodeError: `
class #DecodeError extends TypeError {
  readonly problem: string;
  readonly path: #Key[];

  constructor(problem: string, path: #Key[], cause?: unknown) {
    const steps = path.map((key) => (key === +key ? \`[\${key}]\` : \`.\${key}\`));
    super(\`$\${steps.join("")}: \${problem}\`, { cause });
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
    const { problem, path, cause } = error;
    return new #DecodeError(problem, [...start, ...path], cause);
  }
  const problem = error instanceof Error ? error.message : String(error);
  return new #DecodeError(problem, start, error);
}`,
  swapKeys: String.raw`
/** Gives the keys that the library would drop other names, or their own back. */
function #swapKeys<T>(value: T): T {
  if (!#isObject(value)) return value;
  const unsafe = /^(__proto__|constructor|prototype)( \(own key\))?$/;
  if (!Object.keys(value).some((key) => unsafe.test(key))) return value;
  const swap = (_: string, name: string, mark?: string): string =>
    mark ? name : name.concat(" (own key)");
  const entries = Object.entries(value).map(
    ([key, item]) => [key.replace(unsafe, swap), item] as const,
  );
  return Object.fromEntries(entries) as T;
}`,
};
