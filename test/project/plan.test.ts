import fs from "node:fs";
import { describe, expect, test } from "vitest";
import { loadProject } from "../../src/project/config/project.js";
import { nodeFiles } from "../../src/project/files/node.js";
import { planModel } from "../../src/project/sync/plan.js";
import { writePlans } from "../../src/project/sync/save.js";
import { stamp, stampState } from "../../src/project/sync/stamp.js";
import { projectWith, workspace } from "../cli/workspace.js";

function setUp(...models) {
  const space = workspace({ "app/modelsmith.json": projectWith(...models), "app/samples/a.json": { id: 1 } });
  const plan = async (hooks) => {
    const project = await loadProject(nodeFiles, space.at("app/modelsmith.json"));
    return planModel(nodeFiles, project, project.models[0], hooks);
  };
  return { ...space, plan };
}

describe("out", () => {
  test.each([
    ["a link to a folder outside", "gen/a.ts", "gen", "..", /outside the project/],
    ["a dangling link to a file outside", "a.ts", "a.ts", "../new.ts", /outside the project/],
    ["a dangling link to a folder outside", "gen/deep/a.ts", "gen", "../new/folder", /outside the project/],
    ["a link to the project file", "a.ts", "a.ts", "modelsmith.json", /project file/],
    ["a link to a sample", "a.ts", "a.ts", "samples/a.json", /is a sample of Order/],
    ["a link to itself", "a.ts", "a.ts", "a.ts", /loop/],
  ])("through %s is refused", async (_, out, name, target, message) => {
    const { link, plan } = setUp({ out });
    link(`app/${name}`, target);
    await expect(plan()).rejects.toThrow(message);
  });

  test("through a dangling link whose `..` follows another link is refused", async () => {
    const { link, plan, write } = setUp({ out: "a.ts" });
    write("outside/deep/keep", "");
    link("app/hop", "../outside/deep");
    link("app/a.ts", "hop/../new.ts");
    await expect(plan()).rejects.toThrow(/outside the project/);
  });

  test.each([
    ["samples/a.json", /is a sample/],
    ["samples/schema.json", /is a sample/],
    [".git/hooks/pre-commit", /git's own folder/],
  ])("%s is refused", async (out, message) => {
    await expect(setUp({ out }).plan()).rejects.toThrow(message);
  });

  test("that a sample links to is refused", async () => {
    const { link, plan, write } = setUp({ out: "data.json" });
    write("app/data.json", { id: 2 });
    link("app/samples/b.json", "../data.json");
    await expect(plan()).rejects.toThrow(/is a sample/);
  });

  test("that is another model's, through a link, is refused", async () => {
    const { link, plan } = setUp({ out: "lib/order.ts" }, { name: "Other" });
    link("app/lib", "src");
    await expect(plan()).rejects.toThrow(/same file as the "out" of Other/);
  });

  test("through a link inside the project is written, and the link stays", async () => {
    const { link, plan, read, at } = setUp({ out: "a.ts" });
    link("app/a.ts", "gen/real.ts");
    await writePlans(nodeFiles, [await plan()]);
    expect(read("app/gen/real.ts")).toContain("interface Order");
    expect(fs.lstatSync(at("app/a.ts")).isSymbolicLink()).toBe(true);
  });
});

test("a file that changes between planning and writing stays, even under force", async () => {
  const { plan, write, read } = setUp({});
  const planned = await plan();
  write("app/src/order.ts", "mine");
  await expect(writePlans(nodeFiles, [planned], { force: true })).rejects.toThrow(/changed while/);
  const again = await plan();
  await expect(writePlans(nodeFiles, [again])).rejects.toThrow(/hand-written/);
  expect(read("app/src/order.ts")).toBe("mine");
});

test("an editor's unsaved text can stand in for a sample", async () => {
  const { text } = await setUp({}).plan({ open: (name) => ({ name, content: '{"draft": true}' }) });
  expect(text).toContain("draft: boolean");
});

test("the shortest JSON Schema has a stamp too", async () => {
  const { plan, write } = setUp({ name: "A", out: "a.json", options: { codec: "json-schema" } });
  write("app/samples/a.json", "null");
  expect(await stampState((await plan()).text)).toBe("intact");
});

test("custom.from is left alone for a package, and a module that is not there is a warning", async () => {
  const custom = (from) => ({ rules: { "$.id": { custom: { from, type: "Id", decode: "toId", encode: "fromId" } } } });
  expect(await setUp(custom("@shop/ids")).plan()).toMatchObject({
    text: expect.stringContaining('"@shop/ids"'),
    warnings: [],
  });
  const { text, warnings } = await setUp(custom("./src/ids.js")).plan();
  expect(text).toContain('from "./ids.js"');
  expect(warnings).toMatchObject([{ message: expect.stringContaining("relative to modelsmith.json") }]);
});

test("when one of several files cannot be written, none is", async () => {
  const { at, read, list } = workspace({ "a.ts": "old", "b.ts/inside": "" });
  const writes = ["a.ts", "b.ts"].map((name) => ({ file: at(name), text: "new" }));
  await expect(nodeFiles.write(writes)).rejects.toThrow(/b\.ts: cannot write: it is a folder/);
  expect([read("a.ts"), list()]).toEqual(["old", ["a.ts", "b.ts"]]);
});

describe("a stamp", async () => {
  const text = await stamp('export const tag = "modelsmith:1:00";\n', { codec: "plain", language: "typescript" });
  test.each([
    ["as written", text, "intact"],
    ["with other line ends and a byte-order mark", `\uFEFF${text.replaceAll("\n", "\r\n")}`, "intact"],
    ["with a line above it", `// mine\n${text}`, "edited"],
    ["with a space added", text.replace(";", "; "), "edited"],
    ["without its checksum", text.replace(/:1:\w+/, ":1:"), "edited"],
    ["of a later release", text.replace(":1:", ":2:"), "newer"],
    ["taken away", "export {};\n", "none"],
  ])("%s", async (_, content, state) => {
    expect(await stampState(content)).toBe(state);
  });
});
