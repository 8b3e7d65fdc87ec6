import type { NamingRules } from "../../model/naming-rules.js";

const set = (words: string): ReadonlySet<string> => new Set(words.split(" "));

/** Words that cannot name a type, or that would change the meaning of the code around it. */
const keywords = set(
  "any arguments as asserts async await bigint boolean break case catch class const constructor continue debugger " +
    "declare default delete do else enum eval export extends false finally for function globalThis if implements " +
    "import in infer instanceof interface intrinsic is keyof let never new null number object package private " +
    "protected public readonly return static string super switch symbol this throw true try type typeof undefined " +
    "unique unknown var void while with yield",
);

/** Globals and imports that generated code uses, which a type of the same name would hide. */
const globals = set(
  "Array ArrayBuffer BigInt Boolean Date Error Exclude Extract Function Infinity JSON Map Math NaN NonNullable " +
    "Number Object Omit Partial Pick Promise RangeError Readonly ReadonlyArray Record Reflect RegExp Required " +
    "ReturnType Set String Symbol SyntaxError TypeError Uint8Array",
);

export function isReserved(name: string): boolean {
  return keywords.has(name) || globals.has(name);
}

/** The other names that generated code derives from the name of a type. */
export function companionsOf(name: string): string[] {
  return [`${name}Schema`, `${name}Json`, `${name}Wire`, `Unknown${name}`];
}

export const typeScriptNames: NamingRules = { isReserved, companionsOf };
