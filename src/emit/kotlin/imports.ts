import type { Analysis } from "./analysis.js";
import { typesIn } from "./classes.js";
import { packageOf } from "./names.js";
import { packages } from "./reserved.js";
import { withoutText } from "./syntax.js";

/** The imports that code needs, as ktlint orders them. `custom` has the packages of the user's own names. */
export function importsFor(code: string, codec: keyof typeof packages, custom: ReadonlyMap<string, string>): string[] {
  const paths = [...new Set(withoutText(code).match(/[\p{L}_][\p{L}\p{Nd}_]*/gu))].flatMap((name) => {
    const from = custom.get(name) ?? packages[codec].get(name);
    return from === undefined ? [] : [`${from}.${name}`];
  });
  const isJava = (path: string): boolean => path.startsWith("java.");
  paths.sort();
  return [...paths.filter((path) => !isJava(path)), ...paths.filter(isJava)].map((path) => `import ${path}`);
}

/** The packages of the names that `custom` rules use. */
export function customPackages({ declarations }: Analysis): Map<string, string> {
  const entries = declarations
    .flatMap(({ type }) => typesIn(type))
    .flatMap((type) => {
      const from = type.kind === "custom" ? packageOf(type.from) : undefined;
      if (type.kind !== "custom" || from === undefined) return [];
      return [type.type, type.decode, type.encode].map((use) => [use.replace(/^new |\..*/g, ""), from] as const);
    });
  return new Map(entries);
}
