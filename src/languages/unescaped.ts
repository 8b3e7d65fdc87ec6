import type { Model } from "../model/model.js";
import { ModelsmithError } from "../model/problem.js";
import type { Language } from "./list.js";

const endsAString = /["\\\p{Cc}\u2028\u2029]/u;

/** For each language, text that quicktype does not escape although it would end a string or a comment, or start code. */
const unescaped: Readonly<Record<string, readonly RegExp[]>> = {
  cjson: [endsAString],
  crystal: [/#\{/],
  elixir: [endsAString, /#\{/],
  go: [/`/],
  java: [/\r/],
  php: [endsAString, /'|\*\/|\?>|\$\{|\{\$/],
  pike: [endsAString],
  ruby: [/#[{$@]/],
  scala3: [endsAString, /`/],
  smithy4a: [endsAString, /`/],
};

/** Text from a sample must never become code, so a key or an enum member that would is refused. */
export function refuseUnescaped({ declarations }: Model, language: Language): void {
  for (const pattern of unescaped[language.name] ?? []) {
    for (const { name, type } of declarations) {
      const texts =
        type.kind === "object" ? type.properties.map(({ key }) => key) : type.kind === "enum" ? type.values : [];
      const text = texts.find((one) => pattern.test(one));
      if (text === undefined) continue;
      const [what, remedy] =
        type.kind === "object"
          ? ["key", '`omit` it, or read its object `as` a "map"']
          : ["value", 'read it `as` a "string"'];
      throw new ModelsmithError({
        code: "codec-limit",
        message: `quicktype cannot escape the ${what} ${JSON.stringify(text)} of ${name} in ${language.label}; with a rule, ${remedy}`,
      });
    }
  }
}
