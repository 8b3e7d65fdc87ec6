import { describe, expect, it } from "vitest";
import { outline } from "../../extension/tasks/paste/outline.js";

describe("outline", () => {
  it.each([
    ["export default async function* load() { const inner = 1 }", "load"],
    ["export abstract class A<T> extends B {}\nconst enum C {}\ndeclare namespace D {}", "A C D"],
    ["const a = f(1, 2), { b, c = 3 } = d, [e] = g", "a b c e"],
    ["type A =\n  | 1\n  | 2\ninterface B { type: string }", "A B"],
    ['import a, { b as c, type D } from "m"\nimport * as e from "n"\nimport f = require("o")', "c D a e f"],
    [`/*\nconst no = 1\n*/\nconst s = \`\nclass No {\${\`}\`}\n\`\nlet yes`, "s yes"],
    ["const r = /[`'{]/; const after = 1", "r after"],
    ["const view = <p>it's (open</p>\nexport type Next = 1", "view Next"],
    ["function unfinished() {\n  call(\n\nexport const later = 1", "unfinished later"],
    ["function f<\n  const T extends 1,\n>(): void {}", "f"],
    [`let open = \`${`\${a}`.repeat(60)}`, "open"],
    ["@Component({ a: 1 })\nexport class Page {}", "Page"],
    ["export { a } from 'm'\nimport('n')\ntype = 5", ""],
  ])("finds the top-level names in %j", (text, names) => {
    expect(
      outline(text)
        .flatMap((statement) => statement.names)
        .join(" "),
    ).toBe(names);
  });
});
