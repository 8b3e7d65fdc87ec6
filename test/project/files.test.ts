import fs from "node:fs";
import { afterEach, expect, test, vi } from "vitest";
import { compileGlob, findMatches } from "../../src/project/files/glob.js";
import { nodeFiles } from "../../src/project/files/node.js";
import { isInside, relativePath, resolvePath } from "../../src/project/files/paths.js";
import { workspace } from "../cli/workspace.js";

afterEach(() => {
  vi.restoreAllMocks();
  vi.unstubAllGlobals();
});

test.each([
  ["C:/shop", "src\\a.ts", "C:/shop/src/a.ts"],
  ["C:/shop", "c:\\shop\\src\\", "C:/shop/src"],
  ["//server/share", "./a/../b.ts", "//server/share/b.ts"],
  ["/", "a", "/a"],
])("from %s, %s is %s", (folder, path, expected) => {
  expect(resolvePath(folder, path)).toBe(expected);
  expect(isInside(folder, expected)).toBe(true);
  expect(resolvePath(folder, relativePath(folder, expected))).toBe(expected);
});

test.each([
  ["s\\*.json", ["s/a.json"]],
  ["**/*.json", ["[id]/d.json", "link/c.json", "s/a.json", "s/deep/c.json"]],
  ["**/.*/*.json", ["s/.hidden/b.json"]],
  ["{s,s/deep}/*.json", ["s/a.json", "s/deep/c.json"]],
  ["\\[id\\]/*.json", ["[id]/d.json"]],
])("%s matches, through links but not round their loops", async (pattern, expected) => {
  const names = ["s/a.json", "s/.hidden/b.json", "s/deep/c.json", "[id]/d.json"];
  const { folder, link } = workspace(Object.fromEntries(names.map((name) => [name, ""])));
  link("link", "s/deep");
  link("s/deep/up", "../..");
  const matches = await findMatches(nodeFiles, compileGlob(pattern, folder));
  expect(matches.map((file) => relativePath(folder, file))).toEqual(expected);
});

/** Makes renames to a file fail so many times. */
function refuseRenames(name, times) {
  const rename = fs.renameSync;
  let left = times;
  vi.spyOn(fs, "renameSync").mockImplementation((from, to) => {
    if (to.endsWith(name) && left-- > 0) throw Object.assign(new Error("refused"), { code: "EPERM" });
    rename(from, to);
  });
}

test("a rename that Windows briefly refuses is tried again", async () => {
  const { at, read } = workspace({ "a.ts": "old" });
  vi.stubGlobal("process", Object.create(process, { platform: { value: "win32" } }));
  refuseRenames("a.ts", 2);
  await nodeFiles.write([{ file: at("a.ts"), text: "new" }]);
  expect(read("a.ts")).toBe("new");
});

test("when a rename fails, the files before it are put back", async () => {
  const { at, read, list } = workspace({ "a.ts": "old", "gone.ts": "old", "z.ts": "old" });
  refuseRenames("z.ts", Number.POSITIVE_INFINITY);
  const writes = [["a.ts", "new"], ["gone.ts"], ["made.ts", "new"], ["z.ts", "new"]];
  await expect(nodeFiles.write(writes.map(([name, text]) => ({ file: at(name), text })))).rejects.toThrow(
    /z\.ts: cannot write/,
  );
  expect(list().map((name) => [name, read(name)])).toEqual([
    ["a.ts", "old"],
    ["gone.ts", "old"],
    ["z.ts", "old"],
  ]);
});
