import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { generate } from "../src/index.js";

const readme = readFileSync("README.md", "utf8");
const block = (language) => readme.match(new RegExp(`\`\`\`${language}\\n([^\`]*)\`\`\``))[1];

test("the README's example gives the code that it shows", async () => {
  expect(block("json")).toBe(readFileSync("examples/payments.json", "utf8"));
  const options = { codec: "plain", propertyNaming: "camelCase" };
  const { code } = await generate({ samples: [block("json")], name: "Payments", options });
  expect(code.slice(0, block("ts").length)).toBe(block("ts"));
});

test.each(["README.md", "CONTRIBUTING.md", ...readdirSync("docs").map((name) => join("docs", name))])(
  "the links in %s lead somewhere",
  (page) => {
    const anchorsIn = (file) =>
      [...readFileSync(file, "utf8").matchAll(/^#+ (.*)$/gm)].map(([, title]) =>
        title
          .toLowerCase()
          .replace(/[^\w -]/g, "")
          .replaceAll(" ", "-"),
      );
    const broken = [...readFileSync(page, "utf8").matchAll(/\]\((?!https?:)([^)#\s]*)(?:#([^)]+))?\)/g)].filter(
      ([, path, anchor]) => {
        const file = path === "" ? page : join(dirname(page), path);
        return !existsSync(file) || (anchor !== undefined && !anchorsIn(file).includes(anchor));
      },
    );
    expect(broken.map(([link]) => link)).toEqual([]);
  },
);
