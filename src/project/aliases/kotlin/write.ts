import type { NameChanges } from "../changes.js";
import { aliasMark, type WithAliases } from "../outline.js";
import { namesIn } from "../tokens.js";

/** The classes from outside Kotlin's own library that a type may name. */
const imported = ["Instant", "BigInteger", "JsonElement"];

function deprecation(replacement: string): string {
  return `@Deprecated("Use ${replacement}. ${aliasMark} removes this.")`;
}

/** `parseOld`, as a function that calls `parseNew`, whose signature it has. */
function forwarding(name: string, target: string, code: string): string | undefined {
  const start = code.indexOf(`\nfun ${target}(`);
  const [signature, parameter] = /\(\s*([^:\s]+):[^=]*?(?=\s*[={])/.exec(code.slice(start)) ?? [];
  return start < 0 || signature === undefined ? undefined : `fun ${name}${signature} = ${target}(${parameter})`;
}

/** A Kotlin file with its aliases at the end. An alias cannot stand for several types, so such a name is lost. */
export function withKotlinAliases(code: string, { types, values }: NameChanges): WithAliases {
  const lost: string[] = [];
  let tail = "";
  const add = (name: string, target: string | undefined, declaration: string | undefined): void => {
    if (target === undefined || declaration === undefined) lost.push(name);
    else tail += `\n${deprecation(target)}\n${declaration}\n`;
  };
  for (const { name, targets } of types) {
    const [first, ...others] = targets.filter(({ text }) => text !== "null");
    const target = first && others.length === 0 ? `${first.text}${targets.length > 1 ? "?" : ""}` : undefined;
    const lacksImport = namesIn(target ?? "").some((word) => imported.includes(word) && !code.includes(`.${word}\n`));
    add(name, lacksImport ? undefined : target, `typealias ${name} = ${target}`);
  }
  for (const { name, target } of values) add(name, target, target && forwarding(name, target, code));
  return { code: code + tail, lost };
}
